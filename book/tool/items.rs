//! Finds Rust items by name, so that the compilers' source needs no markers.
//!
//! syn says where each item lies; the text is then cut from the file, so its comments survive.

use std::ops::Range;
use std::sync::Arc;

use anyhow::{Result, bail};
use proc_macro2::Span;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use crate::args::suggestion;

/// Every item of one crate, apart from its unit tests.
#[derive(Default)]
pub struct Index {
    items: Vec<Item>,
    files: Vec<Arc<File>>,
}

pub struct File {
    /// From the crate's `src`.
    pub path: String,
    pub lines: Vec<String>,
    /// Each `match` arm: its pattern, and its lines.
    arms: Vec<(String, Range<usize>)>,
    /// The lines between the braces of each function.
    bodies: Vec<Range<usize>>,
}

pub struct Item {
    pub file: Arc<File>,
    /// Counted from 0, and starting at the comment above the item.
    pub lines: Range<usize>,
    /// Such as `parser`, `Parser`, `expr`. A trait's impl is the one step `Display for Inst`.
    path: Vec<String>,
}

impl Index {
    pub fn add(&mut self, path: &str, text: String) -> Result<()> {
        let syntax = syn::parse_file(&text)?;
        let module = path.trim_end_matches(".rs").trim_end_matches("/mod");
        let mut walker = Walker {
            path: module.split('/').map(str::to_owned).collect(),
            ..Walker::default()
        };
        walker.visit_file(&syntax);

        let lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let header = lines.iter().take_while(|line| line.starts_with("//!"));
        if let length @ 1.. = header.count() {
            let name = format!("mod {}", module.replace('/', "::"));
            walker.items.insert(0, (vec![name], 0..length));
        }
        let file = Arc::new(File {
            path: path.to_owned(),
            lines,
            arms: walker.arms,
            bodies: walker.bodies,
        });
        self.items
            .extend(walker.items.into_iter().map(|(path, lines)| Item {
                lines: file.with_comment(lines),
                file: Arc::clone(&file),
                path,
            }));
        self.files.push(file);
        Ok(())
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn files(&self) -> &[Arc<File>] {
        &self.files
    }

    /// The item whose path ends in `name`.
    pub fn find(&self, name: &str) -> Result<&Item> {
        let mut found = self.matching(name);
        // `Expr` means the type rather than the variant `Stmt::Expr`, which can be spelt out.
        let is_member = |item: &Item| {
            let parent = item.path.iter().rev().nth(1);
            parent.is_some_and(|parent| parent.starts_with(char::is_uppercase))
        };
        if !found.iter().all(|item| is_member(item)) {
            found.retain(|item| !is_member(item));
        }
        // Likewise `Parser::next` means the method rather than the field, `Parser::next:`.
        if !found.iter().all(|item| item.is_field()) {
            found.retain(|item| !item.is_field());
        }
        match found[..] {
            [item] => Ok(item),
            [] => {
                let steps = name.split("::").count();
                let tail =
                    |item: &Item| item.path[item.path.len().saturating_sub(steps)..].join("::");
                bail!(
                    "there is no `{name}`{}",
                    suggestion(name, self.items.iter().map(tail))
                )
            }
            _ => {
                let names: Vec<String> = found.iter().map(|item| item.name()).collect();
                bail!("`{name}` could be `{}`", names.join("` or `"))
            }
        }
    }

    pub fn matching(&self, name: &str) -> Vec<&Item> {
        if let Some(module) = name.strip_prefix("mod ") {
            return self.headers(module);
        }
        let wanted: Vec<&str> = name.split("::").collect();
        let same = |step: &String, wanted: &&str| {
            let inner = step.split_once(" for ").map(|(_, ty)| ty);
            let inner = inner.filter(|_| !step.starts_with("impl "));
            step == wanted || inner == Some(wanted) || step.strip_suffix(':') == Some(wanted)
        };
        let matches = |item: &&Item| {
            let mut steps = item.path.iter().rev().zip(wanted.iter().rev());
            item.path.len() >= wanted.len() && steps.all(|(step, wanted)| same(step, wanted))
        };
        self.items.iter().filter(matches).collect()
    }

    /// The header of the module with just this path, or else those of all whose paths end in it.
    fn headers(&self, module: &str) -> Vec<&Item> {
        let (whole, end) = (format!("mod {module}"), format!("::{module}"));
        let headers = self.items.iter();
        let headers = headers.filter(|item| item.path[0].starts_with("mod "));
        match headers.clone().find(|item| item.path[0] == whole) {
            Some(item) => vec![item],
            None => headers
                .filter(|item| item.path[0].ends_with(&end))
                .collect(),
        }
    }
}

impl File {
    fn with_comment(&self, mut lines: Range<usize>) -> Range<usize> {
        while lines.start > 0 && self.lines[lines.start - 1].trim().starts_with("// ") {
            lines.start -= 1;
        }
        lines
    }
}

impl Item {
    pub fn name(&self) -> String {
        self.path.join("::")
    }

    /// The name without its modules.
    pub fn short_name(&self) -> String {
        let last = self.path.len() - 1;
        let start = self
            .path
            .iter()
            .position(|step| step.starts_with(char::is_uppercase));
        self.path[start.unwrap_or(last)..].join("::")
    }

