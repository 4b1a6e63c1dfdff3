//! A solution to ch09-unions. A union is a struct whose fields are marked as overlapping.

use crate::edit::{Edit, edit};

pub const EDITS: &[Edit] = &[
    // The syntax.
    edit("syntax/token.rs", "pub enum Kind {", "@ Union,"),
    edit(
        "syntax/token.rs",
        r#""struct" =>"#,
        r#""union" => Kind::Union, @"#,
    ),
    edit(
        "syntax/ast.rs",
        "pub struct FieldGroup {",
        "@ pub overlaps: bool,",
    ),
    edit(
        "syntax/parser/expr.rs",
        "self.at(Kind::Struct)",
        "@ || self.at(Kind::Union)",
    ),
    edit(
        "syntax/parser/types.rs",
        "FieldGroup { names,",
        "@ overlaps: false,",
    ),
    edit(
        "syntax/parser/types.rs",
        "Kind::Struct =>",
        r#"Kind::Union => self.nested(|parser| {
               parser.advance();
               parser.expect(Kind::LBrace, "`{`")?;
               let groups = parser.lines(&[Kind::RBrace], |parser| {
                   Ok(Some(FieldGroup { overlaps: true, ..parser.field_group()? }))
               })?;
               parser.expect(Kind::RBrace, "`}`")?;
               if groups.is_empty() {
                   return Err(Diagnostic::at(start, "a union needs a field"));
               }
               Ok(TypeKind::Struct(groups.into()))
           })?, @"#,
    ),
    // The type, and its layout.
    edit(
        "check/checked/types.rs",
        "pub struct Field {",
        "@ pub overlaps: bool,",
    ),
    edit(
        "check/shapes.rs",
        "checked::Field {",
        "@ overlaps: group.overlaps,",
    ),
    edit(
        "check/promoted.rs",
        "is_embedded: false,",
        "@ overlaps: false,",
    ),
    edit(
        "check/checked/spell.rs",
        "if index == 0 {",
        r#"if index == 0 && field.overlaps { "union { " } else @"#,
    ),
    edit(
        "check/checked/layout.rs",
        "impl Types {",
        "@ pub fn is_union(&self, ty: Type) -> bool {
             self.fields(ty).iter().any(|field| field.overlaps)
         }

         pub fn holds(&self, ty: Type, test: fn(&Types, Type) -> bool) -> bool {
             test(self, ty) || match self.class(ty) {
                 Class::Array { element, .. } => self.holds(element, test),
                 _ => self.fields(ty).iter().any(|field| self.holds(field.ty, test)),
             }
         }",
    ),
    edit(
        "check/checked/layout.rs",
        "round_up(whole.size, field.align)",
        "if self.is_union(ty) { 0 } else { @ }",
    ),
    edit(
        "check/checked/layout.rs",
        "offset.saturating_add(field.size)",
        "@.max(whole.size)",
    ),
    edit(
        "check/checked/layout.rs",
        "fields.last()",
        "!self.is_union(ty) && @",
    ),
    // The IR.
    edit(
        "codegen/types.rs",
        "let define = |(index, ty)| {",
        "@ if types.is_union(ty) {
             let checked::Layout { size, align, .. } = types.layout(ty);
             let unit = Type::integer(8 * align as u32);
             return (types.label(index), vec![Type::Array((size / align) as u32, unit.into())]);
         }",
    ),
    edit(
        "codegen/place.rs",
        "Address::Pointer(self.ir.field(",
        "if types.is_union(whole) {
             return Address::Pointer(self.ir.retype(block, base, ty.pointer()));
         } @",
    ),
    // The rules.
    edit(
        "check/shapes.rs",
        "let names = if is_embedded {",
        r#"let is_unsafe = |types: &checked::Types, ty| {
               !types.class(ty).is_number() && !types.class(ty).is_aggregate()
           };
           if group.overlaps && checker.program.types.holds(ty?, is_unsafe) {
               return checker.fail(group.ty.span, "a union holds only numbers");
           } @"#,
    ),
    edit(
        "check/composite.rs",
        "let parts = match self.class(ty) {",
        r#"let is_named = |element| key_and_value(element).0.is_some();
           if self.program.types.is_union(ty) && (elements.len() > 1 || !elements.iter().all(is_named)) {
               return self.fail(span, "a union's literal names one field");
           } @"#,
    ),
    edit(
        "check/operator.rs",
        "!is_defined(op, class)",
        "@ || self.program.types.holds(ty, super::checked::Types::is_union)",
    ),
];
