//! The guided form: a finished stage, with `todo!()` in place of what the steps have to write.
//!
//! A step names a function by as much of its path as it takes: `check::if_stmt`. After `=>`
//! come words, and then only the `match` arms that have one in their pattern are left out.
//! A name with a dot is a function of the library: see [`library_gaps`].

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use super::library_gaps;
use super::source::Tree;
use crate::assignment::Step;
use crate::files;

/// What one entry of a step's `write` stands for.
pub struct Gap {
    /// An index into the steps.
    pub step: usize,
    pub file: PathBuf,
    pub function: String,
    /// The words that choose its arms; none if it is the whole function.
    pub arms: Vec<String>,
    cuts: Vec<Cut>,
}

/// A piece of a file to take out, and what goes before and after the `todo!()` in its place.
type Cut = (Range<usize>, String, String);

struct Function {
    file: PathBuf,
    /// Its modules, its type if it is a method, and its name.
    path: Vec<String>,
    /// The column at which it starts.
    indent: usize,
    body: syn::Block,
}

pub fn find(tree: &Tree, steps: &[Step]) -> Result<Vec<Gap>> {
    let functions = functions(tree)?;
    let mut gaps: Vec<Gap> = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        for entry in &step.write {
            let within = || format!("step `{}` leaves out `{entry}`", step.name);
            let gap = match entry.split_once('.') {
                Some((package, name)) if !entry.contains("=>") => {
                    library_gap(tree, at, package, name)
                }
                _ => gap(&functions, at, entry),
            };
            let gap = gap.with_context(within)?;
            let is_taken = gaps.iter().any(|other| other.overlaps(&gap));
            ensure!(!is_taken, "{}, which is left out already", within());
            gaps.push(gap);
        }
    }
    Ok(gaps)
}

/// Makes the gaps of the steps after the first `solved`.
pub fn open(tree: &mut Tree, gaps: &[Gap], steps: &[Step], solved: usize) {
    let gaps = gaps.iter().filter(|gap| gap.step >= solved);
    let mut cuts: Vec<_> = gaps
        .flat_map(|gap| gap.cuts.iter().map(move |cut| (gap, cut)))
        .collect();
    // From the end, so that no cut moves the next.
    cuts.sort_by_key(|(_, (range, ..))| std::cmp::Reverse(range.start));
    for (gap, (range, before, after)) in cuts {
        let step = format!("step {}: {}", gap.step + 1, steps[gap.step].name);
        let todo = if gap.file.starts_with("lib") {
            library_gaps::todo(&step, &gap.file)
        } else {
            format!("todo!({step:?})")
        };
        let text = format!("{before}{todo}{after}");
        let bytes = tree.entry(gap.file.clone()).or_default();
        bytes.splice(range.clone(), text.bytes());
    }
}

impl Gap {
    fn overlaps(&self, other: &Gap) -> bool {
        let meets = |a: &Range<usize>| {
            (other.cuts.iter()).any(|(b, ..)| a.start < b.end && b.start < a.end)
        };
        self.file == other.file && self.cuts.iter().any(|(range, ..)| meets(range))
    }
}

fn gap(functions: &[Function], step: usize, entry: &str) -> Result<Gap> {
    let (path, words) = entry.split_once("=>").unwrap_or((entry, ""));
    let function = function(functions, path.trim())?;
    let arms: Vec<String> = words.split_whitespace().map(str::to_owned).collect();
    let cuts = if arms.is_empty() {
        vec![whole_body(function)]
    } else {
        let mut finder = Arms {
            words: &arms,
            used: Vec::new(),
            cuts: Vec::new(),
        };
        finder.visit_block(&function.body);
        if let Some(word) = arms.iter().find(|word| !finder.used.contains(word)) {
            bail!("none of its arms has `{word}` in its pattern");
        }
        finder.cuts
    };
    Ok(Gap {
        step,
        file: function.file.clone(),
        function: function.path.last().cloned().unwrap_or_default(),
        arms,
        cuts,
    })
}

fn library_gap(tree: &Tree, step: usize, package: &str, name: &str) -> Result<Gap> {
    let (file, body) = library_gaps::find(tree, package, name)?;
    let text = String::from_utf8_lossy(&tree[&file][body.clone()]);
    Ok(Gap {
        step,
        cuts: vec![(body, opening(&text, "\t"), "\n}".to_owned())],
        file,
        function: name.to_owned(),
        arms: Vec::new(),
    })
}

