"""The packages for Windows, and the code that a build with Visual Studio makes, under Wine."""

import re
import shutil

import msvc_rig
import pytest
import pythons
import windows
from cmake_project import FIND_PACKAGE, MINGW, Project, add_subdirectory
from platforms import on
from port import EXAMPLES, HOSTS, native_digests
from stand_in import CALLER
from tools import FUNCTIONS, MINIMAL, MINIMAL_OUTPUT, PROGRAMS, ROOT, STRICT, VERSION, commands, run

# Every Windows 10 has these, the universal C runtime among them.
WINDOWS_10 = r"(kernel32|ntdll|api-ms-win-core-synch-l1-2-0|api-ms-win-crt-\w+-l1-1-0)\.dll"
MSVC_CLIENTS = {
    "minimal": (MINIMAL, MINIMAL_OUTPUT),
    "abi": (HOSTS / "abi.c", f"{VERSION} {VERSION}\n"),
    "errors": (HOSTS / "errors.c", ""),
}


@pytest.fixture(scope="module")
def msvc(tmp_path_factory):
    """The settings for a project that uses Visual Studio's ABI."""
    return {"CMAKE_TOOLCHAIN_FILE": msvc_rig.write_toolchain(tmp_path_factory.mktemp("msvc"))}


def check_hosts(port):
    assert port.digests() == native_digests()
    for host in port.target.hosts:
        port.run_host(host)


@on("windows")
def test_exports_and_dependencies(unpacked, platform):
    package = unpacked(platform)
    for dll in [package.shared, package.in_wheel]:
        assert windows.exports(dll) == FUNCTIONS
        assert [name for name in windows.imported_dlls(dll) if not re.fullmatch(WINDOWS_10, name)] == []


@on("windows")
def test_the_dll_keeps_the_promises_to_a_host(unpacked, platform, tmp_path):
    check_hosts(windows.port_to(unpacked(platform).shared, tmp_path))


@on("windows")
def test_a_panic_is_caught(unpacked_stand_in, platform, tmp_path):
    port = windows.port_to(unpacked_stand_in(platform).shared, tmp_path)
    assert port.output_of(port.link("program", port.shared, CALLER)) == "caught\n"


@on("windows")
def test_msvc_clients_use_the_zip(unpacked, platform, msvc, tmp_path):
    package = unpacked(platform)
    project = Project(tmp_path, FIND_PACKAGE)
    for name, (source, _) in MSVC_CLIENTS.items():
        project.add_program(name, "shared", source)
    output = project.build(msvc | {"CMAKE_PREFIX_PATH": package.prefix})
    assert "lib/dispersion.lib" in (output / "build.ninja").read_text()
    port = windows.port_to(package.shared, output)
    for name, (_, expected) in MSVC_CLIENTS.items():
        assert port.output_of(output / f"{name}.exe") == expected


@on("windows")
def test_the_commands_of_the_manual(unpacked, platform, msvc, tmp_path):
    prefix = shutil.copytree(unpacked(platform).prefix, tmp_path / "unpacked")
    shutil.copy(MINIMAL, prefix)
    rig = msvc["CMAKE_TOOLCHAIN_FILE"].parent
    compilers = (
        f'cl() {{ LIB="{rig}/lib" "{rig}/clang-cl" -fuse-ld=lld /MD /GS- /imsvc "{rig}/include" "$@"; }}\n'
        'gcc() { x86_64-w64-mingw32-gcc "$@"; }\n'
    )
    port = windows.port_to(prefix / "bin/dispersion.dll", prefix / "bin")
    with_msvc, with_mingw = commands("install.md", "Windows")
    for command in [with_msvc, with_mingw]:
        run("sh", "-ec", compilers + command, cwd=prefix)
        assert port.output_of(prefix / "bin/minimal.exe") == MINIMAL_OUTPUT
        (prefix / "bin/minimal.exe").unlink()


