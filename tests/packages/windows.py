"""Tools that read and run programs for Windows."""

import re
import shutil

from port import Port
from targets import TARGETS
from tools import run

(MINGW_TARGET,) = (target for target in TARGETS if target.triple == "x86_64-pc-windows-gnu")


def exports(dll):
    # lld-link starts the table with an unused entry, whose address is 0.
    return set(re.findall(r"Name: (.*)\n +RVA: 0x(?!0\n)", run("llvm-readobj", "--coff-exports", dll)))


def imported_dlls(file):
    return {name.lower() for name in re.findall(r"Name: (.*)", run("llvm-readobj", "--coff-imports", file))}


def port_to(dll, folder):
    """For programs that MinGW builds in the folder and links with the DLL, whoever built that."""
    port = Port(MINGW_TARGET, folder)
    port.shared = dll if dll.parent == folder else folder / dll.name
    if dll.parent != folder:
        shutil.copy(dll, folder)
    return port
