"""The installed dispersion.hpp."""

import pytest
from tools import PROGRAMS, attempt, build, run, static_flags

WARNINGS = ["-Wconversion", "-Wsign-conversion", "-Wshadow", "-Wold-style-cast"]
SANITIZERS = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"]
PREAMBLE = """
#include <array>
#include <deque>
#include <dispersion.hpp>

// It stores doubles, but its iterators yield another type.
template <class Element>
struct yielding {
    const double* data() const;
    std::size_t size() const;
    const Element* begin() const;
    double operator[](std::size_t) const;
};
"""


@pytest.mark.parametrize(
    ("program", "flags"),
    [
        ("binding.cpp", ["-std=c++17", "-O2", "-ffast-math"]),
        ("binding.cpp", ["-std=c++20", *SANITIZERS]),
        ("ranges.cpp", ["-std=c++17", *SANITIZERS]),
        ("eigen.cpp", ["-std=c++17", *SANITIZERS]),
        ("xtensor.cpp", ["-std=c++17", "-fsanitize=address"]),
    ],
)
def test_binding(prefix, tmp_path, program, flags):
    eigen = run("pkg-config", "--cflags-only-I", "eigen3").strip().removeprefix("-I")
    arguments = [*flags, *WARNINGS, "-isystem", eigen, PROGRAMS / program, *static_flags(prefix)]
    assert run(build("g++", *arguments, cwd=tmp_path)) == "ok\n"


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        ("solve(std::vector<long double>(2), 2)", "a number must be"),
        ('solve(std::string("12"), 2)', "a number must be"),
        ("solve(std::array<bool, 2>(), 2)", "a number must be"),
        ("thin(std::vector<double>(2), 0.1L)", "a number must be"),
        ("solve(std::deque<double>(2), 2)", "no matching function"),
        ("solve(yielding<std::optional<double>>(), 2)", "must be numbers, not rows or values"),
        ("solve(yielding<std::array<double, 2>>(), 2)", "must be numbers, not rows or values"),
        ("options().required({true, false})", "deleted function"),
    ],
)
def test_refused_at_compile_time(prefix, tmp_path, call, complaint):
    source = tmp_path / "refused.cpp"
    source.write_text(f"{PREAMBLE}auto result = dispersion::{call};\n")
    result = attempt("g++", "-std=c++17", "-fsyntax-only", f"-I{prefix}/include", source)
    assert result.returncode != 0 and complaint in result.stderr
