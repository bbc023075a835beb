"""Finds the sessions of each user in a log: whole, with a longest duration, and in batches."""

import pandas as pd

import line_dispersion as ld

log = pd.DataFrame({"user": ["u1", "u2", "u1", "u1", "u2", "u1", "u1", "u1"]})
log["time"] = pd.Timestamp("2024-05-01") + pd.to_timedelta([0, 5, 25, 50, 55, 75, 100, 200], unit="min")

log["session"] = ld.assign(log["time"], "30min", groups=log["user"], keep="after_pause")
print(log["session"].tolist())  # [0, 1, 0, 0, 4, 0, 0, 7]

log["capped"] = ld.assign(log["time"], "1h", groups=log["session"])
print(log["capped"].tolist())  # [0, 1, 0, 0, 4, 5, 5, 7]


def sessions_in_batches(batches: list[pd.DataFrame], longest: str | None = None) -> pd.DataFrame:
    """Adds the column `start`, the time at which each row's session began."""
    finished = []
    carried = batches[0].iloc[:0].assign(start=lambda empty: empty["time"])
    for batch in batches:
        rows = pd.concat([carried, batch.assign(start=batch["time"])], ignore_index=True)
        owners = ld.assign(rows["time"], "30min", groups=rows["user"], keep="after_pause")
        if longest is not None:
            owners = ld.assign(rows["start"], longest, groups=owners)
        rows["start"] = rows["start"].array[owners]
        finished.append(rows.iloc[len(carried) :])
        carried = rows.sort_values("time").groupby("user").tail(1)
    return pd.concat(finished, ignore_index=True)


def minutes(times: pd.Series) -> list[int]:
    return list((times - log["time"].min()) // pd.Timedelta("1min"))


parts = [log.iloc[:3], log.iloc[3:6], log.iloc[6:]]
print(minutes(sessions_in_batches(parts)["start"]))  # [0, 5, 0, 0, 55, 0, 0, 200]
print(minutes(sessions_in_batches(parts, "1h")["start"]))  # [0, 5, 0, 0, 55, 75, 75, 200]
