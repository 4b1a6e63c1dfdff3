//! The syntax tree: what the program says, before anyone asks what it means.
//! The parser builds it, and nothing changes it afterwards.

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
    pub(crate) decls: Vec<Decl>,
}

#[derive(Debug)]
pub enum Decl {
    Func(Func),
    Var(Spec),
}

#[derive(Debug)]
pub struct Func {
    pub name: Name,
    pub params: Vec<Field>,
    pub results: Vec<Field>,
    pub body: Block,
}

/// A parameter or a result.
#[derive(Debug)]
pub struct Field {
    pub name: Option<Name>,
    pub ty: TypeExpr,
}

/// `a, b int = 1, 2`, where the type or the values may be left out.
#[derive(Debug)]
pub struct Spec {
    pub names: Vec<Name>,
    pub ty: Option<TypeExpr>,
    pub values: Vec<Expr>,
}

/// A type as it is written. Which type that is, only the checker knows.
#[derive(Clone, Debug)]
pub struct TypeExpr {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Name(Name),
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
    Var(Spec),
    /// `a, b = 1, 2`
    Assign(Vec<Expr>, Vec<Expr>),
    /// `a, b := 1, 2`
    Define(Vec<Name>, Vec<Expr>),
    /// `a += 2`, or with no right side, `a++`
    Update(Expr, BinaryOp, Option<Box<Expr>>),
    If(Box<If>),
    For(Box<For>),
    Break,
    Continue,
    Return(Vec<Expr>),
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
pub struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
    /// The longest way down to a leaf: how deep a pass over this will recurse.
    pub(crate) height: u32,
}

#[derive(Debug)]
pub enum ExprKind {
    Literal(BigInt),
    Name(Name),
    Paren(Box<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    Call(Box<Expr>, Vec<Expr>),
}

impl ExprKind {
    /// The expressions directly inside this one, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        let (first, rest): (Option<&Expr>, &[Expr]) = match self {
            ExprKind::Literal(_) | ExprKind::Name(_) => (None, &[]),
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => (Some(inner), &[]),
            ExprKind::Binary(_, left, right) => (Some(left), std::slice::from_ref(right)),
            ExprKind::Call(callee, args) => (Some(callee), args),
        };
        first.into_iter().chain(rest)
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
}

impl UnaryOp {
    pub fn symbol(self) -> &'static str {
        match self {
            UnaryOp::Plus => "+",
            UnaryOp::Minus => "-",
            UnaryOp::Not => "!",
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
    pub fn symbol(self) -> &'static str {
        match self {
            BinaryOp::Add => "+",
            BinaryOp::Sub => "-",
            BinaryOp::Mul => "*",
            BinaryOp::Div => "/",
            BinaryOp::Rem => "%",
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
