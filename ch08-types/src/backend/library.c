// What the library asks of its host; `lib/host/host.ugo` describes each. This is
// compiled as the end of `runtime.c`, after `format.c`.

#include <math.h>

bool ugo_builtin_is_printable(int32_t code) {
  return code == code_point(code) && is_printable(code);
}

int32_t ugo_builtin_read_byte(void) { return read_byte(); }

void ugo_builtin_begin_error(void) {
  flush();
  output = stderr;
}

static int32_t cells[512];

int32_t ugo_builtin_cell(int32_t index) { return cells[index]; }

void ugo_builtin_set_cell(int32_t index, int32_t value) { cells[index] = value; }

#define MATH(name) \
  double ugo_builtin_##name(double x) { return name(x); }
#define MATH2(name) \
  double ugo_builtin_##name(double x, double y) { return name(x, y); }

MATH(sin) MATH(cos) MATH(tan) MATH(asin) MATH(acos) MATH(atan) MATH(sinh)
MATH(cosh) MATH(tanh) MATH(asinh) MATH(acosh) MATH(atanh) MATH(exp) MATH(expm1)
MATH(log) MATH(log1p) MATH(log2) MATH(log10) MATH(cbrt)
MATH2(atan2) MATH2(hypot) MATH2(pow)
