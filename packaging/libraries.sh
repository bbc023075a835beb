# Builds the shipped libraries, for build.sh and package.sh. They set `work` to a scratch folder, and CC.
#
# Cargo's archive exports Rust's runtime and its own copies of libm functions, which collide with other
# Rust archives and replace the host's. So our libraries are made from it, with only the functions of the
# header exported. The script for each format in formats/ defines how:
#
#   link_libraries RUST_ARCHIVE FOLDER   writes the libraries of an installation
#   link_for_wheel FILE                  then writes the Python package's copy of the shared library

# tool NAME: the compiler knows the tools for its target, so a cross build need name only the compiler.
tool() {
    $CC -print-prog-name="$1" 2>/dev/null || echo "$1"
}

# The functions of the header, one a line.
exported_functions() {
    sed -n 's/^[a-z].*[ *]\(dispersion_[a-z0-9_]*\)(.*/\1/p' include/dispersion.h
}

. "packaging/formats/$format.sh"

# build_libraries FOLDER
build_libraries() {
    # One crate type, since an rlib beside it turns LTO off. Cargo says where the archive went.
    report=$($CARGO rustc --lib --locked --profile shipped --no-default-features --crate-type staticlib \
        --message-format json-render-diagnostics)
    rust_archive=$(printf '%s\n' "$report" | sed -n 's/.*"\([^"]*libdispersion\.a\)".*/\1/p')
    link_libraries "$rust_archive" "$1"
}
