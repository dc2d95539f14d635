"""The Member States of the IOTWMS, by ISO 3166 code, with the names that bulletins print.

France and the United Kingdom take part for territories in the Indian Ocean.
"""

# fmt: off
IOTWMS_MEMBER_STATES = {
    "AU": "Australia", "BD": "Bangladesh", "KM": "Comoros", "DJ": "Djibouti", "FR": "France",
    "IN": "India", "ID": "Indonesia", "IR": "Iran", "KE": "Kenya", "MG": "Madagascar",
    "MY": "Malaysia", "MV": "Maldives", "MU": "Mauritius", "MZ": "Mozambique", "MM": "Myanmar",
    "OM": "Oman", "PK": "Pakistan", "SC": "Seychelles", "SG": "Singapore", "SO": "Somalia",
    "ZA": "South Africa", "LK": "Sri Lanka", "TZ": "Tanzania", "TH": "Thailand",
    "TL": "Timor-Leste", "AE": "United Arab Emirates", "GB": "United Kingdom", "YE": "Yemen",
}
# fmt: on
