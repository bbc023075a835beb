# Names that the packaging scripts share. They all run from the top of the checkout.

version=$(sed -n '/^version = /{s/.*"\(.*\)".*/\1/p;q;}' Cargo.toml)
system=$(uname -s)
built=$CARGO_TARGET_DIR/dist

# Not tied to the version: it changes only if the C interface breaks, which it must not.
abi=0

if [ "$system" = Darwin ]; then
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
