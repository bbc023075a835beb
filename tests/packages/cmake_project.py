"""Writes and builds a user's CMake project."""

from port import VARIABLES
from tools import attempt, run

MINGW = {
    "CMAKE_SYSTEM_NAME": "Windows",
    "CMAKE_C_COMPILER": "x86_64-w64-mingw32-gcc",
    "CMAKE_CXX_COMPILER": "x86_64-w64-mingw32-g++",
    "CMAKE_CROSSCOMPILING_EMULATOR": "wine",
}
FIND_PACKAGE = "find_package(dispersion REQUIRED)"


def add_subdirectory(checkout):
    return f'add_subdirectory("{checkout}" dispersion)'


class Project:
    def __init__(self, folder, *lines, languages="C"):
        self.folder = folder
        self.output = folder / "a build"
        self.lines = ["cmake_minimum_required(VERSION 3.16)", f"project(user {languages})"]
        # So that Windows finds the DLL.
        self.lines += ['set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}")', *lines]

    def add_program(self, name, kind, *sources):
        quoted = " ".join(f'"{source}"' for source in sources)
        self.lines += [
            f"add_executable({name} {quoted})",
            f"target_link_libraries({name} dispersion::{kind})",
        ]

    def configure(self, settings, **variables):
        """Returns the finished process."""
        (self.folder / "CMakeLists.txt").write_text("\n".join(self.lines) + "\n")
        options = [
            f"-D{name}={value}" for name, value in ({"CMAKE_BUILD_TYPE": "Release"} | settings).items()
        ]
        return attempt(
            "cmake", "-GNinja", "-S", self.folder, "-B", self.output, *options, **VARIABLES, **variables
        )

    def build(self, settings, **variables):
        result = self.configure(settings, **variables)
        assert result.returncode == 0, result.stdout + result.stderr
        run("cmake", "--build", self.output, **VARIABLES, **variables)
        return self.output
