#!/bin/sh
# Runs the Spark example in the environment $1, which it makes or reuses. Run it from the root of the checkout.
set -eu

"${PYTHON:-python3}" -m venv "$1"
PATH="$(cd "$1" && pwd)/bin:$PATH"
unset PYTHONPATH SPARK_HOME
pip install -q pytest pandas pyarrow 'pyspark>=4'
pip install -q --force-reinstall --no-deps ./bindings/python
python -B -m pytest -q -p no:cacheprovider bindings/python/tests/spark
