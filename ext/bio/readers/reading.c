/*
** Opens a file, and steps a format through it.
*/
#include "bio/readers/reading.h"

bool reading_open(Reading *reading, const Format *format, sqlite3 *db, const char *path,
                  const char *sample) {
  *reading = (Reading){.format = format, .state = allocate_zeros(format->state_size)};
  if (sample) reading->sample = (Field){(uint8_t *)sample, (Pos)strlen(sample)};
  if (!reading->state || !(reading->file = file_open(db, path))) return false;
  if (format->start && !format->start(reading)) file_fail(reading->file, "the file is empty");
  return true;
}

int reading_step(Reading *reading, char **error) {
  File *file = reading->file;
  file->unused = 0;
  const bool has_row = file->rc == SQLITE_OK && reading->format->step(reading);
  *error = file->error;
  file->error = NULL;
  return file->rc != SQLITE_OK ? file->rc : has_row ? SQLITE_ROW : SQLITE_DONE;
}

void reading_close(Reading *reading) {
  if (reading->state && reading->format->finish) reading->format->finish(reading);
  file_close(reading->file);
  row_free(&reading->row);
  memory_free(reading->state);
  *reading = (Reading){0};
}
