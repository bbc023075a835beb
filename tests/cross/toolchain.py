"""Rust's own releases, as conda-forge packs them, under the target folder.

They leave the machine's Rust alone, and need neither rustup nor root. Each step is kept, so only the first
run pays for it.
"""

import shutil
import tempfile
from pathlib import Path

from tools import ENVIRONMENT, TOOLS, run

# The newest for which conda-forge has each of PREBUILT.
RELEASE = "1.94.0"
HOST = "x86_64-unknown-linux-gnu"
# The standard libraries of the other targets are compiled here.
PREBUILT = {
    HOST,
    "aarch64-unknown-linux-gnu",
    "aarch64-apple-darwin",
    "x86_64-apple-darwin",
    "x86_64-pc-windows-msvc",
}


def conda_install(folder, *arguments):
    assert shutil.which("micromamba"), "these tests need micromamba, to fetch from conda-forge"
    action = "install" if (folder / "conda-meta").exists() else "create"
    channel = ["--override-channels", "--channel=conda-forge"]
    run("micromamba", action, "--yes", "--quiet", "--prefix", folder, *channel, *arguments)


class Toolchain:
    def __init__(self, release=RELEASE):
        self.release = release
        self.folder = TOOLS / f"rust-{release}"
        self.rustlib = self.folder / "lib/rustlib"
        self.variables = {"PATH": f"{self.folder}/bin:{ENVIRONMENT['PATH']}", "CARGO": "cargo"}
        self.fetch("rust")
        self.fetch(f"rust-std-{HOST}")

    def fetch(self, package):
        if not list(self.folder.glob(f"conda-meta/{package}-{self.release}-*")):
            # Its dependencies are a C toolchain, which the machine has.
            conda_install(self.folder, "--no-deps", f"{package}={self.release}")

    def add_target(self, triple):
        """Does what `rustup target add` does."""
        if triple in PREBUILT:
            self.fetch(f"rust-std-{triple}")
        elif not (self.rustlib / triple).exists():
            self.fetch("rust-src")
            with tempfile.TemporaryDirectory(dir=self.folder) as name:
                self.build_std(triple, Path(name)).rename(self.rustlib / triple)

    def build_std(self, triple, crate):
        """Returns a folder with the standard library, optimised as Rust's own is, since packages hold it."""
        libraries = crate / triple / "lib"
        libraries.mkdir(parents=True)
        variables = self.variables | {"RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": "-Cembed-bitcode=yes"}
        (crate / "Cargo.toml").write_text(
            'package = { name = "empty", edition = "2024" }\nlib.path = "empty.rs"\nworkspace = {}\n'
        )
        (crate / "empty.rs").touch()
        options = ["-Zbuild-std=std,panic_abort,test", "-Zbuild-std-features=panic-unwind", "--release"]
        run("cargo", "build", *options, "--target", triple, "--target-dir=out", cwd=crate, **variables)
        for file in (crate / "out" / triple / "release/deps").glob("lib*"):
            if not file.name.startswith("libempty-"):
                shutil.copy(file, libraries)
        if triple.endswith("windows-gnu"):
            # Rust links these two objects into every MinGW program, and cargo does not build them.
            for name in ["rsbegin", "rsend"]:
                options = ["--target", triple, "--emit=obj", "-o", libraries / f"{name}.o"]
                source = self.rustlib / f"src/rust/library/rtstartup/{name}.rs"
                run("rustc", *options, source, **variables)
        return libraries.parent


def llvm_tools():
    """The folder of Rust's own, since Debian's LLVM is too old for what Rust writes."""
    return Toolchain().rustlib / HOST / "bin"
