"""Takes a table of camera-trap records to a column of events, in Polars."""

import datetime as dt

import polars as pl

import line_dispersion as ld

records = pl.DataFrame(
    [
        ("ford", "fox", "2024-05-01 21:00"),
        ("ford", "deer", "2024-05-01 21:05"),
        ("ford", "fox", "2024-05-01 21:20"),
        ("ridge", "fox", "2024-05-01 21:25"),
        ("ford", "fox", "2024-05-01 21:40"),
        ("ford", "fox", "2024-05-01 23:00"),
    ],
    schema=["site", "species", "time"],
    orient="row",
).with_columns(pl.col("time").str.to_datetime())

gap = dt.timedelta(minutes=30)
groups = records.select("site", "species")
records = records.with_columns(
    event=ld.assign(records["time"], gap, groups=groups),
    visit=ld.assign(records["time"], gap, groups=groups, keep="after_pause"),
)
print(records["event"].to_list())  # [0, 1, 0, 3, 4, 5]
print(records["visit"].to_list())  # [0, 1, 0, 3, 0, 5]
