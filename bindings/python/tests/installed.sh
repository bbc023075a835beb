#!/bin/sh
# Installs the package in each documented way, into a clean environment outside the checkout, and
# tests each copy with its source out of reach. Run it from the root of the checkout.
set -eu

python=$("${PYTHON:-python3}" -c 'import sys; print(sys.executable)')
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH $(git rev-parse --local-env-vars)

# The git install needs a commit, and it should hold the files as they are now.
mkdir "$work/source"
tar -cf - --exclude=./.git --exclude=./target . | tar -xf - -C "$work/source"
cd "$work/source"
git init -q
git add -A
git -c user.name=test -c user.email= -c commit.gpgsign=false commit -q --no-verify -m snapshot
git clean -qfdx
cp -R bindings/python/tests bindings/python/examples bindings/python/hatch_build.py "$work"

# Starts an environment; call it in a subshell.
enter() {
    "$python" -m venv "$work/$1"
    PATH="$work/$1/bin:$PATH"
    export PIP_QUIET=1
}

(
    enter from-directory
    pip install ./bindings/python
)
(
    enter from-git
    pip install "git+file://$PWD#subdirectory=bindings/python"
)
(
    enter builder
    pip install build
    # This makes the sdist, then the wheel from that alone.
    python -m build bindings/python --outdir dist
)
(
    enter from-wheel
    pip install dist/line_dispersion-*.whl
    pip install -r bindings/python/tests/requirements.txt
)

cd "$work"
rm -rf source
# These two have NumPy and nothing else.
from-directory/bin/python examples/stations.py >from-directory.txt
from-git/bin/python examples/stations.py >from-git.txt
from-wheel/bin/python examples/stations.py >from-wheel.txt
diff from-wheel.txt from-directory.txt
diff from-wheel.txt from-git.txt
from-wheel/bin/python -m pytest -q -W error tests --ignore tests/spark
