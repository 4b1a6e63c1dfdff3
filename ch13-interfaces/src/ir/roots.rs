//! The pass that tells the collector its *roots*: the pointers that the program holds outside
//! the heap.
//!
//! No back end lets us look at its registers, and WebAssembly hides its stack too. So each
//! function that can reach a collection keeps a [`Frame`] of copies, and the frames form a
//! list, the *shadow stack*. The collector moves nothing, so no copy is ever read back.

mod frame;
mod liveness;
mod rewrite;
mod set;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Address, Callee, Function, Inst, InstKind, Module, Type, Value};
use frame::Frame;
use liveness::Liveness;

/// How the symbols of the library's package `gc` start.
pub const COLLECTOR: &str = "ugo.gc.";

const MOST_STEPS: usize = 4_000_000;

/// What the pass knows of the whole module. With that, it takes one function at a time.
pub struct Rooting {
    /// The global that points to the newest frame.
    top: usize,
    word: u64,
    /// For each function, whether it can come to a collection.
    collects: Vec<bool>,
    only_panics: Vec<bool>,
    pointers: Pointers,
    globals: Vec<Area>,
}

impl Rooting {
    /// A pointer takes `word` bytes. A program that allocates nothing needs no roots.
    pub fn of(module: &Module, word: u64) -> Option<Rooting> {
        let collect = module.function_named(&format!("{COLLECTOR}Collect"))?;
        let pointers = Pointers::new(&module.structs);
        Some(Rooting {
            top: module.global_named(&format!("{COLLECTOR}top"))?,
            word,
            collects: module.leading_to(collect),
            only_panics: module.functions.iter().map(Function::only_panics).collect(),
            globals: module.global_roots(&pointers),
            pointers,
        })
    }

    /// Takes the module's function of this index, or one that does the same.
    pub fn apply(&self, index: usize, mut function: Function) -> Function {
        let is_main = function.symbol == "main";
        if !is_main && (!self.collects[index] || function.symbol.starts_with(COLLECTOR)) {
            return function;
        }
        let is_vast = self.keep_slots_if_vast(&mut function);
        let mut areas = slots_in_memory(&function, &self.pointers);
        // `main` has the oldest frame, which lasts as long as the globals do.
        if is_main {
            areas.extend_from_slice(&self.globals);
        }
        let liveness =
            Liveness::of(&function, if is_vast { &[] } else { &areas }, |callee| match callee {
                Callee::Function(index) => self.collects[index] && !self.only_panics[index],
                Callee::Indirect(_) => true,
                Callee::Builtin(_) => false,
            });
        if !is_main && !liveness.has_roots() && areas.is_empty() {
            return function;
        }
        rewrite::with_frame(function, &liveness, Frame::new(self.top, self.word, areas, is_vast))
    }

    /// Liveness may take a step for each slot in each block. Where that is too many, every slot
    /// gets an address, and so becomes an area, which is to be alive for the whole call.
    fn keep_slots_if_vast(&self, function: &mut Function) -> bool {
        let slots =
            function.slots.iter().enumerate().filter(|(_, slot)| self.pointers.are_in(&slot.ty));
        let is_vast = slots.clone().count() * function.blocks.len() > MOST_STEPS;
        if is_vast {
            function.fixed.extend(
                slots.map(|(index, slot)| (Some(Address::Slot(index)), slot.ty.clone().pointer())),
            );
        }
        is_vast
    }
}

impl Module {
    pub(crate) fn record_roots(&mut self, word: u64) {
        if let Some(rooting) = Rooting::of(self, word) {
            let functions = std::mem::take(&mut self.functions).into_iter().enumerate();
            self.functions =
                functions.map(|(index, function)| rooting.apply(index, function)).collect();
        }
    }

    /// Has the program start by telling the collector how to work.
    pub(crate) fn set_collector_mode(&mut self, mode: i32) {
        if let (Some(global), Some(main)) =
            (self.global_named(&format!("{COLLECTOR}mode")), self.functions.last_mut())
        {
            let kind = InstKind::Store(Value::I32(mode), Address::Global(global));
            main.blocks[0].insts.insert(0, Inst { temp: None, kind, origin: None });
        }
    }

    /// The globals that hold pointers and are in use, but for the collector's own.
    fn global_roots(&self, pointers: &Pointers) -> Vec<Area> {
        let mentioned: FxHashSet<_> = self.functions.iter().flat_map(Function::globals).collect();
        let mut areas = Vec::new();
        for (index, global) in self.globals.iter().enumerate() {
            if mentioned.contains(&index)
                && !global.name.starts_with(COLLECTOR)
                && pointers.are_in(&global.ty)
            {
                areas.push(Area {
                    address: Address::Global(index),
                    ty: global.ty.clone(),
                    size: global.size,
                });
            }
        }
        areas
    }
}

/// A variable that can change through a pointer, so that no copy of it would stay true. The
/// collector is told where it lies, and reads it if some live pointer leads there.
#[derive(Clone)]
struct Area {
    address: Address,
    ty: Type,
    size: u64,
}

fn slots_in_memory(function: &Function, pointers: &Pointers) -> Vec<Area> {
    let mut areas = Vec::new();
    for (index, (slot, has_address)) in
        function.slots.iter().zip(function.addressed_slots()).enumerate()
    {
        if has_address && pointers.are_in(&slot.ty) {
            areas.push(Area {
                address: Address::Slot(index),
                ty: slot.ty.clone(),
                size: slot.size,
            });
        }
    }
    areas
}

/// For each struct, whether it holds pointers.
struct Pointers(FxHashMap<SmolStr, bool>);

impl Pointers {
    fn new(structs: &[(SmolStr, Vec<Type>)]) -> Pointers {
        let fields = structs.iter().map(|(name, fields)| (name, &fields[..])).collect();
        let mut pointers = Pointers(FxHashMap::default());
        structs.iter().for_each(|(name, _)| pointers.learn(&Type::Named(name.clone()), &fields));
        pointers
    }

    /// Each struct is looked into only once.
    fn learn(&mut self, ty: &Type, fields: &FxHashMap<&SmolStr, &[Type]>) {
        match ty {
            Type::Array(_, element) => self.learn(element, fields),
            Type::Named(name) if !self.0.contains_key(name) => {
                fields[name].iter().for_each(|field| self.learn(field, fields));
                self.0.insert(name.clone(), fields[name].iter().any(|field| self.are_in(field)));
            }
            _ => {}
        }
    }

    fn are_in(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(length, element) => *length > 0 && self.are_in(element),
            Type::Named(name) => self.0[name],
            _ => liveness::pointers_in(ty) > 0,
        }
    }
}
