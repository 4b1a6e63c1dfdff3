//! The syntax tree: what the program says, before anyone asks what it means.
//! The parser builds it, and nothing changes it afterwards.

use std::sync::Arc;

use num_bigint::BigInt;
use smol_str::SmolStr;

use crate::support::span::Span;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: SmolStr,
    pub span: Span,
}

impl Name {
    /// `_` stands where a name must, and declares nothing.
    pub fn is_blank(&self) -> bool {
        self.text == "_"
    }
}

#[derive(Debug)]
pub struct File {
    pub(crate) package: Name,
    pub(crate) imports: Vec<Import>,
    pub(crate) decls: Vec<Decl>,
}

#[derive(Debug)]
pub struct Import {
    /// A new name for the package, `_`, or `.`.
    pub name: Option<Name>,
    pub path: SmolStr,
    /// Where the path stands.
    pub span: Span,
}

#[derive(Debug)]
pub enum Decl {
    Func(Func),
    Var(Vec<Spec>),
    Const(Vec<Spec>),
    Type(Vec<TypeSpec>),
}

#[derive(Debug)]
pub struct Func {
    /// A method has one.
    pub receiver: Option<Field>,
    pub name: Name,
    pub params: Vec<Field>,
    pub results: Vec<Field>,
    pub body: Option<Block>,
}

/// A parameter or a result.
#[derive(Debug)]
pub struct Field {
    pub name: Option<Name>,
    pub ty: TypeExpr,
}

impl Field {
    pub fn is_variadic(&self) -> bool {
        matches!(self.ty.kind, TypeKind::Variadic(_))
    }
}

/// `a, b int = 1, 2`, where the type or the values may be left out.
#[derive(Debug)]
pub struct Spec {
    pub names: Vec<Name>,
    pub ty: Option<TypeExpr>,
    pub values: Vec<Expr>,
}

/// `type Metres float64` makes a new type. The alias `type Length = Metres` only names one.
#[derive(Debug)]
pub struct TypeSpec {
    pub name: Name,
    pub is_alias: bool,
    pub ty: TypeExpr,
}

/// A type as it is written. Which type that is, only the checker knows.
#[derive(Clone, Debug)]
pub struct TypeExpr {
    pub kind: TypeKind,
    pub span: Span,
    /// As for an expression.
    pub height: u32,
}

/// The parts are shared, as `a, b T` gives each parameter the same type.
#[derive(Clone, Debug)]
pub enum TypeKind {
    Name(Name),
    /// `package.Name`
    Qualified(Box<Name>, Box<Name>),
    Pointer(Arc<TypeExpr>),
    /// The length and the element. `[...]T` leaves the length to its literal.
    Array(Option<Arc<Expr>>, Arc<TypeExpr>),
    Struct(Arc<[FieldGroup]>),
    Slice(Arc<TypeExpr>),
    /// The key and the element.
    Map(Arc<TypeExpr>, Arc<TypeExpr>),
    /// `...T`, which only a function's last parameter can have. Inside the function it is `[]T`.
    Variadic(Arc<TypeExpr>),
    /// The parameters and the results.
    Func(Arc<[Field]>, Arc<[Field]>),
    /// A method has a name and a function type. An embedded interface has no name.
    Interface(Arc<[Field]>),
}

/// One line of a struct: `x, y int`.
#[derive(Debug)]
pub struct FieldGroup {
    /// Empty for an embedded field, which is named after its type.
    pub names: Vec<Name>,
    pub ty: TypeExpr,
    pub tag: Vec<u8>,
}

