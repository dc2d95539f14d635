<?xml version="1.0" encoding="UTF-8"?>
<!-- An example for the TWP Portal, with figures from the USGS catalogue (ComCat). -->
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
  <eventParameters publicID="smi:example.org/examples">
    <event publicID="smi:example.org/event/us7000c7y0">
      <preferredOriginID>smi:example.org/origin/us7000c7y0</preferredOriginID>
      <preferredMagnitudeID>smi:example.org/magnitude/us7000c7y0</preferredMagnitudeID>
      <type>earthquake</type>
      <description>
        <type>region name</type>
        <text>North of Samos, Greece</text>
      </description>
      <origin publicID="smi:example.org/origin/us7000c7y0">
        <time><value>2020-10-30T11:51:27.348Z</value></time>
        <latitude><value>37.8973</value></latitude>
        <longitude><value>26.7838</value></longitude>
        <depth><value>21000</value></depth>
      </origin>
      <magnitude publicID="smi:example.org/magnitude/us7000c7y0">
        <mag><value>7.0</value></mag>
        <type>Mww</type>
        <originID>smi:example.org/origin/us7000c7y0</originID>
      </magnitude>
    </event>
  </eventParameters>
</q:quakeml>
