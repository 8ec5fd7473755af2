/*
** Keeps the runs that are wanted, for this window or a later one.
**
** Runs are found on the bytes. A shift that keeps UTF-8 the same takes characters to characters, so
** a run of characters is a run of bytes without the parts of characters at its ends.
*/
#include "repeats/runs/window.h"

bool reserve_runs(Runs *runs, RunList *list, Pos count) {
  if (count <= list->capacity) return true;
  const Pos capacity = count + count / 2 + 16;
  Run *at = runs->failed ? NULL : memory_resize(list->at, capacity * (Pos)sizeof(Run));
  runs->failed = !at;
  if (at) *list = (RunList){at, list->count, capacity};
  return at;
}

static void push_later(RunList *heap, Run run) {
  Pos i = heap->count++;
  for (; i > 0 && heap->at[(i - 1) / 2].start > run.start; i = (i - 1) / 2) {
    heap->at[i] = heap->at[(i - 1) / 2];
  }
  heap->at[i] = run;
}

Run pop_later(RunList *heap) {
  const Run first = heap->at[0], moved = heap->at[--heap->count];
  Pos i = 0;
  for (Pos child; (child = 2 * i + 1) < heap->count; i = child) {
    child += child + 1 < heap->count && heap->at[child + 1].start < heap->at[child].start;
    if (heap->at[child].start >= moved.start) break;
    heap->at[i] = heap->at[child];
  }
  heap->at[i] = moved;
  return first;
}

void add_run(Runs *runs, Pos start, Pos stop, Pos period) {
  const Text *text = &runs->text;
  if (text->length < text->size) {
    if (utf8_continues(text->bytes[start])) start = text_next(text, start);
    if (stop < text->size && utf8_continues(text->bytes[stop])) stop = text_previous(text, stop);
  }
  const RunLimits *limits = &runs->limits;
  if (stop - start < max_pos(limits->copies * period, limits->length) || start < limits->first)
    return;
  const Run run = {(uint32_t)start, (uint32_t)stop, (uint32_t)period};
  RunList *list = start < runs->to ? &runs->now : &runs->later;
  if (!reserve_runs(runs, list, list->count + 1)) return;
  if (list == &runs->now) {
    list->at[list->count++] = run;
  } else {
    push_later(list, run);
  }
}
