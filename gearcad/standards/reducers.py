"""Preferred sizes of reducers, as course notes list them."""

# Both series, in mm; from 450 on they continue in the same steps.
CENTRE_DISTANCES = (
    *(40, 50, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400),
    *(450, 500, 560, 630, 710, 800, 900, 1000),
)
RATIOS = (1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10)
# Face width over centre distance.
WIDTH_FACTORS = (0.1, 0.125, 0.16, 0.2, 0.25, 0.315, 0.4, 0.5, 0.63, 0.8, 1, 1.25)
