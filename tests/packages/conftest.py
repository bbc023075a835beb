import functools

import pytest
from platforms import CHOSEN, PACKAGES, Unpacked
from stand_in import write_stand_in
from toolchain import Toolchain
from tools import ROOT, TARGET_DIR, TOOLS, run


@pytest.fixture(scope="session")
def toolchain():
    return Toolchain()


def make_packages(toolchain, checkout, target_dir):
    for platform in CHOSEN:
        toolchain.add_target(platform.triple)
    names = " ".join(platform.name for platform in CHOSEN)
    settings = [f"PLATFORMS={names}", f"TOOLS={TOOLS}", f"CARGO_TARGET_DIR={target_dir}"]
    # The stand-in's list of tools is a newer copy of ours, which must not make them install again.
    keep_tools = f"MAKE=make --old-file={TOOLS}/python/installed"
    run("make", "packages", *settings, keep_tools, cwd=checkout, **toolchain.variables)


def unpacker(packages, tmp_path_factory):
    return functools.cache(lambda platform: Unpacked(platform, tmp_path_factory.mktemp("package"), packages))


@pytest.fixture(scope="session")
def unpacked(toolchain, tmp_path_factory):
    """Builds the packages, and gives a function that unpacks those of a platform."""
    make_packages(toolchain, ROOT, TARGET_DIR)
    return unpacker(PACKAGES, tmp_path_factory)


@pytest.fixture(scope="session")
def stand_in(tmp_path_factory):
    return write_stand_in(tmp_path_factory.mktemp("stand_in"))


@pytest.fixture(scope="session")
def unpacked_stand_in(toolchain, stand_in, tmp_path_factory):
    """The same for a library that panics."""
    make_packages(toolchain, stand_in, "target")
    return unpacker(stand_in / "target/packages", tmp_path_factory)
