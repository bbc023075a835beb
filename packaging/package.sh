#!/bin/sh
# package.sh FOLDER NAME OLDEST WHEEL_TAG: writes the archive and the wheel for CARGO_BUILD_TARGET, or for this
# machine if that is empty, and prints their paths. The last three arguments are as in platforms.txt.
# Run it through make.
#
# Zig is the C compiler. It knows the symbols of every glibc, of musl, of Windows and of macOS, so no SDK is
# needed, and it brings an unwinder in place of libgcc_s.
set -eu
. packaging/names.sh

mkdir -p "$1" "$built"
folder=$(cd "$1" && pwd)
name=$2
oldest=$3
wheel_tag=$4

work=$(cd "$(mktemp -d "$built/work.XXXXXX")" && pwd)
trap 'rm -rf "$work"' EXIT

tools=$(cd "$TOOLS" && pwd)
PATH=$tools/python/bin:$PATH
export ZIG_GLOBAL_CACHE_DIR="$tools/zig" ZIG_LOCAL_CACHE_DIR="$tools/zig"
zig='python -m ziglang'

# In some releases this program does not find the LLVM library that Rust brings for it.
rust_objcopy() {
    LD_LIBRARY_PATH=$(${RUSTC:-rustc} --print sysroot)/lib rust-objcopy "$@"
}

if [ -z "$target" ]; then
    LD=ld AR=ar OBJCOPY=objcopy
else
    # The machine's binutils know only its own CPU and format. Rust brings LLVM's, which know all.
    rust_tools=$(dirname "$(${RUSTC:-rustc} --print target-libdir)")/bin
    PATH=$rust_tools:$rust_tools/gcc-ld:$PATH
    LD=ld.lld AR="$zig ar" OBJCOPY=rust_objcopy DLLTOOL="$zig dlltool"
fi

# Stands in for Apple's SDK, of which a link needs only the list of libSystem's symbols.
write_macos_sdk() {
    zig_folder=$(python -c 'import ziglang; print(ziglang.__path__[0])')
    mkdir -p "$SDKROOT/usr/lib"
    # LLVM's linker refuses a list that names a CPU which it does not know.
    sed 's/arm64e\.x1/arm64e/g' "$zig_folder/lib/libc/darwin/libSystem.tbd" >"$SDKROOT/usr/lib/libSystem.tbd"
}

# A musllinux wheel must call the C library by Alpine's name for it. Every musl takes that name to mean itself. So the
# link gets a stub of that name, which defines all that our shared library needs, and zig's libc.so goes unused.
write_musl_stub() {
    readelf --wide --dyn-syms "$work/libraries/$shared_file" |
        awk '$7 == "UND" && $8 { print ".globl " $8 "; " $8 ":" }' >"$work/libc.s"
    $CC -shared -nostdlib -Wl,-soname,"libc.musl-$cpu.so.1" "$work/libc.s" -o "$work/libc-stub.so"
}

LDFLAGS=-lunwind
case $system in
linux) CC="$zig cc -target $cpu-linux-gnu.$oldest" ;;
linux-musl) CC="$zig cc -target $cpu-linux-musl -dynamic" ;;
windows) CC="$zig cc -target $cpu-windows-gnu" ;;
darwin)
    # Plain clang with LLVM's linker takes the same flags as Apple's tools do.
    CC="$zig clang --target=$target -fuse-ld=lld"
    LDFLAGS=
    export MACOSX_DEPLOYMENT_TARGET="$oldest" SDKROOT="$work/sdk"
    write_macos_sdk
    ;;
esac

. packaging/libraries.sh
mkdir "$work/libraries" "$work/wheel"
build_libraries "$work/libraries"
# Zig's unwinder comes with debug information, which the rest lacks.
[ "$format" != elf ] || $OBJCOPY --strip-debug "$work/libraries/$shared_file"
DISPERSION_LIBRARIES=$work/libraries sh packaging/dist.sh "$folder" "$name"

if [ "$system" = linux-musl ]; then
    write_musl_stub
    link_for_wheel "$work/wheel/$shared_link" "$work/libc-stub.so"
else
    link_for_wheel "$work/wheel/$shared_link"
fi
cd bindings/python
# Hatchling prints the wheel's path as if it were an error.
DISPERSION_LIBRARY=$work/wheel/$shared_link DISPERSION_PLATFORM_TAG=$wheel_tag \
    python -m hatchling build -t wheel -d "$folder" 2>&1
