# The packages of `make packages`, and the build from CMake. These tests need x86-64 Debian 12 and micromamba.

.PHONY: test-packages test-cmake

PACKAGE_TEST_TOOLS := python3-venv cmake ninja-build clang lld llvm musl-tools qemu-user wine wine64 \
	g++-mingw-w64-x86-64-win32 gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross

test-packages: ## Build and test the packages: all, or those in PLATFORMS
	.ci/install $(PACKAGE_TEST_TOOLS)
	$(MAKE) $(SHIPPED) $(PYTHON_TOOLS)
	PLATFORMS='$(PLATFORMS)' $(CROSS_PYTEST) tests/packages --ignore tests/packages/test_cmake.py

test-cmake: ## Test the build from CMake, for this machine and for others
	.ci/install $(PACKAGE_TEST_TOOLS) git gfortran
	$(MAKE) $(PYTHON_TOOLS)
	$(CROSS_PYTEST) tests/packages/test_cmake.py
