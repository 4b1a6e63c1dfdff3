//! What `range` makes of a slice, a string and a map. Each is worked out once, before
//! the first round.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, Place, PlaceKind, StmtKind, Type, Values};
use super::expr::Operand;
use super::range::Subject;
use crate::syntax::ast::BinaryOp;

impl Checker {
    /// The copy fixes the length. It shares its elements, so a round sees what those before it
    /// stored.
    pub(super) fn over_slice(&mut self, slice: Operand, wants_element: bool) -> Option<Subject> {
        let (span, slice) = (slice.span, self.code(slice)?);
        let copy = self.new_local("range.slice", slice.ty, span);
        let index = self.new_local("range.index", Type::Int, span);
        let mut values = vec![Expr::load(index.clone())];
        if wants_element {
            values.push(self.item_at(Expr::load(copy.clone()), values[0].clone(), span)?);
        }
        let limit = Expr::load(copy.clone()).length();
        Some(Subject::counting(vec![(copy, slice), (index, Expr::int(0))], limit, values))
    }

    /// Each round decodes one character, and moves on by as many bytes as that has.
    pub(super) fn over_string(&mut self, text: Operand) -> Option<Subject> {
        let (span, text) = (text.span, self.code(text)?.converted(Type::String));
        let [copy, index, rune, width] = [
            ("range.string", Type::String),
            ("range.index", Type::Int),
            ("range.rune", Type::Int32),
            ("range.width", Type::Int),
        ]
        .map(|(name, ty)| self.new_local(name, ty, span));
        let value = |place: &Place| Expr::load(place.clone());

        let callee = Callee::Declared(self.library_function("runtime", "RuneAt"));
        let call = Call { callee, receiver: None, args: [value(&copy), value(&index)].into() };
        let results =
            vec![Expr::new(ExprKind::Result(0), rune.ty), Expr::new(ExprKind::Result(1), width.ty)];
        let decode = StmtKind::Assign(
            vec![Some(rune.clone()), Some(width.clone())],
            Values { call: Some(call.into()), exprs: results },
        );
        let advance = StmtKind::Update(index.clone(), BinaryOp::Add, value(&width));

        let (limit, values) = (value(&copy).length(), vec![value(&index), value(&rune)]);
        let counting = Subject::counting(vec![(copy, text), (index, Expr::int(0))], limit, values);
        Some(Subject { first: Some(decode), last: Some(advance), ..counting })
    }

    /// The runtime moves a cursor along the map, and leaves in it the addresses of a key and its
    /// element.
    pub(super) fn over_map(&mut self, map: Operand, key: Type, element: Type) -> Option<Subject> {
        let (span, map, ty) = (map.span, self.code(map)?, self.runtime_type("MapCursor"));
        let cursor = self.new_local("range.cursor", ty, span);
        let values = self.each([("Key", key), ("Value", element)], |checker, (name, wanted)| {
            let kind = PlaceKind::Field(
                cursor.clone().into(),
                checker.program.types.field_named(ty, name)?,
            );
            checker.pointee(Expr::load(Place { kind, ty: Type::UnsafePointer }), wanted, span)
        })?;
        let (start, address) =
            (self.runtime_value("MapStart", [map], ty), self.address(cursor.clone()));
        let cond = self.runtime_value("MapNext", [address], Type::Bool);
        Some(Subject { setup: vec![(cursor, start)], cond, first: None, last: None, values })
    }
}
