/*
** Opens a file, and steps a format through it.
*/
#include "bio/readers/reading.h"

void reading_start(Reading *reading, const Format *format) {
  reading->format = format;
  if (!(reading->state = allocate_zeros(format->state_size))) {
    file_fail_memory(reading->file);
  } else if (format->start && !format->start(reading)) {
    file_fail(reading->file, "the file is empty");
  }
}

bool reading_next(Reading *reading) {
  reading->file->unused = 0;
  return reading->file->rc == SQLITE_OK && reading->format->step(reading);
}

void reading_finish(Reading *reading) {
  if (reading->state && reading->format->finish) reading->format->finish(reading);
  row_free(&reading->row);
  memory_free(reading->state);
  *reading = (Reading){.file = reading->file};
}

bool reading_open(Reading *reading, const Format *format, sqlite3 *db, const char *path,
                  const char *sample) {
  *reading = (Reading){.file = file_open(db, path)};
  if (sample) reading->sample = (Field){(uint8_t *)sample, (Pos)strlen(sample)};
  if (reading->file) reading_start(reading, format);
  return reading->file;
}

int reading_step(Reading *reading, char **error) {
  File *file = reading->file;
  const bool has_row = reading_next(reading);
  *error = file->error;
  file->error = NULL;
  return file->rc != SQLITE_OK ? file->rc : has_row ? SQLITE_ROW : SQLITE_DONE;
}

void reading_close(Reading *reading) {
  reading_finish(reading);
  file_close(reading->file);
  reading->file = NULL;
}
