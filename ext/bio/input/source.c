/*
** Reads and unzips. zlib's own gzread() would take a stream that is followed by rubbish, or a bgzip
** file that was cut between two blocks, for a whole one.
*/
#include "bio/input/source.h"

#include <errno.h>

static void source_fail(Source *source, const char *fault) {
  source->rc = fault ? SQLITE_ERROR : SQLITE_NOMEM;
  source->fault = fault;
}

/* After a call has failed. A signal is no failure, unless its handler interrupted the query. */
static bool should_retry(Source *source) {
  if (errno != EINTR) {
    source_fail(source, strerror(errno));
    return false;
  }
  watch_poll(source->watch);
  source->rc = watch_outcome(source->watch, SQLITE_OK);
  return source->rc == SQLITE_OK;
}

static Pos read_stream(Source *source, uint8_t *to, Pos size) {
  size_t got = 0;
  do {
    if (ferror(source->stream)) clearerr(source->stream);
    got += fread(to + got, 1, (size_t)size - got, source->stream);
  } while (ferror(source->stream) && should_retry(source));
  return (Pos)got;
}

static bool refill_input(Source *source) {
  source->zip.next_in = source->input;
  source->zip.avail_in = (uInt)read_stream(source, source->input, CHUNK);
  return source->zip.avail_in > 0;
}

static void *zip_allocate(void *opaque, uInt count, uInt size) {
  (void)opaque;
  return memory_resize(NULL, (Pos)count * size);
}

static void zip_free(void *opaque, void *block) {
  (void)opaque;
  memory_free(block);
}

void source_open(Source *source, const char *path, Watch *watch) {
  enum { GZIP_ONLY = 16 };
  source->watch = watch;
  while (!(source->stream = fopen(path, "rb")) && should_retry(source)) continue;
  source->is_missing = source->fault && errno == ENOENT && !strstr(path, "://");
  if (source->fault && strstr(path, "://"))
    source->fault = "only local files are read; download it";
  if (!source->stream) return;
  source->is_pipe = ftell(source->stream) < 0;
  refill_input(source);
  if (source->zip.avail_in < 2 || memcmp(source->input, "\x1f\x8b", 2) != 0) return;
  source->zip.zalloc = zip_allocate;
  source->zip.zfree = zip_free;
  source->is_gzip = inflateInit2(&source->zip, MAX_WBITS + GZIP_ONLY) == Z_OK;
  if (!source->is_gzip) source_fail(source, NULL);
}

void source_close(Source *source) {
  if (source->is_gzip) inflateEnd(&source->zip);
  if (source->stream) fclose(source->stream);
}

static void begin_member(Source *source) {
  inflateReset(&source->zip);
  source->header = (gz_header){.extra = source->extra, .extra_max = sizeof source->extra};
  inflateGetHeader(&source->zip, &source->header);
  source->extra[0] = 0;
  source->in_member = true;
}

/* False at the end of the file. Zeros may follow a member, as they do on tape. */
static bool unzip_some(Source *source) {
  z_stream *zip = &source->zip;
  const bool has_input = zip->avail_in > 0 || refill_input(source);
  if (!source->in_member && !has_input) {
    if (source->needs_marker && source->rc == SQLITE_OK)
      source_fail(source, "the bgzip file is truncated: it has no end marker");
    return false;
  }
  if (!source->in_member && *zip->next_in == 0) {
    zip->next_in++, zip->avail_in--;
    return true;
  }
  if (!source->in_member) begin_member(source);
  const int status = inflate(zip, Z_NO_FLUSH);
  if (status == Z_STREAM_END) {
    source->in_member = false;
    source->needs_marker = memcmp(source->extra, "BC", 2) == 0 && zip->total_out > 0;
  } else if (status != Z_OK && source->rc == SQLITE_OK) {
    source_fail(source, status == Z_MEM_ERROR   ? NULL
                        : status == Z_BUF_ERROR ? "the gzip stream is truncated"
                                                : "the gzip stream is damaged");
  }
  return true;
}

Pos source_read(Source *source, uint8_t *to, Pos size) {
  z_stream *zip = &source->zip;
  if (source->rc != SQLITE_OK) return 0;
  if (!source->is_gzip) {
    const Pos ahead = min_pos(zip->avail_in, size);
    append_bytes(to, zip->next_in, ahead);
    zip->next_in += ahead, zip->avail_in -= (uInt)ahead;
    return ahead + read_stream(source, to + ahead, size - ahead);
  }
  zip->next_out = to;
  zip->avail_out = (uInt)size;
  while (zip->avail_out > 0 && source->rc == SQLITE_OK && unzip_some(source)) continue;
  return size - zip->avail_out;
}
