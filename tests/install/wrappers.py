"""The loader, given the objects that other packages wrap a connection in."""

import asyncio
import sqlite3
import unittest

import aiosqlite
import apsw
import sqlalchemy
import sqlalchemy.orm
import sqlite_cover
import sqlite_utils

QUERY = "SELECT scae('abaabbba', 6, 6, 'a')"


class Wrappers(unittest.TestCase):
    def test_those_that_work(self):
        engine = sqlalchemy.create_engine("sqlite://")
        for db, run in [
            (apsw.Connection(":memory:"), lambda db: db.cursor().execute(QUERY)),
            (sqlite_utils.Database(memory=True), lambda db: db.execute(QUERY)),
            (engine.connect(), lambda db: db.execute(sqlalchemy.text(QUERY))),
        ]:
            sqlite_cover.load(db)
            self.assertEqual([tuple(row) for row in run(db)], [(3,)])

    def test_an_engine_is_told_to_listen(self):
        engine = sqlalchemy.create_engine("sqlite://")
        for wrong in engine, sqlalchemy.orm.Session(engine):
            self.assertRaisesRegex(TypeError, "event.listen", sqlite_cover.load, wrong)
        sqlalchemy.event.listen(engine, "connect", lambda db, _: sqlite_cover.load(db))
        self.assertEqual(engine.connect().execute(sqlalchemy.text(QUERY)).scalar(), 3)

    def test_aiosqlite_is_told_to_await(self):
        async def use():
            async with aiosqlite.connect(":memory:") as db:
                self.assertRaisesRegex(TypeError, "await db.load_ext", sqlite_cover.load, db)
                await db.enable_load_extension(True)
                await db.load_extension(sqlite_cover.loadable_path())
                return await db.execute_fetchall(QUERY)

        self.assertEqual(asyncio.run(use()), [(3,)])

    def test_anything_else(self):
        self.assertRaisesRegex(TypeError, "str is not a connection", sqlite_cover.load, "my.db")

    def test_a_python_that_cannot_load_extensions(self):
        class Unable(sqlite3.Connection):
            enable_load_extension = None

        with self.assertRaisesRegex(sqlite3.NotSupportedError, "--enable-loadable-sqlite"):
            sqlite_cover.load(Unable(":memory:"))

    def test_a_progress_handler_is_a_time_out(self):
        db = sqlite3.connect(":memory:")
        sqlite_cover.load(db)
        db.set_progress_handler(lambda: True, 10000)
        with self.assertRaisesRegex(sqlite3.OperationalError, "interrupted"):
            db.execute("SELECT count(*) FROM cover_repairs(?)", ["ab" * 10**6]).fetchall()


unittest.main()
