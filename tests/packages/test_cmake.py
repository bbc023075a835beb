"""The top-level CMakeLists.txt. test_windows.py has the build with Visual Studio's ABI.

A build of the library takes a while, so the tests of what does not depend on its code use the stand-in.
"""

import os
import shutil

import macos
import pytest
import windows
from cmake_project import MINGW, Project, add_subdirectory
from port import VARIABLES, Port
from stand_in import CALLER, write_stand_in
from targets import TARGETS
from toolchain import llvm_tools
from tools import FORTRAN_OUTPUT, FUNCTIONS, ROOT, STRICT, SYSTEM_PATH, files, needed, run, symbols

STAND_IN_FUNCTIONS = {"dispersion_caught", "dispersion_version"}
KINDS = ["shared", "static"]


def copy_of_the_checkout(folder):
    ignored = shutil.ignore_patterns(".git", "target", "__pycache__", ".*_cache")
    return shutil.copytree(ROOT, folder / "a checkout", ignore=ignored)


def caller_project(folder, *lines):
    project = Project(folder, *lines)
    for kind in KINDS:
        project.add_program(kind, kind, CALLER)
    return project


def test_the_example_with_several_configurations_and_spaces(tmp_path):
    checkout = copy_of_the_checkout(tmp_path)
    sources = files(checkout)
    output = tmp_path / "a build"
    flags = f"-DCMAKE_C_FLAGS={' '.join(STRICT)}"
    run("cmake", "-G", "Ninja Multi-Config", "-S", checkout / "bindings/cmake", "-B", output, flags)
    for configuration in ["Debug", "Release"]:
        run("cmake", "--build", output, "--config", configuration)
        report = run("ctest", "--test-dir", output, "-C", configuration)
        assert "0 tests failed out of 2" in report
    assert "no work to do" in run("cmake", "--build", output, "--config", "Debug")
    assert files(checkout) == sources

    built = output / "_deps/dispersion-build"
    assert symbols(built / "Release/libdispersion.so", "--defined-only", "-D") == FUNCTIONS
    assert symbols(built / "static/libdispersion.a", "--defined-only", "-g") == FUNCTIONS
    assert "libdispersion.so.0" in needed(output / "Release/minimal_shared")
    assert "libdispersion.so.0" not in needed(output / "Release/minimal")
    # Neither our tests nor the tools that only they need.
    crates = {path.name.rsplit("-", 1)[0] for path in built.glob("cargo/**/.fingerprint/*")}
    assert crates == {"dispersion", "libc", "ryu"}


def test_the_example_with_mingw(toolchain, tmp_path):
    toolchain.add_target(windows.MINGW_TARGET.triple)
    options = [f"-D{name}={value}" for name, value in MINGW.items()]
    run("cmake", "-S", ROOT / "bindings/cmake", "-B", tmp_path, *options, **toolchain.variables)
    run("cmake", "--build", tmp_path, **toolchain.variables)
    assert "0 tests failed out of 2" in run("ctest", "--test-dir", tmp_path, **VARIABLES)
    assert windows.exports(tmp_path / "dispersion.dll") == FUNCTIONS


def test_projects_in_cpp_and_fortran(tmp_path):
    lines = [add_subdirectory(ROOT), "set(CMAKE_CXX_STANDARD 17)"]
    project = Project(tmp_path, *lines, languages="CXX Fortran")
    project.add_program("cpp", "shared", ROOT / "bindings/cpp/example.cpp")
    project.add_program(
        "fortran", "static", ROOT / "bindings/fortran/example.f90", "${dispersion_FORTRAN_SOURCE}"
    )
    output = project.build({})
    assert run(output / "cpp").startswith("gap 4: 0 4 9\n")
    assert run(output / "fortran") == FORTRAN_OUTPUT


def test_a_git_repository_is_fetched_and_a_change_is_rebuilt(tmp_path):
    checkout = write_stand_in(tmp_path)
    for command in ["init", "add .", "-c user.name=test -c user.email= commit --message=snapshot"]:
        run("git", *command.split(), cwd=checkout)
    declare = f'FetchContent_Declare(dispersion GIT_REPOSITORY "{checkout}" GIT_TAG HEAD)'
    project = caller_project(
        tmp_path, "include(FetchContent)", declare, "FetchContent_MakeAvailable(dispersion)"
    )
    output = project.build({})
    assert [run(output / kind) for kind in KINDS] == ["caught\n"] * 2

    source = output / "_deps/dispersion-src/src/lib.rs"
    source.write_text(source.read_text().replace("is_err", "is_ok"))
    run("cmake", "--build", output)
    assert [run(output / kind) for kind in KINDS] == ["no panic\n"] * 2


def test_a_download_with_old_file_times_is_rebuilt(tmp_path):
    checkout = write_stand_in(tmp_path)
    project = caller_project(tmp_path, add_subdirectory(checkout))
    assert run(project.build({}) / "static") == "caught\n"

    source = checkout / "src/lib.rs"
    source.write_text(source.read_text().replace("is_err", "is_ok"))
    os.utime(source, (10**9, 10**9))
    output = project.build({})
    assert [run(output / kind) for kind in KINDS] == ["no panic\n"] * 2


