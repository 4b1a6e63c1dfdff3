//! Function declarations. A function calls only earlier ones, or its partners in a recursion
//! that counts a `depth` down.

use std::mem;

use ugo_corpus::Stage;

use super::Generator;
use super::call::{DEEPEST, Function};
use super::expr::Operands;
use super::method::Method;
use super::scope::{Meaning, Role, Symbol};
use super::types::{Signature, Type};
use crate::sketch::optional;

/// The most recursive calls that one activation makes.
const RECURSIONS: u32 = 2;

/// The most statements that one call may run, over all the turns of the loops around it.
const AFFORDABLE: u32 = 400;

/// What is known about the function being written.
pub struct Frame {
    pub results: Vec<Type>,
    pub results_are_named: bool,
    /// At most how often the current statement runs in one call.
    pub repeats: u32,
    /// At most how many statements one call runs, counting those written so far.
    pub cost: u32,
    pub recursions_left: u32,
    /// The most that one call in it may cost.
    pub affordable: u32,
    /// How many functions it lies inside.
    pub nesting: u32,
    /// Whether something will recover from a panic here.
    pub may_panic: bool,
}

impl Default for Frame {
    fn default() -> Frame {
        Frame {
            results: Vec::new(),
            results_are_named: false,
            repeats: 1,
            cost: 1,
            recursions_left: 0,
            affordable: AFFORDABLE,
            nesting: 0,
            may_panic: false,
        }
    }
}

impl Generator {
    pub(super) fn function(&mut self) -> Option<String> {
        let name = self.package_level_name();
        Some(self.declare_function(&name, None))
    }

    pub(super) fn declare_function(&mut self, name: &str, method: Option<Method>) -> String {
        let mut function = Function { method, ..self.new_function(false) };
        let (code, cost) = self.definition(name, &function, None, Frame::default());
        function.cost = Some(cost);
        self.scopes.declare(name, Meaning::Function(function));
        code
    }

    /// One function that calls itself, or two that call each other.
    pub(super) fn recursive_functions(&mut self) -> Option<String> {
        let group = self.several(1, 2, |g| (g.package_level_name(), g.new_function(true)));
        let first = self.scopes.package.len();
        for (name, function) in &group {
            self.scopes.declare(name, Meaning::Function(function.clone()));
        }
        let (mut code, mut dearest) = (Vec::new(), 0);
        for ((name, function), partner) in group.iter().zip(group.iter().rev()) {
            let (definition, cost) =
                self.definition(name, function, Some(partner), Frame::default());
            code.push(definition);
            dearest = dearest.max(cost);
        }
        for symbol in &mut self.scopes.package[first..] {
            if let Meaning::Function(function) = &mut symbol.meaning {
                function.cost = Some(dearest * RECURSIONS.pow(DEEPEST));
            }
        }
        Some(code.join("\n"))
    }

    pub(super) fn init_function(&mut self) -> Option<String> {
        let body = self.in_new_scope(|g| g.statements(2));
        Some(format!("func init() {{\n{body}}}"))
    }

    fn new_function(&mut self, recursive: bool) -> Function {
        // More than six arguments, or two results, do not fit in registers.
        let most = self.pick(&[2, 2, 3, 9]);
        let results = self.pick(&[0, 1, 1, 1, 1, 2, 2, 4]);
        let mut parameters = self.several(0, most, Generator::any_type);
        let variadic = !recursive && self.chance_from(Stage::CH10, 20);
        if variadic {
            parameters.push(self.slice_type());
        }
        let results = self.several(results, results, Generator::any_type);
        let signature = Signature { parameters, variadic, results };
        let have_zeros = signature.results.iter().all(|&ty| self.types.has_zero(ty));
        let may_panic = have_zeros && !recursive && self.chance_from(Stage::CH13, 20);
        Function { recursive, may_panic, ..Function::new(signature) }
    }

    /// What `make` gives in another function's frame, and that function's cost.
    pub(super) fn in_frame<T>(
        &mut self,
        frame: Frame,
        make: impl FnOnce(&mut Self) -> T,
    ) -> (T, u32) {
        let outer = mem::replace(&mut self.frame, frame);
        let made = make(self);
        (made, mem::replace(&mut self.frame, outer).cost)
    }

    /// The text of a function, and its cost. A literal has an empty name.
    pub(super) fn definition(
        &mut self,
        name: &str,
        function: &Function,
        partner: Option<&(String, Function)>,
        frame: Frame,
    ) -> (String, u32) {
        let frame = Frame {
            results: function.signature.results.clone(),
            may_panic: function.may_panic,
            ..frame
        };
        self.in_frame(frame, |g| {
            g.in_new_scope(|g| {
                let method = function.method.as_ref();
                let receiver = method.map_or(String::new(), |method| g.receiver_parameter(method));
                let (parameters, results) = (g.parameters(function), g.results());
                format!(
                    "func {receiver}{name}({parameters}) {results}{{\n{}}}",
                    g.function_body(partner)
                )
            })
        })
    }

