"""Builds the library for each target of the table, and runs the C hosts of tests/host/c there."""

import functools
import os
import re

import pytest
from parameters import parametrized
from port import CROSS_DIR, HOSTS, VARIABLES, Port, native_digests
from stand_in import CALLER, write_stand_in
from targets import TARGETS
from toolchain import Toolchain
from tools import FUNCTIONS, ROOT, VERSION, run, symbols

NAMES = os.environ.get("TARGETS", "").split() or [target.name for target in TARGETS]
BY_NAME = {target.name: target for target in TARGETS}
assert set(NAMES) <= set(BY_NAME), f"the targets are {' '.join(BY_NAME)}"
CHOSEN = [BY_NAME[name] for name in NAMES]


def cases(of_target):
    """Runs a test on each case that `of_target` lists for each chosen target."""
    listed = [(target, case) for target in CHOSEN for case in of_target(target)]
    return parametrized("target,case", listed, [f"{target.name}-{case}" for target, case in listed])


def where(condition):
    listed = [target for target in CHOSEN if condition(target)]
    return parametrized("target", listed, [target.name for target in listed])


@pytest.fixture(scope="session")
def toolchain():
    return Toolchain()


@pytest.fixture(scope="session")
def port_to(toolchain, tmp_path_factory):
    @functools.cache
    def build(target, checkout=ROOT):
        toolchain.add_target(target.triple)
        port = Port(target, tmp_path_factory.mktemp(target.name))
        port.build_library(toolchain, checkout)
        return port

    return build


@cases(lambda target: ["-O2"] * bool(target.compiler) + ["-ffast-math"] * target.flushes)
def test_answers_are_those_of_x86_64(port_to, target, case):
    for found, expected in zip(port_to(target).digests(case), native_digests(), strict=True):
        assert found == expected


@cases(lambda target: ["abi", "errors", "version_0_1/host"] * bool(target.compiler))
def test_interface_of_each_library(port_to, target, case):
    port = port_to(target)
    for library in filter(None, [port.shared, port.archive]):
        program = port.link("program", library, HOSTS / f"{case}.c", HOSTS / "harness/fence.c")
        assert port.output_of(program) == (f"{VERSION} {VERSION}\n" if case == "abi" else "")


@cases(lambda target: target.hosts)
def test_host(port_to, target, case):
    port_to(target).run_host(*case.split())


@where(lambda target: target.compiler)
def test_a_panic(port_to, target, tmp_path):
    port = port_to(target, write_stand_in(tmp_path))
    for library in filter(None, [port.shared, port.archive]):
        result = port.attempt(port.link("program", library, CALLER))
        if target.catches_panics:
            assert (result.returncode, result.stdout) == (0, "caught\n"), result.stderr
        else:
            assert result.returncode != 0 and "RuntimeError: unreachable" in result.stderr


@where(lambda target: target.is_linux)
def test_the_installation(port_to, target):
    port = port_to(target)
    assert symbols(port.shared, "--defined-only", "-D") == FUNCTIONS
    assert symbols(port.archive, "--defined-only", "-g") == FUNCTIONS
    (port.folder / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.13)\nproject(user C)\nfind_package(dispersion REQUIRED)\n"
    )
    options = [f"-DCMAKE_C_COMPILER={port.compiler}", f"-DCMAKE_PREFIX_PATH={port.folder}"]
    run("cmake", "-S", port.folder, "-B", port.folder / "build", *options, **VARIABLES)


@where(lambda target: target.runs_rust_tests)
def test_rust_tests_with_overflow_checks(port_to, toolchain, target):
    port = port_to(target)
    variables = port.cargo_variables(toolchain) | {"CARGO_PROFILE_TEST_OVERFLOW_CHECKS": "true"}
    name = target.triple.replace("-", "_")
    variables |= {f"CARGO_TARGET_{name.upper()}_LINKER": port.compiler, f"CC_{name}": port.compiler}
    suites = ["--lib", "--test=engine", "--test=paper", "--test=host"]
    # The C hosts have been run above.
    others = ["--skip=hosts::", "--skip=c_interface::"]
    command = ["cargo", "test", "--package=dispersion", "--locked", "--no-default-features", "--no-fail-fast"]
    report = run(*command, *suites, "--", *others, cwd=ROOT, **variables)
    passed = re.findall(r"test result: ok\. (\d+) passed", report)
    assert len(passed) == len(suites) and "0" not in passed, report


@where(lambda target: not target.compiler)
def test_cargo_check(toolchain, target):
    toolchain.add_target(target.triple)
    variables = toolchain.variables | {"CARGO_TARGET_DIR": CROSS_DIR, "RUSTFLAGS": "-Dwarnings"}
    run(
        "cargo",
        "check",
        "--package=dispersion",
        "--locked",
        "--no-default-features",
        "--target",
        target.triple,
        cwd=ROOT,
        **variables,
    )


def test_the_manual_has_a_row_for_each_target():
    manual = (ROOT / "docs/install.md").read_text()
    assert [target.triple for target in TARGETS if f"`{target.triple}`" not in manual] == []
