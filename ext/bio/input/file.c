/*
** Turns bytes into lines.
*/
#include "bio/input/file.h"

#include <stdarg.h>
#include <stddef.h>

File *file_open(sqlite3 *db, const char *path) {
  File *file = memory_resize(NULL, sizeof *file);
  if (!file) return NULL;
  memset(file, 0, offsetof(File, source) + offsetof(Source, input));
  file->path = path;
  file->watch = watch_of(db);
  file->limit = sqlite3_limit(db, SQLITE_LIMIT_LENGTH, -1);
  file->at_line_start = true;
  source_open(&file->source, path, &file->watch);
  if (!file_fill(file) && file->source.is_pipe) {
    file_fail(file, "the pipe is empty; a pipe can be read only once, so copy it to a table");
  }
  return file;
}

void file_close(File *file) {
  if (!file) return;
  source_close(&file->source);
  watch_close(&file->watch);
  bytes_free(&file->line);
  bytes_free(&file->unread);
  sqlite3_free(file->error);
  memory_free(file);
}

bool file_fail_memory(File *file) {
  if (file->rc == SQLITE_OK) file->rc = SQLITE_NOMEM;
  return false;
}

bool file_fail(File *file, const char *format, ...) {
  if (file->rc != SQLITE_OK) return false;
  char line[32] = "", record[96] = "";
  if (file->number > 0) sqlite3_snprintf(sizeof line, line, ", line %lld", (long long)file->number);
  if (file->id.size > 0) sqlite3_snprintf(sizeof record, record, ", record %.*s", SHOW(file->id));
  va_list arguments;
  va_start(arguments, format);
  char *cause = sqlite3_vmprintf(format, arguments);
  va_end(arguments);
  if (!cause) return file_fail_memory(file);
  file->rc = fail(&file->error, SQLITE_ERROR, "%s%s%s: %z", file->path, line, record, cause);
  return false;
}

bool file_allows(File *file, Pos size, const char *what) {
  if (size <= file->limit) return true;
  file_fail(file,
            "the %s is longer than SQLite's limit of %lld bytes; split it, or raise "
            "SQLITE_LIMIT_LENGTH",
            what, (long long)file->limit);
  if (file->rc == SQLITE_ERROR) file->rc = SQLITE_TOOBIG;
  return false;
}

/* CR LF and CR both become LF. */
static void unify_line_ends(File *file) {
  const size_t size = (size_t)(file->end - file->at);
  if (!file->after_cr && !memchr(file->at, '\r', size)) return;
  uint8_t *to = file->at;
  for (const uint8_t *from = file->at; from < file->end; from++) {
    const uint8_t byte = *from;
    *to = byte == '\r' ? '\n' : byte;
    to += byte != '\n' || !file->after_cr;
    file->after_cr = byte == '\r';
  }
  file->end = to;
}

/* A fault is kept in the source until the text before it has been read, so that it has a place. */
static Pos read_chunk(File *file) {
  Source *source = &file->source;
  const Pos got = source_read(source, file->raw, CHUNK);
  const char *fault = file->encoding ? NULL : detect_encoding(file->raw, got, &file->encoding);
  Pos size = fault ? 0 : got;
  file->at = file->encoding == NARROW ? file->raw : file->decoded;
  if (file->encoding != NARROW)
    size = decode_utf16(file->encoding, file->raw, got, &file->pending, file->at);
  uint8_t *nul = memchr(file->at, 0, (size_t)size);
  file->end = nul ? nul : file->at + size;
  if (nul)
    fault = file->encoding == NARROW ? "it holds a NUL byte, so it is not text"
                                     : "it is not valid UTF-16";
  if (fault && source->rc == SQLITE_OK) source->rc = SQLITE_ERROR, source->fault = fault;
  unify_line_ends(file);
  return got;
}

/* Blanks take no memory, so this too is needed to end a stream that has no end. */
static bool has_rows_enough(File *file) {
  const Pos most = 4 * file->limit + THRESHOLD(1 << 26, 1 << 16);
  return file->unused <= most ||
         file_fail(file, "%lld bytes have gone by with no end of a record", (long long)most);
}

bool file_fill(File *file) {
  while (file->rc == SQLITE_OK && file->at == file->end) {
    const Pos got = read_chunk(file);
    file->unused += got;
    if (watch_spend(&file->watch, 2 * got)) file->rc = file->watch.stopped;
    if (got > 0 && has_rows_enough(file)) continue;
    if (file->source.rc == SQLITE_NOMEM) return file_fail_memory(file);
    if (file->source.rc == SQLITE_OK) return false;
    file->number += file->at_line_start && file->number > 0;
    return file_fail(file, "%s", file->source.fault);
  }
  return file->rc == SQLITE_OK;
}

bool file_next_part(File *file, Field *part) {
  if (!file_fill(file)) return false;
  Field rest = {file->at, file->end - file->at};
  *part = field_take(&rest, '\n');
  file->number += file->at_line_start;
  file->at_line_start = rest.at != NULL;
  file->at = rest.at ? rest.at : file->end;
  return true;
}

bool file_append_line(File *file) {
  Bytes *line = &file->line;
  const Pos start = line->count;
  Field part;
  if (!file_next_part(file, &part)) return false;
  do {
    if (!file_allows(file, line->count + part.size, "line")) return false;
    if (!bytes_append(line, part)) return file_fail_memory(file);
  } while (!file->at_line_start && file_next_part(file, &part));
  if (!ensure_utf8(line, start)) return file_fail_memory(file);
  return file->rc == SQLITE_OK;
}

bool file_save_line(File *file, Bytes *saved) {
  Pos head[] = {file->number, file->line.count};
  return (bytes_append(saved, (Field){(uint8_t *)head, sizeof head}) &&
          bytes_append(saved, bytes_field(&file->line))) ||
         file_fail_memory(file);
}

void file_unread(File *file, Bytes *saved) {
  bytes_swap(&file->unread, saved);
  bytes_free(saved);
  file->reread = 0;
}

static bool reread_line(File *file) {
  Pos head[2];
  uint8_t *at = file->unread.at + file->reread;
  memcpy(head, at, sizeof head);
  file->number = head[0];
  file->reread += (Pos)sizeof head + head[1];
  file->line.count = 0;
  return bytes_append(&file->line, (Field){at + sizeof head, head[1]}) || file_fail_memory(file);
}

bool file_next_line(File *file) {
  if (file->rc == SQLITE_OK && file->reread < file->unread.count) return reread_line(file);
  do {
    file->line.count = 0;
    if (!file_append_line(file)) return false;
  } while (field_trim(bytes_field(&file->line)).size == 0);
  return true;
}