    fn function_body(&mut self, partner: Option<&(String, Function)>) -> String {
        let mut body = String::new();
        let is_lasting =
            |s: &Symbol| matches!(s.meaning, Meaning::Variable(Type::INT, Role::Unshadowed));
        if self.has(Stage::CH13) && self.find_symbol(is_lasting).is_none() {
            // An expression must be able to find a variable, even where it sees no global.
            let name = self.numbered("first");
            self.scopes.declare(&name, Meaning::Variable(Type::INT, Role::Unshadowed));
            body += &format!("{name} := {}\n", self.interesting_int());
        }
        if self.results_have_zeros() && self.chance_from(Stage::CH13, 15) {
            body += &self.safety_net();
        }
        if let Some((name, function)) = partner {
            body += &self.recursion(name, function);
        }
        let count = self.pick(match self.frame.nesting {
            0 => &[0, 1, 3, 6],
            1 => &[0, 1, 1, 2],
            _ => &[0],
        });
        body += &self.statements(count);
        if !self.frame.results.is_empty() {
            body += &(self.terminating_statement() + "\n");
        }
        body
    }

    fn parameters(&mut self, function: &Function) -> String {
        let Signature { parameters: types, variadic, .. } = &function.signature;
        let mut spelt: Vec<String> = types.iter().map(|&ty| self.type_name(ty)).collect();
        if *variadic && let Some(&last) = types.last() {
            spelt[types.len() - 1] = self.types.spell(last).replacen("[]", "...", 1);
        }
        let mut parameters = Vec::new();
        if function.recursive {
            self.scopes.declare("depth", Meaning::Variable(Type::INT, Role::Counter));
            parameters.push("depth int".to_owned());
        } else if self.chance_from(Stage::CH07, 8) {
            return spelt.join(", ");
        }
        for (index, &ty) in types.iter().enumerate() {
            let mut name = "_".to_owned();
            if self.chance(92) {
                name = self.new_name();
                self.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
            }
            let shares_type = spelt.get(index + 1) == Some(&spelt[index]) && self.chance(50);
            parameters.push(if shares_type { name } else { format!("{name} {}", spelt[index]) });
        }
        parameters.join(", ")
    }

    fn results(&mut self) -> String {
        let types = self.frame.results.clone();
        let start_at_zero = self.results_have_zeros();
        self.frame.results_are_named = start_at_zero && self.chance_from(Stage::CH07, 35);
        match types[..] {
            [] => String::new(),
            _ if self.frame.results_are_named => {
                let named = types.into_iter().map(|ty| {
                    let name = self.numbered("result");
                    self.scopes.declare(&name, Meaning::Variable(ty, Role::Unshadowed));
                    format!("{name} {}", self.type_name(ty))
                });
                format!("({}) ", named.collect::<Vec<_>>().join(", "))
            }
            [ty] => format!("{} ", self.type_name(ty)),
            _ => format!("({}) ", self.type_list(&types)),
        }
    }

    fn type_list(&mut self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.type_name(ty)).collect::<Vec<_>>().join(", ")
    }

    /// The base case, then one recursive call. Later statements may make another.
    fn recursion(&mut self, name: &str, function: &Function) -> String {
        let base_case = format!("if depth <= 0 {{\n{}\n}}\n", self.return_statement());
        self.frame.recursions_left = RECURSIONS;
        self.operands = Operands::VariablesAndCalls;
        // A parameter may have taken the partner's name.
        if self.scopes.innermost().iter().any(|symbol| symbol.name == name) {
            return base_case;
        }
        let call = self.call_of(name, function);
        let results = &function.signature.results;
        let can_print = !results.is_empty() && results.iter().all(|&ty| self.types.is_scalar(ty));
        base_case + &optional(&if can_print { format!("println({call})") } else { call })
    }

    pub(super) fn return_statement(&mut self) -> String {
        let results = self.frame.results.clone();
        if results.is_empty() || (self.frame.results_are_named && self.chance(50)) {
            return "return".into();
        }
        self.begin_statement();
        format!("return {}", self.values(&results))
    }

    /// One of the statements after which Go asks for no `return`.
    fn terminating_statement(&mut self) -> String {
        let last = Generator::terminating_statement;
        match self.rng.u32(..16) {
            0 => format!("{{\n{}\n}}", last(self)),
            1 => format!("for {{\n{}\n}}", last(self)),
            2 | 3 => {
                let (condition, then, otherwise) = (self.condition(), last(self), last(self));
                format!("if {condition} {{\n{then}\n}} else {{\n{otherwise}\n}}")
            }
            4 if self.has(Stage::CH07) => {
                let (condition, then, otherwise) = (self.condition(), last(self), last(self));
                format!("switch {{\ndefault:\n{otherwise}\ncase {condition}:\n{then}\n}}")
            }
            _ => self.return_statement(),
        }
    }
}
