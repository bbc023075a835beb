"""Keeps the rows that a mask marks, whatever the frame's index is."""

import pandas as pd

import line_dispersion as ld

frame = pd.DataFrame({"km": [0, 1, 2, 30], "kind": ["stop", "stop", "depot", "stop"]}, index=[3, 2, 1, 0])
kept = ld.thin(frame["km"], 10, required=frame["kind"] == "depot")
print(frame.iloc[kept]["km"].tolist())  # [2, 30]
