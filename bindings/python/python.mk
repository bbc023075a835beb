PYTHON ?= python3

.PHONY: test-python

# Needs git, Python 3.10 or later with venv, and a package index for pip.
test-python:
	PYTHON="$(PYTHON)" sh bindings/python/tests/installed.sh
