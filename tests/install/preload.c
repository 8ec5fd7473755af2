/*
** Preloaded into a program that opens its own connections, this registers the extension on each.
*/
#include "cover.h"

__attribute__((constructor)) static void register_cover(void) {
  sqlite3_auto_extension((void (*)(void))sqlite3_cover_init);
}