fn whole_body(Function { indent, body, .. }: &Function) -> Cut {
    let indent = " ".repeat(*indent);
    let text = body.span().source_text().unwrap_or_default();
    let before = opening(&text, &format!("{indent}    "));
    (body.span().byte_range(), before, format!("\n{indent}}}"))
}

/// The comments in a body stay, since they give the reasons that the student needs too.
fn opening(body: &str, indent: &str) -> String {
    let lines = body.lines().map(str::trim);
    let comments = lines.filter(|line| line.starts_with("//"));
    let comments: String = comments.map(|line| format!("{indent}{line}\n")).collect();
    format!("{{\n{comments}{indent}")
}

/// The one function whose path ends as `path` does, and has its other parts in that order.
fn function<'a>(functions: &'a [Function], path: &str) -> Result<&'a Function> {
    let wanted: Vec<&str> = path.split("::").collect();
    let fits = |function: &&Function| {
        let mut parts = function.path.iter();
        function.path.last().map(String::as_str) == wanted.last().copied()
            && wanted.iter().all(|part| parts.any(|own| own == part))
    };
    match functions.iter().filter(fits).collect::<Vec<_>>().as_slice() {
        [] => bail!("the stage has no such function"),
        [only] => Ok(only),
        several => {
            let paths: Vec<String> = several.iter().map(|f| f.path.join("::")).collect();
            bail!("that may be {}", paths.join(" or "))
        }
    }
}

fn functions(tree: &Tree) -> Result<Vec<Function>> {
    let mut functions = Vec::new();
    for (file, bytes) in tree {
        if !file.starts_with("src") || file.extension().is_none_or(|ending| ending != "rs") {
            continue;
        }
        let parse = || -> Result<syn::File> { Ok(syn::parse_str(str::from_utf8(bytes)?)?) };
        let syntax = parse().with_context(|| format!("cannot parse {}", files::slashed(file)))?;
        let mut add = |owner: Option<String>, head: Span, name: &syn::Ident, body: syn::Block| {
            functions.push(Function {
                file: file.clone(),
                path: modules(file)
                    .chain(owner)
                    .chain([name.to_string()])
                    .collect(),
                indent: head.start().column,
                body,
            });
        };
        for item in syntax.items {
            match item {
                syn::Item::Fn(f) => add(None, f.span(), &f.sig.ident, *f.block),
                syn::Item::Impl(block) => {
                    for item in block.items {
                        if let syn::ImplItem::Fn(f) = item {
                            add(type_name(&block.self_ty), f.span(), &f.sig.ident, f.block);
                        }
                    }
                }
                _ => {}
            }
        }
    }
    Ok(functions)
}

fn modules(file: &Path) -> impl Iterator<Item = String> {
    let parts = file.iter().skip(1).map(|part| part.to_string_lossy());
    parts.map(|part| part.trim_end_matches(".rs").to_owned())
}

fn type_name(ty: &syn::Type) -> Option<String> {
    match ty {
        syn::Type::Path(ty) => Some(ty.path.segments.last()?.ident.to_string()),
        _ => None,
    }
}

/// Finds the outermost arms that have one of `words` in their pattern.
struct Arms<'a> {
    words: &'a [String],
    used: Vec<&'a String>,
    cuts: Vec<Cut>,
}

impl Visit<'_> for Arms<'_> {
    fn visit_arm(&mut self, arm: &syn::Arm) {
        let pattern = arm.pat.span().source_text().unwrap_or_default();
        let has = |word: &&String| {
            let mut names = pattern.split(|c: char| !c.is_alphanumeric() && c != '_');
            names.any(|name| name == *word) || pattern.contains(&format!("\"{word}\""))
        };
        let before = self.used.len();
        self.used.extend(self.words.iter().filter(has));
        if self.used.len() == before {
            return visit::visit_arm(self, arm);
        }
        let comma = if arm.comma.is_some() { "" } else { "," };
        (self.cuts).push((
            arm.body.span().byte_range(),
            String::new(),
            comma.to_owned(),
        ));
    }
}
