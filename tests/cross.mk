# The library on other platforms and on old ones. docs/install.md says what these need.

.PHONY: test-cross test-oldest-rust test-portable

CROSS_PYTEST := $(TOOLS)/python/bin/python -m pytest --verbose

# Names from tests/cross/targets.py; all of them where it is empty.
TARGETS ?=

test-cross: $(SHIPPED) $(PYTHON_TOOLS)
	TARGETS='$(TARGETS)' $(CROSS_PYTEST) tests/cross/test_targets.py

test-oldest-rust: $(PYTHON_TOOLS)
	$(CROSS_PYTEST) tests/cross/test_oldest_rust.py

test-portable: portable
	$(CROSS_PYTEST) tests/cross/test_portable.py
