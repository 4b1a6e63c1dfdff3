//! The pass that tells the collector its *roots*: the pointers that the program holds outside
//! the heap.
//!
//! No back end lets us look at its registers, and WebAssembly hides its stack too. So each
//! function that can reach a collection keeps a [`Frame`] of copies, and the frames form a
//! list, the *shadow stack*. The collector moves nothing, so no copy is ever read back.

mod frame;
mod liveness;
mod rewrite;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::{Address, Callee, Function, Inst, InstKind, Module, Type, Value};
use frame::Frame;
use liveness::Liveness;

/// How the symbols of the library's package `gc` start.
const COLLECTOR: &str = "ugo.gc.";

impl Module {
    /// A pointer takes `word` bytes. A program that allocates nothing is left as it is.
    pub(crate) fn record_roots(&mut self, word: u64) {
        let [collect, top] = ["Collect", "top"].map(|name| format!("{COLLECTOR}{name}"));
        let (Some(collect), Some(top)) = (self.function_named(&collect), self.global_named(&top))
        else {
            return;
        };
        let (collects, mut pointers) = (self.leading_to(collect), Pointers::new(&self.structs));
        let mut globals = self.global_roots(&mut pointers);
        let is_safepoint = |callee| match callee {
            Callee::Function(index) => collects[index],
            Callee::Indirect(_) => true,
            Callee::Builtin(_) => false,
        };

        for (mut function, &may_collect) in
            std::mem::take(&mut self.functions).into_iter().zip(&collects)
        {
            let is_main = function.symbol == "main";
            if is_main || (may_collect && !function.symbol.starts_with(COLLECTOR)) {
                let mut areas = slots_in_memory(&function, &mut pointers);
                // `main` has the oldest frame, which lasts as long as the globals do.

                if is_main {
                    areas.append(&mut globals);
                }
                let liveness = Liveness::of(&function, &areas, is_safepoint);
                if is_main || liveness.has_roots() || !areas.is_empty() {
                    function =
                        rewrite::with_frame(function, &liveness, Frame::new(top, word, areas));
                }
            }
            self.functions.push(function);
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
    fn global_roots(&self, pointers: &mut Pointers) -> Vec<Area> {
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
struct Area {
    address: Address,
    ty: Type,
    size: u64,
}

fn slots_in_memory(function: &Function, pointers: &mut Pointers) -> Vec<Area> {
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

/// Which types hold pointers. Each struct is looked into only once.
struct Pointers {
    fields: FxHashMap<SmolStr, Vec<Type>>,
    known: FxHashMap<SmolStr, bool>,
}

impl Pointers {
    fn new(structs: &[(SmolStr, Vec<Type>)]) -> Pointers {
        Pointers { fields: structs.iter().cloned().collect(), known: FxHashMap::default() }
    }

    fn are_in(&mut self, ty: &Type) -> bool {
        match ty {
            Type::Array(length, element) => *length > 0 && self.are_in(element),
            Type::Named(name) => {
                if let Some(fields) = self.fields.remove(name) {
                    let has_pointers = fields.iter().any(|field| self.are_in(field));
                    self.known.insert(name.clone(), has_pointers);
                }
                self.known[name]
            }
            _ => liveness::pointers_in(ty) > 0,
        }
    }
}