@on("windows")
def test_mingw_builds_the_examples_and_the_cpp_tests(unpacked, platform, tmp_path):
    package = unpacked(platform)
    lines = [
        "set(CMAKE_CXX_STANDARD 17)",
        f"add_compile_options({' '.join(STRICT)})",
        "add_link_options(-static)",
    ]
    project = Project(tmp_path, FIND_PACKAGE, *lines, languages="C CXX")
    for name in EXAMPLES:
        project.add_program(name, "shared", ROOT / f"c_examples/{name}.c")
    # Visual Studio's windows.h defines these two macros in C++ too. GCC's own headers must come before them.
    (tmp_path / "with_macros.cpp").write_text(
        "#include <bits/stdc++.h>\n#include <windows.h>\n"
        "#define min(a, b) 0\n#define max(a, b) 0\n#include <dispersion.hpp>\n"
    )
    project.add_program("binding", "shared", PROGRAMS / "binding.cpp", tmp_path / "with_macros.cpp")
    output = project.build(MINGW | {"CMAKE_PREFIX_PATH": package.prefix})
    port = windows.port_to(package.shared, output)
    for name in EXAMPLES:
        port.check_example(output / f"{name}.exe")
    assert port.output_of(output / "binding.exe") == "ok\n"


@on("windows")
def test_the_cmake_package_says_that_it_has_no_static_library(unpacked, platform, tmp_path):
    project = Project(tmp_path, "find_package(dispersion REQUIRED COMPONENTS static)")
    result = project.configure(MINGW | {"CMAKE_PREFIX_PATH": unpacked(platform).prefix})
    assert result.returncode != 0 and "there is no component static, only shared" in result.stderr


@on("windows")
def test_the_wheel_passes_the_python_tests(unpacked, platform, tmp_path):
    python = pythons.windows()
    install = ["-m", "pip", "install", "--no-index", "--no-deps", "--force-reinstall", platform.wheel]
    run(*python, *install, **pythons.WINE_VARIABLES)
    for name in ["tests", "examples"]:
        shutil.copytree(ROOT / "bindings/python" / name, tmp_path / name)
    shutil.copy(ROOT / "bindings/python/hatch_build.py", tmp_path)
    tests = ["-m", "pytest", "-q", "-rs", "-W", "error", "tests", "--ignore", "tests/spark"]
    report = run(*python, *tests, cwd=tmp_path, **pythons.WINE_VARIABLES)
    print(report[report.index("short test summary") :])
    # The one that needs a limit on the address space.
    assert re.search(r"\d+ passed, 1 skipped", report)


def build_with_msvc(toolchain, msvc, checkout, clients, folder):
    """Builds the library from its source, and each client with both kinds of it."""
    toolchain.add_target("x86_64-pc-windows-msvc")
    project = Project(folder, add_subdirectory(checkout))
    for name, source in clients.items():
        for kind in ["shared", "static"]:
            project.add_program(f"{name}_{kind}", kind, source)
    return windows.port_to(project.build(msvc, **toolchain.variables) / "dispersion.dll", project.output)


@on("windows")
def test_the_code_of_the_msvc_target(toolchain, platform, msvc, tmp_path):
    sources = {name: source for name, (source, _) in MSVC_CLIENTS.items()}
    port = build_with_msvc(toolchain, msvc, ROOT, sources, tmp_path)
    assert windows.exports(port.shared) == FUNCTIONS
    for name, (_, expected) in MSVC_CLIENTS.items():
        for kind in ["shared", "static"]:
            program = port.folder / f"{name}_{kind}.exe"
            assert port.output_of(program) == expected
            assert ("dispersion.dll" in windows.imported_dlls(program)) == (kind == "shared")
    check_hosts(port)


@on("windows")
def test_the_msvc_target_catches_a_panic(toolchain, platform, msvc, stand_in, tmp_path):
    port = build_with_msvc(toolchain, msvc, stand_in, {"caller": CALLER}, tmp_path)
    for kind in ["shared", "static"]:
        assert port.output_of(port.folder / f"caller_{kind}.exe") == "caught\n"
