//! Strings at run time. Of those that are joined, all but one are clipped, so that no loop can
//! double a string again and again.

use ugo_corpus::Stage;

use super::expr::Expr;
use super::types::{Form, Type, Types};
use super::{Generator, TypedRule};

const TEXT_LEAVES: &[TypedRule] =
    &[(Stage::CH10, 10, Generator::variable), (Stage::CH10, 6, Generator::text_constant)];

const TEXTS: &[TypedRule] = &[
    (Stage::CH10, 20, Generator::concatenation),
    (Stage::CH10, 12, Generator::reslice),
    (Stage::CH10, 5, Generator::character),
    (Stage::CH10, 6, Generator::there_and_back),
    (Stage::CH10, 10, Generator::text_of_slice),
    (Stage::CH10, 3, Generator::least_or_most_text),
    (Stage::CH10, 3, Generator::renamed),
    (Stage::CH10, 20, Generator::call_for),
    (Stage::CH10, 3, Generator::part_of_value),
    (Stage::CH10, 10, Generator::lookup),
];

impl Generator {
    pub(super) fn text(&mut self, ty: Type) -> Expr {
        self.nested_for(ty, TEXT_LEAVES, TEXTS)
    }

    pub(super) fn text_type(&mut self) -> Type {
        self.type_in_use(Types::is_text).unwrap_or(Type::STRING)
    }

    fn text_constant(&mut self, ty: Type) -> Option<Expr> {
        let (code, _) = self.string();
        let constant = Expr { precedence: 4, ..Expr::of_type(ty, code) };
        Some(if ty == Type::STRING { constant } else { self.conversion(ty, constant) })
    }

    /// A short string, which is not a constant.
    pub(super) fn clipped_text(&mut self, ty: Type) -> Expr {
        let whole = self.text(ty);
        if ty == Type::STRING {
            return Expr::of_type(ty, self.helper("clip", &whole.code));
        }
        let code = self.helper("clip", &format!("string({})", whole.code));
        self.conversion(ty, Expr { code, ..whole })
    }

    /// A string that is not a constant, so Go knows neither its length nor its bytes.
    pub(super) fn computed_text(&mut self, ty: Type) -> Expr {
        self.variable(ty).unwrap_or_else(|| self.clipped_text(ty))
    }

    fn concatenation(&mut self, ty: Type) -> Option<Expr> {
        let mut operands = vec![self.text(ty)];
        for _ in 0..self.pick(&[1, 1, 1, 1, 2, 5]) {
            let short =
                if self.chance(50) { self.text_constant(ty)? } else { self.clipped_text(ty) };
            operands.push(short);
        }
        self.rng.shuffle(&mut operands);
        operands.into_iter().reduce(|left, right| self.binary(ty, left, "+", right))
    }

    /// `string(n)`, where few integers are characters.
    fn character(&mut self, ty: Type) -> Option<Expr> {
        let from = self.integer_type();
        let number = self.computed(from);
        Some(self.conversion(ty, number))
    }

    /// `string([]rune(s))`, which replaces invalid bytes, or the same through bytes.
    fn there_and_back(&mut self, ty: Type) -> Option<Expr> {
        let text = self.text(ty).code;
        let code = match self.rng.u32(..3) {
            0 => format!("[]rune({text})"),
            1 => format!("[]byte({text})"),
            _ => format!("append([]byte({text}), {}...)", self.clipped_text(ty).code),
        };
        Some(self.conversion(ty, Expr::of_type(ty, code)))
    }

    fn text_of_slice(&mut self, ty: Type) -> Option<Expr> {
        let holds_characters =
            |types: &Types, ty| matches!(types.form(ty), Form::Slice(Type::UINT8 | Type::INT32));
        let from = self.type_in_use(holds_characters).filter(|_| !self.may_call())?;
        let slice = self.variable(from)?;
        Some(self.conversion(ty, slice))
    }

    fn least_or_most_text(&mut self, ty: Type) -> Option<Expr> {
        let (name, a, b) = (self.pick(&["min", "max"]), self.text(ty), self.text(ty));
        Some(Expr::of_type(ty, format!("{name}({}, {})", a.code, b.code)))
    }

    pub(super) fn compare_texts(&mut self) -> Option<Expr> {
        let ty = self.text_type();
        let (left, op, right) = (self.text(ty), self.comparison(), self.fitting(ty));
        Some(self.binary(Type::BOOL, left, op, right))
    }

    /// A byte of a string, or the number of its runes, converted to `ty`.
    pub(super) fn number_from_text(&mut self, ty: Type) -> Option<Expr> {
        let from = self.text_type();
        let text = self.computed_text(from).code;
        let code = if self.chance(30) {
            format!("len([]rune({text}))")
        } else {
            format!("({text} + \"é世\")[{}]", self.index(5))
        };
        Some(self.conversion(ty, Expr::int(code)))
    }

    /// `s += t`, in which the read of `s` has no pin.
    pub(super) fn extend_text(&mut self) -> Option<String> {
        self.forbid_calls();
        let ty = self.type_in_use(Types::is_text)?;
        Some(format!("{} += {}", self.assignable(ty)?.code, self.clipped_text(ty).code))
    }

    /// Its cases are not all constants, so they may repeat.
    pub(super) fn switch_on_text(&mut self) -> Option<String> {
        self.begin_statement();
        let ty = self.text_type();
        let tag = self.text(ty).code;
        let (label, clauses) = self.with_target(&["break"], |g| {
            g.begin_statement();
            let cases = [r#"case "", "a""#.into(), format!("case {}", g.computed_text(ty).code)];
            let heads = cases.into_iter().chain(["default".into()]);
            heads.map(|head| format!("{head}:\n{}", g.branch())).collect()
        });
        Some(format!("{label}switch {tag} {{\n{clauses}}}"))
    }
}
