#!/bin/sh
# Runs the commands of docs/other-languages.md against an installed library, and checks what they print.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${MAKE:-make}" -s install PREFIX="$work/prefix" LIBDIR=lib DESTDIR= LDCONFIG= >/dev/null
export PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"
export LD_LIBRARY_PATH="$work/prefix/lib"
export LC_ALL=C
cp -R bindings/other "$work/examples"

# Each sh block of the page becomes one script.
awk -v folder="$work" '
    /^```/ { script = /^```sh$/ ? folder "/block" ++count ".sh" : ""; next }
    script { print >script }
' docs/other-languages.md

for example in Example.java example.js Example.cs example.cob; do
    script=$(grep -lF "$example" "$work"/block*.sh)
    (cd "$work/examples" && sh -e "$script") >"$work/output"
    diff bindings/other/expected.txt "$work/output"
    echo "$example: ok"
done
