"""Loads the sqlite-cover extension into a sqlite3 connection."""

import os
import sqlite3
import sys

__all__ = ["load", "loadable_path"]


def loadable_path() -> str:
    """The path of the library, for any tool that loads SQLite extensions."""
    suffix = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    return os.path.join(os.path.dirname(os.path.abspath(__file__)), "cover." + suffix)


def load(connection: sqlite3.Connection) -> None:
    """Adds the extension to a connection. Extension loading is off again afterwards."""
    if not hasattr(connection, "enable_load_extension"):
        raise sqlite3.NotSupportedError(
            f"sqlite_cover: this Python ({sys.executable}) was built without SQLite extension "
            "loading. Use one that has it, such as your Linux distribution's, or build Python "
            "with --enable-loadable-sqlite-extensions."
        )
    connection.enable_load_extension(True)
    try:
        connection.load_extension(loadable_path())
    finally:
        connection.enable_load_extension(False)
