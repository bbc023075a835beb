# The library on other platforms and on old ones. docs/packaging.md says what these need.

.PHONY: test-cross test-oldest-rust test-portable

CROSS_PYTEST := $(TOOLS)/python/bin/python -m pytest --verbose

# Names from tests/cross/targets.py; all of them where it is empty.
TARGETS ?=

test-cross: $(SHIPPED) $(PYTHON_TOOLS) ## Test on other platforms: all, or those in TARGETS
	TARGETS='$(TARGETS)' $(CROSS_PYTEST) tests/cross/test_targets.py

test-oldest-rust: $(PYTHON_TOOLS) ## Test with the oldest supported Rust
	$(CROSS_PYTEST) tests/cross/test_oldest_rust.py

test-portable: portable ## Test the portable build on an old system
	$(CROSS_PYTEST) tests/cross/test_portable.py
