/*
** sqlite-cover: the longest border and the shortest cover of a text after an edit.
**
** A program that links the extension in registers it for every connection with
**
**   sqlite3_auto_extension((void (*)(void))sqlite3_cover_init);
*/
#ifndef COVER_H
#define COVER_H

#include <sqlite3.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(SQLITE_CORE)
#define COVER_EXPORT
#elif defined(_WIN32)
#define COVER_EXPORT __declspec(dllexport)
#else
#define COVER_EXPORT __attribute__((visibility("default")))
#endif

/* Registers everything on one connection. Built with SQLITE_CORE, it takes NULL for `api`. */
COVER_EXPORT int sqlite3_cover_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif

#endif
