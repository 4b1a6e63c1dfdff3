//! How LLVM's text spells the small things that every kind of line has.

use std::fmt::{self, Display, Formatter, from_fn};

use super::Type;

/// Writes the items and then, if there were any, an empty line.
pub fn paragraph<I: IntoIterator>(
    f: &mut Formatter,
    items: I,
    write: impl Fn(&mut Formatter, I::Item) -> fmt::Result,
) -> fmt::Result {
    let mut end = "";
    for item in items {
        write(f, item)?;
        end = "\n";
    }
    f.write_str(end)
}

pub fn list(items: impl IntoIterator<Item: Display> + Clone) -> impl Display {
    from_fn(move |f| {
        let mut items = items.clone().into_iter();
        items.next().map_or(Ok(()), |first| first.fmt(f))?;
        items.try_for_each(|item| write!(f, ", {item}"))
    })
}

/// A name beyond ASCII needs quotes. No name holds a quote or a backslash.
pub fn quoted(name: &str) -> impl Display {
    from_fn(move |f| if name.is_ascii() { f.write_str(name) } else { write!(f, "\"{name}\"") })
}

/// A parameter of a C function, in its declaration and at each call. C's `bool` is
/// a whole byte, whose other bits must be zero.
pub fn for_c(ty: &Type) -> impl Display {
    from_fn(move |f| if *ty == Type::I1 { f.write_str("i1 zeroext") } else { ty.fmt(f) })
}
