"""Gives each row of a log the key of its event, on Spark: spark-submit spark_events.py SOURCE DESTINATION

The log is Parquet, with the columns `id` (a unique key), `user` and `time`. A row with no user or no time
gets no event.
"""

import datetime as dt
import sys

import pyarrow as pa
from pyspark.sql import SparkSession, functions
from pyspark.sql.types import StructField, StructType

import line_dispersion as ld

GAP = dt.timedelta(minutes=30)
# Enough that one bucket fits in an executor's memory. A call for each user would be far slower.
BUCKETS = 64


def with_events(rows: pa.Table) -> pa.Table:
    # Of tied times the earlier row is kept, and Spark's order of rows is not fixed. The key settles it.
    rows = rows.sort_by([("time", "ascending"), ("id", "ascending")])
    owners = ld.assign(rows["time"], GAP, groups=rows["user"])
    return rows.append_column("event", rows["id"].take(owners))


def main(source: str, destination: str) -> None:
    # Spark sends timestamps in the session's zone, but takes them back only in UTC.
    spark = SparkSession.builder.config("spark.sql.session.timeZone", "UTC").getOrCreate()
    log = spark.read.parquet(source)
    schema = StructType([*log.schema, StructField("event", log.schema["id"].dataType)])
    # `assign` refuses a null, and one refusal would fail the whole job.
    is_complete = log["user"].isNotNull() & log["time"].isNotNull()
    # Users never conflict, so a bucket of whole users gets the same answer as the whole log.
    bucket = functions.pmod(functions.hash("user"), BUCKETS)
    events = log.where(is_complete).groupBy(bucket).applyInArrow(with_events, schema)
    events.unionByName(log.where(~is_complete), allowMissingColumns=True).write.parquet(destination)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
