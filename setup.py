"""Builds the library with make, and packs it in a wheel that suits every Python 3."""

import json
import os
import subprocess
from glob import glob
from pathlib import Path
from typing import List, Tuple

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel


class BuildWithMake(build_ext):
    def run(self) -> None:
        package = "ext/python" if self.inplace else self.build_lib
        folder = os.path.relpath(os.path.join(package, "sqlite_cover"))
        subprocess.run(["make", f"DIST={folder}"], check=True)

    def get_source_files(self) -> List[str]:
        """What the sdist needs."""
        return ["Makefile", "package.json", *glob("ext/**/*.[ch]", recursive=True)]


class AnyPython(bdist_wheel):
    def get_tag(self) -> Tuple[str, str, str]:
        """The library does not use Python's C interface, so only the platform matters."""
        return "py3", "none", super().get_tag()[2]


setup(
    version=json.loads(Path("package.json").read_text())["version"],
    ext_modules=[Extension("sqlite_cover.cover", [])],
    cmdclass={"build_ext": BuildWithMake, "bdist_wheel": AnyPython},
)
