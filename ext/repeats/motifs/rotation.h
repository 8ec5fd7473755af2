/*
** The least rotation of a text. UTF-8 sorts as its code points do, so the bytes are compared.
*/
#ifndef COVER_ROTATION_H
#define COVER_ROTATION_H

#include "text/text.h"
#include "text/watch.h"

/* The offset of the character at which it starts. O(n). */
INTERNAL Pos least_rotation(const Text *text, Watch *watch);

#endif
