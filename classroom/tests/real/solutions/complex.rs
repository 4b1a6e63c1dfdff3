//! A solution to ch08-complex. A `complex64` is an `i64`, with the real part in its low half.

use crate::edit::{Edit, edit};

pub const EDITS: &[Edit] = &[
    // The type.
    edit("check/checked", "pub enum Type {", "@ Complex64,"),
    edit("check/checked", "pub enum Class {", "@ Complex,"),
    edit(
        "check/checked",
        "; 17] = [",
        r#"; 18] = [("complex64", Type::Complex64),"#,
    ),
    edit(
        "check/checked",
        "Type::Bool => Class::Bool,",
        "@ Type::Complex64 => Class::Complex,",
    ),
    edit(
        "check/checked.rs",
        "Class::Bool =>",
        "Class::Complex => ExprKind::Int(0), @",
    ),
    edit(
        "check/fmt/printf.rs",
        "let verbs = match class {",
        r#"@ Class::Complex => "T","#,
    ),
    edit(
        "check/fmt.rs",
        "let piece = match self.class(arg.ty) {",
        r#"@ Class::Complex => return self.fail(arg.span, "print its parts"),"#,
    ),
    edit(
        "codegen/types.rs",
        "Class::Bool =>",
        "Class::Complex => Type::I64, @",
    ),
    // The builtins.
    edit(
        "check/checked.rs",
        "pub enum ExprKind {",
        "@ Complex(Values), Part(usize, Values),",
    ),
    edit(
        "check/names.rs",
        r#""panic" =>"#,
        r#""complex" => Entity::Intrinsic(Intrinsic::Complex),
           "real" => Entity::Intrinsic(Intrinsic::Part(0)),
           "imag" => Entity::Intrinsic(Intrinsic::Part(1)), @"#,
    ),
    edit(
        "check/intrinsic.rs",
        "pub enum Intrinsic {",
        "@ Complex, Part(usize),",
    ),
    edit(
        "check/intrinsic.rs",
        "Intrinsic::Len =>",
        r#"Intrinsic::Complex => {
               self.require_count(&args, 2, span)?;
               let parts = self.convert_all(args, [Some(Type::Float32); 2].into_iter(), "a part")?;
               let code = Expr::new(ExprKind::Complex(parts), Type::Complex64);
               Called::Pure(Operand::computed(code, span))
           }
           Intrinsic::Part(index) => {
               self.require_count(&args, 1, span)?;
               if self.class(args[0].ty) != Class::Complex {
                   return self.fail(span, "only a complex number has parts");
               }
               let code = Expr::new(ExprKind::Part(index, self.code_all(args)?), Type::Float32);
               Called::Pure(Operand::computed(code, span))
           } @"#,
    ),
    edit(
        "codegen/expr.rs",
        "ExprKind::Bool(b) =>",
        "ExprKind::Complex(parts) => {
             let parts = self.values(block, parts);
             self.join(block, [parts[0], parts[1]])
         }
         ExprKind::Part(index, whole) => {
             let whole = self.values(block, whole)[0];
             self.split(block, whole)[*index]
         } @",
    ),
    // The operators.
    edit(
        "check/operator.rs",
        "UnaryOp::Minus => class.is_number()",
        "@ || class == Class::Complex",
    ),
    edit(
        "check/operator.rs",
        "Eq | Ne => true,",
        "@ Add | Sub | Mul if class == Class::Complex => true,",
    ),
    edit(
        "codegen/operator.rs",
        "UnaryOp::Plus => value,",
        "@ UnaryOp::Minus if self.class(inner.ty) == Class::Complex => {
             self.ir.binary(block, Op::Xor, value, Value::I64(1 << 63 | 1 << 31))
         }",
    ),
    edit(
        "codegen/operator.rs",
        "let (instruction, value) = match op {",
        "@ _ if self.class(ty) == Class::Complex => {
             let right = self.expr(block, right);
             return self.on_complex(block, op, left, right);
         }",
    ),
    edit(
        "check/assign.rs",
        "!self.class(place.ty).is_number()",
        "@ && self.class(place.ty) != super::checked::Class::Complex",
    ),
    edit(
        "codegen/switch.rs",
        "self.ir.binary(&mut block, equals, tag, passes)",
        "match self.class(value.ty) {
             crate::check::checked::Class::Complex => {
                 self.on_complex(&mut block, BinaryOp::Eq, tag, passes)
             }
             _ => @,
         }",
    ),
    edit("codegen/operator.rs", "impl Generator<'_> {", INSTRUCTIONS),
    // The constants.
    edit(
        "check/assignable.rs",
        "self.same_family(operand.ty, wanted)",
        "@ || self.is_real_part(operand, wanted)",
    ),
    edit(
        "check/conversion.rs",
        "!self.same_family(from, to)",
        "@ && !self.is_real_part(&operand, to)",
    ),
    edit(
        "check/represent.rs",
        "impl Checker {",
        "@ pub(super) fn is_real_part(&self, operand: &Operand, of: Type) -> bool {
             let is_number = self.class(operand.ty).is_number();
             is_number && operand.constant().is_some() && self.class(of) == Class::Complex
         }",
    ),
    edit(
        "check/represent.rs",
        "let value = match self.class(ty) {",
        "@ Class::Complex => {
             let real = self.represent(value, Type::Float32, span)?;
             let parts = [self.code(real)?, Expr::zero(Type::Float32, &self.program.types)];
             let code = Expr::new(ExprKind::Complex(parts.into_iter().collect()), ty);
             return Some(Operand::computed(code, span));
         }",
    ),
];

