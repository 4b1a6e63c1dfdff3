//! The functions of `slices` and `maps`, each under the name of the runtime's that does its work.

use super::Checker;
use super::call::Called;
use super::checked::{Class, Expr, ExprKind, StmtKind, Type};
use super::intrinsic::Intrinsic;
use super::list::Operands;
use super::names::Entity;
use crate::support::span::Span;

pub fn members(package: &str) -> Vec<(&'static str, Entity)> {
    let names: &[_] = match package {
        "maps" => &[("Clone", "MapClone"), ("Equal", "MapEqual")],
        _ => &[
            ("Reverse", "SliceReverse"),
            ("Clone", "SliceClone"),
            ("Index", "SliceIndex"),
            ("Contains", "SliceContains"),
            ("Equal", "SliceEqual"),
        ],
    };
    names.iter().map(|&(name, own)| (name, Entity::Intrinsic(Intrinsic::Generic(own)))).collect()
}

impl Checker {
    pub(super) fn generic(&mut self, name: &str, args: Operands, span: Span) -> Option<Called> {
        let compares = !name.ends_with("Clone") && name != "SliceReverse";
        self.require_count(&args, 1 + usize::from(compares), span)?;
        let ty = args[0].ty;
        let element = match (self.class(ty), name.starts_with("Map")) {
            (Class::Slice(element), false) | (Class::Map(_, element), true) => element,
            _ => return self.fail(args[0].span, format!("this cannot take {}", self.show(ty))),
        };
        let searches = compares && !name.ends_with("Equal");
        let wanted = [Some(ty), Some(if searches { element } else { ty })];
        let mut values = self.convert_all(args, wanted.into_iter(), "an argument")?;
        if searches {
            let value = values.exprs.pop()?;
            values.exprs.push(self.new_variable(value, span));
        }
        if compares {
            self.require_comparable(element, false, span)?;
        }
        let described = if name.starts_with("Map") { ty } else { element };
        values.exprs.push(Expr::new(ExprKind::Descriptor(described), Type::UnsafePointer));
        Some(match name {
            "SliceReverse" => Called::Effect(StmtKind::Call(self.runtime_call(name, values))),
            "SliceIndex" => Called::One(self.runtime_call(name, values), Type::Int),
            _ if compares => Called::One(self.runtime_call(name, values), Type::Bool),
            _ => Called::Pure(super::expr::Operand::computed(self.runtime_value(name, values, ty), span)),
        })
    }
}
