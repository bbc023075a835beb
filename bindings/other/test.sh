#!/bin/sh
# Runs the commands of docs/other-languages.md against an installed library, and checks what they print.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${MAKE:-make}" -s install PREFIX="$work/prefix" LIBDIR=lib DESTDIR= LDCONFIG= >/dev/null
export PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"
export LD_LIBRARY_PATH="$work/prefix/lib"
export LC_ALL=C
mkdir "$work/examples"

# Each sh block of the page becomes one script.
awk -v folder="$work" '
    /^```/ { script = /^```sh$/ ? folder "/block" ++count ".sh" : ""; next }
    script { print >script }
' docs/other-languages.md

# run EXAMPLE EDIT: builds and runs a copy of the example, after that sed command.
run() {
    sed "$2" "bindings/other/$1" >"$work/examples/$1"
    script=$(grep -lF "$1" "$work"/block*.sh)
    (cd "$work/examples" && sh -e "$script") >"$work/output" 2>&1
}

fail() {
    echo "$1, edited by '$2', should give '$3', but gave:"
    cat "$work/output"
    exit 1
}

# prints EXAMPLE EDIT LINE
prints() {
    run "$1" "$2" && grep -qxF "$3" "$work/output" || fail "$@"
}

# refuses EXAMPLE EDIT MESSAGE. A stack trace may quote the source, but not with the colon.
refuses() {
    ! run "$1" "$2" && grep -qF ": $3" "$work/output" || fail "$@"
}

for example in Example.java example.js Example.cs example.cob; do
    run "$example" '' || fail "$example" '' 'no error'
    diff bindings/other/expected.txt "$work/output"
done

# The examples get copied, so they must stay right on other input.
for example in Example.java example.js Example.cs; do
    refuses "$example" 's/1, 1, 1, 5, 5/1, 1, 1/' 'km and quality differ in length'
done
prints Example.java 's/= {[0-9].*}/= {}/' 'error: p is 3, but the number of points is 0'

prints example.js 's/Float64Array.of(9.0,/Float32Array.of(19.0,/' 'gap 7.5: 1.0 7.5 19.0'
prints example.js 's/Float64Array.of/Int32Array.of/' 'gap 4.0: 1.0 4.0 7.0'
prints example.js 's/of(9.0\(.*\));/of(100, 19.0\1).subarray(1);/' 'gap 7.5: 1.0 7.5 19.0'
prints example.js 's/Float64Array.of(9.0,/Array.of(19.0,/' 'gap 7.5: 1.0 7.5 19.0'
refuses example.js 's/Float64Array.of(9.0, 0.0/Array.of(9.0, null/' 'km[1] is not a number'
refuses example.js 's/Float64Array.of(9.0.*)/new BigInt64Array(5)/' 'km[0] is not a number'
refuses example.js 's/quality, 3)/quality, 2.5)/' 'p is not a count'

prints example.cob 's/MOVE 9.0/MOVE -120.5/; s/MOVE 7.5/MOVE 300.5/' 'gap 124.5: -120.5 4.0 300.5'
prints example.cob 's/CONSTANT AS 5/CONSTANT AS 6/' 'gap 0.0: 0.0 0.0 1.0 4.0 7.5 9.0'
echo 'The examples for other languages: ok'
