"""Takes a table of camera-trap records to a column of events, in pandas."""

import pandas as pd

import line_dispersion as ld

records = pd.DataFrame(
    [
        ("ford", "fox", "2024-05-01 21:00"),
        ("ford", "deer", "2024-05-01 21:05"),
        ("ford", "fox", "2024-05-01 21:20"),
        ("ridge", "fox", "2024-05-01 21:25"),
        ("ford", "fox", "2024-05-01 21:40"),
        ("ford", "fox", "2024-05-01 23:00"),
    ],
    columns=["site", "species", "time"],
)
records["time"] = pd.to_datetime(records["time"])

gap = "30min"
groups = records[["site", "species"]]
records["event"] = ld.assign(records["time"], gap, groups=groups)
records["visit"] = ld.assign(records["time"], gap, groups=groups, keep="after_pause")
print(records["event"].tolist())  # [0, 1, 0, 3, 4, 5]
print(records["visit"].tolist())  # [0, 1, 0, 3, 0, 5]
