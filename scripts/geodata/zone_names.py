"""Names for the coasts that have no town, and whose they are by default. All is model-labelled."""

Landmark = tuple[str, float, float]  # A name, a latitude and a longitude.

# Shapes of Natural Earth that have no ISO code, or are reported under a state.
TERRITORIES = {"Somaliland": "SO", "Ashmore and Cartier Is.": "AU", "Indian Ocean Ter.": "AU"}

# Each is one zone: a country and a name, with a box of west, south, east and north.
ISLAND_GROUPS = {
    ("AU", "Ashmore and Cartier Islands"): (122.7, -12.8, 123.8, -12),
    ("AU", "Christmas Island"): (105, -11, 106.2, -10),
    ("AU", "Cocos Islands"): (96, -13, 97.5, -11.5),
    ("AU", "Heard and McDonald Islands"): (72, -54, 75, -52),
    ("AU", "Rowley Shoals"): (118.5, -18, 120, -16.8),
    ("AU", "Scott Reef"): (121.4, -14.5, 122.3, -13.4),
    ("FR", "Amsterdam and Saint-Paul"): (77, -39.5, 78, -37),
    ("FR", "Crozet Islands"): (49.5, -47, 53, -45.5),
    ("FR", "Europa and Bassas da India"): (39, -23, 41, -21),
    ("FR", "Glorioso Islands"): (47, -11.8, 47.6, -11.3),
    ("FR", "Juan de Nova"): (42.5, -17.3, 43, -16.8),
    ("FR", "Kerguelen Islands"): (68, -50.5, 71, -48),
    ("FR", "Mayotte"): (44.8, -13.2, 45.5, -12.4),
    ("FR", "Reunion"): (55, -21.6, 56, -20.7),
    ("FR", "Tromelin"): (54, -16.3, 55, -15.5),
    ("GB", "Chagos Archipelago"): (70.5, -7, 73, -4.5),
    ("GB", "Diego Garcia"): (72, -7.7, 73, -7),
    ("IN", "Great Nicobar"): (93.4, 6.5, 94.2, 7.6),
    ("IN", "Central Nicobar Islands"): (92.9, 7.6, 94, 8.7),
    ("IN", "Car Nicobar"): (92.5, 8.7, 93.2, 9.5),
    ("IN", "Little Andaman"): (92, 10.3, 93, 11.1),
    ("IN", "South Andaman"): (92, 11.1, 94, 12.35),
    ("IN", "North and Middle Andaman"): (92.4, 12.35, 94.5, 13.8),
    ("IN", "Lakshadweep"): (71.5, 9.8, 74.2, 12.6),
    ("IN", "Minicoy"): (72.7, 8, 73.4, 8.6),
    ("KM", "Anjouan"): (44.1, -12.5, 44.7, -11.9),
    ("KM", "Grande Comore"): (43, -12, 43.7, -11.2),
    ("KM", "Moheli"): (43.5, -12.5, 44, -12.1),
    ("MM", "Coco Islands"): (93, 13.8, 94, 15.1),
    ("MU", "Agalega"): (56, -11, 57, -10),
    ("MU", "Mauritius Island"): (57, -20.8, 58.1, -19.6),
    ("MU", "Rodrigues"): (63, -20.1, 64, -19.4),
    ("MU", "Saint Brandon"): (59, -17.2, 60.2, -16),
    ("SC", "Aldabra Group"): (45.8, -10.4, 48.2, -9),
    ("SC", "Alphonse Group"): (52.4, -7.5, 53.1, -6.7),
    ("SC", "Amirante Islands"): (52.5, -6.5, 54, -4.6),
    ("SC", "Coetivy and Platte"): (55, -7.5, 56.7, -5.5),
    ("SC", "Farquhar Group"): (50.4, -10.5, 51.6, -8.9),
    ("SC", "Mahe and the Inner Islands"): (54.9, -5.1, 56.3, -3.5),
    ("TH", "Similan and Surin Islands"): (97.5, 8.4, 98, 9.55),
    ("YE", "Socotra"): (51.9, 11.9, 54.8, 12.9),
    ("ZA", "Prince Edward Islands"): (37, -47.5, 38.5, -46),
}

# These name a zone before any town does.
LANDMARKS: dict[str, list[Landmark]] = {
    "AU": [
        ("Cape Leveque", -16.39, 122.93),
        ("Eighty Mile Beach", -19.6, 121),
        ("Shark Bay", -25.93, 113.53),
        ("Eucla", -31.7, 128.9),
        ("Head of the Bight", -31.48, 131.13),
        ("Israelite Bay", -33.6, 123.87),
        ("Twilight Cove", -32.27, 126.05),
        ("Kalumburu", -14.15, 126.6),
        ("Bonaparte Archipelago", -14.8, 125.1),
        ("Coral Bay", -23.14, 113.77),
    ],
    "ID": [
        ("Banda Aceh", 5.56, 95.32),
        ("Simeulue", 2.6, 96.08),
        ("Nias", 0.95, 97.5),
        ("Siberut", -1.45, 98.8),
        ("Batu Islands", -0.3, 98.4),
        ("Pangandaran", -7.7, 108.65),
        ("Pacitan", -8.23, 111.08),
        ("Sumba", -9.75, 119.4),
        ("Lombok", -8.9, 116.45),
        ("Pagai Islands", -2.85, 100.25),
        ("Enggano", -5.4, 102.25),
    ],
    "OM": [("Duqm", 19.66, 57.7), ("Masirah", 20.65, 58.88), ("Sharbithat", 17.93, 56.27)],
    "TH": [("Phuket", 7.89, 98.3)],
    "LK": [
        ("Trincomalee", 8.58, 81.23),
        ("Galle", 6.03, 80.22),
        ("Yala", 6.37, 81.53),
        ("Negombo", 7.21, 79.84),
    ],
}
