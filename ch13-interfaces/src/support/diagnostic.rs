//! What the compiler says when something is wrong.

use std::fmt::Display;
use std::io;

use super::span::Span;

/// A message can quote a name, and a name can be of any length.
const MESSAGE_BYTES: usize = 800;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// An error or a warning: its cause, its place if it has one, and perhaps a mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) message: String,
    pub(crate) span: Option<Span>,
    pub(crate) help: Option<String>,
    pub(crate) is_warning: bool,
}

impl Diagnostic {
    /// An error that belongs to no place in the source.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Diagnostic { message: clip(message.into()), span: None, help: None, is_warning: false }
    }

    pub(crate) fn at(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { span: Some(span), ..Self::new(message) }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { is_warning: true, ..Self::at(span, message) }
    }

    /// The system would not let us do `action`.
    pub(crate) fn io(action: impl Display, error: io::Error) -> Self {
        Self::new(format!("cannot {action}: {error}"))
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(clip(help.into())), ..self }
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

fn clip(mut message: String) -> String {
    if message.len() > MESSAGE_BYTES {
        let head = message.floor_char_boundary(MESSAGE_BYTES / 2);
        let tail = message.ceil_char_boundary(message.len() - MESSAGE_BYTES / 2);
        message.replace_range(head..tail, "...");
    }
    message
}
