//! What can become of a file, and how many files came to each end.

use std::collections::BTreeMap;
use std::fmt;

/// The most lines of a compiler's messages that a ruling shows.
const MOST_LINES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Same,
    SameButForAddresses,
    RefusedByBoth,
    Warned,
    RefusedByName,
    NotAProgram,
    TouchesTheSystem,
    EndlessInGo,
    OtherResult,
    Crash,
    Hang,
    PuzzlingRefusal,
    WronglyAccepted,
}

const AGREE: &str = "agree";
const BY_NAME: &str = "refused by name";
const LEFT_OUT: &str = "left out";
const WRONG: &str = "go wrong";

impl Kind {
    /// The heading that it is counted under, and its own words.
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Kind::Same => (AGREE, "the same output and status"),
            Kind::SameButForAddresses => (AGREE, "the same but for addresses"),
            Kind::RefusedByBoth => (AGREE, "refused by both"),
            Kind::Warned => (AGREE, "a warning where Go has an error"),
            Kind::RefusedByName => (BY_NAME, BY_NAME),
            Kind::NotAProgram => (LEFT_OUT, "not a program in one file"),
            Kind::TouchesTheSystem => (LEFT_OUT, "touches files, processes or the network"),
            Kind::EndlessInGo => (LEFT_OUT, "does not end in Go"),
            Kind::OtherResult => (WRONG, "other output or status"),
            Kind::Crash => (WRONG, "a crash"),
            Kind::Hang => (WRONG, "a hang"),
            Kind::PuzzlingRefusal => (WRONG, "a refusal that names no feature"),
            Kind::WronglyAccepted => (WRONG, "accepted though Go refuses"),
        }
    }

    fn is_wrong(self) -> bool {
        self.words().0 == WRONG
    }

    pub(super) fn because(self, detail: impl Into<String>) -> Ruling {
        Ruling { kind: self, detail: detail.into() }
    }
}

/// What became of one file.
pub struct Ruling {
    kind: Kind,
    detail: String,
}

impl Ruling {
    pub fn is_wrong(&self) -> bool {
        self.kind.is_wrong()
    }
}

impl From<Kind> for Ruling {
    fn from(kind: Kind) -> Ruling {
        kind.because("")
    }
}

impl fmt::Display for Ruling {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.kind.words().1)?;
        for (index, line) in self.detail.trim_end().lines().take(MOST_LINES).enumerate() {
            write!(f, "{}{line}", if index == 0 { ": " } else { "\n    " })?;
        }
        Ok(())
    }
}

/// How many files there were of each kind.
#[derive(Default)]
pub struct Tally(BTreeMap<Kind, usize>);

impl Tally {
    pub fn count(&mut self, ruling: &Ruling) {
        *self.0.entry(ruling.kind).or_default() += 1;
    }

    pub fn has_wrong(&self) -> bool {
        self.0.keys().any(|kind| kind.is_wrong())
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for heading in [AGREE, BY_NAME, LEFT_OUT, WRONG] {
            let kinds = self.0.iter().filter(|(kind, _)| kind.words().0 == heading);
            writeln!(f, "{:>7} {heading}", kinds.clone().map(|(_, files)| files).sum::<usize>())?;
            for (kind, files) in kinds.filter(|(kind, _)| kind.words().1 != heading) {
                writeln!(f, "{files:>13} {}", kind.words().1)?;
            }
        }
        Ok(())
    }
}