def test_it_is_added_twice_and_installed_with_the_project(stand_in, tmp_path):
    (tmp_path / "mine.c").write_text("int mine;\n")
    project = caller_project(tmp_path, add_subdirectory(stand_in), f'add_subdirectory("{stand_in}" again)')
    project.lines += [
        "add_library(mine STATIC mine.c)",
        "target_link_libraries(mine PRIVATE dispersion::shared)",
        'set_target_properties(shared PROPERTIES INSTALL_RPATH "$ORIGIN/../lib")',
        "install(TARGETS shared mine dispersion_shared EXPORT mine)",
        "install(EXPORT mine DESTINATION lib/cmake/mine)",
    ]
    output = project.build({})
    run("cmake", "--install", output, "--prefix", tmp_path / "prefix")
    shutil.rmtree(output)
    assert run(tmp_path / "prefix/bin/shared") == "caught\n"


def test_a_project_in_cpp_alone_names_only_that_compiler(toolchain, stand_in, tmp_path):
    toolchain.add_target(windows.MINGW_TARGET.triple)
    caller = tmp_path / "caller.cpp"
    caller.write_text("#include <dispersion.h>\nint main() { return dispersion_caught() ? 0 : 1; }\n")
    project = Project(tmp_path, add_subdirectory(stand_in), "enable_testing()", languages="CXX")
    for kind in KINDS:
        project.add_program(kind, kind, caller)
        project.lines += [
            f"target_link_options({kind} PRIVATE -static)",
            f"add_test(NAME {kind} COMMAND {kind})",
        ]
    settings = {name: value for name, value in MINGW.items() if name != "CMAKE_C_COMPILER"}
    output = project.build(settings, **toolchain.variables)
    assert "0 tests failed out of 2" in run("ctest", "--test-dir", output, **VARIABLES)


@pytest.mark.parametrize("name", ["aarch64", "i686", "musl"])
def test_it_follows_a_cross_toolchain(toolchain, stand_in, name, tmp_path):
    (target,) = (target for target in TARGETS if target.name == name)
    toolchain.add_target(target.triple)
    port = Port(target, tmp_path)
    settings = {"CMAKE_SYSTEM_NAME": "Linux", "CMAKE_C_COMPILER": port.compiler}
    settings["CMAKE_C_STANDARD_LIBRARIES"] = " ".join(target.unwinder)
    output = caller_project(tmp_path, add_subdirectory(stand_in)).build(settings, **toolchain.variables)
    assert [path.parent.name for path in output.glob("dispersion/cargo/*/shipped")] == [target.triple]
    assert [port.output_of(output / kind) for kind in KINDS] == ["caught\n"] * 2


def test_llvms_linker_hides_symbols_and_a_panic_is_still_caught(stand_in, tmp_path):
    project = caller_project(tmp_path, add_subdirectory(stand_in))
    output = project.build({"CMAKE_LINKER": llvm_tools() / "gcc-ld/ld.lld"})
    assert [run(output / kind) for kind in KINDS] == ["caught\n"] * 2
    assert symbols(output / "dispersion/static/libdispersion.a", "--defined-only", "-g") == STAND_IN_FUNCTIONS


def test_a_linker_that_cannot_hide_symbols_still_links(stand_in, tmp_path):
    project = caller_project(tmp_path, add_subdirectory(stand_in))
    output = project.build({"CMAKE_LINKER": shutil.which("ld.gold")})
    assert [run(output / kind) for kind in KINDS] == ["caught\n"] * 2
    assert "rust_eh_personality" in run("readelf", "-sW", output / "dispersion/static/libdispersion.a")
    shared = output / "dispersion/libdispersion.so"
    assert symbols(shared, "--defined-only", "-D") == STAND_IN_FUNCTIONS


@pytest.mark.parametrize("cpus", ["arm64", "arm64;x86_64"])
def test_macos_is_linked(toolchain, stand_in, cpus, tmp_path):
    for triple in ["aarch64-apple-darwin", "x86_64-apple-darwin"]:
        toolchain.add_target(triple)
    settings = macos.write_toolchain(tmp_path) | {
        "CMAKE_OSX_ARCHITECTURES": cpus,
        "CMAKE_OSX_DEPLOYMENT_TARGET": "12.0",
    }
    path = f"{tmp_path}:{toolchain.variables['PATH']}"
    output = caller_project(tmp_path, add_subdirectory(stand_in)).build(settings, PATH=path)
    library = output / "dispersion/libdispersion.dylib"
    for file in [library, output / "shared", output / "static"]:
        assert set(run(tmp_path / "lipo", "-archs", file).split()) == set(cpus.split(";"))
    assert macos.exports(library) == STAND_IN_FUNCTIONS
    assert "@rpath/libdispersion.0.dylib" in macos.objdump(output / "shared", "--dylibs-used", "--arch=arm64")


def test_without_cargo_it_points_to_the_archives(tmp_path):
    project = Project(tmp_path, add_subdirectory(ROOT))
    settings = {"CMAKE_FIND_USE_CMAKE_SYSTEM_PATH": "OFF", "CMAKE_C_COMPILER": shutil.which("cc")}
    result = project.configure(settings, PATH=SYSTEM_PATH, HOME=tmp_path, CARGO_HOME=tmp_path)
    complaint = " ".join(result.stderr.split())
    assert result.returncode != 0 and "needs cargo" in complaint and "prebuilt archive" in complaint


def test_a_cargo_that_does_not_run_is_noticed_early(tmp_path):
    result = Project(tmp_path, add_subdirectory(ROOT)).configure({"DISPERSION_CARGO": tmp_path / "cargo"})
    assert result.returncode != 0 and "needs cargo" in result.stderr


def test_a_missing_target_is_named(tmp_path):
    project = Project(tmp_path, add_subdirectory(ROOT))
    result = project.configure({"DISPERSION_RUST_TARGET": "x86_64-unknown-netbsd"})
    assert result.returncode != 0 and "rustup target add x86_64-unknown-netbsd" in result.stderr
