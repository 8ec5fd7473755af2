"""Builds the library with make, and packs it in a wheel that suits every Python 3."""

import json
import os
import subprocess
from glob import glob
from pathlib import Path
from typing import Dict, List, Tuple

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
        subprocess.run(["make", "available", f"DIST={folder}"], check=True)

    def get_output_mapping(self) -> Dict[str, str]:
        """What a strict editable install links to."""
        built = glob("ext/python/sqlite_cover/cover*.*") if self.inplace else []
        return {os.path.join(self.build_lib, os.path.relpath(f, "ext/python")): f for f in built}

    def get_outputs(self) -> List[str]:
        built = glob(os.path.join(self.build_lib, "sqlite_cover", "cover*.*"))
        return sorted({*built, *self.get_output_mapping()})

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
