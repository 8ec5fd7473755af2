"""The loader, given an asynchronous connection of APSW 3.52 or later."""

import asyncio
import unittest

import apsw
import sqlite_cover


class Asynchronous(unittest.IsolatedAsyncioTestCase):
    async def test_it_is_told_to_await(self):
        db = await apsw.Connection.as_async(":memory:")
        self.assertRaisesRegex(TypeError, r"await.*\.loadable_path", sqlite_cover.load, db)
        self.assertRaisesRegex(TypeError, r"await.*bio_loadable_path", sqlite_cover.load_bio, db)
        await db.enable_load_extension(True)
        await db.load_extension(sqlite_cover.loadable_path())
        rows = await db.execute("SELECT scae('abaabbba', 6, 6, 'a')")
        self.assertEqual([row async for row in rows], [(3,)])
        await asyncio.wait_for(db.aclose(), 60)


unittest.main()
