"""What `make packages` writes for every platform, and what it says when it cannot."""

import re

import pytest
from platforms import CHOSEN, PACKAGES, PLATFORMS, on
from tools import ENVIRONMENT, ROOT, SYSTEM_PATH, VERSION, attempt, files, run

COMMON = {
    *(f"include/dispersion.{suffix}" for suffix in ["h", "hpp", "f90"]),
    "lib/cmake/dispersion/dispersion-config.cmake",
    "lib/cmake/dispersion/dispersion-config-version.cmake",
    "lib/pkgconfig/dispersion.pc",
    "share/doc/dispersion/LICENSE",
}
LIBRARIES = {
    "linux": {f"lib/libdispersion.{end}" for end in ["a", "so", "so.0", f"so.{VERSION}"]},
    "macos": {f"lib/libdispersion.{end}" for end in ["a", "dylib", "0.dylib", f"{VERSION}.dylib"]},
    "windows": {"bin/dispersion.dll", "lib/dispersion.lib", "lib/libdispersion.dll.a"},
}


def test_the_folder_holds_each_package_and_its_sum(unpacked):
    names = {file.name for platform in CHOSEN for file in [platform.archive, platform.wheel]}
    assert files(PACKAGES) == names | {"SHA256SUMS"}
    report = run("sha256sum", "--check", "--strict", "SHA256SUMS", cwd=PACKAGES)
    assert set(report.splitlines()) == {f"{name}: OK" for name in names}


@on()
def test_the_archive_is_laid_out_as_an_installation(unpacked, platform):
    prefix = unpacked(platform).prefix
    assert platform.archive.name.startswith(f"{prefix.name}.")
    assert files(prefix) == COMMON | LIBRARIES[platform.system]


@on()
def test_the_wheel_has_its_tags_and_one_library(unpacked, platform):
    wheel = unpacked(platform).wheel
    about = (wheel / f"line_dispersion-{VERSION}.dist-info/WHEEL").read_text()
    assert "Root-Is-Purelib: false" in about
    assert sorted(re.findall(r"Tag: py3-none-(.*)", about)) == sorted(platform.wheel_tag.split("."))
    libraries = {name for name in files(wheel) if name.endswith((".so", ".dylib", ".dll"))}
    assert libraries == {f"line_dispersion/{platform.library_name}"}


def test_the_manual_names_each_package():
    manual = (ROOT / "docs/install.md").read_text()
    names = [platform.archive.name.replace(VERSION, "VERSION") for platform in PLATFORMS]
    assert [name for name in names if f"`{name}`" not in manual] == []


def complaint(tmp_path, *settings, **variables):
    """The one line with which `make packages` stops, before it has built anything."""
    result = attempt("make", "packages", f"CARGO_TARGET_DIR={tmp_path}/out", *settings, cwd=ROOT, **variables)
    assert result.returncode != 0 and not (tmp_path / "out").exists()
    (line,) = (line for line in result.stderr.splitlines() if not line.startswith("make"))
    return line


def test_missing_targets_get_one_line(tmp_path):
    # A compiler that has no targets at all.
    (tmp_path / "rustc").write_text(f"#!/bin/sh\necho {tmp_path}/absent\n")
    (tmp_path / "rustc").chmod(0o755)
    line = complaint(tmp_path, "PLATFORMS=", PATH=f"{tmp_path}:{ENVIRONMENT['PATH']}")
    assert line.endswith("rustup target add " + " ".join(platform.triple for platform in PLATFORMS))


@pytest.mark.parametrize(
    ("setting", "remedy"),
    [
        ("CARGO=absent-cargo", "https://rustup.rs"),
        ("PYTHON=absent-python", "apt install python3-venv"),
        ("PLATFORMS=amiga", "x86_64-windows"),
    ],
)
def test_a_missing_tool_gets_one_line(toolchain, tmp_path, setting, remedy):
    path = f"{toolchain.folder}/bin:{SYSTEM_PATH}"
    assert remedy in complaint(tmp_path, f"PLATFORMS={PLATFORMS[0].name}", setting, PATH=path)
