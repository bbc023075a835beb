#!/bin/sh
# target.sh R_PLATFORM RUST_HOST: prints the Rust target whose code R can link.
#
# Rust's default may be for another CPU: under Rosetta, or with a 32-bit R on a 64-bit system. And on Windows it
# is for MSVC, while Rtools is MinGW.
set -eu

case ${1%%-*} in
x86_64 | amd64) cpu=x86_64 ;;
aarch64 | arm64) cpu=aarch64 ;;
i?86) cpu=i686 ;;
arm*) cpu=armv7 ;;
*) cpu=other ;;
esac

case $1:$cpu:${2%%-*} in
*-mingw32:aarch64:*) echo aarch64-pc-windows-gnullvm ;;
*-mingw32:*) echo "$cpu-pc-windows-gnu" ;;
# These are the CPUs that can run each other's programs.
*:x86_64:aarch64 | *:aarch64:x86_64 | *:i686:x86_64 | *:x86_64:i686) echo "$cpu-${2#*-}" ;;
*:armv7:aarch64) echo "$cpu-${2#*-}eabihf" ;;
*) echo "$2" ;;
esac
