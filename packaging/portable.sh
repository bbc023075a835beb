#!/bin/sh
# Packs a tarball and a wheel that need only an old glibc. Run it through make.
#
# The archive names no symbol versions, so it serves any glibc that Rust does. A shared library takes them
# from the glibc that it is linked with, so this links the same object again, with zig, which knows the
# versions of every glibc and brings an unwinder in place of libgcc_s.
set -eu
. packaging/names.sh
. packaging/shared.sh

# The oldest that Rust's standard library supports, and that of RHEL 7.
glibc=2.17

if [ "$system" != linux ] || [ -n "$target" ]; then
    echo "make portable builds on Linux with glibc, for the machine's own CPU." >&2
    exit 1
fi

tools=$(cd "$TOOLS" && pwd)
PATH=$tools/python/bin:$PATH
export ZIG_GLOBAL_CACHE_DIR="$tools/zig" ZIG_LOCAL_CACHE_DIR="$tools/zig"
CC="python -m ziglang cc -target $cpu-linux-gnu.$glibc"

work=$(cd "$(mktemp -d "$built/work.XXXXXX")" && pwd)
trap 'rm -rf "$work"' EXIT
cp "$built/libdispersion.a" "$work"
(cd "$work" && ar x libdispersion.a)

link_shared "$work/dispersion.o" "$work/$shared_file" -lunwind -Wl,-soname,"$soname"
# The unwinder comes with debug information, which the rest lacks.
strip --strip-debug "$work/$shared_file"
DISPERSION_LIBRARIES=$work sh packaging/dist.sh "-glibc$glibc"

# The wheel's copy has no soname, so that it never stands in for an installed library.
link_shared "$work/dispersion.o" "$work/$shared_link" -lunwind
strip "$work/$shared_link"
(cd bindings/python && DISPERSION_LIBRARY=$work/$shared_link python -m hatchling build -t wheel -d "$work" >&2)
# auditwheel gives the tag only to a wheel that keeps its rules.
auditwheel repair --only-plat --plat "manylinux_$(echo $glibc | tr . _)_$cpu" --wheel-dir "$work/tagged" \
    "$work"/*.whl >&2
wheel=$(basename "$work"/tagged/*.whl)
mv -f "$work/tagged/$wheel" "$built"
echo "$built/$wheel"
