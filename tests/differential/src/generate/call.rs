//! Calls, and the lists of values that one call with several results can stand for.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::Expr;
use super::method::Method;
use super::scope::Meaning;
use super::types::{Signature, Type, Types};

/// The largest `depth` that a recursive function is given.
pub const DEEPEST: u32 = 2;

#[derive(Clone)]
pub struct Function {
    pub method: Option<Method>,
    /// Whether it has a first parameter `depth`, before those of its signature.
    pub recursive: bool,
    pub signature: Signature,
    /// At most how many statements a call runs. Unknown inside its own recursion.
    pub cost: Option<u32>,
    /// Whether it counts on a caller to recover.
    pub may_panic: bool,
}

impl Function {
    pub fn new(signature: Signature) -> Function {
        Function { method: None, recursive: false, signature, cost: None, may_panic: false }
    }
}

impl Generator {
    /// A call of a function whose results are `wanted`, and the types of those results.
    pub(super) fn call(
        &mut self,
        wanted: impl Fn(&Types, &[Type]) -> bool,
    ) -> Option<(String, Vec<Type>)> {
        if !self.may_call() {
            return None;
        } else if self.chance_from(Stage::CH12, 50)
            && let Some(call) = self.indirect_call(&wanted)
        {
            return Some(call);
        }
        let functions = self.scopes.select(|symbol| match &symbol.meaning {
            Meaning::Function(function) if wanted(&self.types, &function.signature.results) => {
                self.can_afford(function).then(|| (symbol.name.clone(), function.clone()))
            }
            _ => None,
        });
        let (mut name, function) = self.pick_if_any(&functions)?;
        if let Some(method) = &function.method {
            name = self.method_of_receiver(method);
        }
        Some((self.call_of(&name, &function), function.signature.results))
    }

    pub(super) fn can_afford(&self, function: &Function) -> bool {
        match function.cost {
            _ if function.may_panic && !self.may_panic() => false,
            Some(cost) => cost * self.frame.repeats <= self.frame.affordable,
            None => self.frame.repeats <= self.frame.recursions_left,
        }
    }

    pub(super) fn call_of(&mut self, name: &str, function: &Function) -> String {
        match function.cost {
            Some(cost) => self.frame.cost += cost * self.frame.repeats,
            None => self.frame.recursions_left -= self.frame.repeats,
        }
        if !function.recursive {
            return format!("{name}({})", self.arguments(&function.signature));
        }
        let mut arguments = vec![match function.cost {
            Some(_) => self.rng.u32(1..=DEEPEST).to_string(),
            None => "depth-1".to_owned(),
        }];
        arguments.extend(function.signature.parameters.iter().map(|&ty| self.value(ty).code));
        format!("{name}({})", arguments.join(", "))
    }

    /// A variadic function is given any number of elements, or a slice to share.
    fn arguments(&mut self, signature: &Signature) -> String {
        let mut types = signature.parameters.clone();
        if !signature.variadic {
            return self.values(&types);
        }
        if self.chance(35) {
            let values: Vec<String> = types.iter().map(|&ty| self.fitting(ty).code).collect();
            return values.join(", ") + "...";
        }
        let element = types.pop().and_then(|last| self.types.slice_element(last));
        types.extend(self.several(0, 3, |_| element).into_iter().flatten());
        self.values(&types)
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
