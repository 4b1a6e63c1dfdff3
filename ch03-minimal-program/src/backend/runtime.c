// The builtins, for a native executable. Output goes through C's own `stdout`,
// which is buffered by line on a terminal and by block elsewhere.

#include <errno.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#define putc_unlocked _putc_nolock
#define PIPE_IS_CLOSED \
  (_doserrno == ERROR_NO_DATA || _doserrno == ERROR_BROKEN_PIPE || \
   _doserrno == ERROR_PIPE_NOT_CONNECTED)
#else
#define PIPE_IS_CLOSED (errno == EPIPE)
#endif

// A closed pipe means that the reader has all it wants, which is no error.
static void write_failed(void) {
  if (PIPE_IS_CLOSED) _Exit(0);
  fprintf(stderr, "error: cannot write the output: %s\n", strerror(errno));
  fflush(stderr);
  _Exit(1);
}

static void flush(void) {
  if (fflush(stdout) == EOF) write_failed();
}

static void put(int byte) {
  if (putc_unlocked(byte, stdout) == EOF) write_failed();
}

static void put_all(const char *text) {
  while (*text) put(*text++);
}

void ugo_builtin_print_char(int32_t byte) { put(byte); }

void ugo_builtin_print_int(int32_t n) {
  char text[12], *start = text + sizeof text;
  uint32_t size = n < 0 ? 0 - (uint32_t)n : (uint32_t)n;
  *--start = '\0';
  do *--start = '0' + size % 10;
  while (size /= 10);
  if (n < 0) *--start = '-';
  put_all(start);
}

void ugo_builtin_println(int32_t n) {
  ugo_builtin_print_int(n);
  put('\n');
}

// Unix keeps only the low eight bits, and Windows must not differ.
void ugo_builtin_exit(int32_t status) { exit(status & 0xFF); }

// A constructor runs before `main`.
__attribute__((constructor)) static void start(void) {
  atexit(flush);
#ifdef _WIN32
  // Bytes are bytes. As text, each line end would gain a carriage return.
  for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
#else
  signal(SIGPIPE, SIG_IGN);
#endif
}
