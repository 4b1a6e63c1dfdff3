//! Calls, and the lists of values that one call with several results can stand for.

use super::Generator;
use super::expr::{Expr, Operands};
use super::method::Method;
use super::scope::Meaning;
use super::types::{Type, Types};

/// The most statements that one call may run, over all the turns of the loops around it.
const AFFORDABLE: u32 = 400;

/// The largest `depth` that a recursive function is given.
pub const DEEPEST: u32 = 2;

#[derive(Clone)]
pub struct Function {
    pub method: Option<Method>,
    /// Whether it has a first parameter `depth`, before these.
    pub recursive: bool,
    pub parameters: Vec<Type>,
    pub results: Vec<Type>,
    /// At most how many statements a call runs. Unknown inside its own recursion.
    pub cost: Option<u32>,
}

impl Generator {
    /// A call of a function whose results are `wanted`, and the types of those results.
    pub(super) fn call(
        &mut self,
        wanted: impl Fn(&Types, &[Type]) -> bool,
    ) -> Option<(String, Vec<Type>)> {
        if self.operands != Operands::VariablesAndCalls {
            return None;
        }
        let functions = self.scopes.select(|symbol| match &symbol.meaning {
            Meaning::Function(function) if wanted(&self.types, &function.results) => {
                self.can_afford(function).then(|| (symbol.name.clone(), function.clone()))
            }
            _ => None,
        });
        let (mut name, function) = self.pick_if_any(&functions)?;
        if let Some(method) = &function.method {
            name = self.method_of_receiver(method);
        }
        Some((self.call_of(&name, &function), function.results))
    }

    pub(super) fn can_afford(&self, function: &Function) -> bool {
        match function.cost {
            Some(cost) => cost * self.frame.repeats <= AFFORDABLE,
            None => self.frame.repeats <= self.frame.recursions_left,
        }
    }

    pub(super) fn call_of(&mut self, name: &str, function: &Function) -> String {
        match function.cost {
            Some(cost) => self.frame.cost += cost * self.frame.repeats,
            None => self.frame.recursions_left -= self.frame.repeats,
        }
        if !function.recursive {
            return format!("{name}({})", self.values(&function.parameters));
        }
        let mut arguments = vec![match function.cost {
            Some(_) => self.rng.u32(1..=DEEPEST).to_string(),
            None => "depth-1".to_owned(),
        }];
        arguments.extend(function.parameters.iter().map(|&ty| self.value(ty).code));
        format!("{name}({})", arguments.join(", "))
    }

    pub(super) fn call_for(&mut self, ty: Type) -> Option<Expr> {
        let (code, _) = self.call(|_, results| results == [ty])?;
        Some(Expr::of_type(ty, code))
    }

    /// A list of values that can be assigned to these types.
    pub(super) fn values(&mut self, types: &[Type]) -> String {
        self.list(types, Generator::fitting)
    }

    /// A list of values of any types that are `wanted`, and those types.
    pub(super) fn any_values(&mut self, wanted: fn(&Types, Type) -> bool) -> (String, Vec<Type>) {
        let suits = |types: &Types, results: &[Type]| {
            results.len() > 1 && results.iter().all(|&ty| wanted(types, ty))
        };
        if self.chance(40)
            && let Some(call) = self.call(suits)
        {
            return call;
        }
        let most = self.pick(&[1, 1, 2, 3]);
        let types = self.several(1, most, |g| g.type_that(wanted));
        (self.list(&types, Generator::value), types)
    }

    /// One call, or what `make` gives for each type.
    fn list(&mut self, types: &[Type], make: fn(&mut Self, Type) -> Expr) -> String {
        if types.len() > 1
            && self.chance(40)
            && let Some((call, _)) = self.call(|_, results| results == types)
        {
            return call;
        }
        let values: Vec<String> = types.iter().map(|&ty| make(self, ty).code).collect();
        values.join(", ")
    }
}
