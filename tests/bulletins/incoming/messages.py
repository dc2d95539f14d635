"""Invented messages in the layouts of real ones."""

from datetime import UTC, datetime, timedelta
from email.message import EmailMessage

from bulletins.incoming.reading import read_messages
from bulletins.regions.neam.figures import full_time

ORIGIN = datetime(2020, 10, 30, 11, 51, tzinfo=UTC)
LEVELS = """... TSUNAMI WATCH ...
THIS ALERT APPLIES TO FRANCE (MEDITERRANEAN) ... GREECE

... TSUNAMI INFORMATION ...
THIS ALERT APPLIES TO FRANCE (ATLANTIC) ... IRELAND"""
ROW = "GREECE - KOS 36.90N 27.29E 1210Z 30 OCT WATCH"

OLDER_PTWC = """
WEPA40 PHEB 312358
TSUPAC

TSUNAMI BULLETIN NUMBER 002
PACIFIC TSUNAMI WARNING CENTER/NOAA/NWS
ISSUED AT 2358Z 31 DEC 2012

... A TSUNAMI WARNING AND WATCH ARE IN EFFECT ...

A TSUNAMI WARNING IS IN EFFECT FOR

 TONGA / AMERICAN SAMOA

A TSUNAMI WATCH IS IN EFFECT FOR

 COOK IS. / FR. POLYNESIA

FOR ALL OTHER AREAS COVERED BY THIS BULLETIN... IT IS FOR INFORMATION.

 ORIGIN TIME -  2345Z 31 DEC 2012
 COORDINATES -  17.5 SOUTH  173.0 WEST
 DEPTH       -   20 KM
 LOCATION    -  TONGA ISLANDS
 MAGNITUDE   -  8.1

 LOCATION         FORECAST POINT     COORDINATES     ARRIVAL TIME
 --------------------------------    ------------    ------------
 TONGA            NEIAFU             18.7S 186.0E    2359Z 31 DEC
                  HA_APAI            19.8S 185.6E    0012Z 01 JAN
 AMERICAN SAMOA   PAGO_PAGO          14.3S 189.3E    0020Z 01 JAN
"""
NEWER_PTWC = """
TSUNAMI MESSAGE NUMBER 3
NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI
0130 UTC FRI JAN 4 2019

  * MAGNITUDE      8.1
  * ORIGIN TIME    0045 UTC JAN 4 2019
  * COORDINATES    17.5 SOUTH 173.0 WEST
  * DEPTH          20 KM / 12 MILES
  * LOCATION       TONGA ISLANDS

EVALUATION

  * TSUNAMI WAVES REACHING 1 TO 3 METERS ABOVE THE TIDE LEVEL ARE
    POSSIBLE ALONG SOME COASTS OF

      NIUE AND TONGA.

  * TSUNAMI WAVES REACHING 0.3 TO 1 METERS ABOVE THE TIDE LEVEL
    ARE POSSIBLE FOR SOME COASTS OF

      FIJI... SAMOA... AND WALLIS AND FUTUNA.

  * TSUNAMI WAVES ARE FORECAST TO BE LESS THAN 0.3 METERS ABOVE
    THE TIDE LEVEL FOR THE COASTS OF

      NEW ZEALAND.

  * ACTUAL AMPLITUDES MAY VARY.

    LOCATION         REGION             COORDINATES    ETA(UTC)
    ------------------------------------------------------------
    PAGO PAGO        AMERICAN SAMOA    14.3S 170.7W   0140 01/04
"""
CAP = """<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
<identifier>ZZZZ-4-abc</identifier><sender>duty@centre.example</sender>
<sent>2020-10-30T14:00:00+02:00</sent><status>Actual</status><msgType>Alert</msgType>
<info><event>Tsunami Warning</event><severity>Extreme</severity><senderName>Centre</senderName>
<parameter><valueName>EventOriginTime</valueName><value>2020-10-30T11:51:27Z</value></parameter>
<parameter><valueName>EventLatLon</valueName><value>37.9,26.78 0.0</value></parameter>
<parameter><valueName>EventDepth</valueName><value>10 miles</value></parameter>
<parameter><valueName>EventPreliminaryMagnitude</valueName><value>7.0</value></parameter>
<area><areaDesc>Türkiye</areaDesc></area>
<area><areaDesc>Samos</areaDesc>
<geocode><valueName>ISO 3166-2</valueName><value>GR-84</value></geocode></area>
</info></alert>
"""


def neam(*, title="TSUNAMI MESSAGE", provider="GAMMA", number=1, origin=ORIGIN, **parts):
    parts = {"levels": LEVELS, "place": "37.90 NORTH 26.78 EAST", "rows": ROW} | parts
    return f"""{title} NUMBER {number:03}
NEAM {provider} TSUNAMI WATCH PROVIDER
ISSUED AT {full_time(origin + timedelta(minutes=5 + number))}

{parts["levels"]}

THIS MESSAGE IS ISSUED AS ADVICE TO GOVERNMENT AGENCIES.

AN EARTHQUAKE HAS OCCURRED WITH THESE PRELIMINARY PARAMETERS
ORIGIN TIME - {full_time(origin)}
COORDINATES - {parts["place"]}
DEPTH - 21 KM
LOCATION - DODECANESE ISLANDS
MAGNITUDE - 7.0

LOCATION, FORECAST POINT COORDINATES, ARRIVAL TIME, LEVEL (ADVISORY, WATCH)
{parts["rows"]}
"""


def under(type_line, names):
    return f"... {type_line} ...\nTHIS ALERT APPLIES TO {names}\n"


def mailed(body, subject="Fwd", attachment=None, **options):
    mail = EmailMessage()
    mail["From"], mail["Subject"] = "test@centre.example", subject
    mail.set_content(body, **options)
    if attachment:
        mail.add_attachment(attachment.encode(), "application", "octet-stream", filename="a")
    return mail.as_bytes()


def items(data):
    return read_messages(data.encode() if isinstance(data, str) else data)


def read(data):
    [item] = items(data)
    assert item.message, item.problem
    return item.message
