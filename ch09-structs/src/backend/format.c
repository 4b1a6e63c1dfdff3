// `Printf`'s verbs, for a native executable. This is compiled as the end of
// `runtime.c`, after a definition of PRINTABLE_BOUNDS.

enum { MINUS = 1, PLUS = 2, ZERO = 4 };

// The code points at which being printable starts and stops, in turn.
static const int32_t printable_bounds[] = {PRINTABLE_BOUNDS INT32_MAX};

static bool is_printable(int32_t code) {
  size_t passed = 0;
  while (printable_bounds[passed] <= code) passed++;
  return passed % 2 == 1;
}

static int32_t code_point(int32_t value) {
  bool valid = value >= 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
  return valid ? value : 0xFFFD;
}

// Each of these writes at `to`, and gives the end of what it wrote.

static char *utf8(char *to, int32_t code) {
  static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *to++ = leads[more] | code >> 6 * more;
  while (more--) *to++ = 0x80 | (code >> 6 * more & 0x3F);
  return to;
}

static char *quoted(char *to, int32_t code, bool ascii_only) {
  *to++ = '\'';
  if (code == '\'' || code == '\\') to += sprintf(to, "\\%c", code);
  else if (is_printable(code) && (code < 0x80 || !ascii_only)) to = utf8(to, code);
  else if (code >= 7 && code <= 13) to += sprintf(to, "\\%c", "abtnvfr"[code - 7]);
  else if (code < 0x80) to += sprintf(to, "\\x%02x", code);
  else if (code < 0x10000) to += sprintf(to, "\\u%04x", code);
  else to += sprintf(to, "\\U%08x", code);
  *to++ = '\'';
  return to;
}

static char *digits(char *to, uint32_t size, int verb) {
  uint32_t base = verb == 'b' ? 2 : verb == 'o' ? 8 : verb == 'x' || verb == 'X' ? 16 : 10;
  if (size >= base) to = digits(to, size / base, verb);
  *to++ = (verb == 'X' ? "0123456789ABCDEF" : "0123456789abcdef")[size % base];
  return to;
}

static void fill(int byte, int32_t count) {
  while (count-- > 0) put(byte);
}

void ugo_builtin_print_formatted(int32_t value, int32_t verb, int32_t flags, int32_t width) {
  char text[40], *end;
  const char *sign = "";
  if (verb == 't') end = text + sprintf(text, "%s", value ? "true" : "false");
  else if (verb == 'c') end = utf8(text, code_point(value));
  else if (verb == 'q') end = quoted(text, code_point(value), flags & PLUS);
  else {
    sign = value < 0 ? "-" : flags & PLUS ? "+" : "";
    end = digits(text, value < 0 ? 0 - (uint32_t)value : (uint32_t)value, verb);
  }

  // The width counts characters, so not the bytes that continue one.
  int32_t missing = width - (int32_t)strlen(sign);
  for (const char *at = text; at < end; at++) missing -= (*at & 0xC0) != 0x80;
  if (!(flags & (MINUS | ZERO))) fill(' ', missing);
  put_all(sign);
  if ((flags & (MINUS | ZERO)) == ZERO) fill('0', missing);
  ugo_builtin_print_text(text, (int32_t)(end - text));
  if (flags & MINUS) fill(' ', missing);
}
