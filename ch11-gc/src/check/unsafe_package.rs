//! Package `unsafe`: it tells a program the layout of its types, and lets it do
//! arithmetic on addresses.

use super::Checker;
use super::checked::{Class, Expr, ExprKind, Layout, Type, Values};
use super::constant::Constant;
use super::expr::Operand;
use super::list::Operands;
use super::selector::Found;
use crate::support::span::Span;
use crate::syntax::ast;

impl Checker {
    /// `Sizeof` or `Alignof`. Only the argument's type matters, so it is never worked out.
    pub(super) fn measure(
        &mut self,
        args: Operands,
        pick: fn(Layout) -> u64,
        span: Span,
    ) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let ty = self.code(operand)?.ty;
        let layout = self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        Some(Operand::typed(Constant::Int(pick(layout).into()), Type::Uintptr, span))
    }

    /// `Offsetof(s.f)`: how far `f` lies from the start of `s`.
    pub(super) fn offset_of(&mut self, args: &[ast::Expr], span: Span) -> Option<Operand> {
        let arg = self.only_expr(args, span)?;
        let ast::ExprKind::Selector(base, name) = &arg.bare().kind else {
            return self.fail(arg.span, "`Offsetof` takes a field, such as `s.f`");
        };
        let whole = self.operand(base)?.ty;
        let (path, Found::Field) = self.find_member(whole, name)? else {
            return self.fail(arg.span, "`Offsetof` takes a field, not a method");
        };
        let (mut ty, mut offset) = (self.base_type(whole), 0);
        for index in path {
            if self.class(ty).is_pointer() {
                return self.fail(
                    arg.span,
                    format!("`{}` is reached through a pointer, so it has no offset", name.text),
                );
            }
            self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
            offset = self.program.types.offset(ty, index).saturating_add(offset);
            ty = self.program.types.fields(ty)[index].ty;
        }
        Some(Operand::typed(Constant::Int(offset.into()), Type::Uintptr, span))
    }

    /// `Add(p, n)` moves a pointer by `n` bytes.
    pub(super) fn unsafe_add(&mut self, args: Operands, span: Span) -> Option<Operand> {
        self.require_count(&args, 2, span)?;
        if let Some(Constant::Int(n)) = args[1].constant() {
            self.represent(Constant::Int(n.clone()), Type::Int, args[1].span)?;
        }
        let wanted = [Type::UnsafePointer, self.count_type(&args[1])];
        let mut values = self.convert_all(args, wanted.into_iter().map(Some), "an argument")?;
        let bytes = values.exprs.pop()?.converted(Type::Uintptr);
        values.exprs.push(bytes);
        Some(Operand::computed(Expr::new(ExprKind::Offset(values), Type::UnsafePointer), span))
    }

    /// `Slice(p, n)`: the `n` elements from `*p` on.
    pub(super) fn unsafe_slice(&mut self, args: Operands, span: Span) -> Option<Operand> {
        self.require_count(&args, 2, span)?;
        let Class::Pointer(element) = self.class(args[0].ty) else {
            return self.fail(
                args[0].span,
                format!("`Slice` takes a pointer, not {}", self.show(args[0].ty)),
            );
        };
        let ty = self.program.types.slice_of(element);
        self.header(args[0].ty, args, "CheckSlice", ty, span)
    }

    /// `String(p, n)`: the `n` bytes from `*p` on.
    pub(super) fn unsafe_string(&mut self, args: Operands, span: Span) -> Option<Operand> {
        self.require_count(&args, 2, span)?;
        let pointer = self.program.types.pointer_to(Type::Uint8);
        self.header(pointer, args, "CheckString", Type::String, span)
    }

    /// A program's length goes through the runtime's `check`. The library is trusted.
    fn header(
        &mut self,
        pointer: Type,
        mut args: Operands,
        check: &str,
        ty: Type,
        span: Span,
    ) -> Option<Operand> {
        let length = self.index(args.list.pop()?, None)?;
        let start =
            self.convert(args.list.pop()?, pointer, "an argument")?.converted(Type::UnsafePointer);
        let (call, length) = (args.call, self.code(length)?);
        let parts = if self.package.in_library {
            Values { call, exprs: vec![start, length.converted(Type::Int)] }
        } else {
            let call = self.runtime_call(check, Values { call, exprs: vec![start, length] });
            let results = [(0, Type::UnsafePointer), (1, Type::Int)]
                .map(|(index, ty)| Expr::new(ExprKind::Result(index), ty));
            Values { call: Some(call.into()), exprs: results.into() }
        };
        Some(Operand::computed(Expr::new(ExprKind::Header(parts), ty), span))
    }

    /// `SliceData(s)`: a pointer to where the elements start.
    pub(super) fn slice_data(&mut self, args: Operands, span: Span) -> Option<Operand> {
        let slice = self.only(args, span)?;
        let element = self.slice_element(&slice, "SliceData")?;
        self.data(slice, element, span)
    }

    pub(super) fn string_data(&mut self, args: Operands, span: Span) -> Option<Operand> {
        let text = self.only(args, span)?;
        let text = self.assigned(text, Type::String, "an argument")?;
        self.data(text, Type::Uint8, span)
    }

    fn data(&mut self, whole: Operand, element: Type, span: Span) -> Option<Operand> {
        let start = Expr::new(ExprKind::Part(self.code(whole)?.into(), 0), Type::UnsafePointer);
        Some(Operand::computed(start.converted(self.program.types.pointer_to(element)), span))
    }

    /// A count may be of any integer type.
    fn count_type(&self, count: &Operand) -> Type {
        if !count.untyped && self.class(count.ty).is_integer() { count.ty } else { Type::Int }
    }
}
