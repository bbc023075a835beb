#!/bin/sh
# Tests the package on the oldest Python and libraries that it supports. Run it from the root of the checkout.
set -eu

oldest_python=3.10
tests=$PWD/bindings/python/tests
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH

python=python$oldest_python
if ! "$python" --version 2>/dev/null; then
    micromamba create -q -y -p "$work/python" --override-channels -c conda-forge "python=$oldest_python"
    python=$work/python/bin/python
fi
"$python" -m venv "$work/environment"
PATH="$work/environment/bin:$PATH"
pip install -q --prefer-binary -r "$tests/requirements.txt" -r "$tests/oldest/requirements.txt" ./bindings/python

# These tests cannot make their input with the old libraries. pytest reports them as deselected.
numpy_lacks='StringDType'
pandas_lacks='(least_step and pandas and period)'
polars_lacks='wide_integers or (least_step and polars and time32) or (polars and extension) or Series-bool8'
polars_lacks="$polars_lacks or periods_need_pandas or (periods_outside_pandas and from_pandas)"
# The last xarray for this NumPy does not keep the types of pandas.
xarray_lacks='test_declared_types and (DataArray or coordinate or Variable)'
cd "$work"
python -B -m pytest -q -W error -p no:cacheprovider "$tests" --ignore "$tests/spark" \
    -k "not ($numpy_lacks or $pandas_lacks or $polars_lacks or ($xarray_lacks))"
