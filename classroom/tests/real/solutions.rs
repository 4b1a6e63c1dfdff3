//! Solutions to the extensions that ch07 cannot vouch for. It has the features of the others.

mod complex;
mod generic;
mod iterators;
mod json;
mod pacing;
mod unions;

use crate::edit::{Edit, edit};

pub fn of(extension: &str) -> Option<&'static [Edit]> {
    match extension {
        "ch02-remainder" => Some(REMAINDER),
        "ch03-bitwise" => Some(BITWISE),
        "ch08-complex" => Some(complex::EDITS),
        "ch09-unions" => Some(unions::EDITS),
        "ch10-generic" => Some(generic::EDITS),
        "ch11-pacing" => Some(pacing::EDITS),
        "ch12-iterators" => Some(iterators::EDITS),
        "ch13-json" => Some(json::EDITS),
        _ => None,
    }
}

/// No later stage takes a bare expression.
const REMAINDER: &[Edit] = &[
    edit("syntax", "pub enum Kind {", "@ Percent,"),
    edit("syntax", r#""/" =>"#, r#""%" => Kind::Percent, @"#),
    edit("syntax", "pub enum BinaryOp {", "@ Rem,"),
    edit("syntax", "BinaryOp::Div =>", r#"BinaryOp::Rem => "%", @"#),
    edit(
        "syntax",
        "Kind::Slash =>",
        "Kind::Percent => BinaryOp::Rem, @",
    ),
    edit(
        "check",
        "(Int(a), Div,",
        "(Int(a), Rem, Int(b)) => Int(a % b), @",
    ),
    edit("check", "op == BinaryOp::Div", "(@ || op == BinaryOp::Rem)"),
    edit(
        "check",
        "let step = |",
        "if op == BinaryOp::Rem && right.constant.as_i32() == Some(-1) {
             return Some(Operand::constant(Constant::Int(0), span));
         } @",
    ),
    edit(
        "codegen",
        "BinaryOp::Div =>",
        "BinaryOp::Rem => Op::SRem, @",
    ),
];

/// This is what tries the instructions that its starter is given.
const BITWISE: &[Edit] = &[
    edit("syntax", "pub enum Kind {", "@ Amp, Pipe, Caret, AmpCaret,"),
    edit(
        "syntax",
        r#""/" =>"#,
        r#""&" => Kind::Amp, "|" => Kind::Pipe, "^" => Kind::Caret, "&^" => Kind::AmpCaret, @"#,
    ),
    edit("syntax", "pub enum UnaryOp {", "@ Flip,"),
    edit("syntax", "UnaryOp::Minus =>", r#"UnaryOp::Flip => "^", @"#),
    edit(
        "syntax",
        "Kind::Minus => UnaryOp",
        "Kind::Caret => UnaryOp::Flip, @",
    ),
    edit("syntax", "pub enum BinaryOp {", "@ And, Or, Xor, Clear,"),
    edit(
        "syntax",
        "BinaryOp::Div =>",
        r#"BinaryOp::And => "&", BinaryOp::Or => "|",
           BinaryOp::Xor => "^", BinaryOp::Clear => "&^", @"#,
    ),
    edit(
        "syntax",
        "Kind::Slash =>",
        "Kind::Amp => (BinaryOp::And, 5), Kind::AmpCaret => (BinaryOp::Clear, 5),
         Kind::Pipe => (BinaryOp::Or, 4), Kind::Caret => (BinaryOp::Xor, 4), @",
    ),
    edit(
        "check",
        "(UnaryOp::Minus,",
        "(UnaryOp::Flip, Int(n)) => Int(!n), @",
    ),
    edit(
        "check",
        "(Int(a), Div,",
        "(Int(a), And, Int(b)) => Int(a & b), (Int(a), Clear, Int(b)) => Int(a & !b),
         (Int(a), Or, Int(b)) => Int(a | b), (Int(a), Xor, Int(b)) => Int(a ^ b), @",
    ),
    edit(
        "codegen",
        "UnaryOp::Minus =>",
        "UnaryOp::Flip => self.ir.binary(block, Op::Xor, value, Value::I32(-1)), @",
    ),
    edit(
        "codegen",
        "BinaryOp::Div =>",
        "BinaryOp::And => Op::And, BinaryOp::Or => Op::Or, BinaryOp::Xor => Op::Xor,
         BinaryOp::Clear => {
             let right = self.unary(block, UnaryOp::Flip, right);
             return self.ir.binary(block, Op::And, left, right);
         } @",
    ),
];