    fn is_field(&self) -> bool {
        self.path.last().is_some_and(|step| step.ends_with(':'))
    }

    pub fn text(&self) -> String {
        self.file.lines[self.lines.clone()].join("\n")
    }

    /// The lines of the one arm whose pattern holds `text`.
    pub fn arm(&self, text: &str) -> Result<Range<usize>> {
        let arms = self.file.arms.iter();
        let arms: Vec<_> = arms
            .filter(|arm| self.lines.contains(&arm.1.start))
            .collect();
        let mut found: Vec<_> = arms
            .iter()
            .copied()
            .filter(|arm| holds_word(&arm.0, text))
            .collect();
        if found.is_empty() {
            found.extend(arms.iter().filter(|arm| arm.0.contains(text)));
        }
        if let [(_, lines)] = found[..] {
            return Ok(self.file.with_comment(lines.clone()));
        }
        let shown = if found.is_empty() { &arms } else { &found };
        let patterns: String = shown.iter().map(|arm| format!("\n{}", arm.0)).collect();
        bail!(
            "{} arms of `{}` hold `{text}`:{patterns}",
            found.len(),
            self.name()
        )
    }

    pub fn is_in_body(&self, line: usize) -> bool {
        let mut bodies = self.file.bodies.iter();
        bodies.any(|body| body.start > self.lines.start && body.contains(&line))
    }
}

/// Whether `text` occurs other than as the start of a longer name, as `Kind::Or` in `Kind::OrOr`.
fn holds_word(pattern: &str, text: &str) -> bool {
    let mut ends = pattern.match_indices(text).map(|(at, _)| at + text.len());
    ends.any(|end| !pattern[end..].starts_with(|c: char| c.is_alphanumeric() || c == '_'))
}

#[derive(Default)]
struct Walker {
    path: Vec<String>,
    items: Vec<(Vec<String>, Range<usize>)>,
    arms: Vec<(String, Range<usize>)>,
    bodies: Vec<Range<usize>>,
}

impl Walker {
    fn record(&mut self, name: impl ToString, span: Span) {
        let mut path = self.path.clone();
        path.push(name.to_string());
        self.items.push((path, lines(span)));
    }

    fn within(&mut self, name: impl ToString, visit: impl FnOnce(&mut Self)) {
        self.path.push(name.to_string());
        visit(self);
        self.path.pop();
    }

    fn body(&mut self, block: &syn::Block) {
        let lines = lines(block.brace_token.span.join());
        self.bodies.push(lines.start + 1..lines.end - 1);
    }
}

fn lines(span: Span) -> Range<usize> {
    span.start().line - 1..span.end().line
}

/// `Parser` for `Parser<'a>`, and `Display` for `fmt::Display`.
fn last_name(path: &syn::Path) -> String {
    let last = path.segments.last();
    last.map(|step| step.ident.to_string()).unwrap_or_default()
}

impl Visit<'_> for Walker {
    fn visit_item(&mut self, item: &syn::Item) {
        let name = match item {
            syn::Item::Const(it) => &it.ident,
            syn::Item::Enum(it) => &it.ident,
            syn::Item::Fn(it) => {
                self.body(&it.block);
                &it.sig.ident
            }
            syn::Item::Macro(syn::ItemMacro {
                ident: Some(name), ..
            }) => name,
            syn::Item::Mod(it) if it.ident == "tests" || it.content.is_none() => return,
            syn::Item::Mod(it) => &it.ident,
            syn::Item::Static(it) => &it.ident,
            syn::Item::Struct(it) => &it.ident,
            syn::Item::Trait(it) => &it.ident,
            syn::Item::Type(it) => &it.ident,
            _ => return visit::visit_item(self, item),
        };
        self.record(name, item.span());
        self.within(name, |walker| visit::visit_item(walker, item));
    }

    fn visit_item_impl(&mut self, block: &syn::ItemImpl) {
        let mut name = match &*block.self_ty {
            syn::Type::Path(ty) => last_name(&ty.path),
            other => other.span().source_text().unwrap_or_default(),
        };
        if let Some((path, _)) = &block.trait_ {
            name = format!("{} for {name}", last_name(path));
        }
        self.record(format!("impl {name}"), block.span());
        self.within(name, |walker| visit::visit_item_impl(walker, block));
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        self.record(&method.sig.ident, method.span());
        self.body(&method.block);
        self.within(&method.sig.ident, |walker| {
            walker.visit_block(&method.block)
        });
    }

    fn visit_impl_item_const(&mut self, constant: &syn::ImplItemConst) {
        self.record(&constant.ident, constant.span());
    }

    fn visit_trait_item_fn(&mut self, method: &syn::TraitItemFn) {
        self.record(&method.sig.ident, method.span());
    }

    fn visit_variant(&mut self, variant: &syn::Variant) {
        self.record(&variant.ident, variant.span());
    }

    fn visit_field(&mut self, field: &syn::Field) {
        if let Some(name) = &field.ident {
            self.record(format!("{name}:"), field.span());
        }
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        let pattern = arm.pat.span().source_text().unwrap_or_default();
        let words: Vec<&str> = pattern.split_whitespace().collect();
        self.arms.push((words.join(" "), lines(arm.span())));
        visit::visit_arm(self, arm);
    }
}
