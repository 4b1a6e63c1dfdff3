//! Small edits to the text of a stage, which fail loudly when that text has changed.

use std::fs;
use std::path::Path;

use crate::files;

/// Under `place`, the one occurrence of `anchor` becomes `text`, where `@` stands for the anchor.
pub struct Edit {
    /// A file or a folder inside `src`, or one that starts with `lib/`.
    pub place: &'static str,
    pub anchor: &'static str,
    pub text: &'static str,
}

pub const fn edit(place: &'static str, anchor: &'static str, text: &'static str) -> Edit {
    Edit {
        place,
        anchor,
        text,
    }
}

/// A whole file, which the stage must not have.
pub const fn file(place: &'static str, text: &'static str) -> Edit {
    edit(place, "", text)
}

/// Hands out the assignment `name` as the folder `dir/submission`, and edits its source.
pub fn submit(dir: &Path, name: &str, submission: &str, edits: &[Edit]) {
    crate::run(dir, &["assign", name, submission], 0);
    apply(&dir.join(submission), edits);
}

pub fn apply(handout: &Path, edits: &[Edit]) {
    for Edit {
        place,
        anchor,
        text,
    } in edits
    {
        let src = handout.join(if place.starts_with("lib/") { "" } else { "src" });
        if anchor.is_empty() {
            assert!(!src.join(place).exists(), "the stage has {place} already");
            files::write(&src.join(place), text).unwrap();
            continue;
        }
        let mut found = 0;
        for path in files::list(&src)
            .unwrap()
            .iter()
            .filter(|p| p.starts_with(place))
        {
            let source = fs::read_to_string(src.join(path)).unwrap();
            found += source.matches(anchor).count();
            let edited = source.replace(anchor, &text.replace('@', anchor));
            fs::write(src.join(path), edited).unwrap();
        }
        assert_eq!(
            found,
            1,
            "{place} of {} must hold `{anchor}` just once; mend the edit in classroom/tests/real",
            handout.display()
        );
    }
}