const INSTRUCTIONS: &str = "
use crate::ir::{self, Cast};

@
    pub(super) fn join(&mut self, block: &mut Block, parts: [Value; 2]) -> Value {
        let [low, high] = parts.map(|part| {
            let bits = self.ir.cast(block, Cast::Bitcast, part, ir::Type::I32);
            self.ir.cast(block, Cast::ZExt, bits, ir::Type::I64)
        });
        let high = self.ir.binary(block, Op::Shl, high, Value::I64(32));
        self.ir.binary(block, Op::Or, low, high)
    }

    pub(super) fn split(&mut self, block: &mut Block, whole: Value) -> [Value; 2] {
        [whole, self.ir.binary(block, Op::LShr, whole, Value::I64(32))].map(|half| {
            let bits = self.ir.cast(block, Cast::Trunc, half, ir::Type::I32);
            self.ir.cast(block, Cast::Bitcast, bits, ir::Type::F32)
        })
    }

    pub(super) fn on_complex(&mut self, block: &mut Block, op: BinaryOp, x: Value, y: Value) -> Value {
        let ([a, b], [c, d]) = (self.split(block, x), self.split(block, y));
        let each = instruction(op, Class::Float { bits: 32 });
        let parts = if op == BinaryOp::Mul {
            let [a, b, c, d] = [a, b, c, d].map(|x| self.ir.cast(block, Cast::FpExt, x, ir::Type::F64));
            let [ac, bd, ad, bc] =
                [(a, c), (b, d), (a, d), (b, c)].map(|(x, y)| self.ir.binary(block, each, x, y));
            [self.ir.binary(block, Op::FSub, ac, bd), self.ir.binary(block, Op::FAdd, ad, bc)]
                .map(|part| self.ir.cast(block, Cast::FpTrunc, part, ir::Type::F32))
        } else {
            [self.ir.binary(block, each, a, c), self.ir.binary(block, each, b, d)]
        };
        match op {
            BinaryOp::Eq => self.ir.binary(block, Op::And, parts[0], parts[1]),
            BinaryOp::Ne => self.ir.binary(block, Op::Or, parts[0], parts[1]),
            _ => self.join(block, parts),
        }
    }
";
