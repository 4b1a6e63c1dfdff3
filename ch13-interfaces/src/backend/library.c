// What the library asks of its host; `lib/host/host.ugo` describes each. This is
// compiled as the end of `runtime.c`.

#include <math.h>

int32_t ugo_builtin_read_byte(void) { return read_byte(); }

int32_t ugo_builtin_read_bytes(char *into, int32_t room) {
  int32_t count = 0;
  if (!has_input()) return 0;
  while (count < room && input.next < input.length) into[count++] = input.bytes[input.next++];
  return count;
}

int32_t ugo_builtin_argument(int32_t index, char *into, int32_t room) {
  if (index >= argument_count) return -1;
  int32_t length = (int32_t)strlen(arguments[index]);
  for (int32_t i = 0; i < length && i < room; i++) into[i] = arguments[index][i];
  return length;
}

void ugo_builtin_begin_error(void) {
  flush();
  output = stderr;
}

void ugo_builtin_end_error(void) {
  flush();
  output = stdout;
}

// For so large a request, the system makes each page only when it is first touched.
void *ugo_builtin_more_pages(int32_t count) { return calloc(count, 64 << 10); }

bool ugo_builtin_free_pages(void *start, int32_t count) {
  (void)count;
  free(start);
  return true;
}

#define MATH(name) \
  double ugo_builtin_##name(double x) { return name(x); }
#define MATH2(name) \
  double ugo_builtin_##name(double x, double y) { return name(x, y); }

MATH(sin) MATH(cos) MATH(tan) MATH(asin) MATH(acos) MATH(atan) MATH(sinh)
MATH(cosh) MATH(tanh) MATH(asinh) MATH(acosh) MATH(atanh) MATH(exp) MATH(expm1)
MATH(log) MATH(log1p) MATH(log2) MATH(log10) MATH(cbrt)
MATH2(atan2) MATH2(hypot) MATH2(pow)
