//! The choice of statements, and blocks.

use ugo_corpus::Stage;

use super::{Generator, Rule};
use crate::sketch::optional;

/// The statements that can also stand in the header of an `if`, a `switch` or a `for`.
const SIMPLE: &[Rule<String>] = &[
    (Stage::CH03, 6, Generator::println),
    (Stage::CH04, 8, Generator::assignment),
    (Stage::CH04, 1, Generator::swap),
    (Stage::CH05, 6, Generator::operator_assignment),
    (Stage::CH05, 2, Generator::increment),
    (Stage::CH06, 6, Generator::call_statement),
    (Stage::CH07, 2, Generator::print),
    (Stage::CH07, 4, Generator::printf),
    // There is far more to format from here on.
    (Stage::CH08, 4, Generator::printf),
    (Stage::CH08, 5, Generator::store),
    (Stage::CH09, 2, Generator::whole_and_part),
    (Stage::CH09, 1, Generator::index_and_element),
    (Stage::CH09, 3, Generator::relink),
    (Stage::CH10, 3, Generator::extend_text),
    (Stage::CH10, 5, Generator::copy_or_clear),
    (Stage::CH12, 2, |g| g.called_literal(Vec::new())),
    (Stage::CH13, 8, Generator::print_composites),
    (Stage::CH13, 1, Generator::stray_recover),
];

const FLAT: &[Rule<String>] = &[
    (Stage::CH03, 30, |g| Some(g.simple_statement())),
    (Stage::CH04, 8, Generator::short_declaration),
    (Stage::CH04, 5, Generator::var_declaration),
    (Stage::CH04, 2, Generator::divisor_declaration),
    (Stage::CH05, 1, Generator::conditional_stop),
    (Stage::CH07, 2, Generator::const_declaration),
    (Stage::CH07, 1, Generator::iota_group),
    (Stage::CH08, 2, Generator::number_const_declaration),
    (Stage::CH08, 2, Generator::type_declaration),
    (Stage::CH09, 1, Generator::struct_declaration),
    (Stage::CH09, 20, Generator::lone_method_call),
    (Stage::CH09, 25, Generator::risky_read),
    (Stage::CH10, 12, Generator::append),
    (Stage::CH10, 1, Generator::append_in_loop),
    (Stage::CH10, 2, Generator::characters_of_text),
    (Stage::CH10, 12, Generator::with_map),
    (Stage::CH10, 15, Generator::risky_slicing),
    (Stage::CH11, 3, Generator::linked_data),
    (Stage::CH12, 4, Generator::bind_function),
    (Stage::CH12, 20, Generator::bind_method),
    (Stage::CH12, 6, Generator::defer_call),
    (Stage::CH12, 4, Generator::defer_closure),
    (Stage::CH12, 2, Generator::defer_builtin),
    (Stage::CH13, 8, Generator::attempt),
    (Stage::CH13, 8, Generator::risky_assertion),
    (Stage::CH13, 2, Generator::box_and_change),
];

const NESTED: &[Rule<String>] = &[
    (Stage::CH04, 2, |g| Some(g.block())),
    (Stage::CH05, 10, |g| Some(g.if_statement())),
    (Stage::CH05, 5, Generator::three_clause_loop),
    (Stage::CH05, 3, Generator::loop_without_clauses),
    (Stage::CH07, 3, Generator::range_loop),
    (Stage::CH07, 6, Generator::switch),
    (Stage::CH07, 2, Generator::goto_forwards),
    (Stage::CH07, 2, Generator::goto_backwards),
    (Stage::CH09, 5, Generator::range_over_array),
    (Stage::CH09, 3, Generator::walk_list),
    (Stage::CH09, 2, Generator::keep_loop_variables),
    (Stage::CH10, 8, Generator::with_element),
    (Stage::CH10, 2, Generator::with_array),
    (Stage::CH10, 5, Generator::range_over_slice),
    (Stage::CH10, 1, Generator::switch_on_text),
    (Stage::CH12, 2, Generator::keep_closures),
    (Stage::CH12, 1, Generator::recursive_closure),
    (Stage::CH13, 5, Generator::type_switch),
    (Stage::CH13, 5, Generator::checked_assertion),
];

impl Generator {
    fn statement(&mut self) -> String {
        self.frame.cost += self.frame.repeats;
        self.statements_left = self.statements_left.saturating_sub(1);
        let may_nest = self.statements_left > 0 && self.scopes.depth() < 9;
        let code = if may_nest && self.chance_from(Stage::CH04, 45) {
            self.choose(NESTED)
        } else {
            self.choose(FLAT)
        };
        let ending = if self.chance(5) { self.pick(&[";", " // note", "; ;"]) } else { "" };
        optional(&(code + ending))
    }

    /// A statement that declares nothing.
    pub(super) fn simple_statement(&mut self) -> String {
        self.begin_statement();
        self.choose(SIMPLE)
    }

    /// Makes a statement for the header of an `if`, a `switch` or a `for`.
    pub(super) fn for_header(&mut self, make: fn(&mut Self) -> String) -> String {
        self.in_header = true;
        let code = make(self);
        self.in_header = false;
        code
    }

    /// Statements, until about `count` of them have been made at any depth.
    pub(super) fn statements(&mut self, mut count: u32) -> String {
        let mut code = String::new();
        while count > 0 {
            // If one `if` could take them all, most of them would never run.
            let share = count.min(self.pick(&[3, 4, 7]));
            self.statements_left = share;
            code += &self.statement();
            count -= share - self.statements_left;
        }
        code + &self.show_variables()
    }

    /// The inside of a block: a few statements in a scope of their own.
    pub(super) fn body(&mut self) -> String {
        self.in_new_scope(Generator::few_statements)
    }

    /// The body of an `if` or a `case`, which often ends in a jump.
    pub(super) fn branch(&mut self) -> String {
        self.in_new_scope(|g| g.few_statements() + &g.optional_jump(35))
    }

    fn few_statements(&mut self) -> String {
        let most = if self.statements_left > 0 { 3 } else { 1 };
        // Now and then a jump comes first, and leaves dead code behind it.
        let jump = self.optional_jump(2);
        let least = usize::from(self.chance(95));
        jump + &self.several(least, most, Generator::statement).concat() + &self.show_variables()
    }

    pub(super) fn block(&mut self) -> String {
        format!("{{\n{}}}", self.body())
    }

    fn call_statement(&mut self) -> Option<String> {
        self.call(|_, _| true).map(|(call, _)| call)
    }
}
