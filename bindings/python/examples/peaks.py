"""Chooses peaks by each rule, trades spacing for height, and thins frames at decimal times."""

import numpy as np

import line_dispersion as ld

x = [0, 2, 4, 6, 20]
heights = [4, 5, 4, 1, 1]
print(ld.thin(x, 3, weights=heights))  # [0 2 4]
print(ld.thin(x, 3, weights=heights, keep="strongest_first"))  # [1 3 4]
print(ld.thin(x, 3, weights=heights, keep="local_maxima"))  # [1 4]

gap, indices = ld.solve(x, 2, weights=heights, tolerance=2)
print(gap, indices)  # 20 [1 4]

seconds = np.arange(300) / 30
print(len(ld.thin(seconds, 0.1)), len(ld.thin(seconds, 0.1, tolerance=1e-9)))  # 81 100
