# Names that the packaging scripts share. They all run from the top of the checkout.

version=$(sed -n '/^version = /{s/.*"\(.*\)".*/\1/p;q;}' Cargo.toml)
target=${CARGO_BUILD_TARGET:-}
built=$CARGO_TARGET_DIR/${target:+$target/}dist

# The CPU and the system that the libraries are for, such as x86_64 and linux, linux-musl or darwin.
if [ -z "$target" ]; then
    cpu=$(uname -m)
    system=$(uname -s | tr '[:upper:]' '[:lower:]')
else
    cpu=${target%%-*}
    system=$(echo "${target#*-}" | sed -E 's/^(unknown|pc|apple)-//; s/-gnu$//')
fi

# Not tied to the version: it changes only if the C interface breaks, which it must not.
abi=0

if [ "$system" = darwin ]; then
    shared_link=libdispersion.dylib
    soname=libdispersion.$abi.dylib
    shared_file=libdispersion.$version.dylib
else
    shared_link=libdispersion.so
    soname=libdispersion.so.$abi
    shared_file=libdispersion.so.$version
fi

# What the archive needs. The compiler adds the unwinder itself; naming -lgcc_s would break -static.
system_libraries='-lpthread -ldl -lm'
