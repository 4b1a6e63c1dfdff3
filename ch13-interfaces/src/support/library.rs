//! The source of the library: µGo packages under `lib/`, carried inside the compiler.

use std::sync::OnceLock;

use super::source::Source;

/// The path of each file under `lib/`, and its text. A package is a folder there.
const FILES: [(&str, &str); 121] = [
    ("bufio/bufio.ugo", include_str!("../../lib/bufio/bufio.ugo")),
    ("bufio/lines.ugo", include_str!("../../lib/bufio/lines.ugo")),
    ("bufio/reader.ugo", include_str!("../../lib/bufio/reader.ugo")),
    ("bufio/scanner.ugo", include_str!("../../lib/bufio/scanner.ugo")),
    ("bufio/split.ugo", include_str!("../../lib/bufio/split.ugo")),
    ("bufio/writer.ugo", include_str!("../../lib/bufio/writer.ugo")),
    ("bytes/buffer.ugo", include_str!("../../lib/bytes/buffer.ugo")),
    ("bytes/build.ugo", include_str!("../../lib/bytes/build.ugo")),
    ("bytes/drain.ugo", include_str!("../../lib/bytes/drain.ugo")),
    ("bytes/find.ugo", include_str!("../../lib/bytes/find.ugo")),
    ("bytes/parts.ugo", include_str!("../../lib/bytes/parts.ugo")),
    ("bytes/reader.ugo", include_str!("../../lib/bytes/reader.ugo")),
    ("errors/errors.ugo", include_str!("../../lib/errors/errors.ugo")),
    ("errors/tree.ugo", include_str!("../../lib/errors/tree.ugo")),
    ("fmt/basic.ugo", include_str!("../../lib/fmt/basic.ugo")),
    ("fmt/errorf.ugo", include_str!("../../lib/fmt/errorf.ugo")),
    ("fmt/input.ugo", include_str!("../../lib/fmt/input.ugo")),
    ("fmt/methods.ugo", include_str!("../../lib/fmt/methods.ugo")),
    ("fmt/numbers.ugo", include_str!("../../lib/fmt/numbers.ugo")),
    ("fmt/operand.ugo", include_str!("../../lib/fmt/operand.ugo")),
    ("fmt/order.ugo", include_str!("../../lib/fmt/order.ugo")),
    ("fmt/print.ugo", include_str!("../../lib/fmt/print.ugo")),
    ("fmt/printf.ugo", include_str!("../../lib/fmt/printf.ugo")),
    ("fmt/scan.ugo", include_str!("../../lib/fmt/scan.ugo")),
    ("fmt/scanner.ugo", include_str!("../../lib/fmt/scanner.ugo")),
    ("fmt/tokens.ugo", include_str!("../../lib/fmt/tokens.ugo")),
    ("fmt/value.ugo", include_str!("../../lib/fmt/value.ugo")),
    ("format/binary.ugo", include_str!("../../lib/format/binary.ugo")),
    ("format/character.ugo", include_str!("../../lib/format/character.ugo")),
    ("format/decimal.ugo", include_str!("../../lib/format/decimal.ugo")),
    ("format/field.ugo", include_str!("../../lib/format/field.ugo")),
    ("format/float.ugo", include_str!("../../lib/format/float.ugo")),
    ("format/integer.ugo", include_str!("../../lib/format/integer.ugo")),
    ("format/output.ugo", include_str!("../../lib/format/output.ugo")),
    ("format/pointer.ugo", include_str!("../../lib/format/pointer.ugo")),
    ("format/printable.ugo", include_str!("../../lib/format/printable.ugo")),
    ("format/quote.ugo", include_str!("../../lib/format/quote.ugo")),
    ("format/shortest.ugo", include_str!("../../lib/format/shortest.ugo")),
    ("format/string.ugo", include_str!("../../lib/format/string.ugo")),
    ("gc/alloc.ugo", include_str!("../../lib/gc/alloc.ugo")),
    ("gc/areas.ugo", include_str!("../../lib/gc/areas.ugo")),
    ("gc/collect.ugo", include_str!("../../lib/gc/collect.ugo")),
    ("gc/mark.ugo", include_str!("../../lib/gc/mark.ugo")),
    ("gc/pages.ugo", include_str!("../../lib/gc/pages.ugo")),
    ("gc/roots.ugo", include_str!("../../lib/gc/roots.ugo")),
    ("gc/span.ugo", include_str!("../../lib/gc/span.ugo")),
    ("host/host.ugo", include_str!("../../lib/host/host.ugo")),
    ("host/streams.ugo", include_str!("../../lib/host/streams.ugo")),
    ("io/adapters.ugo", include_str!("../../lib/io/adapters.ugo")),
    ("io/copy.ugo", include_str!("../../lib/io/copy.ugo")),
    ("io/io.ugo", include_str!("../../lib/io/io.ugo")),
    ("libc.math/math.ugo", include_str!("../../lib/libc.math/math.ugo")),
    ("libc/ctype.ugo", include_str!("../../lib/libc/ctype.ugo")),
    ("libc/libc.ugo", include_str!("../../lib/libc/libc.ugo")),
    ("math/bits/arithmetic.ugo", include_str!("../../lib/math/bits/arithmetic.ugo")),
    ("math/bits/counting.ugo", include_str!("../../lib/math/bits/counting.ugo")),
    ("math/bits/moving.ugo", include_str!("../../lib/math/bits/moving.ugo")),
    ("math/comparing.ugo", include_str!("../../lib/math/comparing.ugo")),
    ("math/constants.ugo", include_str!("../../lib/math/constants.ugo")),
    ("math/powers.ugo", include_str!("../../lib/math/powers.ugo")),
    ("math/representation.ugo", include_str!("../../lib/math/representation.ugo")),
    ("math/rounding.ugo", include_str!("../../lib/math/rounding.ugo")),
    ("math/trigonometry.ugo", include_str!("../../lib/math/trigonometry.ugo")),
    ("os/errors.ugo", include_str!("../../lib/os/errors.ugo")),
    ("os/file.ugo", include_str!("../../lib/os/file.ugo")),
    ("os/os.ugo", include_str!("../../lib/os/os.ugo")),
    ("reflect/equal.ugo", include_str!("../../lib/reflect/equal.ugo")),
    ("reflect/field.ugo", include_str!("../../lib/reflect/field.ugo")),
    ("reflect/kind.ugo", include_str!("../../lib/reflect/kind.ugo")),
    ("reflect/maps.ugo", include_str!("../../lib/reflect/maps.ugo")),
    ("reflect/parts.ugo", include_str!("../../lib/reflect/parts.ugo")),
    ("reflect/set.ugo", include_str!("../../lib/reflect/set.ugo")),
    ("reflect/slices.ugo", include_str!("../../lib/reflect/slices.ugo")),
    ("reflect/type.ugo", include_str!("../../lib/reflect/type.ugo")),
    ("reflect/value.ugo", include_str!("../../lib/reflect/value.ugo")),
    ("runtime/alloc.ugo", include_str!("../../lib/runtime/alloc.ugo")),
    ("runtime/cursor.ugo", include_str!("../../lib/runtime/cursor.ugo")),
    ("runtime/defer.ugo", include_str!("../../lib/runtime/defer.ugo")),
    ("runtime/interface.ugo", include_str!("../../lib/runtime/interface.ugo")),
    ("runtime/key.ugo", include_str!("../../lib/runtime/key.ugo")),
    ("runtime/map.ugo", include_str!("../../lib/runtime/map.ugo")),
    ("runtime/panic.ugo", include_str!("../../lib/runtime/panic.ugo")),
    ("runtime/recover.ugo", include_str!("../../lib/runtime/recover.ugo")),
    ("runtime/report.ugo", include_str!("../../lib/runtime/report.ugo")),
    ("runtime/slice.ugo", include_str!("../../lib/runtime/slice.ugo")),
    ("runtime/string.ugo", include_str!("../../lib/runtime/string.ugo")),
    ("runtime/type.ugo", include_str!("../../lib/runtime/type.ugo")),
    ("sort/interface.ugo", include_str!("../../lib/sort/interface.ugo")),
    ("sort/merge.ugo", include_str!("../../lib/sort/merge.ugo")),
    ("sort/quick.ugo", include_str!("../../lib/sort/quick.ugo")),
    ("sort/radix.ugo", include_str!("../../lib/sort/radix.ugo")),
    ("sort/search.ugo", include_str!("../../lib/sort/search.ugo")),
    ("sort/sort.ugo", include_str!("../../lib/sort/sort.ugo")),
    ("strconv/errors.ugo", include_str!("../../lib/strconv/errors.ugo")),
    ("strconv/float.ugo", include_str!("../../lib/strconv/float.ugo")),
    ("strconv/format.ugo", include_str!("../../lib/strconv/format.ugo")),
    ("strconv/natural.ugo", include_str!("../../lib/strconv/natural.ugo")),
    ("strconv/nearest.ugo", include_str!("../../lib/strconv/nearest.ugo")),
    ("strconv/parse.ugo", include_str!("../../lib/strconv/parse.ugo")),
    ("strconv/quote.ugo", include_str!("../../lib/strconv/quote.ugo")),
    ("strconv/room.ugo", include_str!("../../lib/strconv/room.ugo")),
    ("strconv/unquote.ugo", include_str!("../../lib/strconv/unquote.ugo")),
    ("strings/build.ugo", include_str!("../../lib/strings/build.ugo")),
    ("strings/builder.ugo", include_str!("../../lib/strings/builder.ugo")),
    ("strings/case.ugo", include_str!("../../lib/strings/case.ugo")),
    ("strings/find.ugo", include_str!("../../lib/strings/find.ugo")),
    ("strings/func.ugo", include_str!("../../lib/strings/func.ugo")),
    ("strings/reader.ugo", include_str!("../../lib/strings/reader.ugo")),
    ("strings/replacer.ugo", include_str!("../../lib/strings/replacer.ugo")),
    ("strings/search.ugo", include_str!("../../lib/strings/search.ugo")),
    ("strings/split.ugo", include_str!("../../lib/strings/split.ugo")),
    ("strings/trim.ugo", include_str!("../../lib/strings/trim.ugo")),
    ("ucd/cases.ugo", include_str!("../../lib/ucd/cases.ugo")),
    ("ucd/table.ugo", include_str!("../../lib/ucd/table.ugo")),
    ("ucd/ucd.ugo", include_str!("../../lib/ucd/ucd.ugo")),
    ("unicode/categories.ugo", include_str!("../../lib/unicode/categories.ugo")),
    ("unicode/sets.ugo", include_str!("../../lib/unicode/sets.ugo")),
    ("unicode/unicode.ugo", include_str!("../../lib/unicode/unicode.ugo")),
    ("unicode/utf8/decode.ugo", include_str!("../../lib/unicode/utf8/decode.ugo")),
    ("unicode/utf8/encode.ugo", include_str!("../../lib/unicode/utf8/encode.ugo")),
    ("unsafe/unsafe.ugo", include_str!("../../lib/unsafe/unsafe.ugo")),
];

/// The library's files have the highest numbers, clear of any program's.
const FIRST_FILE: u32 = u32::MAX - FILES.len() as u32;

/// The files of a package. There are none if it is not in the library.
pub fn package(path: &str) -> impl Iterator<Item = &'static Source> {
    let is_in_package = move |&index: &usize| {
        FILES[index].0.rsplit_once('/').is_some_and(|(folder, _)| folder == path)
    };
    (0..FILES.len()).filter(is_in_package).map(source)
}

/// The file with this number, if it is one of the library's.
pub fn file(number: u32) -> Option<&'static Source> {
    Some(source(number.checked_sub(FIRST_FILE)? as usize))
}

fn source(index: usize) -> &'static Source {
    static SOURCES: [OnceLock<Source>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
    SOURCES[index].get_or_init(|| {
        let (path, text) = FILES[index];
        let source = Source::new(&format!("lib/{path}"), text.as_bytes());
        source.expect("the library is text").numbered(FIRST_FILE + index as u32)
    })
}
