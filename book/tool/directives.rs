//! The directives that show something: one function each, from arguments to HTML.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use ugo_diff::Diff;
use ugo_diff::colour::{EBNF, LLVM, Language, RUST};

use crate::args::{Args, suggestion};
use crate::diff::Unified;
use crate::draw::{self, Tree};
use crate::html::{self, escape};
use crate::items::Item;
use crate::listing::{self, Listing};
use crate::repo::Crate;
use crate::sandbox::{Process, Sandbox};
use crate::{compare, explorer, ir};

type Directive = fn(&Sandbox, &mut Args) -> Result<String>;

const DIRECTIVES: [(&str, Directive); 12] = [
    ("item", item),
    ("helpers", helpers),
    ("grammar", grammar),
    ("file", file),
    ("ir", ir),
    ("diff", |sandbox, args| compare::diff(sandbox.repo, args)),
    ("ir-diff", ir_diff),
    ("tree", tree),
    ("cfg", cfg),
    ("deps", deps),
    ("gc-plot", gc_plot),
    ("explorer", |sandbox, _| explorer::explorer(sandbox.repo)),
];

pub fn show(sandbox: &Sandbox, name: &str, args: &mut Args) -> Result<String> {
    match DIRECTIVES.iter().find(|directive| directive.0 == name) {
        Some((_, directive)) => directive(sandbox, args),
        None => {
            let hint = suggestion(name, DIRECTIVES.map(|directive| directive.0));
            bail!("there is no such directive{hint}")
        }
    }
}

fn krate<'a>(sandbox: &Sandbox<'a>, args: &mut Args) -> Result<&'a Crate> {
    sandbox.repo.krate(&args.word("a crate, such as ch05")?)
}

fn item(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let krate = krate(sandbox, args)?;
    let mut items = vec![krate.index()?.find(&args.word("an item's name")?)?];
    for name in args.rest() {
        items.push(krate.index()?.find(&name)?);
    }
    let (docs, body, arm) = (
        args.enabled("docs")?,
        args.enabled("body")?,
        args.option("arm"),
    );
    let excerpt = |item: &Item, args: &mut Args| {
        let lines = &item.file.lines[item.lines.clone()];
        let comment = lines
            .iter()
            .take_while(|line| line.trim().starts_with("//"));
        let skipped = if docs { 0 } else { comment.count() };
        let first = item.lines.start + skipped;
        let mut listing = Listing::new(&RUST, &lines[skipped..].join("\n"));
        listing.keep(|line| body || !item.is_in_body(first + line));
        if let Some(pattern) = &arm {
            let arm = item.arm(pattern)?;
            listing.keep(|line| arm.contains(&(first + line)));
        }
        listing.cut(args)?;
        anyhow::Ok(listing)
    };
    // Neighbours in one file share a box. `from` and `to` cut the first item.
    let marks = args.repeated("mark");
    let mut html = String::new();
    for group in items.chunk_by(|a, b| a.file.path == b.file.path) {
        let listings: Vec<Listing> = group
            .iter()
            .map(|item| excerpt(item, args))
            .collect::<Result<_>>()?;
        let mut title = escape(&format!("{}/src/{}", krate.folder, group[0].file.path));
        if let [listing] = &listings[..]
            && listing.starts_hidden()
        {
            title += &format!(" <em>in {}</em>", escape(&group[0].short_name()));
        }
        html += &listing::figure(&title, &listings, &marks);
    }
    listing::check_marks(&html, &marks)?;
    Ok(html)
}

/// Items that a listing leans on, each folded under its name. A link to `#name` opens it.
fn helpers(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let krate = krate(sandbox, args)?;
    let mut names = vec![args.word("an item's name")?];
    names.extend(args.rest());
    let mut folds = String::new();
    for name in names {
        let item = krate.index()?.find(&name)?;
        let place = format!("{}/src/{}", krate.folder, item.file.path);
        let summary = format!("{} <em>{}</em>", escape(&item.short_name()), escape(&place));
        let code = html::pre(&RUST.lines(&listing::dedent(&item.text())));
        let body = format!("<div id=\"{}\">{code}</div>", escape(&name));
        folds += &html::details(&summary, &body);
    }
    Ok(html::figure("listing helpers", "", &folds))
}

fn grammar(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let krate = krate(sandbox, args)?;
    let before = args
        .option("since")
        .map(|name| sandbox.repo.krate(&name))
        .transpose()?;
    let text = crate::grammar::grammar(krate, &args.rest(), before)?;
    Listing::new(&EBNF, &text).show("", args)
}

fn file(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let name = sandbox.repo.full_path(&args.word("a file")?);
    Listing::new(Language::of_file(&name), &sandbox.read(&name)?).show(&escape(&name), args)
}

/// The program that a directive compiles: a file, or text from `source=`.
#[derive(Clone)]
struct Program {
    /// `-` for text.
    path: String,
    text: String,
}

