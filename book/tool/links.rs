//! Checks that every link inside the book leads to a page, and to a place on it.
//!
//! Links to other sites are left alone: a build never uses the network.

use std::collections::HashSet;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use mdbook_markdown::pulldown_cmark::{BrokenLink, Event, LinkType, Options, Parser, Tag, TagEnd};
use percent_encoding::percent_decode_str;

use crate::args::{Args, suggestion};
use crate::markdown::Kind;
use crate::repo::{Repo, read};
use crate::{explorer, markdown};

/// Each broken link of the page at `path`, with its offset in `text`.
pub fn broken(repo: &Repo, src: &Path, path: &str, text: &str) -> Vec<(usize, anyhow::Error)> {
    let mut errors = Vec::new();
    let mut undefined = |link: BrokenLink| {
        // `[words]` alone is as likely to be prose as a link.
        if link.link_type != LinkType::Shortcut {
            let error = anyhow::anyhow!("the link `[{}]` is not defined", link.reference);
            errors.push((link.span.start, error));
        }
        None
    };
    Parser::new_with_broken_link_callback(text, Options::ENABLE_FOOTNOTES, Some(&mut undefined))
        .for_each(drop);

    for (event, range) in markdown::parser(text).into_offset_iter() {
        if let Event::Start(
            Tag::Link {
                dest_url,
                link_type,
                ..
            }
            | Tag::Image {
                dest_url,
                link_type,
                ..
            },
        ) = event
            && link_type != LinkType::Email
            && let Err(error) = follow(repo, src, path, &dest_url)
        {
            errors.push((
                range.start,
                error.context(format!("broken link `{dest_url}`")),
            ));
        }
    }
    errors
}

fn follow(repo: &Repo, src: &Path, from: &str, url: &str) -> Result<()> {
    if url.contains("://") || url.starts_with("mailto:") {
        return Ok(());
    }
    let url = percent_decode_str(url).decode_utf8_lossy();
    let (file, anchor) = url.split_once('#').unwrap_or((&url, ""));
    let target = resolve(from, file).context("it leaves the book")?;
    ensure!(src.join(&target).is_file(), "there is no {target}");
    if anchor.is_empty() {
        return Ok(());
    }
    let text = read(&src.join(&target))?;
    let mut known = anchors(&text);
    known.extend(helpers(&text));
    if text.contains("{{#explorer}}") {
        known.extend(explorer::anchors(repo));
    }
    if !known.contains(anchor) {
        bail!("{target} has no `#{anchor}`{}", suggestion(anchor, &known));
    }
    Ok(())
}

/// The path from the book's root of `file`, as seen from the page `from`.
fn resolve(from: &str, file: &str) -> Option<String> {
    if file.is_empty() {
        return Some(from.to_owned());
    }
    let mut steps: Vec<&str> = from.split('/').collect();
    steps.pop();
    for step in file.split('/') {
        match step {
            "." => {}
            ".." => _ = steps.pop()?,
            _ => steps.push(step),
        }
    }
    (!file.starts_with('/')).then(|| steps.join("/"))
}

/// The names that a page's `{{#helpers}}` directives fold.
fn helpers(text: &str) -> Vec<String> {
    let mut names = Vec::new();
    for piece in markdown::pieces(text) {
        if let Kind::Directive(inner) = piece.kind
            && let Ok(mut args) = Args::parse(&inner)
            && args.next_word().as_deref() == Some("helpers")
        {
            names.extend(args.rest().into_iter().skip(1));
        }
    }
    names
}

/// The ids that mdBook gives to a page's headings and defined terms.
fn anchors(text: &str) -> HashSet<String> {
    let mut ids = HashSet::new();
    let mut heading: Option<String> = None;
    for event in markdown::parser(text) {
        match event {
            Event::Start(Tag::Heading { id: Some(id), .. }) => _ = ids.insert(id.into_string()),
            Event::Start(Tag::Heading { .. } | Tag::DefinitionListTitle) => {
                heading = Some(String::new())
            }
            Event::Text(text) | Event::Code(text) => {
                heading.iter_mut().for_each(|all| *all += &text)
            }
            Event::End(TagEnd::Heading(_) | TagEnd::DefinitionListTitle) => {
                let Some(heading) = heading.take() else {
                    continue;
                };
                let mut id = heading
                    .trim()
                    .to_lowercase()
                    .replace(char::is_whitespace, "-");
                id.retain(|c| c.is_alphanumeric() || c == '_' || c == '-');
                let numbered = (1..).map(|n| format!("{id}-{n}"));
                let free = [id.clone()]
                    .into_iter()
                    .chain(numbered)
                    .find(|id| !ids.contains(id));
                ids.extend(free);
            }
            _ => {}
        }
    }
    ids
}
