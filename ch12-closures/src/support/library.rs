//! The source of the library: µGo packages under `lib/`, carried inside the compiler.

use std::sync::OnceLock;

use super::source::Source;

/// The path of each file under `lib/`, and its text. A package is a folder there.
const FILES: [(&str, &str); 61] = [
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
    ("runtime/alloc.ugo", include_str!("../../lib/runtime/alloc.ugo")),
    ("runtime/cursor.ugo", include_str!("../../lib/runtime/cursor.ugo")),
    ("runtime/defer.ugo", include_str!("../../lib/runtime/defer.ugo")),
    ("runtime/key.ugo", include_str!("../../lib/runtime/key.ugo")),
    ("runtime/map.ugo", include_str!("../../lib/runtime/map.ugo")),
    ("runtime/panic.ugo", include_str!("../../lib/runtime/panic.ugo")),
    ("runtime/slice.ugo", include_str!("../../lib/runtime/slice.ugo")),
    ("runtime/string.ugo", include_str!("../../lib/runtime/string.ugo")),
    ("runtime/type.ugo", include_str!("../../lib/runtime/type.ugo")),
    ("sort/merge.ugo", include_str!("../../lib/sort/merge.ugo")),
    ("sort/radix.ugo", include_str!("../../lib/sort/radix.ugo")),
    ("sort/search.ugo", include_str!("../../lib/sort/search.ugo")),
    ("sort/sort.ugo", include_str!("../../lib/sort/sort.ugo")),
    ("strconv/format.ugo", include_str!("../../lib/strconv/format.ugo")),
    ("strconv/quote.ugo", include_str!("../../lib/strconv/quote.ugo")),
    ("strconv/room.ugo", include_str!("../../lib/strconv/room.ugo")),
    ("strings/build.ugo", include_str!("../../lib/strings/build.ugo")),
    ("strings/case.ugo", include_str!("../../lib/strings/case.ugo")),
    ("strings/find.ugo", include_str!("../../lib/strings/find.ugo")),
    ("strings/func.ugo", include_str!("../../lib/strings/func.ugo")),
    ("strings/search.ugo", include_str!("../../lib/strings/search.ugo")),
    ("strings/split.ugo", include_str!("../../lib/strings/split.ugo")),
    ("strings/trim.ugo", include_str!("../../lib/strings/trim.ugo")),
    ("ucd/cases.ugo", include_str!("../../lib/ucd/cases.ugo")),
    ("ucd/table.ugo", include_str!("../../lib/ucd/table.ugo")),
    ("ucd/ucd.ugo", include_str!("../../lib/ucd/ucd.ugo")),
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
