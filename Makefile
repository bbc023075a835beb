# Needs Rust and a C toolchain. Everything is built under CARGO_TARGET_DIR.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
CFLAGS ?= -O2 -Wall -Wextra

RELEASE_DIR := $(CARGO_TARGET_DIR)/release
# What libdispersion.a needs from the system.
STATIC_LIBS := -lpthread -ldl -lm

.PHONY: all test test-long demo examples header bench clean

# libdispersion.so and libdispersion.a, in RELEASE_DIR. The default features serve only the tests.
all:
	$(CARGO) build --release --no-default-features

test:
	$(CARGO) test

# The same checks on more and larger inputs: every test in a module named `long`.
test-long:
	$(CARGO) test -- --ignored long::

demo: $(RELEASE_DIR)/c_examples/tokaido
	@$<

# Every program of c_examples/, in RELEASE_DIR/c_examples.
examples: $(patsubst %.c,$(RELEASE_DIR)/%,$(wildcard c_examples/*.c))

$(RELEASE_DIR)/c_examples/%: c_examples/%.c all
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -Iinclude $< $(LDFLAGS) $(RELEASE_DIR)/libdispersion.a $(STATIC_LIBS) -o $@

# Refreshes include/dispersion.h from src/ffi.
header:
	DISPERSION_REFRESH_HEADER=1 $(CARGO) test --test c_programs header::matches_the_rust_source

# The figures of docs/performance.md and docs/algorithms.md. Needs a C++ compiler and Highway
# (Debian's libhwy-dev). Run nothing else meanwhile.
bench:
	$(CARGO) bench --bench performance --features peers
	DISPERSION_SIMD=portable $(CARGO) bench --bench performance --features peers -- machine
	$(CARGO) bench --bench fast_paths --features fast-paths
	$(CARGO) bench --bench paper_baselines

clean:
	$(CARGO) clean

include $(wildcard packaging/*.mk tests/*.mk bindings/*/*.mk)
