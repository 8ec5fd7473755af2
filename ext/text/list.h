/*
** Arrays that grow, and sorting them. If memory runs out the watch stops, so the work that follows
** ends early as it would after an interrupt.
*/
#ifndef COVER_LIST_H
#define COVER_LIST_H

#include "text/watch.h"

/* All zeros is an empty one. Free `at` with memory_free(). */
#define LIST(Type)                                                                                 \
  struct {                                                                                         \
    Type *at; /* NOLINT(bugprone-macro-parentheses): it is a type */                               \
    Pos count, capacity;                                                                           \
  }

/* Each is false if memory ran out. The watch may be NULL.
** An item may be a pointer. NOLINTBEGIN(bugprone-sizeof-*) */
#define LIST_RESERVE(list, wanted, watch)                                                          \
  ((wanted) <= (list).capacity ||                                                                  \
   ((list).at = grow_items((list).at, &(list).capacity, wanted, sizeof *(list).at, watch),         \
    (wanted) <= (list).capacity))
#define LIST_PUSH(list, item, watch)                                                               \
  (LIST_RESERVE(list, (list).count + 1, watch) && ((list).at[(list).count++] = (item), true))

#define LIST_SORT(list, order, watch)                                                              \
  sort_items((list).at, (list).count, sizeof *(list).at, order, watch)
/* NOLINTEND(bugprone-sizeof-*) */

typedef LIST(uint8_t) Bytes;

/* Returns the items, which stay as they were if memory ran out. */
INTERNAL void *grow_items(void *items, Pos *capacity, Pos wanted, size_t size, Watch *watch);

typedef int Order(const void *left, const void *right); /* as for qsort() */

static inline int order_of(Pos a, Pos b) { return (a > b) - (a < b); }

/* Equal items keep their order, on any platform. What is sorted already costs one pass. */
INTERNAL void sort_items(void *items, Pos count, size_t size, Order *order, Watch *watch);

#endif
