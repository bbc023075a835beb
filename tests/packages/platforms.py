"""The rows of packaging/platforms.txt, and the files that `make packages` writes for each."""

import os
import shutil
from dataclasses import dataclass

from parameters import parametrized
from tools import ROOT, TARGET_DIR, VERSION

PACKAGES = TARGET_DIR / "packages"


@dataclass(frozen=True)
class Platform:
    name: str
    triple: str
    oldest: str
    wheel_tag: str

    @property
    def system(self):
        """One of linux, macos and windows."""
        return self.name.split("-")[1]

    @property
    def cpu(self):
        return self.name.split("-")[0]

    @property
    def library_name(self):
        names = {"linux": "libdispersion.so", "macos": "libdispersion.dylib", "windows": "dispersion.dll"}
        return names[self.system]

    @property
    def archive(self):
        suffix = "zip" if self.system == "windows" else "tar.gz"
        return PACKAGES / f"dispersion-{VERSION}-{self.name}.{suffix}"

    @property
    def wheel(self):
        return PACKAGES / f"line_dispersion-{VERSION}-py3-none-{self.wheel_tag}.whl"


class Unpacked:
    """A platform's archive and wheel, unpacked in a folder."""

    def __init__(self, platform, folder, packages=PACKAGES):
        (archive,) = packages.glob(f"dispersion-*-{platform.name}.*")
        (wheel,) = packages.glob(f"*-{platform.wheel_tag}.whl")
        shutil.unpack_archive(archive, folder / "an archive")
        (self.prefix,) = (folder / "an archive").iterdir()
        self.wheel = folder / "wheel"
        shutil.unpack_archive(wheel, self.wheel, "zip")
        self.shared = self.prefix / ("bin" if platform.system == "windows" else "lib") / platform.library_name
        self.static = self.prefix / "lib/libdispersion.a"
        self.in_wheel = self.wheel / "line_dispersion" / platform.library_name


ROWS = (ROOT / "packaging/platforms.txt").read_text().splitlines()
PLATFORMS = [Platform(*row.split()) for row in ROWS if not row.startswith("#")]
BY_NAME = {platform.name: platform for platform in PLATFORMS}
NAMES = os.environ.get("PLATFORMS", "").split() or list(BY_NAME)
assert set(NAMES) <= set(BY_NAME), f"the platforms are {' '.join(BY_NAME)}"
CHOSEN = [BY_NAME[name] for name in NAMES]


def on(part=""):
    """Runs a test on each chosen platform whose name has this part."""
    listed = [platform for platform in CHOSEN if part in platform.name]
    return parametrized("platform", listed, [platform.name for platform in listed])
