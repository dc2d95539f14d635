<q:quakeml xmlns:q="http://quakeml.org/xmlns/quakeml/1.2" xmlns="http://quakeml.org/xmlns/bed/1.2">
  <eventParameters publicID="smi:example.org/simulated">
    <event publicID="smi:example.org/{{ id }}">
      <type>earthquake</type>
      <origin publicID="smi:example.org/{{ id }}/origin">
        <time><value>{{ time }}</value></time>
        <latitude><value>{{ step.latitude }}</value></latitude>
        <longitude><value>{{ step.longitude }}</value></longitude>
        <depth><value>{{ step.depth_m }}</value></depth>
      </origin>
      <magnitude publicID="smi:example.org/{{ id }}/magnitude">
        <mag><value>{{ step.magnitude }}</value></mag>
        <type>{{ step.magnitude_type }}</type>
      </magnitude>
    </event>
  </eventParameters>
</q:quakeml>