impl TypeExpr {
    /// The `T` of `T`, `*T` or `package.T`.
    pub fn base_name(&self) -> Option<&Name> {
        let ty = if let TypeKind::Pointer(base) = &self.kind { base } else { self };
        match &ty.kind {
            TypeKind::Name(name) => Some(name),
            TypeKind::Qualified(_, name) => Some(name),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    Expr(Expr),
    Block(Block),
    Var(Vec<Spec>),
    Const(Vec<Spec>),
    Type(Vec<TypeSpec>),
    /// `a, b = 1, 2`
    Assign(Vec<Expr>, Vec<Expr>),
    /// `a, b := 1, 2`
    Define(Vec<Name>, Vec<Expr>),
    /// `a += 2`, or with no right side, `a++`
    Update(Expr, BinaryOp, Option<Box<Expr>>),
    If(Box<If>),
    For(Box<For>),
    Range(Box<Range>),
    Switch(Box<Switch>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Vec<Expr>),
    Fallthrough,
    Goto(Name),
    /// It holds a call.
    Defer(Expr),
    Labeled(Name, Option<Box<Stmt>>),
}

impl Stmt {
    /// The statement under any labels.
    pub fn unlabeled(&self) -> &Stmt {
        match &self.kind {
            StmtKind::Labeled(_, Some(inner)) => inner.unlabeled(),
            _ => self,
        }
    }
}

#[derive(Debug)]
pub struct If {
    pub init: Option<Stmt>,
    pub cond: Expr,
    pub then: Block,
    /// A block, or another `if`.
    pub otherwise: Option<Stmt>,
}

#[derive(Debug)]
pub struct For {
    pub init: Option<Stmt>,
    pub cond: Option<Expr>,
    pub post: Option<Stmt>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Range {
    /// The index, and then the element. Each may be left out.
    pub counters: Vec<Counter>,
    pub limit: Expr,
    pub body: Block,
}

/// Where a `range` loop puts its index or its element.
#[derive(Debug)]
pub enum Counter {
    Define(Name),
    Assign(Expr),
}

#[derive(Debug)]
pub struct Switch {
    pub init: Option<Stmt>,
    /// The `v` of `switch v := x.(type)`.
    pub binding: Option<Name>,
    pub tag: Option<Expr>,
    pub cases: Vec<Case>,
}

impl Switch {
    /// The `x` of `x.(type)`, if this is a type switch.
    pub fn subject(&self) -> Option<&Expr> {
        if let ExprKind::Assertion(subject, None) = &self.tag.as_ref()?.kind {
            Some(subject)
        } else {
            None
        }
    }
}

#[derive(Debug)]
pub struct Case {
    /// Empty for `default`.
    pub values: Vec<Expr>,
    pub body: Vec<Stmt>,
    pub span: Span,
}

impl Case {
    /// The `fallthrough` that ends this case.
    pub fn fallthrough(&self) -> Option<&Stmt> {
        let last = self.body.last()?.unlabeled();
        matches!(last.kind, StmtKind::Fallthrough).then_some(last)
    }
}

#[derive(Debug)]
pub struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
    /// The longest way down to a leaf: how deep a pass over this will recurse.
    pub(crate) height: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(Literal),
    Name(Name),
    /// `a.b`. Only the checker can tell whether `a` is a package.
    Selector(Box<Expr>, Box<Name>),
    Paren(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    /// `a[low:high:max]`, where each of the three may be left out.
    Slice(Box<Expr>, Box<[Option<Expr>; 3]>),
    /// `x.(T)`, or without a type the `x.(type)` of a switch.
    Assertion(Box<Expr>, Option<Box<TypeExpr>>),
    /// `s...`, as the last argument of a call.
    Spread(Box<Expr>),
    /// `&x`
    Address(Box<Expr>),
    /// `*x`, which is a pointer type if `x` turns out to be a type.
    Star(Box<Expr>),
    /// A type that could not be taken for anything else, such as `[3]int`.
    Type(Box<TypeExpr>),
    /// `T{1, 2}`. Inside another literal, the type may be left out.
    Composite(Option<Box<Expr>>, Vec<Expr>),
    /// `key: value`, in such a literal.
    Pair(Box<Expr>, Box<Expr>),
    /// A function literal. Its name is the word `func`.
    Func(Arc<Func>),
}

#[derive(Debug)]
pub enum Literal {
    Int(BigInt),
    Rune(u32),
    /// `digits` × 10^`tens` × 2^`twos`
    Float {
        digits: BigInt,
        tens: i32,
        twos: i32,
    },
    /// Bytes, since escapes can spell what is not UTF-8.
    String(Vec<u8>),
}

impl ExprKind {
    /// The expressions directly inside this one, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            ExprKind::Literal(_) | ExprKind::Name(_) | ExprKind::Type(_) | ExprKind::Func(_) => {
                (None, &[])
            }
            ExprKind::Selector(base, _) => (Some(base), &[]),
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => (Some(inner), &[]),
            ExprKind::Binary(_, left, right) => (Some(left), std::slice::from_ref(right)),
            ExprKind::Call(callee, args) => (Some(callee), args),
            ExprKind::Address(inner) | ExprKind::Star(inner) => (Some(inner), &[]),
            ExprKind::Index(left, right) | ExprKind::Pair(left, right) => {
                (Some(left), std::slice::from_ref(right))
            }
            ExprKind::Composite(ty, elements) => (ty.as_deref(), elements),
            ExprKind::Slice(inner, _) | ExprKind::Assertion(inner, _) | ExprKind::Spread(inner) => {
                (Some(inner), &[])
            }
        };
        let bounds = if let ExprKind::Slice(_, bounds) = self { &bounds[..] } else { &[] };
        first.into_iter().chain(rest).chain(bounds.iter().flatten())
    }
}

impl Expr {
    /// The expression inside any parentheses.
    pub(crate) fn bare(&self) -> &Expr {
        match &self.kind {
            ExprKind::Paren(inner) => inner.bare(),
            _ => self,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Plus,
    Minus,
    Not,
    Complement,
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Plus => "+",
            UnaryOp::Minus => "-",
            UnaryOp::Not => "!",
            UnaryOp::Complement => "^",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    BitAnd,
    BitOr,
    BitXor,
    BitClear,
    Shl,
    Shr,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
}

impl BinaryOp {
    pub fn is_shift(self) -> bool {
        matches!(self, BinaryOp::Shl | BinaryOp::Shr)
    }

    pub fn is_comparison(self) -> bool {
        use BinaryOp::*;
        matches!(self, Eq | Ne | Lt | Le | Gt | Ge)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
            BinaryOp::BitAnd => "&",
            BinaryOp::BitOr => "|",
            BinaryOp::BitXor => "^",
            BinaryOp::BitClear => "&^",
            BinaryOp::Shl => "<<",
            BinaryOp::Shr => ">>",
            BinaryOp::Eq => "==",
            BinaryOp::Ne => "!=",
            BinaryOp::Lt => "<",
            BinaryOp::Le => "<=",
            BinaryOp::Gt => ">",
            BinaryOp::Ge => ">=",
            BinaryOp::And => "&&",
            BinaryOp::Or => "||",
        }
    }
}
