"""The installed Fortran module."""

import re

import pytest
from tools import HEADER, PROGRAMS, ROOT, attempt, build, run, static_flags


def build_with_module(prefix, folder, *arguments, flags=()):
    build("gfortran", "-std=f2003", *flags, "-c", prefix / "include/dispersion.f90", cwd=folder)
    module = (folder / "program").rename(folder / "module.o")
    return build("gfortran", *flags, *arguments, module, *static_flags(prefix), cwd=folder)


@pytest.mark.parametrize("point", ["real(real64)", "integer(int64)"])
@pytest.mark.parametrize(
    "flags",
    [
        ["-fcheck=all", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"],
        ["-O2", "-fstack-arrays", "-fdefault-integer-8"],
    ],
)
def test_binding(prefix, tmp_path, point, flags):
    lenient = ["-Wno-compare-reals", "-Wno-conversion", "-ffree-line-length-none"]
    arguments = [f"-DPOINT={point}", *lenient, PROGRAMS / "binding.F90"]
    assert run(build_with_module(prefix, tmp_path, *arguments, flags=flags)) == "ok\n"


def test_the_example_is_fortran_2003(prefix, tmp_path):
    example = ROOT / "bindings/fortran/example.f90"
    assert run(build_with_module(prefix, tmp_path, "-std=f2003", example)) == "4.0 2 3 1\n4 3 5\n"


@pytest.mark.parametrize("flag", ["-fcheck=all", "-fno-automatic"])
def test_threads_share_nothing(prefix, tmp_path, flag):
    # The module is built without OpenMP, which would make it recursive. -fno-automatic makes the locals of
    # any other procedure static, as old compilers do.
    arguments = ["-fopenmp", "-fautomatic", PROGRAMS / "threads.f90"]
    assert run(build_with_module(prefix, tmp_path, *arguments, flags=[flag])) == "0 wrong\n"


def test_every_procedure_is_recursive(prefix):
    procedures = (prefix / "include/dispersion.f90").read_text().split("\ncontains\n")[1]
    recursive = re.findall(r"(?m)^  recursive ", procedures)
    assert len(recursive) == len(re.findall(r"end (?:subroutine|function)", procedures)) > 0


def test_an_error_without_stat_stops_with_its_message(prefix, tmp_path):
    source = tmp_path / "stops.f90"
    source.write_text("use dispersion\nreal(kind(0d0)) :: gap\ncall dispersion_solve([1d0], 2, gap)\nend\n")
    result = attempt(build_with_module(prefix, tmp_path, source))
    assert result.returncode > 0
    assert "dispersion: p is 2, but the number of points is 1" in result.stderr


def test_constants_match_the_header(prefix):
    module = (prefix / "include/dispersion.f90").read_text()
    in_c = dict(re.findall(r"#define (DISPERSION_(?!VERSION)\w+) (\d+)", HEADER))
    # The module makes these two impossible.
    del in_c["DISPERSION_ERROR_NULL_POINTER"], in_c["DISPERSION_ERROR_BUFFER_TOO_SMALL"]
    assert dict(re.findall(r":: (DISPERSION_\w+) = (\d+)", module)) == in_c
