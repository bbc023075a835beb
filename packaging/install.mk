# The shipped libraries, and the targets that install and pack them. The manual is docs/install.md.

PREFIX ?= /usr/local
LIBDIR ?= lib
LDCONFIG ?= ldconfig
OBJCOPY ?= objcopy
PYTHON ?= python3

# Make, not cargo, decides whether these are up to date, so that `sudo make install` needs no Rust.
# build.sh writes the archive last, so it stands for the shared library too.
SHIPPED := $(CARGO_TARGET_DIR)/dist/libdispersion.a
SHIPPED_SOURCES := Cargo.toml Cargo.lock build.rs include/dispersion.h packaging/build.sh packaging/names.sh \
	$(shell find src -name '*.rs')

.PHONY: install uninstall dist test-installed

# A plain `make` prepares the installation; a goal that only depends on `all` need not wait for LTO.
ifneq ($(OS),Windows_NT)
ifneq ($(filter all,$(or $(MAKECMDGOALS),all)),)
all: $(SHIPPED)
endif
endif

# Settings reach the scripts through the environment, where no path needs quoting.
export PREFIX LIBDIR DESTDIR LDCONFIG

$(SHIPPED): $(SHIPPED_SOURCES)
	CARGO='$(CARGO)' CC='$(CC)' LD='$(LD)' AR='$(AR)' OBJCOPY='$(OBJCOPY)' sh packaging/build.sh

install: $(SHIPPED)
	sh packaging/install.sh install

uninstall:
	sh packaging/install.sh uninstall

dist: $(SHIPPED)
	sh packaging/dist.sh

# Needs pytest, cmake, pkg-config, g++ and gfortran.
test-installed: $(SHIPPED)
	$(PYTHON) -m pytest -s -p no:cacheprovider tests/installed
