//! Drafts: earlier, simpler versions of a stage's items, which a page builds up in steps.
//!
//! A draft is a `rust` block that names the item it stands in for. The drafts that come together
//! make one version of the stage, and the `console draft` blocks after them run that version.
//! Every build makes sure that a draft fits its stage; only `cargo book check` compiles it.

mod build;

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use tempfile::TempDir;
use ugo_diff::Diff;
use ugo_diff::colour::RUST;

use crate::args::Args;
use crate::html::escape;
use crate::items::Item;
use crate::listing::Listing;
use crate::repo::{Crate, Repo};

/// The drafts of one page, as far as it has been read.
#[derive(Default)]
pub struct Drafts<'a> {
    version: Option<Version<'a>>,
    /// The last text of each item, by its full name, to show what the next one adds.
    earlier: BTreeMap<String, String>,
}

/// A stage with some of its items replaced.
pub struct Version<'a> {
    pub krate: &'a Crate,
    replacements: Vec<(&'a Item, String)>,
    /// Where its first draft is in the page.
    offset: usize,
    has_run: bool,
    /// The folder keeps the binary for as long as the version lasts.
    built: Option<(TempDir, PathBuf)>,
}

impl<'a> Drafts<'a> {
    /// Takes in the draft at `offset` of the page, and gives its listing.
    pub fn add(
        &mut self,
        krate: &'a Crate,
        text: &str,
        offset: usize,
        args: &mut Args,
    ) -> Result<String> {
        let name = args.option("replaces");
        let name = name.context("a draft needs `replaces=`, with the name of an item")?;
        let item = krate.index()?.find(&name)?;

        self.version.take_if(|version| version.has_run);
        let version = self.version.get_or_insert_with(|| Version {
            krate,
            replacements: Vec::new(),
            offset,
            has_run: false,
            built: None,
        });
        version.replace(krate, item, text)?;

        let mut listing = Listing::new(&RUST, text);
        if let Some(before) = self.earlier.insert(item.name(), text.to_owned()) {
            // A line that has only moved into a block is not news.
            let flush = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
            let rows = Diff::of_text(&flush(&before), &flush(text)).rows;
            let changes = rows.into_iter().filter(|row| row.is_change());
            listing.highlight(changes.filter_map(|row| row.new_line()));
        }
        let file = escape(&format!("{}/src/{}", krate.folder, item.file.path));
        let name = escape(&item.short_name());
        listing.show(&format!("{file} <em>a draft of {name}</em>"), args)
    }

    /// The version that a `console draft` block is about to run.
    pub fn run(&mut self) -> Result<&mut Version<'a>> {
        let version = self.version.as_mut();
        let version = version.context("there is no draft above this block")?;
        version.has_run = true;
        Ok(version)
    }

    /// The error for a page that ends without trying its last draft.
    pub fn finish(self) -> Option<(usize, anyhow::Error)> {
        let version = self.version.filter(|version| !version.has_run)?;
        let error = anyhow!("no `console draft` block runs this draft");
        Some((version.offset, error))
    }
}

impl<'a> Version<'a> {
    fn replace(&mut self, krate: &Crate, item: &'a Item, text: &str) -> Result<()> {
        let overlaps = |(other, _): &(&Item, String)| {
            other.file.path == item.file.path
                && other.lines.start < item.lines.end
                && item.lines.start < other.lines.end
        };
        ensure!(
            krate.folder == self.krate.folder && !self.replacements.iter().any(overlaps),
            "no `console draft` block runs the draft before this one"
        );
        self.replacements.push((item, text.to_owned()));
        let parsed = syn::parse_file(&self.files()[item.file.path.as_str()]);
        parsed.with_context(|| format!("this cannot stand in place of `{}`", item.name()))?;
        Ok(())
    }

    /// The text of each file that has a draft in it, by its path from `src`.
    fn files(&self) -> BTreeMap<&str, String> {
        let mut files: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        let mut replacements: Vec<_> = self.replacements.iter().collect();
        // From the bottom up, so that the lines of those still to come stay where they are.
        replacements.sort_by_key(|(item, _)| std::cmp::Reverse(item.lines.start));
        for (item, text) in replacements {
            let original = || item.file.lines.iter().map(String::as_str).collect();
            let lines = files.entry(&item.file.path).or_insert_with(original);
            lines.splice(item.lines.clone(), text.lines());
        }
        let joined = |(path, lines): (_, Vec<&str>)| (path, lines.join("\n") + "\n");
        files.into_iter().map(joined).collect()
    }

    pub fn title(&self) -> String {
        let drafts = if self.replacements.len() == 1 {
            "draft"
        } else {
            "drafts"
        };
        format!("<em>With the {drafts} in place</em>")
    }

    pub fn binary(&mut self, repo: &Repo) -> Result<PathBuf> {
        let built = match self.built.take() {
            Some(built) => built,
            None => build::build(repo, self.krate, &self.files())?,
        };
        Ok(self.built.insert(built).1.clone())
    }
}
