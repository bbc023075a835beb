"""The library and build.rs compile with the Rust that Cargo.toml declares."""

import re

from toolchain import Toolchain
from tools import MINIMAL, MINIMAL_OUTPUT, ROOT, TARGET_DIR, build, run


def test_the_oldest_rust_builds_a_library_that_works(tmp_path):
    oldest = re.search(r'rust-version = "(.*)"', (ROOT / "Cargo.toml").read_text())[1]
    folder = TARGET_DIR / "oldest-rust"
    variables = Toolchain(f"{oldest}.0").variables | {"CARGO_TARGET_DIR": folder}
    assert run("rustc", "--version", **variables).startswith(f"rustc {oldest}")
    # The default features take in all of build.rs.
    run("cargo", "build", "--package=dispersion", "--locked", cwd=ROOT, RUSTFLAGS="-Dwarnings", **variables)
    flags = [f"-I{ROOT}/include", folder / "debug/libdispersion.a", "-lpthread", "-ldl", "-lm"]
    assert run(build("gcc", MINIMAL, *flags, cwd=tmp_path)) == MINIMAL_OUTPUT
