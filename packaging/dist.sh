#!/bin/sh
# dist.sh [SUFFIX]: packs an installed prefix into a tarball that works wherever it is unpacked.
# Run it through make.
set -eu
. packaging/names.sh

name=dispersion-$version-$cpu-$system${1:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

DESTDIR=$work PREFIX=/$name LIBDIR=lib RELOCATABLE=yes sh packaging/install.sh install >/dev/null

# Unpacked by root, the files must not belong to whoever has the builder's user number.
case $(tar --version) in
*GNU*) owner='--owner=0 --group=0' ;;
*) owner='--uid 0 --gid 0' ;;
esac
tar -czf "$built/$name.tar.gz" $owner --numeric-owner -C "$work" "$name"
echo "$built/$name.tar.gz"
