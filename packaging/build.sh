#!/bin/sh
# Builds the libraries of `make install` and `make dist`, with the machine's C toolchain. Run it through make.
set -eu
. packaging/names.sh

case $target in
*-windows-* | wasm*) fail "There is no installation for $target. docs/install.md says how to build for it." ;;
esac

if ! command -v "${CARGO%% *}" >/dev/null; then
    echo "The libraries are missing or out of date, and $CARGO is not on the PATH." >&2
    fail "Run make as a user who has Rust, then try again."
fi

mkdir -p "$built"
work=$(mktemp -d "$built/work.XXXXXX")
trap 'rm -rf "$work"' EXIT

. packaging/libraries.sh
build_libraries "$work"
mv -f "$work/$shared_file" "$work/libdispersion.a" "$built"
