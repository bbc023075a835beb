"""The packages for Linux. Those for AArch64 run under qemu, and those for musl with Debian's musl."""

import json
import re
import sys

import pytest
import pythons
from platforms import PACKAGES, on
from port import EXAMPLES, Port, native_digests
from stand_in import CALLER
from targets import NATIVE, TARGETS
from tools import FUNCTIONS, ROOT, SYSTEM_PATH, commands, needed, newest_glibc, run, symbols


def port_of(platform, package, folder):
    (target,) = (target for target in [NATIVE, *TARGETS] if target.triple == platform.triple)
    port = Port(target, folder)
    port.shared = package.shared
    port.archive = package.static
    return port


@on("linux")
def test_only_the_header_is_exported(unpacked, platform):
    package = unpacked(platform)
    assert symbols(package.shared, "--defined-only", "-D") == FUNCTIONS
    assert symbols(package.in_wheel, "--defined-only", "-D") == FUNCTIONS
    assert symbols(package.static, "--defined-only", "-g") == FUNCTIONS


@on("linux")
def test_the_libraries_need_only_the_c_library(unpacked, platform):
    package = unpacked(platform)
    for library in [package.shared, package.in_wheel]:
        if "musl" in platform.name:
            assert needed(library) == {"libc.so" if library == package.shared else "libc.musl-x86_64.so.1"}
        else:
            assert all(re.match(r"ld-|lib(c|m|dl|pthread)\.so", name) for name in needed(library))
            assert newest_glibc(library) <= tuple(map(int, platform.oldest.split(".")))
        assert re.search(r"GNU_STACK.* RW ", run("readelf", "-lW", library))
    assert "soname: [libdispersion.so.0]" in run("readelf", "-d", package.shared)
    assert "soname" not in run("readelf", "-d", package.in_wheel)


@on("linux")
@pytest.mark.parametrize("linkage", ["shared", "static"])
def test_the_examples_run(unpacked, platform, linkage, tmp_path):
    package = unpacked(platform)
    port = port_of(platform, package, tmp_path)
    for name in EXAMPLES:
        source = ROOT / f"c_examples/{name}.c"
        port.check_example(port.link(name, getattr(package, linkage), f"-I{package.prefix}/include", source))


@on("linux")
def test_answers_are_those_of_this_machine(unpacked, platform, tmp_path):
    assert port_of(platform, unpacked(platform), tmp_path).digests() == native_digests()


@on("linux")
def test_a_panic_is_caught(unpacked_stand_in, platform, tmp_path):
    port = port_of(platform, unpacked_stand_in(platform), tmp_path)
    for library in [port.shared, port.archive]:
        assert port.output_of(port.link("program", library, CALLER)) == "caught\n"


@on("linux")
def test_auditwheel_agrees_with_the_tag(unpacked, platform):
    report = json.loads(run(sys.executable, "-m", "auditwheel", "show", "--json", platform.wheel))
    assert report["overall_tag"] in platform.wheel_tag.split(".")
    assert not report["external_libs"]


def check_python(python, package, **variables):
    example = ROOT / "bindings/python/examples/stations.py"
    printed = run(*python, example, PYTHONPATH=package.wheel, **variables)
    assert printed.splitlines() == re.findall(r"  # (.*)", example.read_text())


@on("x86_64-linux-glibc")
def test_the_wheel_installs_and_works_here(unpacked, platform, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path)
    (command,) = commands("install.md", "Python")
    run("sh", "-ec", command.replace("FOLDER", f'"{PACKAGES}"'), PATH=f"{tmp_path}/bin:{SYSTEM_PATH}")
    check_python([tmp_path / "bin/python", "-I"], unpacked(platform))


@on("aarch64-linux")
def test_the_wheel_works_in_a_python_for_aarch64(unpacked, platform):
    check_python(pythons.aarch64(), unpacked(platform))


@on("musl")
def test_the_wheel_works_in_a_python_for_musl(unpacked, platform):
    python = pythons.musl()
    assert "libc.so" in needed(python[0])
    check_python(python, unpacked(platform))
