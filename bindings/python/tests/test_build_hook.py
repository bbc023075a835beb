"""The library in a wheel is built for the processor that the wheel is tagged for."""

import importlib.util
import platform
import sys
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture
def hook():
    specification = importlib.util.spec_from_file_location(
        "hook", Path(__file__).parents[1] / "hatch_build.py"
    )
    module = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(module)
    return module


@pytest.mark.parametrize(
    ("python", "bits", "cargo", "target"),
    [
        ("darwin x86_64", 64, "aarch64-apple-darwin", "x86_64-apple-darwin"),
        ("darwin arm64", 64, "x86_64-apple-darwin", "aarch64-apple-darwin"),
        ("darwin arm64", 64, "aarch64-apple-darwin", None),
        ("win32 win32", 32, "x86_64-pc-windows-msvc", "i686-pc-windows-msvc"),
        ("win32 win-amd64", 64, "aarch64-pc-windows-msvc", "x86_64-pc-windows-msvc"),
        ("linux linux-x86_64", 32, "x86_64-unknown-linux-gnu", "i686-unknown-linux-gnu"),
        ("linux linux-x86_64", 64, "x86_64-unknown-linux-gnu", None),
        ("linux linux-s390x", 64, "s390x-unknown-linux-gnu", None),
        ("linux linux-aarch64", 32, "armv7-unknown-linux-gnueabihf", None),
        ("linux linux-aarch64", 32, "aarch64-unknown-linux-gnu", "armv7-unknown-linux-gnueabihf"),
        ("linux linux-aarch64", 64, "aarch64-unknown-linux-gnu", None),
    ],
)
def test_cargo_builds_for_the_processor_of_python(hook, monkeypatch, python, bits, cargo, target):
    system, machine = python.split()
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(sys, "maxsize", 2 ** (bits - 1) - 1)
    monkeypatch.setattr(platform, "machine", lambda: machine)
    monkeypatch.setattr(sysconfig, "get_platform", lambda: machine)
    assert hook.target_arguments(cargo) == ([f"--target={target}"] if target else [])
