"""A Debian 11 root (glibc 2.31) with that system's compiler and pkg-config, under the target folder."""

import os
import shutil

from tools import TOOLS, run

FOLDER = TOOLS / "debian-11"
# A user who is not root becomes root in a namespace of their own.
AS_ROOT = [] if os.geteuid() == 0 else ["unshare", "--map-root-user"]
PATH = "/usr/sbin:/usr/bin:/sbin:/bin"


def fetch():
    stamp = FOLDER / "complete"
    if stamp.exists():
        return
    shutil.rmtree(FOLDER, ignore_errors=True)
    packages = TOOLS / "debian-11-packages"
    options = ["--variant=minbase", "--download-only", "--include=gcc,libc6-dev,pkg-config"]
    run(*AS_ROOT, "debootstrap", *options, "bullseye", packages, PATH=PATH)
    # Unpacking is enough for these tools, and needs no devices or mounts.
    for package in packages.glob("var/cache/apt/archives/*.deb"):
        run("dpkg", "-x", package, FOLDER)
    shutil.rmtree(packages)
    stamp.touch()


def shell(script, **variables):
    """Runs a script inside the root, and returns its output."""
    return run(*AS_ROOT, "chroot", FOLDER, "sh", "-ec", script, PATH=PATH, TMPDIR="/tmp", **variables)
