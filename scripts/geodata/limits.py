"""Where one basin ends and the next begins, as (longitude, latitude).

An outline runs overland except at its gates. Later outlines are painted over earlier ones, and sea
that none of them covers is ``Basin.OTHER``.
"""

from forecast.basins import Basin

# fmt: off
OUTLINES = {
    Basin.ATLANTIC: [
        (-16.72, 12.34), (-20, 10), (-48, 10), (-48, 50),  # Cape Roxo, then west of the ridge
        (-43.9, 59.8), (-44, 62), (-40, 75), (-33, 83.5),  # Cape Farewell and the ice sheet
        (-33, 84), (35, 84), (35, 72), (30.82, 69.79),  # round Svalbard to Norway's border
        (29, 68), (33, 60), (20, 45), (0, 30), (-12, 12.34),
    ],
    Basin.INDIAN_OCEAN: [
        (20, -75), (20, -30), (31, 30.4), (36, 30.4), (50, 33), (98, 25),  # Cape Agulhas, Suez
        (99.2, 12), (98.9, 10.3), (98.9, 9), (99.8, 7.8), (101, 5.5), (103.5, 1.6),  # Malaya
        (103.5, 1.27), (103, 0.3), (102.5, -1), (105.3, -5), (105.75, -5.8),  # Malacca Strait
        (106.05, -5.95), (107, -6.8), (110, -7.4), (114.2, -8.1), (115.2, -8.3),  # Sunda Strait
        (116.3, -8.5), (117.5, -8.8), (118.7, -8.6), (120.2, -8.65), (122.5, -8.65),  # to Flores
        (124.6, -8.3), (125.6, -8.8), (127.2, -8.42), (130.5, -11.5),  # Timor, Timor Sea
        (132.5, -12.5), (135, -25), (146.4, -38.6), (146.9, -42), (146.9, -75),  # Tasmania
    ],
    Basin.MEDITERRANEAN: [
        (-5.61, 35), (-5.61, 37.5), (0, 42.7), (5, 46), (14, 47), (26, 42), (38, 38), (37, 30.6),
        (20, 29), (0, 32),
    ],
    Basin.BLACK_SEA: [(27, 42), (28.5, 41.25), (30, 40.9), (43, 40), (43, 48), (27, 48)],
    Basin.MARMARA: [
        (26.18, 39.98), (26.19, 40.06), (26.3, 40.2), (26.6, 40.47), (26.9, 40.59),  # Dardanelles
        (27.3, 41.2), (28.6, 41.2), (29.1, 41.235), (29.17, 41.21), (30.3, 40.9),  # Bosphorus
        (30.3, 40), (27, 39.9),
    ],
}
# fmt: on
