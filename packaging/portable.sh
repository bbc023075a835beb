#!/bin/sh
# Packs a tarball and a wheel for this machine's CPU that need only an old glibc. Run it through make.
set -eu
. packaging/names.sh

if [ "$system" != linux ] || [ -n "$target" ]; then
    fail "make portable builds on Linux with glibc, for the machine's own CPU."
fi

# Every CPU gets the x86-64 row of the table, with its own name put in.
set -- $(sed -n "/^x86_64-linux-glibc/s/x86_64/$cpu/gp" packaging/platforms.txt)
sh packaging/package.sh "$built" "$1" "$3" "$4"
