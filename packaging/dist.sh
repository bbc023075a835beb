#!/bin/sh
# dist.sh [FOLDER PLATFORM]: packs an installed prefix into an archive that works wherever it is unpacked.
# Run it through make.
set -eu
. packaging/names.sh

folder=${1:-$built}
name=dispersion-$version-${2:-$cpu-$system}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

DESTDIR=$work PREFIX=/$name LIBDIR=lib RELOCATABLE=yes sh packaging/install.sh install >/dev/null

if [ "$system" = windows ]; then
    archive=$folder/$name.zip
    python -m zipfile --create "$archive" "$work/$name"
else
    archive=$folder/$name.tar.gz
    # Unpacked by root, the files must not belong to whoever has the builder's user number.
    case $(tar --version) in
    *GNU*) owner='--owner=0 --group=0' ;;
    *) owner='--uid 0 --gid 0' ;;
    esac
    tar -czf "$archive" $owner --numeric-owner -C "$work" "$name"
fi
echo "$archive"
