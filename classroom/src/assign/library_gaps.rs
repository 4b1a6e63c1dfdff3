//! Gaps in a stage's `lib/`, which is µGo. A step names a function there as Go would:
//! `runtime.Concat`, or `runtime.Map.find` for a method.
//!
//! The library is laid out as gofmt has it, so no parser is needed to find a body.

use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};

use super::source::Tree;
use crate::files;

/// The file that has this function, and its body there, braces included.
pub fn find(tree: &Tree, package: &str, name: &str) -> Result<(PathBuf, Range<usize>)> {
    let folder = Path::new("lib").join(package);
    for (file, bytes) in tree {
        if file.parent() == Some(&folder)
            && let Ok(text) = str::from_utf8(bytes)
            && let Some(body) = body_of(name, text)
        {
            return Ok((file.clone(), body));
        }
    }
    bail!("lib/{package} has no such function")
}

/// µGo has no `todo!()`. A plain `panic` would not do, since some cases expect one, so this
/// exits as a Rust panic does. The last line is for a function that must give a result.
pub fn todo(step: &str, file: &Path) -> String {
    let message = format!("not yet implemented: {step}, in {}", files::slashed(file));
    format!("println({message:?})\n\texit(101)\n\tpanic(\"todo!\")")
}

fn body_of(name: &str, text: &str) -> Option<Range<usize>> {
    let (start, _) = (text.match_indices("\nfunc "))
        .find(|&(at, word)| name_of(&text[at + word.len()..]).as_deref() == Some(name))?;
    let head = text[start + 1..].lines().next()?;
    let head_end = start + 1 + head.len();
    if head.ends_with('{') {
        Some(head_end - 1..head_end + text[head_end..].find("\n}")? + 2)
    } else {
        Some(start + 1 + head.find(" { ")? + 1..head_end)
    }
}

/// The name in what follows `func`, after that of its receiver's type.
fn name_of(head: &str) -> Option<String> {
    let Some(method) = head.strip_prefix('(') else {
        return Some(head.split_once('(')?.0.to_owned());
    };
    let (receiver, rest) = method.split_once(") ")?;
    let owner = receiver.rsplit([' ', '*']).next()?;
    Some(format!("{owner}.{}", rest.split_once('(')?.0))
}
