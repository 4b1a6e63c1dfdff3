//! What expressions of every type share. They are written with no more
//! parentheses than their meaning needs, most of the time.

use std::mem;

use ugo_corpus::Stage;

use super::constant::Constant;
use super::types::Type;
use super::{Generator, Rule, TypedRule};
use crate::sketch::{Piece, is_bracket};

/// Opens a read of a variable in a statement that may also call a function that changes it.
///
/// µGo reads from left to right. Go promises that order only for calls, so for Go this text is
/// replaced by the start of a call that does the reading. To µGo it is a comment and a parenthesis.
pub const PIN: &str = "/*pin*/(";

/// What the expressions of one statement may hold. Go leaves open whether a division or an
/// index panics before or after its neighbours, so a statement has calls, or one risk, or neither.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operands {
    Constants,
    Variables,
    VariablesAndCalls,
    VariablesAndOneRisk,
}

#[derive(Clone)]
pub struct Expr {
    pub code: String,
    /// How tightly its outermost operator binds.
    pub precedence: u8,
    /// The value, if it is an integer constant.
    pub constant: Option<Constant>,
}

/// The precedence of an operand, or of a unary operator.
pub const TIGHTEST: u8 = 6;

fn precedence(op: &str) -> u8 {
    match op {
        "||" => 1,
        "&&" => 2,
        "==" | "!=" | "<" | "<=" | ">" | ">=" => 3,
        "+" | "-" | "|" | "^" => 4,
        _ => 5,
    }
}

impl Expr {
    /// An operand that needs no parentheses, and is not a constant.
    pub fn of_type(ty: Type, code: String) -> Expr {
        let piece = if ty == Type::BOOL { Piece::BOOL } else { Piece::INT };
        Expr { code: piece.around(&code), precedence: TIGHTEST, constant: None }
    }

    pub fn int(code: String) -> Expr {
        Expr::of_type(Type::INT, code)
    }

    pub fn constant(code: String, constant: Constant) -> Expr {
        Expr { constant: Some(constant), ..Expr::int(code) }
    }

    /// The code, in a form that a selector or an index can follow, and a header can hold.
    pub fn primary(self) -> String {
        let text = self.code.trim_start_matches(is_bracket);
        if self.precedence < TIGHTEST || text.starts_with(['*', '&', '+', '-', '^', '!']) {
            return format!("({})", self.code);
        }
        self.code
    }
}

impl Generator {
    /// Decides what the next statement, or the next part of a header, may hold.
    pub(super) fn begin_statement(&mut self) {
        self.operands = if !self.has(Stage::CH04) {
            Operands::Constants
        } else if self.chance(50) {
            Operands::VariablesAndCalls
        } else if self.may_panic() && self.chance(40) {
            Operands::VariablesAndOneRisk
        } else {
            Operands::Variables
        };
    }

    pub(super) fn may_panic(&self) -> bool {
        self.may_stop || self.frame.may_panic
    }

    pub(super) fn may_call(&self) -> bool {
        self.operands == Operands::VariablesAndCalls
    }

    /// For a statement that reads something which has no pin.
    pub(super) fn forbid_calls(&mut self) {
        if self.may_call() {
            self.operands = Operands::Variables;
        }
    }

    /// Makes a part of a statement that may hold less than the rest.
    pub(super) fn with_operands<T>(
        &mut self,
        operands: Operands,
        make: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = mem::replace(&mut self.operands, operands);
        let made = make(self);
        self.operands = outer;
        made
    }

    /// Whether the next operation may panic. If so, no other in this statement will.
    pub(super) fn take_risk(&mut self) -> bool {
        let may = self.operands == Operands::VariablesAndOneRisk;
        if may {
            self.operands = Operands::Variables;
        }
        may
    }

    /// What `make` gives, unless only a constant will do.
    pub(super) fn at_run_time(&mut self, make: fn(&mut Self) -> Option<Expr>) -> Option<Expr> {
        if self.operands == Operands::Constants { None } else { make(self) }
    }

    /// An expression that gives the type `ty` to a variable that is declared with it.
    pub(super) fn value(&mut self, ty: Type) -> Expr {
        match ty {
            Type::INT => {
                let exact = self.exact_int();
                self.narrow(exact)
            }
            Type::BOOL => self.boolean(),
            _ if self.types.is_number(ty) => self.number(ty),
            _ if self.types.is_text(ty) => self.text(ty),
            _ => self.composite(ty),
        }
    }

    /// An expression that can be assigned to a variable of type `ty`. It may be untyped, of the
    /// same type but for its name, or of a type that implements it.
    pub(super) fn fitting(&mut self, ty: Type) -> Expr {
        if ty != Type::INT && self.types.is_number(ty) {
            self.partner(ty)
        } else if self.types.is_text(ty) && self.chance(20) {
            Expr { precedence: 4, ..Expr::of_type(ty, self.string().0) }
        } else if self.types.is_interface(ty) && self.chance(50) {
            let dynamic = self.implementer(ty);
            self.dynamic_value(dynamic)
        } else if self.types.may_be_nil(ty) && self.chance(5) {
            Expr::of_type(ty, "nil".into())
        } else if !self.types.is_scalar(ty) && self.chance(8) {
            let unnamed = self.types.plain(self.types.form(ty).clone());
            self.value(unnamed)
        } else {
            self.value(ty)
        }
    }

    pub(super) fn condition(&mut self) -> String {
        self.begin_statement();
        self.value(Type::BOOL).code
    }

    /// A leaf or an operation.
    pub(super) fn nested(&mut self, leaves: &[Rule<Expr>], operations: &[Rule<Expr>]) -> Expr {
        if self.stops_here() { self.choose(leaves) } else { self.deeper(|g| g.choose(operations)) }
    }

    pub(super) fn nested_for(
        &mut self,
        ty: Type,
        leaves: &[TypedRule],
        operations: &[TypedRule],
    ) -> Expr {
        if self.stops_here() {
            return self.choose_for(ty, leaves);
        }
        self.deeper(|g| g.choose_for(ty, operations))
    }

    /// The deeper the expression already is, the likelier a leaf.
    fn stops_here(&mut self) -> bool {
        self.depth_left == 0 || !self.chance_from(Stage::CH02, 25 + 12 * self.depth_left)
    }

    pub(super) fn deeper<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.depth_left -= 1;
        let made = make(self);
        self.depth_left += 1;
        made
    }

    pub(super) fn int_variable(&mut self) -> Option<Expr> {
        self.variable(Type::INT)
    }

    pub(super) fn binary(&mut self, ty: Type, left: Expr, op: &str, right: Expr) -> Expr {
        let precedence = precedence(op);
        let left = self.operand(left, precedence);
        let right = self.operand(right, precedence + 1);
        // Neither ends the statement: no semicolon is inserted after an operator.
        let gap =
            if self.chance_from(Stage::CH03, 2) { self.pick(&["\n", " /* */ "]) } else { " " };
        Expr { precedence, ..Expr::of_type(ty, format!("{left} {op}{gap}{right}")) }
    }

    /// The code of `expr`, in parentheses unless it binds at `least` so tightly.
    pub(super) fn operand(&mut self, expr: Expr, least: u8) -> String {
        if expr.precedence < least || self.chance(3) {
            format!("({})", expr.code)
        } else {
            expr.code
        }
    }
}
