"""Spaces out stations along a road, and readings in time."""

import numpy as np

import line_dispersion as ld

km = [9.0, 0.0, 4.0, 1.0, 7.5]
best = ld.solve(km, 3)
print(best.gap, best.indices)  # 4.0 [1 2 0]
print(bool(ld.decide(km, 3, gap=4.5)))  # False
print(ld.curve(km, [2, 3, 4]))  # [9.  4.  1.5]

times = np.array(["2024-05-01T09:00", "2024-05-01T09:20", "2024-05-01T09:30"], "datetime64[m]")
print(ld.thin(times, np.timedelta64(1, "h"), groups=["roof", "roof", "cellar"]))  # [2 0]
