//! Reads the LLVM IR that a compiler printed, far enough to find its functions and blocks.

use anyhow::{Context, Result};

use crate::draw::{Edge, Graph, Node};

pub struct Function<'a> {
    /// Without its `@`.
    pub symbol: &'a str,
    /// From `define` to the closing brace.
    lines: Vec<&'a str>,
}

pub fn functions(module: &str) -> Vec<Function<'_>> {
    let mut functions = Vec::new();
    let mut lines = module.lines();
    while let Some(head) = lines.find(|line| line.starts_with("define ")) {
        let name = head.split(['@', '(']).nth(1).unwrap_or_default();
        let body = lines.by_ref().take_while(|line| *line != "}");
        functions.push(Function {
            symbol: name.trim_matches('"'),
            lines: [head].into_iter().chain(body).chain(["}"]).collect(),
        });
    }
    functions
}

/// The function with this µGo name (`gcd`, `price.Total`, `math.Abs`) or this symbol (`@main`).
pub fn function<'a>(module: &'a str, name: &str) -> Result<Function<'a>> {
    let symbols = match name.strip_prefix('@') {
        Some(symbol) => vec![symbol.to_owned()],
        None => vec![
            format!("ugo_main_{name}"),
            format!("ugo_{}", name.replace('.', "_")),
            format!("ugo.{name}"),
            name.to_owned(),
        ],
    };
    let mut all = functions(module);
    let position = |symbol: &String| all.iter().position(|function| function.symbol == symbol);
    let at = symbols.iter().find_map(position).with_context(|| {
        let known: Vec<&str> = all.iter().map(|function| function.symbol).collect();
        format!("there is no function `{name}`, only @{}", known.join(", @"))
    })?;
    Ok(all.swap_remove(at))
}

/// Only the functions named, or the whole module if there are no names.
pub fn select(module: &str, names: &[String]) -> Result<String> {
    if names.is_empty() {
        return Ok(module.to_owned());
    }
    let text = |name: &String| Ok(function(module, name)?.lines.join("\n"));
    Ok(names
        .iter()
        .map(text)
        .collect::<Result<Vec<_>>>()?
        .join("\n\n"))
}

/// Splits a line of `asm --lines` into the instruction and the source line that it came from.
pub fn origin(line: &str) -> (&str, Option<usize>) {
    let split = line.rsplit_once("  ; ").and_then(|(code, place)| {
        Some((
            code.trim_end(),
            Some(place.rsplit_once(':')?.1.parse().ok()?),
        ))
    });
    split.unwrap_or((line, None))
}

impl Function<'_> {
    /// One node for each block, with or without its instructions, and an edge for each jump.
    pub fn control_flow(&self, with_code: bool) -> Graph {
        let mut graph = Graph::default();
        let mut jumps = Vec::new();
        for line in self.lines[1..self.lines.len() - 1]
            .iter()
            .filter(|line| !line.is_empty())
        {
            let (code, source_line) = origin(line);
            let label = code.strip_suffix(':').filter(|_| !code.starts_with(' '));
            if label.is_some() || graph.nodes.is_empty() {
                graph.nodes.push(Node::titled(label.unwrap_or("entry")));
                jumps.push(Vec::new());
            }
            if label.is_none() {
                let block = graph.nodes.len() - 1;
                jumps[block].extend(targets(code));
                graph.nodes[block].source_lines.extend(source_line);
                graph.nodes[block]
                    .code
                    .extend(with_code.then(|| code.strip_prefix("  ").unwrap_or(code).to_owned()));
            }
        }
        for (from, jumps) in jumps.into_iter().enumerate() {
            for (name, label) in jumps {
                let to = graph.nodes.iter().position(|node| node.title == name);
                graph.edges.extend(to.map(|to| Edge { from, to, label }));
            }
        }
        graph
    }
}

/// The blocks that one line of a terminator can jump to, and when. A `switch` has a line for
/// each case.
fn targets(code: &str) -> Vec<(&str, String)> {
    let words: Vec<&str> = code
        .split([' ', ',', '%'])
        .filter(|word| !word.is_empty())
        .collect();
    let jumps = match words[..] {
        ["br", "label", to] => vec![(to, "")],
        ["br", _, _, "label", yes, "label", no] => vec![(yes, "true"), (no, "false")],
        ["switch", _, _, "label", to, ..] => vec![(to, "default")],
        [_, value, "label", to] => vec![(to, value)],
        _ => Vec::new(),
    };
    jumps
        .into_iter()
        .map(|(to, when)| (to, when.to_owned()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;

    const MODULE: &str = "\
define void @ugo_main_main() {
entry:
  br label %loop

loop:
  %t0 = call i1 @f()  ; a.ugo:4
  br i1 %t0, label %loop, label %loop.end  ; a.ugo:5

loop.end:
  switch i32 2, label %loop [
    i32 -1, label %loop.end
  ]
}

define i32 @main() {
  ret i32 0
}
";

    #[test]
    fn a_name_is_tried_as_ugo_before_it_is_tried_as_a_symbol() {
        assert_eq!(function(MODULE, "main").unwrap().symbol, "ugo_main_main");
        assert_eq!(function(MODULE, "@main").unwrap().symbol, "main");
    }

    #[test]
    fn branches_become_edges() {
        let graph = function(MODULE, "main").unwrap().control_flow(true);
        let edges: Vec<_> = graph
            .edges
            .iter()
            .map(|e| (e.from, e.to, &*e.label))
            .collect();
        assert_eq!(
            edges,
            [
                (0, 1, ""),
                (1, 1, "true"),
                (1, 2, "false"),
                (2, 1, "default"),
                (2, 2, "-1")
            ]
        );
        assert_eq!(graph.nodes[1].code[0], "%t0 = call i1 @f()");
        assert_eq!(Vec::from_iter(&graph.nodes[1].source_lines), [&4, &5]);
    }
}
