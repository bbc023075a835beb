"""Rust toolchains from Debian 12's packages, unpacked under the target folder.

They leave the machine's own Rust alone, and need neither rustup nor root. Each step is kept, so only the
first run pays for it.
"""

import functools
import re
import shutil
import tempfile
from pathlib import Path

from tools import ENVIRONMENT, TOOLS, run

# The targets whose standard library Debian has built, and its name for each.
DEBIAN_ARCHITECTURES = {"i686-unknown-linux-gnu": "i386", "aarch64-unknown-linux-gnu": "arm64"}

LAUNCHER = """#!/bin/sh
usr=$(dirname "$0")/../usr
LD_LIBRARY_PATH=$usr/lib:$usr/lib/x86_64-linux-gnu:$usr/../lib/x86_64-linux-gnu:$LD_LIBRARY_PATH
export LD_LIBRARY_PATH
exec "$usr/bin/$(basename "$0")" "$@"
"""


@functools.cache
def apt_options():
    """Gives apt package lists of its own, which cover the other architectures too."""
    (TOOLS / "apt/lists/partial").mkdir(parents=True, exist_ok=True)
    settings = {
        "Dir::State::Lists": TOOLS / "apt/lists",
        "Dir::Cache": TOOLS / "apt",
        "Dir::Cache::pkgcache": "packages.bin",
        "APT::Architectures": ",".join(["amd64", *DEBIAN_ARCHITECTURES.values()]),
        "Acquire::Languages": "none",
        "Debug::NoLocking": "true",
    }
    options = [f"-o{name}={value}" for name, value in settings.items()]
    run("apt-get", *options, "update")
    return options


def unpack(packages, folder, with_dependencies=False):
    with tempfile.TemporaryDirectory() as downloads:
        if with_dependencies:
            only_fetch = ["--download-only", f"-oDir::Cache::archives={downloads}"]
            command = ["install", "--yes", "--reinstall", "--no-install-recommends", *only_fetch]
        else:
            command = ["download"]
        run("apt-get", *apt_options(), *command, *packages, cwd=downloads)
        for package in Path(downloads).glob("*.deb"):
            run("dpkg", "-x", package, folder)


class Toolchain:
    def __init__(self, release=None):
        """`release` is such as "1.85". Without it, the newest is taken."""
        self.folder = TOOLS / f"rust-{release or 'newest'}"
        self.rustlib = self.folder / "usr/lib/rustlib"
        stamp = self.folder / "version"
        if not stamp.exists():
            stamp.write_text(self.fetch(release))
        self.version = stamp.read_text()
        self.variables = {"PATH": f"{self.folder}/bin:{ENVIRONMENT['PATH']}", "CARGO": "cargo"}

    def fetch(self, release):
        listing = run("apt-cache", *apt_options(), "madison", "rustc-web")
        versions = [
            found for found in re.findall(r"\| (\d\S+) \|", listing) if found.startswith(release or "")
        ]
        assert versions, f"apt offers no rustc-web {release or ''}:\n{listing}"
        version = versions[0]
        runtime = "libstd-rust-web-" + ".".join(version.split(".")[:2])
        names = ["rustc-web", "cargo-web", "libstd-rust-web-dev", runtime]
        shutil.rmtree(self.folder, ignore_errors=True)
        unpack([f"{name}={version}" for name in names], self.folder, with_dependencies=True)
        (self.folder / "bin").mkdir(exist_ok=True)
        for name in ["cargo", "rustc", "rustdoc"]:
            (self.folder / "bin" / name).write_text(LAUNCHER)
            (self.folder / "bin" / name).chmod(0o755)
        return version

    def add_target(self, triple):
        """Does what `rustup target add` does."""
        stamp = self.rustlib / triple / "complete"
        if stamp.exists():
            return
        if triple in DEBIAN_ARCHITECTURES:
            unpack([f"libstd-rust-web-dev:{DEBIAN_ARCHITECTURES[triple]}={self.version}"], self.folder)
        else:
            self.build_std(triple)
        stamp.touch()

    def build_std(self, triple):
        source = self.rustlib / "src/rust/library"
        if not source.exists():
            unpack([f"rust-web-src={self.version}"], self.folder)
        libraries = self.rustlib / triple / "lib"
        shutil.rmtree(libraries, ignore_errors=True)
        libraries.mkdir(parents=True)
        variables = self.variables | {"RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": "-Cembed-bitcode=yes"}
        with tempfile.TemporaryDirectory() as name:
            crate = Path(name)
            # Unoptimised is quickest to build. What is generic or inline is still optimised with its user.
            (crate / "Cargo.toml").write_text(
                'package = { name = "empty", edition = "2024" }\n'
                'lib.path = "empty.rs"\n'
                "profile.release.opt-level = 0\n"
            )
            (crate / "empty.rs").touch()
            options = ["-Zbuild-std=std,panic_abort", "-Zbuild-std-features=panic-unwind", "--release"]
            run("cargo", "build", *options, "--target", triple, "--target-dir=out", cwd=crate, **variables)
            for file in (crate / "out" / triple / "release/deps").glob("lib*"):
                if not file.name.startswith("libempty-"):
                    shutil.copy(file, libraries)
        if triple.endswith("windows-gnu"):
            # Rust links these two objects into every MinGW program, and cargo does not build them.
            for name in ["rsbegin", "rsend"]:
                options = ["--target", triple, "--emit=obj", "-o", libraries / f"{name}.o"]
                run("rustc", *options, source / f"rtstartup/{name}.rs", **variables)
