"""The Spark example finds the same events as one call on the whole table."""

import datetime as dt
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

import line_dispersion as ld

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "spark_events.py"
ROWS = 50_000
# Spark's default, Snappy, loads the wrong native library on a glibc system that also has musl installed.
CODEC = "gzip"


def events(log):
    """By key, where the earlier row of `log` wins a tie."""
    owners = ld.assign(log["time"], dt.timedelta(minutes=30), groups=log["user"])
    return dict(zip(log["id"].to_pylist(), log["id"].take(owners).to_pylist(), strict=True))


def test_spark_finds_the_events_of_one_call(tmp_path):
    rng = np.random.default_rng(1)
    log = pa.table(
        {
            "id": 3 * np.arange(ROWS) + 1,
            "user": rng.choice(rng.integers(2**62, size=500), ROWS),
            # Whole minutes of one day, so that some rows of each user tie.
            "time": pa.array(60 * 10**6 * rng.integers(1440, size=ROWS), pa.timestamp("us", "UTC")),
        }
    )
    shuffled = log.take(rng.permutation(ROWS))
    assert events(shuffled) != events(log)  # So the ties matter.
    (tmp_path / "log").mkdir()
    incomplete = pa.table(
        {"id": [-2, -1], "user": [None, log["user"][0].as_py()], "time": [log["time"][0].as_py(), None]},
        log.schema,
    )
    pq.write_table(incomplete, tmp_path / "log" / "incomplete.parquet", compression=CODEC)
    for part, rows in enumerate(shuffled.to_batches(ROWS // 4)):
        pq.write_table(pa.table(rows), tmp_path / "log" / f"{part}.parquet", compression=CODEC)

    command = ["spark-submit", "--master", "local[2]", "--conf", "spark.ui.enabled=false"]
    command += ["--conf", f"spark.sql.parquet.compression.codec={CODEC}"]
    command += ["--conf", "spark.sql.session.timeZone=Europe/Paris"]  # The script must override it.
    environment = {**os.environ, "SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    subprocess.run([*command, EXAMPLE, "log", "events"], cwd=tmp_path, env=environment, check=True)

    written = pq.read_table(tmp_path / "events").sort_by("id")
    assert written.drop_columns("event").cast(log.schema).equals(pa.concat_tables([incomplete, log]))
    assert written["event"].to_pylist() == [None, None, *events(log).values()]
