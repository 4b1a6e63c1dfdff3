//! The explorer: every stage's examples in every form that the stage can print.
//!
//! Each pane is finished HTML whose rows name their source lines in `data-lines`. It all goes
//! into the page as JSON, so the explorer works from a `file:` address; explorer.js does the rest.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde_json::{Value, json};
use ugo_diff::colour::{LLVM, UGO};

use crate::draw::Tree;
use crate::html::escape;
use crate::ir;
use crate::repo::{Crate, Repo, relative, walk};
use crate::sandbox::{Process, Sandbox};

const PANES: [&str; 6] = ["Source", "Tokens", "Tree", "IR", "Graph", "Output"];

/// The names of a stage's examples.
fn examples(stage: &Crate) -> Vec<String> {
    let dir = stage.dir.join("examples");
    let files = walk(&dir).filter(|file| file.depth() == 1);
    files
        .filter_map(|file| Some(relative(file.path(), &dir).strip_suffix(".ugo")?.to_owned()))
        .collect()
}

/// What may follow the `#` in a link to the explorer.
pub fn anchors(repo: &Repo) -> Vec<String> {
    let mut anchors = Vec::new();
    for stage in repo.stages() {
        let number = stage.stage().unwrap_or_default();
        anchors.push(number.to_owned());
        anchors.extend(
            examples(stage)
                .iter()
                .map(|name| format!("{number}/{name}")),
        );
    }
    anchors
}

pub fn explorer(repo: &Repo) -> Result<String> {
    let sandbox = Sandbox::new(repo, false)?;
    let mut stages = Vec::new();
    for stage in repo.stages() {
        let mut all = Vec::new();
        for name in examples(stage) {
            let file = format!("{}/examples/{name}.ugo", stage.folder);
            let panes = Example {
                sandbox: &sandbox,
                stage,
                file: &file,
            }
            .panes()
            .context(file.clone())?;
            all.push(json!({ "name": name, "file": file, "panes": panes }));
        }
        if !all.is_empty() {
            stages.push(json!({ "id": stage.stage(), "name": stage.package, "examples": all }));
        }
    }
    // Nothing in the script may look like HTML, to mdBook or to the browser.
    let data = Value::from(stages)
        .to_string()
        .replace('<', "\\u003c")
        .replace('&', "\\u0026");
    let toggles = PANES
        .map(|name| format!("<label><input type=checkbox value={name} checked> {name}</label>"));
    let panes = PANES.map(|name| {
        format!("<section data-pane={name} aria-label={name}><header>{name} <small></small></header><div class=view tabindex=0></div></section>")
    });
    Ok(format!(
        "<div class=explorer><form><label>Stage <select name=stage></select></label>\
         <label>Example <select name=example></select></label><span>{}</span></form>\
         <noscript>The explorer needs JavaScript.</noscript><div class=panes>{}</div>\
         <script type=application/json>{data}</script></div>",
        toggles.concat(),
        panes.concat(),
    ))
}

struct Example<'a> {
    sandbox: &'a Sandbox<'a>,
    stage: &'a Crate,
    file: &'a str,
}

fn row(line: Option<usize>, html: &str) -> String {
    match line {
        Some(line) => format!("<div data-lines={line}>{html}</div>"),
        None => format!("<div>{html}</div>"),
    }
}

impl Example<'_> {
    fn through(&self, command: &[&str]) -> Result<String> {
        self.sandbox.compile(self.stage, command, self.file, "")
    }

    fn is_at_least(&self, stage: &str) -> bool {
        self.stage.stage() >= Some(stage)
    }

    /// For each pane that this stage has, what it shows and the command that prints that.
    fn panes(&self) -> Result<BTreeMap<&'static str, Value>> {
        let mut panes = BTreeMap::new();
        let mut add = |name, command: &str, html: String| {
            panes.insert(name, json!({ "command": command, "html": html }))
        };

        let text = self.sandbox.read(self.file)?;
        let source = UGO.lines(&text);
        add(
            "Source",
            "",
            source
                .iter()
                .zip(1..)
                .map(|(html, line)| row(Some(line), html))
                .collect(),
        );
        add("Output", "run", self.output(&text)?);

        let mut asm = self.stage.brief_asm().to_vec();
        let command = asm.join(" ");
        if self.is_at_least("ch03") {
            asm.push("--lines");
        }
        let module = self.through(&asm)?;
        let instruction = |line| {
            let (code, origin) = ir::origin(line);
            // Before there are statements, the whole program is one expression.
            let only_line = (!self.is_at_least("ch03") && code.starts_with(' ')).then_some(1);
            row(origin.or(only_line), &LLVM.lines(code).concat())
        };
        add("IR", &command, module.lines().map(instruction).collect());

        if self.is_at_least("ch02") {
            add("Tokens", "lex", self.tokens()?);
            let tree = Tree::from_json(&self.through(&["ast", "--json"])?)?;
            add("Tree", "ast", outline(&tree));
            match self.is_at_least("ch05") {
                true => add("Graph", "asm --dot", control_flow(&module)),
                false => add("Graph", "ast --dot", tree.svg("The syntax tree")),
            };
        }
        Ok(panes)
    }

    fn tokens(&self) -> Result<String> {
        let token = |line: &str| {
            let (place, rest) = line
                .strip_prefix(self.file)?
                .strip_prefix(':')?
                .split_once(' ')?;
            let (kind, text) = rest.trim().split_once(' ').unwrap_or((rest.trim(), ""));
            let html = format!(
                "<span class=com>{place:6}</span> {:10} <span class=str>{}</span>",
                escape(kind),
                escape(text.trim())
            );
            Some(row(place.split(':').next()?.parse().ok(), &html))
        };
        let text = self.through(&["lex"])?;
        Ok(text
            .lines()
            .map(|line| token(line).unwrap_or_else(|| row(None, &escape(line))))
            .collect())
    }

    /// An example gives its input in comments, and may well end with a status of its own.
    fn output(&self, source: &str) -> Result<String> {
        let input = source
            .lines()
            .filter_map(|line| line.strip_prefix("// stdin: "));
        let stdin: String = input.map(|line| format!("{line}\n")).collect();
        let outcome = self.sandbox.run(&Process {
            program: self.sandbox.repo.binary(self.stage)?.clone(),
            args: &["run".to_owned(), self.file.to_owned()],
            stdin: &stdin,
            merged: true,
            ..Process::default()
        })?;
        let mut html: String = outcome
            .stdout
            .lines()
            .map(|line| row(None, &escape(line)))
            .collect();
        if outcome.status != 0 && !outcome.stdout.contains("exit status") {
            html += &row(
                None,
                &format!("<span class=status>exit status {}</span>", outcome.status),
            );
        }
        Ok(html)
    }
}

fn outline(tree: &Tree) -> String {
    let node = |(depth, node): (usize, &Tree)| {
        let text = escape(node.text.as_deref().unwrap_or_default());
        let guides = "│ ".repeat(depth);
        row(
            node.line,
            &format!(
                "<span class=guide>{guides}</span>{} <span class=str>{text}</span>",
                escape(&node.kind)
            ),
        )
    };
    tree.nodes().into_iter().map(node).collect()
}

/// The graph of each function that comes from the source.
fn control_flow(module: &str) -> String {
    let mut html = String::new();
    for function in ir::functions(module) {
        let graph = function.control_flow(false);
        if graph.nodes.iter().any(|node| !node.source_lines.is_empty()) {
            html += &row(
                None,
                &format!("<span class=fn>@{}</span>", escape(function.symbol)),
            );
            html += &graph.svg(&format!("The control-flow graph of {}", function.symbol));
        }
    }
    html
}
