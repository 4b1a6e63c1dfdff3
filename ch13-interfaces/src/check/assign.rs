//! Declaring variables and giving them values.

use rustc_hash::FxHashSet;

use super::Checker;
use super::assignable::is_rune_and_int;
use super::checked::{Expr, Place, Stmt, StmtKind, Type, Values};
use super::constant::Constant;
use super::expr::{Meaning, Operand};
use super::names::Entity;
use super::place::explained;
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;
use crate::syntax::ast::{self, BinaryOp, ExprKind, Name, Spec, TypeExpr};

const NOT_A_VARIABLE: &str = "cannot assign to this, as it is not a variable";

impl Checker {
    pub(super) fn var_group(&mut self, specs: &[Spec]) -> Option<StmtKind> {
        let stmts = self.each(specs, |checker, spec| {
            Some(Stmt { kind: checker.var(spec)?, span: spec.names[0].span })
        });
        stmts.map(StmtKind::Block)
    }

    /// A `var` inside a function declares locals, and is an assignment to them.
    pub(super) fn var(&mut self, spec: &Spec) -> Option<StmtKind> {
        // Check the values first: in `var x = x`, the right side is the outer `x`.
        let (types, values) = self.initializer(&spec.names, spec.ty.as_ref(), &spec.values);
        let targets =
            spec.names.iter().zip(types).map(|(name, ty)| self.declare_local(name, ty)).collect();
        Some(StmtKind::Assign(targets, values?))
    }

    /// The type of each variable that a `var` declares, and the values they start with.
    pub(super) fn initializer(
        &mut self,
        names: &[Name],
        ty: Option<&TypeExpr>,
        values: &[ast::Expr],
    ) -> (Vec<Option<Type>>, Option<Values>) {
        let mut types = vec![ty.and_then(|ty| self.any_type(ty)); names.len()];
        let code = if values.is_empty() {
            types.iter().map(|ty| ty.map(|ty| Expr::zero(ty, &self.program.types))).collect()
        } else {
            self.values_for(&mut types, values, names[0].span)
        };
        (types, code)
    }

    /// `a, b = x, y`: a place for each target, and a value that suits it.
    pub(super) fn assign(
        &mut self,
        targets: &[ast::Expr],
        values: &[ast::Expr],
    ) -> Option<StmtKind> {
        let errors = self.errors;
        let places: Vec<_> = targets.iter().map(|target| self.target(target)).collect();
        // Without its place, `nil` has no type, which would be a second message for one mistake.
        if self.errors > errors {
            return self.operands(values).and(None);
        }
        let values = self.values_for(&mut types_of(&places), values, targets[0].span)?;
        Some(StmtKind::Assign(places, values))
    }

    /// `:=` assigns to the names that this very scope has, and declares the rest.
    pub(super) fn define(&mut self, names: &[Name], values: &[ast::Expr]) -> Option<StmtKind> {
        let existing: Vec<_> =
            names.iter().map(|name| self.scopes.innermost().get(&name.text).cloned()).collect();
        if names.iter().zip(&existing).all(|(name, entity)| name.is_blank() || entity.is_some()) {
            let error = Diagnostic::at(names[0].span, "no new variables on the left side of `:=`");
            self.report(error.help("to assign, write `=`"));
        }
        let mut places = vec![None; names.len()];
        for (i, entity) in existing.iter().enumerate() {
            if let Some(entity) = entity {
                places[i] = self.place(Meaning::Entity(entity.clone()), names[i].span);
            }
        }
        let mut types = types_of(&places);
        self.body.defining = names.iter().map(|name| name.text.clone()).collect();
        let values = self.values_for(&mut types, values, names[0].span);
        self.body.defining.clear();

        let mut seen = FxHashSet::default();
        for (i, name) in names.iter().enumerate() {
            if names.len() > 1 && !name.is_blank() && !seen.insert(&name.text) {
                self.error(
                    name.span,
                    format!("`{}` is repeated on the left side of `:=`", name.text),
                );
            } else if existing[i].is_none() {
                places[i] = self.declare_local(name, types[i]);
            }
        }
        Some(StmtKind::Assign(places, values?))
    }

    /// `x += y` is checked like `x + y`, and `x++` means `x += 1`.
    pub(super) fn update(
        &mut self,
        target: &ast::Expr,
        op: BinaryOp,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> Option<StmtKind> {
        let meaning = self.meaning(target);
        let right = match value {
            Some(value) => self.operand(value)?,
            None => Operand::untyped(Constant::Int(1.into()), Type::Int, span),
        };
        let place = self.place(meaning?, target.span)?;
        let left = self.read(place.clone(), target.span);
        if value.is_none() && !self.class(place.ty).is_number() {
            return self.not_defined(&op.symbol().repeat(2), place.ty, span);
        }
        // The place keeps its type, so it is the right side that must give way.
        let gives_way = !op.is_shift() && is_rune_and_int(right.ty, place.ty);
        let right = if gives_way { self.assigned(right, place.ty, "an operation")? } else { right };
        let (_, right) = self.sides(op, left, right, span)?;
        self.need_operator(op, place.ty);
        Some(StmtKind::Update(place, op, self.code(right)?))
    }

    /// The place that an assignment stores into. `_` has none, and no error.
    pub(super) fn target(&mut self, expr: &ast::Expr) -> Option<Place> {
        if matches!(&expr.bare().kind, ExprKind::Name(name) if name.is_blank()) {
            return None;
        }
        let meaning = self.meaning(expr)?;
        self.place(meaning, expr.span)
    }

    /// Of all that an expression can mean, only a variable or a map's element can be assigned to.
    fn place(&mut self, meaning: Meaning, span: Span) -> Option<Place> {
        match meaning {
            Meaning::Entity(Entity::Variable(place)) => Some(place),
            Meaning::Entity(Entity::Invalid) => None,
            Meaning::Value(operand) if operand.variable().is_some() => {
                Some(self.code(operand)?.into_place())
            }
            Meaning::Value(operand) if operand.is_entry() => {
                self.need_runtime("MapAssign");
                Some(self.code(operand)?.into_place())
            }
            Meaning::Value(operand) => {
                self.refuse(explained(Diagnostic::at(span, NOT_A_VARIABLE), &operand))
            }
            _ => self.fail(span, NOT_A_VARIABLE),
        }
    }

    /// Checks one value for each of `types`. Where a type is not yet known, it
    /// becomes that of the value.
    fn values_for(
        &mut self,
        types: &mut [Option<Type>],
        values: &[ast::Expr],
        left: Span,
    ) -> Option<Values> {
        let operands = match (types.len(), values) {
            (2, [only]) if let ExprKind::Assertion(subject, Some(ty)) = &only.bare().kind => {
                self.assertion_with_ok(subject, ty, only.span)?
            }
            (2, _) => self.operands(values).and_then(|operands| self.with_ok(operands))?,
            _ => self.operands(values)?,
        };
        if operands.len() != types.len() {
            let (variables, values) =
                (counted(types.len(), "variable"), counted(operands.len(), "value"));
            return self.fail(left, format!("assignment mismatch: {variables} but {values}"));
        }
        for (ty, operand) in types.iter_mut().zip(operands.iter()) {
            // `nil` is refused below, and its variable is left without a type.
            *ty = ty.or(Some(operand.ty).filter(|&ty| ty != Type::Nil));
        }
        self.convert_all(operands, types.iter().copied(), "an assignment")
    }
}

fn types_of(places: &[Option<Place>]) -> Vec<Option<Type>> {
    places.iter().map(|place| place.as_ref().map(|place| place.ty)).collect()
}

/// "1 value", "2 values".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