impl Program {
    fn next(sandbox: &Sandbox, args: &mut Args) -> Option<Program> {
        let (path, text) = match args.next_word() {
            Some(path) => (sandbox.repo.full_path(&path), String::new()),
            None => ("-".to_owned(), args.option("source")?),
        };
        Some(Program { path, text })
    }

    fn required(sandbox: &Sandbox, args: &mut Args) -> Result<Program> {
        Program::next(sandbox, args).context("expected a file, or `source=`")
    }

    fn name(&self) -> &str {
        match self.path.rsplit('/').next() {
            Some("-") | None => &self.text,
            Some(name) => name,
        }
    }

    fn through(&self, sandbox: &Sandbox, krate: &Crate, command: &[&str]) -> Result<String> {
        sandbox.compile(krate, command, &self.path, &self.text)
    }

    /// The functions with these names, which may be the library's, or else the module in brief.
    fn ir(&self, sandbox: &Sandbox, krate: &Crate, names: &[String]) -> Result<String> {
        let command = match names {
            [] => krate.brief_asm(),
            _ => &["asm"],
        };
        ir::select(&self.through(sandbox, krate, command)?, names)
    }
}

fn ir(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (krate, program) = (krate(sandbox, args)?, Program::required(sandbox, args)?);
    let text = program.ir(sandbox, krate, &args.list("fn"))?;
    let title = format!(
        "{} <em>compiled by {}</em>",
        escape(program.name()),
        krate.package
    );
    Listing::new(&LLVM, &text).show(&title, args)
}

fn ir_diff(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (old, new) = (krate(sandbox, args)?, krate(sandbox, args)?);
    let first = Program::required(sandbox, args)?;
    let second = Program::next(sandbox, args).unwrap_or_else(|| first.clone());
    let names = args.list("fn");
    let side = |krate: &Crate, program: &Program| {
        let text = program.ir(sandbox, krate, &names)?;
        anyhow::Ok((text, format!("{} ({})", program.name(), krate.short_name())))
    };
    let (old, new) = (side(old, &first)?, side(new, &second)?);
    let diff = Unified::new(&LLVM, &Diff::of_ir(&old.0, &new.0), compare::context(args)?);
    ensure!(!diff.is_empty(), "the IR is the same in both");
    Ok(diff.figure(&format!("{} → {}", old.1, new.1)))
}

fn tree(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (krate, program) = (krate(sandbox, args)?, Program::required(sandbox, args)?);
    let whole = Tree::from_json(&program.through(sandbox, krate, &["ast", "--json"])?)?;
    let mut tree = &whole;
    if let Some(root) = args.option("root") {
        let (kind, nth) = root.split_once(':').unwrap_or((&root, "1"));
        let nth: std::num::NonZeroUsize = nth
            .parse()
            .context("expected a count from 1 after the `:`")?;
        let nodes = whole.nodes();
        let mut found = nodes
            .iter()
            .map(|(_, node)| *node)
            .filter(|node| node.kind == kind);
        tree = found.nth(nth.get() - 1).with_context(|| {
            let kinds: BTreeSet<&str> = nodes.iter().map(|(_, node)| node.kind.as_str()).collect();
            format!(
                "there is no node `{root}`; the kinds here are {}",
                Vec::from_iter(kinds).join(", ")
            )
        })?;
    }
    Ok(html::figure(
        "drawing",
        "",
        &tree.svg(&format!("The syntax tree of {}", program.name())),
    ))
}

fn cfg(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (krate, program) = (krate(sandbox, args)?, Program::required(sandbox, args)?);
    let module = program.through(sandbox, krate, &["asm"])?;
    let name = args.option("fn").unwrap_or_else(|| "main".to_owned());
    let graph = ir::function(&module, &name)?.control_flow(args.enabled("code")?);
    Ok(html::figure(
        "drawing",
        "",
        &graph.svg(&format!("The control-flow graph of {name}")),
    ))
}

fn deps(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (krate, program) = (krate(sandbox, args)?, Program::required(sandbox, args)?);
    let graph = draw::parse_dot(&program.through(sandbox, krate, &["deps", "--dot"])?)?;
    Ok(html::figure(
        "drawing",
        "",
        &graph.svg(&format!("The imports of {}", program.name())),
    ))
}

fn gc_plot(sandbox: &Sandbox, args: &mut Args) -> Result<String> {
    let (krate, program) = (krate(sandbox, args)?, Program::required(sandbox, args)?);
    let outcome = sandbox.run(&Process {
        program: sandbox.binary(krate)?,
        args: &["run", "--gc", "trace", &program.path].map(str::to_owned),
        stdin: &program.text,
        ..Process::default()
    })?;
    ensure!(outcome.status == 0, "it failed:\n{}", outcome.stderr);
    let description = format!("The size of the heap while {} runs", program.name());
    let svg = draw::plot(&outcome.stderr, &description)?;
    Ok(html::figure("drawing", "", &svg))
}
