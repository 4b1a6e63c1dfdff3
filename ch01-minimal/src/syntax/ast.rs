//! The syntax tree: what the program says, before anyone asks what it means.
//! The parser builds it, and nothing changes it afterwards.

use crate::support::span::Span;

#[derive(Debug)]
pub struct Expr {
    pub(crate) value: i64,
    pub(crate) span: Span,
}
