"""Builds the C parts of the Python package with the Makefile, and puts them inside it."""
from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

BUILD = "build/wheel"
NATIVE_FILES = ("libbinding.so", "oracle", "nearlab.h", "binding.h")
PROBES = {"a C compiler": ("stdio.h", "-lm"), "GMP": ("gmp.h", "-lgmp"),
          "MPFR": ("mpfr.h", "-lmpfr")}


def can_build_with(header: str, library: str) -> bool:
    words = " ".join(os.environ.get(name, usual) for name, usual in
                     (("CC", "cc"), ("CPPFLAGS", ""), ("LDFLAGS", "")))
    with tempfile.TemporaryDirectory() as folder:
        line = shlex.split(words) + ["-x", "c", "-", "-o", f"{folder}/probe", library]
        source = f"#include <{header}>\nint main(void) {{ return 0; }}\n"
        try:
            return not subprocess.run(line, input=source, text=True, capture_output=True).returncode
        except OSError:
            return False


def require_tools() -> None:
    missing = [name for name, probe in PROBES.items() if not can_build_with(*probe)]
    missing += [] if shutil.which("make") else ["make"]
    if missing:
        raise SystemExit(f"nearlab cannot be built without {missing[0]}. On Debian, run:\n"
                         "    apt-get install gcc make libc6-dev libgmp-dev libmpfr-dev")


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        require_tools()
        super().run()
        # A calling make's flags and job server do not reach through pip.
        environment = {**os.environ, "MAKEFLAGS": "", "MAKELEVEL": "0"}
        subprocess.run(["make", "python", f"BUILD={BUILD}",
                        f"CFLAGS={os.environ.get('CFLAGS', '-O2')}"], env=environment, check=True)
        package = Path("harness/python" if self.editable_mode else self.build_lib, "nearlab")
        for name in NATIVE_FILES:
            shutil.copy(Path(BUILD, "python/nearlab", name), package)


class NativeDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):  # type: ignore[misc]
    """The library is loaded by ctypes, so only the platform matters."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


HEADER = Path("include/nearlab.h").read_text("utf-8")
setup(version=re.findall(r'NEARLAB_VERSION "(.*)"', HEADER)[0],
      distclass=NativeDistribution,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython})
