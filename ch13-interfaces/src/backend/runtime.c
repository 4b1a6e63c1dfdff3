// The builtins, for a native executable. Output goes through C's own `stdout`,
// which is buffered by line on a terminal and by block elsewhere.

#include <errno.h>
#include <signal.h>
#include <stdbool.h>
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
#include <unistd.h>
#define PIPE_IS_CLOSED (errno == EPIPE)
#endif

// A closed pipe means that the reader has all it wants, which is no error.
static void write_failed(void) {
  if (PIPE_IS_CLOSED) _Exit(0);
  fprintf(stderr, "error: cannot write the output: %s\n", strerror(errno));
  fflush(stderr);
  _Exit(1);
}

// Standard output, until a panic begins.
static FILE *output;

static void flush(void) {
  if (fflush(output) == EOF) write_failed();
}

static void put(int byte) {
  if (putc_unlocked(byte, output) == EOF) write_failed();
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

void ugo_builtin_print_bool(bool b) { put_all(b ? "true" : "false"); }

// `fwrite` locks the stream, which pays only for a longer text.
void ugo_builtin_print_text(const char *text, int32_t length) {
  if (length < 16) {
    for (int32_t i = 0; i < length; i++) put(text[i]);
  } else if (fwrite(text, 1, length, output) < (size_t)length) {
    write_failed();
  }
}

// Unix keeps only the low eight bits, and Windows must not differ.
void ugo_builtin_exit(int32_t status) { exit(status & 0xFF); }

static void panic(const char *message, size_t length) {
  flush();
  fputs("panic: ", stderr);
  fwrite(message, 1, length, stderr);
  fputs("\n", stderr);
  fflush(stderr);
  _Exit(2);
}

#define PANIC(literal) panic(literal, sizeof literal - 1)

void ugo_builtin_panic_divide(void) { PANIC("runtime error: integer divide by zero"); }

void ugo_builtin_panic_shift(void) { PANIC("runtime error: negative shift amount"); }

void ugo_builtin_panic_text(const char *text, int32_t length) { panic(text, length); }

void ugo_builtin_panic_int(int32_t n) {
  char text[12];
  panic(text, snprintf(text, sizeof text, "%d", n));
}

// Input has a buffer of its own, because `stdin` does not tell when it will wait.
static struct {
  unsigned char bytes[65536];
  long next, length;
} input;

// Waits for input unless some is left, and says whether there is any.
static bool has_input(void) {
  if (input.next >= input.length) {
    flush();
    input.next = 0;
    input.length = read(0, input.bytes, sizeof input.bytes);
  }
  return input.length > 0;
}

static int read_byte(void) { return has_input() ? input.bytes[input.next++] : EOF; }

static bool is_space(int byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

int32_t ugo_builtin_input(void) {
  int byte = read_byte();
  while (is_space(byte)) byte = read_byte();
  if (byte == EOF) return 0;
  int sign = byte == '-' ? -1 : 1;
  if (byte == '-' || byte == '+') byte = read_byte();
  int64_t value = 0;
  do {
    value = value * 10 + sign * (byte - '0');
    if (byte < '0' || byte > '9' || value < INT32_MIN || value > INT32_MAX)
      PANIC("input: expected an integer that fits in 32 bits");
    byte = read_byte();
  } while (byte != EOF && !is_space(byte));
  return (int32_t)value;
}

static void run_on_large_stack(void);

static int argument_count;
static char **arguments;

// A constructor runs before `main`. Most C libraries give it the same arguments.
__attribute__((constructor)) static void start(int count, char **words) {
#if defined(_WIN32)
  count = __argc, words = __argv;
#elif defined(__linux__) && !defined(__GLIBC__)
  count = 0;
#endif
  argument_count = count, arguments = words;
  output = stdout;
  atexit(flush);
#ifdef _WIN32
  // Bytes are bytes. As text, each line end would gain a carriage return.
  for (int stream = 0; stream < 3; stream++) _setmode(stream, _O_BINARY);
#else
  signal(SIGPIPE, SIG_IGN);
#endif
  run_on_large_stack();
}
