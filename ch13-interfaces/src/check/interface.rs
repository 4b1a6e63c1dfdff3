//! Interface types, and how a value gets into one.
//!
//! An interface value is two pointers: to the descriptor of its *dynamic type*, and to its data.
//! Neither depends on the interface's own type, so one converts to another as it is.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Selector, Shape, Type};
use super::expr::Operand;
use super::imports::is_capitalised;
use crate::support::span::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::Field;

impl Checker {
    /// A method may come from several embedded interfaces, if it has one type in all.
    pub(super) fn interface_type(&mut self, members: &[Field], span: Span) -> Option<Type> {
        let groups = self.each(members, |checker, member| {
            let methods = checker.methods_in(member)?;
            Some(methods.into_iter().map(|method| (method, member)).collect::<Vec<_>>())
        });
        let mut all = groups?.concat();
        self.spend_methods(all.len(), span)?;
        all.sort_by(|(a, _), (b, _)| (&a.name, &a.private_to).cmp(&(&b.name, &b.private_to)));
        let mut methods = Vec::new();
        for same in all.chunk_by(|(a, _), (b, _)| a.name == b.name && a.private_to == b.private_to)
        {
            let (first, mut written) =
                (&same[0].0, same.iter().filter(|(_, member)| member.name.is_some()));
            if let Some((_, member)) =
                written.nth(1).or(same.iter().find(|(other, _)| other != first))
            {
                return self.fail(
                    member.ty.span,
                    format!("duplicate method `{}` in this interface", first.name),
                );
            }
            methods.push(first.clone());
        }
        self.shaped(Shape::Interface(methods), span)
    }

    /// The one method of a line, or all those of the interface that it embeds.
    fn methods_in(&mut self, member: &Field) -> Option<Vec<Selector>> {
        let (ty, span) = (self.any_type(&member.ty)?, member.ty.span);
        match (&member.name, self.class(ty)) {
            (Some(name), _) if name.is_blank() => {
                self.fail(name.span, "an interface's method cannot be named `_`")
            }
            (Some(name), _) => {
                let private_to = (!is_capitalised(&name.text)).then(|| self.package.path.clone());
                Some(vec![Selector { name: name.text.clone(), private_to, ty }])
            }
            (None, Class::Interface) => Some(self.program.types.selectors(ty).to_vec()),
            (None, Class::Unknown) => self.give_up(span),
            (None, _) => self.refuse(
                lacks("generics", span).help("an interface can embed only another interface"),
            ),
        }
    }

    /// An operand as a value of an interface type that it implements.
    pub(super) fn as_interface(&mut self, operand: Operand, wanted: Type) -> Option<Operand> {
        let (span, value) = (operand.span, self.code(operand)?);
        Some(Operand::computed(self.wrapped(value, wanted, span), span))
    }

    /// A pointer is its own data. Any other value is copied to a new variable, which never
    /// changes, and which escape analysis may keep in the frame.
    pub(super) fn wrapped(&mut self, value: Expr, wanted: Type, span: Span) -> Expr {
        let (ty, class) = (value.ty.strict(), self.class(value.ty));
        if class == Class::Interface {
            return value.converted(wanted);
        }
        self.describe(ty, span);
        let data = if class.is_direct() {
            value.converted(Type::UnsafePointer)
        } else {
            self.hidden_variable("interface.data", value, span)
        };
        Expr::new(ExprKind::Interface(ty, data.into()), wanted)
    }

    /// The other way: from the data to the value of this type.
    pub(super) fn unwrapped(&mut self, data: Expr, ty: Type, span: Span) -> Option<Expr> {
        let value = if self.class(ty).is_direct() { data } else { self.pointee(data, ty, span)? };
        Some(value.converted(ty))
    }

    /// `x.M`, for an interface value: the code is found by its type, and its data is the
    /// environment.
    pub(super) fn dynamic_method(&mut self, value: Expr, method: &Selector) -> Expr {
        self.need_runtime("PanicNil");
        Expr::new(ExprKind::Method(value.into(), self.called_selector(method)), method.ty)
    }
}
