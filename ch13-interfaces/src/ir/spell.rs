//! How LLVM's text spells the small things that every kind of line has.

use std::fmt::{self, Display, Formatter, from_fn};

use super::Type;

/// LLVM's own functions that copy bytes and that set them.
pub const MEMMOVE: &str = "void @llvm.memmove.p0i8.p0i8.i32";
pub const MEMSET: &str = "void @llvm.memset.p0i8.i32";

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Type::Void => f.write_str("void"),
            Type::I1 => f.write_str("i1"),
            Type::I8 => f.write_str("i8"),
            Type::I16 => f.write_str("i16"),
            Type::I32 => f.write_str("i32"),
            Type::I64 => f.write_str("i64"),
            Type::F32 => f.write_str("float"),
            Type::F64 => f.write_str("double"),
            Type::Pointer => f.write_str("i8*"),
            Type::Struct(fields) => braced(fields).fmt(f),
            Type::PointerTo(pointee) => write!(f, "{pointee}*"),
            Type::Array(length, element) => write!(f, "[{length} x {element}]"),
            Type::Function(params, result) => write!(f, "{result} ({})", list(params)),
            Type::Named(name) => write!(f, "%{}", quoted(name)),
        }
    }
}

pub fn braced(fields: &[Type]) -> impl Display {
    from_fn(
        move |f| {
            if fields.is_empty() { f.write_str("{}") } else { write!(f, "{{ {} }}", list(fields)) }
        },
    )
}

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

/// A parameter of a C function, in its declaration and at each call. C expects a
/// narrow value to fill its register, with zeros or with copies of its sign.
pub fn for_c(ty: &Type, is_signed: bool) -> impl Display {
    from_fn(move |f| match ty {
        Type::I8 | Type::I16 if is_signed => write!(f, "{ty} signext"),
        Type::I1 | Type::I8 | Type::I16 => write!(f, "{ty} zeroext"),
        _ => ty.fmt(f),
    })
}

/// LLVM wants a point in every float, and reads even a `float` as a `double` first.
pub fn float(x: f64) -> impl Display {
    let digits = format!("{x:?}");
    if digits.contains('.') { digits } else { digits.replace('e', ".0e") }
}

pub fn escaped(bytes: &[u8]) -> impl Display {
    from_fn(move |f| {
        bytes.iter().try_for_each(|&byte| match byte {
            b' '..=b'~' if byte != b'"' && byte != b'\\' => char::from(byte).fmt(f),
            _ => write!(f, "\\{byte:02X}"),
        })
    })
}

pub fn zero(ty: &Type) -> &'static str {
    match ty {
        Type::I1 => "false",
        Type::F32 | Type::F64 => "0.0",
        _ if ty.is_pointer() => "null",
        Type::Struct(_) | Type::Array(..) | Type::Named(_) => "zeroinitializer",
        _ => "0",
    }
}
