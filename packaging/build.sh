#!/bin/sh
# Builds the shipped libraries. Run it through make.
#
# Cargo's archive exports Rust's runtime and its own copies of libm functions, which collide with other
# Rust archives and replace the host's. So it is linked into one object in which only the functions of
# the header stay global, and both libraries are made of that.
set -eu
. packaging/names.sh
. packaging/shared.sh

case $target in
*-windows-* | wasm*)
    echo "There is no installation for $target. docs/install.md has the cargo command for it." >&2
    exit 1
    ;;
esac

if ! command -v "${CARGO%% *}" >/dev/null; then
    echo "The libraries are missing or out of date, and $CARGO is not on the PATH." >&2
    echo "Run make as a user who has Rust, then try again." >&2
    exit 1
fi

# One crate type, since an rlib beside it turns LTO off. Cargo says where the archive went.
report=$($CARGO rustc --lib --locked --profile shipped --no-default-features --crate-type staticlib \
    --message-format json-render-diagnostics)
rust_archive=$(printf '%s\n' "$report" | sed -n 's/.*"\([^"]*libdispersion\.a\)".*/\1/p')

mkdir -p "$built"
work=$(mktemp -d "$built/work.XXXXXX")
trap 'rm -rf "$work"' EXIT
object=$work/dispersion.o
exported_functions >"$work/exports"

# The compiler knows the tools for its target, so a cross build need name only the compiler.
tool() {
    $CC -print-prog-name="$1" 2>/dev/null || echo "$1"
}
: "${LD:=$(tool ld)}" "${AR:=$(tool ar)}" "${OBJCOPY:=$(tool objcopy)}"

if [ "$system" = darwin ]; then
    sed 's/^/_/' "$work/exports" >"$work/symbols"
    $CC -r -nostdlib $(sed 's/^/-Wl,-u,/' "$work/symbols") -Wl,-exported_symbols_list,"$work/symbols" -Wl,-S \
        "$rust_archive" -o "$object"
    identity="-install_name @rpath/$soname -current_version ${version%%[-+]*}"
else
    # Section groups are dissolved, or the final link would merge ours with another Rust archive's.
    $LD -r --gc-sections --force-group-allocation $(sed 's/^/-u /' "$work/exports") "$rust_archive" \
        -o "$work/whole.o"
    # Leftover bitcode crashes nm and ar where they load an older LLVM's plugin.
    $OBJCOPY --strip-debug --remove-section .llvmbc --remove-section .llvmcmd \
        --keep-global-symbols "$work/exports" "$work/whole.o" "$object"
    identity=-Wl,-soname,$soname
fi

link_shared "$object" "$work/$shared_file" $identity ${LDFLAGS:-}
$AR rcs "$work/libdispersion.a" "$object"
mv -f "$work/$shared_file" "$work/libdispersion.a" "$built"
