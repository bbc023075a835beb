#!/bin/sh
# Builds the shipped libraries. Run it through make.
#
# Cargo's archive exports Rust's runtime and its own copies of libm functions, which collide with other
# Rust archives and replace the host's. So it is linked into objects in which only the functions of
# the header stay global, and both libraries are made of those.
set -eu
. packaging/names.sh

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
exports=$work/exports
sed -n 's/^[a-z].*[ *]\(dispersion_[a-z0-9_]*\)(.*/\1/p' include/dispersion.h >"$exports"

# isolate LIST: makes LIST.o, which has the functions named in LIST, what they need, and no other global.
isolate() {
    if [ "$system" = Darwin ]; then
        sed 's/^/_/' "$1" >"$1.macho"
        $CC -r -nostdlib $(sed 's/^/-Wl,-u,/' "$1.macho") -Wl,-exported_symbols_list,"$1.macho" -Wl,-S \
            "$rust_archive" -o "$1.o"
    else
        # Section groups are dissolved, or the final link would merge ours with another Rust archive's.
        $LD -r --gc-sections --force-group-allocation $(sed 's/^/-u /' "$1") "$rust_archive" -o "$1.whole"
        # Leftover bitcode crashes nm and ar where they load an older LLVM's plugin.
        $OBJCOPY --strip-debug --remove-section .llvmbc --remove-section .llvmcmd --keep-global-symbols "$1" \
            "$1.whole" "$1.o"
    fi
}

if [ "$system" = Darwin ]; then
    shared_flags="-dynamiclib -Wl,-dead_strip -install_name @rpath/$soname -current_version ${version%%[-+]*}"
else
    # Listing the exports again hides what some linkers add, such as _end.
    echo "{ global: $(tr '\n' ';' <"$exports") local: *; };" >"$exports.map"
    shared_flags="-shared -Wl,-soname,$soname,--version-script,$exports.map"
    shared_flags="$shared_flags -Wl,--gc-sections,--as-needed,-z,defs,-z,relro,-z,now"
fi
isolate "$exports"
$CC $shared_flags ${LDFLAGS:-} "$exports.o" $system_libraries -o "$work/$shared_file"

# A linker takes whole members, and most programs use one coordinate type, so each type has its own.
mkdir "$work/members"
while read -r name; do
    case $name in
    *_i64) member=int64 ;;
    *_solve | *_decide | *_thin | *_curve) member=double ;;
    *) member=info ;;
    esac
    echo "$name" >>"$work/members/dispersion_$member"
done <"$exports"
for list in "$work"/members/*; do
    isolate "$list"
done
$AR rcs "$work/libdispersion.a" "$work"/members/*.o
mv -f "$work/$shared_file" "$work/libdispersion.a" "$built"
