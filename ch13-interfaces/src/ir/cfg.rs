//! Draws the control-flow graph in DOT: a box for each basic block, and an arrow
//! for each way out of it.

use std::fmt::{Display, from_fn};

use super::print::Printer;
use super::{Label, Module, Terminator};
use crate::support::dot::escape;

impl Module {
    pub(crate) fn control_flow_graph(&self) -> impl Display {
        from_fn(|f| {
            writeln!(f, "digraph cfg {{\n  node [shape=box, fontname=monospace];")?;
            for (id, function) in self.functions.iter().enumerate() {
                if function.is_guard || function.in_library {
                    continue;
                }
                let printer = Printer { module: self, function, source: None };
                writeln!(
                    f,
                    "  subgraph cluster_{id} {{\n    label=\"@{}\";",
                    escape(&function.symbol)
                )?;
                for block in &function.blocks {
                    let (from, text) =
                        (block.label.0, from_fn(|f| printer.block(f, block)).to_string());
                    writeln!(f, "    f{id}_b{from} [label=\"{}\"];", escape(&text))?;
                    for (Label(to), caption) in arrows(&block.terminator) {
                        writeln!(f, "    f{id}_b{from} -> f{id}_b{to} [label=\"{caption}\"];")?;
                    }
                }
                writeln!(f, "  }}")?;
            }
            writeln!(f, "}}")
        })
    }
}

fn arrows(terminator: &Terminator) -> Vec<(Label, String)> {
    match *terminator {
        Terminator::Ret(_) | Terminator::Unreachable => Vec::new(),
        Terminator::Jump(to) => vec![(to, String::new())],
        Terminator::Branch(_, yes, no) => vec![(yes, "true".into()), (no, "false".into())],
        Terminator::Switch(_, default, ref cases) => cases
            .iter()
            .map(|(value, to)| (*to, value.to_string()))
            .chain([(default, "default".into())])
            .collect(),
    }
}
