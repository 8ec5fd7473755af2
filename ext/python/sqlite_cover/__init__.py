"""Loads the sqlite-cover extension into a connection."""

import inspect
import os
import sqlite3
import sys
from typing import Any, Callable

__all__ = ["bio_loadable_path", "load", "load_bio", "loadable_path"]


def _library(name: str) -> str:
    suffix = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    return os.path.join(os.path.dirname(os.path.abspath(__file__)), f"{name}.{suffix}")


def loadable_path() -> str:
    """The path of the library, for any tool that loads SQLite extensions."""
    return _library("cover")


def bio_loadable_path() -> str:
    """The path of cover_bio, the library that reads FASTA, FASTQ, VCF and BED."""
    path = _library("cover_bio")
    if not os.path.exists(path):
        raise FileNotFoundError(
            "sqlite_cover: this package was built without zlib, so it has no cover_bio. "
            "Install zlib's headers (zlib1g-dev on Debian), and then the package again."
        )
    return path


def _unwrap(connection: Any) -> Any:
    """The driver's connection inside a sqlite-utils Database or a SQLAlchemy Connection."""
    for name in "conn", "connection", "driver_connection":
        inner = getattr(connection, name, None)
        if hasattr(inner, "cursor"):
            connection = inner
    return connection


def _refusal(connection: Any) -> Exception:
    kind = type(connection)
    if isinstance(connection, sqlite3.Connection):
        return sqlite3.NotSupportedError(
            f"sqlite_cover: this Python ({sys.executable}) was built without SQLite extension "
            "loading. Use one that has it, such as your Linux distribution's, or build Python "
            "with --enable-loadable-sqlite-extensions."
        )
    advice = "Pass a connection from sqlite3, APSW, sqlite-utils or SQLAlchemy."
    if kind.__module__.startswith("sqlalchemy"):
        advice = (
            "Load it on each connection of the engine: sqlalchemy.event.listen(engine, "
            '"connect", lambda connection, _: sqlite_cover.load(connection))'
        )
    return TypeError(f"sqlite_cover: {kind.__name__} is not a connection. {advice}")


def _load(wrapper: object, locate: Callable[[], str]) -> None:
    connection = _unwrap(wrapper)
    # APSW's first names for these have no underscores.
    gap = "" if hasattr(connection, "enableloadextension") else "_"
    enable = getattr(connection, f"enable{gap}load{gap}extension", None)
    if enable is None:
        raise _refusal(connection)
    # APSW's methods are not coroutine functions, though they may return awaitables.
    if inspect.iscoroutinefunction(enable) or getattr(connection, "is_async", False):
        raise TypeError(
            "sqlite_cover: this connection is asynchronous. Use: await db.enable_load_extension"
            f"(True); await db.load_extension(sqlite_cover.{locate.__name__}())"
        )
    path = locate()
    enable(True)
    try:
        getattr(connection, f"load{gap}extension")(path)
    finally:
        enable(False)


def load(connection: object) -> None:
    """Adds the extension to a connection. Extension loading is off again afterwards."""
    _load(connection, loadable_path)


def load_bio(connection: object) -> None:
    """Adds cover_bio, with which the connection's SQL can read local files."""
    _load(connection, bio_loadable_path)
