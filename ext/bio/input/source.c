/*
** Reads and unzips. zlib's own gzread() would take a stream that is followed by rubbish, or a bgzip
** file that was cut between two blocks, for a whole one.
*/
#include "bio/input/source.h"

#include <errno.h>
#include <fcntl.h>

/* A pipe is opened and read without waiting, so that only poll() waits, and not for long. */
#ifdef _WIN32
#include <io.h>
#define is_readable(descriptor) true

/* Declared here, since <windows.h> would make macros of names such as `near` and `far`. */
__declspec(dllimport) int __stdcall MultiByteToWideChar(unsigned, unsigned long, const char *, int,
                                                        wchar_t *, int);

/* The path is UTF-8, which open() would take to be in the system's code page. */
static int open_to_read(const char *path) {
  enum { FROM_UTF8 = 65001, LONGEST_PATH = 4096 };
  wchar_t wide[LONGEST_PATH];
  if (MultiByteToWideChar(FROM_UTF8, 0, path, -1, wide, LONGEST_PATH) > 0)
    return _wopen(wide, O_RDONLY | O_BINARY);
  errno = ENAMETOOLONG;
  return -1;
}
#else
#include <poll.h>
#include <unistd.h>
#define open_to_read(path) open(path, O_RDONLY | O_NONBLOCK)

static bool is_readable(int descriptor) {
  enum { MILLISECONDS = 20 };
  return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, MILLISECONDS) > 0;
}
#endif

static void source_fail(Source *source, const char *fault) {
  source->rc = fault ? SQLITE_ERROR : SQLITE_NOMEM;
  source->fault = fault;
}

/* False if the query was interrupted first. */
static bool wait_for_input(Source *source) {
  while (source->rc == SQLITE_OK && !is_readable(source->descriptor)) {
    watch_poll(source->watch);
    source->rc = watch_outcome(source->watch, SQLITE_OK);
  }
  return source->rc == SQLITE_OK;
}

/* A pipe that only trickles may never be waited for long, so each wait counts as work. */
static Pos read_stream(Source *source, uint8_t *to, Pos size) {
  enum { ONE_WAIT = WORK_PER_POLL / 8 };
  Pos got = 0;
  while (got < size && !source->has_ended && source->rc == SQLITE_OK) {
    const Pos more = read(source->descriptor, to + got, (unsigned)(size - got));
    got += max_pos(more, 0);
    source->has_ended = more == 0;
    if (more >= 0) continue;
    if (errno != EAGAIN && errno != EINTR) {
      source_fail(source, strerror(errno));
    } else if (wait_for_input(source) && watch_spend(source->watch, ONE_WAIT)) {
      source->rc = watch_outcome(source->watch, SQLITE_OK);
    }
  }
  return got;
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
  source->is_open = (source->descriptor = open_to_read(path)) >= 0;
  if (!source->is_open) {
    const bool is_remote = strstr(path, "://");
    source->is_missing = errno == ENOENT && !is_remote;
    source_fail(source, is_remote ? "only local files are read; download it" : strerror(errno));
    return;
  }
  source->is_pipe = lseek(source->descriptor, 0, SEEK_CUR) < 0;
  if (source->is_pipe) wait_for_input(source); /* until it has had a writer, it seems to be empty */
  refill_input(source);
  if (source->zip.avail_in < 2 || memcmp(source->input, "\x1f\x8b", 2) != 0) return;
  source->zip.zalloc = zip_allocate;
  source->zip.zfree = zip_free;
  const int status = inflateInit2(&source->zip, MAX_WBITS + GZIP_ONLY);
  source->is_gzip = status == Z_OK;
  if (!source->is_gzip) source_fail(source, status == Z_MEM_ERROR ? NULL : "zlib cannot start");
}

void source_close(Source *source) {
  if (source->is_gzip) inflateEnd(&source->zip);
  if (source->is_open) close(source->descriptor);
}

static void begin_member(Source *source) {
  inflateReset(&source->zip);
  source->header_size = 0;
  source->in_member = true;
}

/* inflateGetHeader() would do this, but up to zlib 1.2.12 it overruns a short buffer for an extra
** field that comes in pieces (CVE-2022-37434). */
static int inflate_member(Source *source) {
  z_stream *zip = &source->zip;
  const Pos wanted = (Pos)sizeof source->header - source->header_size;
  const Pos size = min_pos(wanted, zip->avail_in), before = zip->avail_in;
  append_bytes(source->header + source->header_size, zip->next_in, size);
  const int status = inflate(zip, Z_NO_FLUSH);
  source->header_size += min_pos(size, before - zip->avail_in);
  return status;
}

/* A block of bgzip has an extra field that starts with BC. Any whole member is over 14 bytes. */
static bool is_bgzip_block(const Source *source) {
  enum { FLAGS = 3, HAS_EXTRA = 4, EXTRA_SIZE = 10, EXTRA = 12 };
  const uint8_t *header = source->header;
  return header[FLAGS] & HAS_EXTRA && (header[EXTRA_SIZE] | header[EXTRA_SIZE + 1] << 8) >= 2 &&
         memcmp(header + EXTRA, "BC", 2) == 0;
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
  const int status = inflate_member(source);
  if (status == Z_STREAM_END) {
    source->in_member = false;
    source->needs_marker = is_bgzip_block(source) && zip->total_out > 0;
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
