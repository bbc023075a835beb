# Links the shared library, for build.sh and portable.sh.

# The functions of the header, one a line.
exported_functions() {
    sed -n 's/^[a-z].*[ *]\(dispersion_[a-z0-9_]*\)(.*/\1/p' include/dispersion.h
}

# link_shared OBJECT OUTPUT [FLAG...]
link_shared() {
    object=$1
    output=$2
    shift 2
    if [ "$system" = darwin ]; then
        set -- -dynamiclib -Wl,-dead_strip "$@"
    else
        # Listing the exports again hides what some linkers add, such as _end.
        echo "{ global: $(exported_functions | tr '\n' ';') local: *; };" >"$object.map"
        set -- -shared -Wl,--version-script,"$object.map" \
            -Wl,--gc-sections,--as-needed,-z,defs,-z,relro,-z,now "$@"
    fi
    $CC "$object" "$@" $system_libraries -o "$output"
}
