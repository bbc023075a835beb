"""The library has no known panic, so a stand-in that does panic is built in the same way."""

import re
import shutil

from tools import PROGRAMS, ROOT, run

CALLER = PROGRAMS / "calls_panic.c"


def write_stand_in(folder):
    """Writes a checkout with our packaging and profiles, whose one function is dispersion_caught."""
    checkout = folder / "a checkout"
    for name in ["packaging", "include", "bindings/fortran", "bindings/python"]:
        shutil.copytree(ROOT / name, checkout / name, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    for name in ["Makefile", "LICENSE"]:
        shutil.copy(ROOT / name, checkout)
    (checkout / "src").mkdir()
    source = (PROGRAMS / "panics.rs").read_text()
    (checkout / "src/lib.rs").write_text(source.replace('env!("NAME")', '"dispersion_caught"'))
    (checkout / "include/dispersion.h").write_text("int dispersion_caught(void);\n")
    (checkout / "build.rs").write_text("fn main() {}\n")
    profiles = re.findall(r"(?m)^\[profile\..*\n(?:[\w#].*\n)*", (ROOT / "Cargo.toml").read_text())
    package = '[package]\nname = "dispersion"\nversion = "0.1.0"\nedition = "2024"\n'
    (checkout / "Cargo.toml").write_text(package + "".join(profiles))
    run("cargo", "generate-lockfile", "--offline", cwd=checkout)
    return checkout
