//! Breaks a valid program in one small way, such as a slip of the fingers would.
//!
//! The result need not be wrong: Go decides that. Edits leave a sketch's brackets where they
//! are, so that a mutant can be shrunk like any other program.

use std::ops::Range;

use fastrand::Rng;
use ugo_corpus::Stage;

use crate::generate;
use crate::sketch::{Sketch, is_bracket};
use crate::tokens::{OPERATORS, tokens};

/// Words and symbols that are likely to be confused with others of their own list.
#[rustfmt::skip]
pub const VOCABULARY: [&[&str]; 5] = [NAMES, LITERALS, OPERATORS, KEYWORDS, PUNCTUATION];

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "_", "_", "int", "bool", "true", "false", "main", "init", "println", "exit", "input", "iota",
    "min", "len", "panic", "missing", "uint8", "int64", "float32", "nil", "new", "string", "make",
    "append", "copy", "delete", "any", "recover",
];
#[rustfmt::skip]
const LITERALS: &[&str] = &[
    "0", "0", "-1", "(1 - 1)", "2147483647", "2147483648", "-2147483649", "99999999999999999999",
    "08", "0x", "0b2", "1_", "1__0", "0_7", "true", "\"text\"", "\"\\q\"", "''", "input()", "println()",
    "256", "1.5", "1e99",
];
#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "package", "import", "func", "var", "const", "if", "else", "for", "range", "switch", "case",
    "default", "break", "continue", "goto", "fallthrough", "return", "map", "defer",
];
const PUNCTUATION: &[&str] = &["(", ")", "{", "}", ",", ";", ":", ".", "\n"];

/// Lines that are right in some places and wrong in others. `NAME` is one from nearby.
#[rustfmt::skip]
const STRAY_LINES: &[&str] = &[
    "break", "continue", "fallthrough", "return", "return NAME", "return 1, 2", "default:", "case 1:",
    "goto NAME", "break NAME", "continue NAME", "NAME:", "NAME", "NAME()", "(NAME)++", "NAME = 1",
    "NAME := 1", "var NAME int", "var _ = NAME", "const NAME = 1", "func NAME() {}", "for {}",
];

/// An edit gives the text to replace, and what to put there.
type Edit = fn(&mut Mutator) -> (Range<usize>, String);

/// Each with its weight. Those that keep the syntax right come more often, because there are
/// more rules to get wrong in a checker than in a parser.
const EDITS: [(usize, Edit); 9] = [
    (6, Mutator::rename),
    (6, Mutator::replace_by_its_like),
    (3, Mutator::insert_line),
    (2, Mutator::delete_line),
    (2, Mutator::copy_line),
    (1, Mutator::lengthen_list),
    (1, Mutator::delete_token),
    (1, Mutator::insert_token),
    (1, Mutator::break_line),
];

/// The program of this seed, with one edit.
pub fn mutant(stage: Stage, seed: u64) -> Sketch {
    mutate(generate::program(stage, seed), seed)
}

/// Makes one random edit.
pub fn mutate(Sketch(text): Sketch, seed: u64) -> Sketch {
    let mut mutator = Mutator { rng: Rng::with_seed(seed), tokens: tokens(&text), text };
    if mutator.tokens.is_empty() {
        return Sketch(mutator.text);
    }
    let edits: Vec<Edit> = EDITS.iter().flat_map(|&(weight, edit)| vec![edit; weight]).collect();
    loop {
        let (range, new) = mutator.pick(&edits)(&mut mutator);
        let old = &mutator.text[range.clone()];
        if old != new {
            let brackets: String = old.chars().filter(|&c| is_bracket(c)).collect();
            mutator.text.replace_range(range, &(new + &brackets));
            return Sketch(mutator.text);
        }
    }
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphabetic() || c == '_') && !KEYWORDS.contains(&token)
}

struct Mutator {
    rng: Rng,
    text: String,
    tokens: Vec<Range<usize>>,
}

impl Mutator {
    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn any_token(&mut self) -> Range<usize> {
        self.tokens[self.rng.usize(..self.tokens.len())].clone()
    }

    /// A token that is `wanted`, or any token if there is none.
    fn token(&mut self, wanted: impl Fn(&str) -> bool) -> Range<usize> {
        let tokens = self.tokens.iter().filter(|&token| wanted(&self.text[token.clone()]));
        let tokens: Vec<_> = tokens.cloned().collect();
        self.rng.choice(tokens).unwrap_or_else(|| self.any_token())
    }

    /// A line with some code on it, and its line break.
    fn line(&mut self) -> Range<usize> {
        let token = self.any_token();
        let start = self.text[..token.start].rfind('\n').map_or(0, |at| at + 1);
        let end =
            self.text[token.end..].find('\n').map_or(self.text.len(), |at| token.end + at + 1);
        start..end
    }

    /// A name that stands near `place`, and so may well be in scope there.
    fn name_near(&mut self, place: usize) -> String {
        let near = self.tokens.iter().filter(|token| token.start.abs_diff(place) < 600);
        let names = near.map(|token| &self.text[token.clone()]).filter(|token| is_name(token));
        self.rng.choice(names.collect::<Vec<_>>()).unwrap_or("x").to_owned()
    }

    fn rename(&mut self) -> (Range<usize>, String) {
        let token = self.token(is_name);
        (token.clone(), self.name_near(token.start))
    }

    fn replace_by_its_like(&mut self) -> (Range<usize>, String) {
        let token = self.token(|token| !PUNCTUATION.contains(&token));
        let old = &self.text[token.clone()];
        let list = VOCABULARY.into_iter().find(|list| list.contains(&old));
        let list = list.unwrap_or(if is_name(old) { NAMES } else { LITERALS });
        (token, self.pick(list).into())
    }

    fn insert_line(&mut self) -> (Range<usize>, String) {
        let at = self.line().end;
        (at..at, self.pick(STRAY_LINES).replace("NAME", &self.name_near(at)) + "\n")
    }

    fn delete_line(&mut self) -> (Range<usize>, String) {
        (self.line(), String::new())
    }

    /// Either straight after the original, or anywhere.
    fn copy_line(&mut self) -> (Range<usize>, String) {
        let line = self.line();
        let at = if self.rng.bool() { line.end } else { self.line().end };
        (at..at, self.text[line].replace(is_bracket, ""))
    }

    fn lengthen_list(&mut self) -> (Range<usize>, String) {
        let at = self.token(|token| matches!(token, "," | ")" | "=" | ":=")).start;
        let extra = if self.rng.u32(..4) == 0 { String::new() } else { self.name_near(at) };
        (at..at, format!(", {extra}"))
    }

    fn delete_token(&mut self) -> (Range<usize>, String) {
        (self.any_token(), " ".into())
    }

    fn insert_token(&mut self) -> (Range<usize>, String) {
        let (at, list) = (self.any_token().start, self.pick(&VOCABULARY));
        (at..at, format!(" {} ", self.pick(list)))
    }

    fn break_line(&mut self) -> (Range<usize>, String) {
        let at = self.any_token().start;
        (at..at, "\n".into())
    }
}
