//! A solution to ch12-iterators. The loop's body becomes a closure, and a jump out of it a number.

use crate::edit::{Edit, edit, file};

pub const EDITS: &[Edit] = &[
    file(
        "check/range/function.rs",
        include_str!("iterators/check.rs"),
    ),
    edit(
        "check/range.rs",
        "use super::Checker;",
        "pub mod function; @",
    ),
    edit(
        "check/range.rs",
        "let subject = self.operand(&stmt.limit);",
        "@ if subject.as_ref().is_some_and(|it| self.class(it.ty) == Class::Func) {
             return self.over_function(subject?, stmt, span);
         }",
    ),
    edit(
        "check/stmt.rs",
        "let kind = match &stmt.kind {",
        "@ _ if self.leaves_yield(stmt) => self.leave_yield(stmt),",
    ),
    edit(
        "check/func.rs",
        "pub struct Body {",
        "@ pub yielding: Option<super::range::function::Yield>,",
    ),
    edit("check/func.rs", "fn finish_body(", "pub(super) @"),
    edit("check/closure.rs", "fn environment(", "pub(super) @"),
];
