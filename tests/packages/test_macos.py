"""The packages for macOS. Nothing here can run them, so they are linked and inspected."""

import hashlib
import re
import shutil
import struct

import macos
import pytest
from packaging import tags
from platforms import on
from port import VARIABLES
from tools import FUNCTIONS, MINIMAL, PROGRAMS, STRICT, VERSION, cmake_build, commands, run

LIB_SYSTEM = "/usr/lib/libSystem.B.dylib"


@on("macos")
def test_only_the_header_is_exported(unpacked, platform):
    package = unpacked(platform)
    for library in [package.shared, package.in_wheel]:
        assert set(re.findall(r"(?m)^0x\w+ +_(.*)", macos.objdump(library, "--exports-trie"))) == FUNCTIONS
    assert macos.exports(package.static) == FUNCTIONS


@on("macos")
def test_cpu_oldest_version_and_dependencies(unpacked, platform):
    package = unpacked(platform)
    for library in [package.shared, package.in_wheel, package.static]:
        assert f" {platform.cpu.upper()} " in macos.objdump(library, "--private-header")
        assert macos.oldest_version(library) == platform.oldest
    for library in [package.shared, package.in_wheel]:
        assert macos.dependencies(library) == [LIB_SYSTEM]


@on("macos")
def test_install_names(unpacked, platform):
    package = unpacked(platform)
    described = macos.objdump(package.shared, "--dylibs-used")
    assert (
        f"@rpath/libdispersion.0.dylib (compatibility version 0.0.0, current version {VERSION})" in described
    )
    assert macos.objdump(package.in_wheel, "--dylib-id").split()[-1] == "@loader_path/libdispersion.dylib"


@on("arm64-macos")
def test_the_signature_covers_every_page(unpacked, platform):
    """macOS on ARM kills a program that loads a library with no signature, or with a stale one."""
    package = unpacked(platform)
    for library in [package.shared, package.in_wheel]:
        content = library.read_bytes()
        start = int(re.search(r"LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)", macos.objdump(library, "-p"))[1])
        # The signature lists its parts, of which the first is the directory of hashes.
        (offset,) = struct.unpack_from(">I", content, start + 16)
        directory = content[start + offset :]
        magic, hashes, pages, limit, page_bits = struct.unpack_from(">I12xI8xII3xB", directory)
        assert (magic, limit) == (0xFADE0C02, start)
        size = 1 << page_bits
        signed = content[:limit]
        expected = b"".join(hashlib.sha256(signed[at : at + size]).digest() for at in range(0, limit, size))
        assert directory[hashes : hashes + 32 * pages] == expected


@on("macos")
def test_the_unwinder_is_led_to_rusts_handler(unpacked, platform):
    """A panic is caught only if the tables still name that function, although it is no longer global."""
    library = unpacked(platform).shared
    (slot,) = set(re.findall(r"Personality Address: (\w+)", macos.objdump(library, "--dwarf=frames")))
    table = macos.objdump(library, "--section=__got", "--non-verbose")
    start, words = re.search(r"(?m)^(\w+)\t(.*)", table).groups()
    assert int(slot, 16) == int(start, 16)
    # The dump is in little-endian words, whose size depends on the CPU.
    content = b"".join(bytes.fromhex(word)[::-1] for word in words.split())
    handler = re.search(r"(\w+) l .* _rust_eh_personality", macos.objdump(library, "--syms"))[1]
    assert int.from_bytes(content[:8], "little") == int(handler, 16)


@on("macos")
def test_pip_takes_the_wheel_from_the_oldest_version_on(platform):
    major, minor = map(int, platform.oldest.split("."))
    before = (major, minor - 1) if minor else (10, 15)
    for version, is_taken in [((major, minor), True), ((15, 0), True), (before, False)]:
        assert (platform.wheel_tag in tags.mac_platforms(version, platform.cpu)) == is_taken


@on("macos")
def test_a_c_client_links_through_the_cmake_package(unpacked, platform, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.13)\nproject(user C)\nfind_package(dispersion REQUIRED)\n"
        f'foreach(kind shared static)\n  add_executable(${{kind}} "{MINIMAL}")\n'
        "  target_link_libraries(${kind} dispersion::${kind})\nendforeach()\n"
    )
    settings = macos.write_toolchain(tmp_path) | {
        "CMAKE_C_FLAGS": " ".join([*STRICT, "-Wl,-fatal_warnings"]),
        "CMAKE_OSX_ARCHITECTURES": platform.cpu,
        "CMAKE_OSX_DEPLOYMENT_TARGET": platform.oldest,
        "CMAKE_PREFIX_PATH": unpacked(platform).prefix,
    }
    cmake_build(tmp_path, tmp_path / "build", *(f"-D{name}={value}" for name, value in settings.items()))
    assert macos.dependencies(tmp_path / "build/shared") == ["@rpath/libdispersion.0.dylib", LIB_SYSTEM]
    assert macos.dependencies(tmp_path / "build/static") == [LIB_SYSTEM]
    assert "dispersion_solve" in macos.exports(tmp_path / "build/static")


@on("macos")
def test_the_commands_of_the_manual_link(unpacked, platform, tmp_path):
    prefix = shutil.copytree(unpacked(platform).prefix, tmp_path / "unpacked", symlinks=True)
    shutil.copy(MINIMAL, prefix)
    settings = macos.write_toolchain(tmp_path)
    flags = f'-arch {platform.cpu} -mmacosx-version-min=11 -isysroot "{settings["CMAKE_OSX_SYSROOT"]}"'
    (block,) = commands("install.md", "macOS")
    run("sh", "-ec", f'cc() {{ "{settings["CMAKE_C_COMPILER"]}" {flags} "$@"; }}\n{block}', cwd=prefix)
    assert macos.dependencies(prefix / "minimal") == [LIB_SYSTEM]
    assert macos.dependencies(prefix / "minimal_shared") == ["@rpath/libdispersion.0.dylib", LIB_SYSTEM]
    assert f"path {prefix}/lib " in macos.objdump(prefix / "minimal_shared", "-p")


@on("macos")
@pytest.mark.parametrize("program", ["binding.cpp", "ranges.cpp"])
def test_the_cpp_tests_compile_with_clang_and_libcxx(unpacked, platform, program, tmp_path):
    target = ["-target", f"{platform.triple.split('-')[0]}-macos"]
    source = [f"-I{unpacked(platform).prefix}/include", PROGRAMS / program]
    for standard in ["-std=c++17", "-std=c++20"]:
        run(
            *macos.ZIG,
            "c++",
            *target,
            standard,
            *STRICT,
            *source,
            "-c",
            "-o",
            tmp_path / "test.o",
            **VARIABLES,
        )
        assert "main" in macos.exports(tmp_path / "test.o")
