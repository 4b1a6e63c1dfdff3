//! What the compiler says when something is wrong, and how it looks.

use std::fmt::Display;
use std::io;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use crate::support::decode::UNDECODABLE;
use crate::support::source::{Position, Source, Span};

/// How many bytes of a long line show on each side of the place.
const CONTEXT_BYTES: usize = 100;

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

    /// The message as plain text, with its line of `source` and a caret.
    pub fn render(&self, source: &Source) -> String {
        self.render_with(Renderer::plain(), Some(source))
    }

    pub(crate) fn render_with(&self, renderer: Renderer, source: Option<&Source>) -> String {
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        let place = source.zip(self.span).map(|(source, span)| excerpt(source, span));
        let (snippet, addresses) = place.unzip();
        let help = self.help.iter().map(|help| Level::HELP.message(help));
        let group = level.primary_title(&self.message).elements(snippet).elements(help);
        let rendered = renderer.term_width(8 * CONTEXT_BYTES).render(&[group]);
        match addresses {
            Some([shown, actual]) => rendered.replacen(&shown, &actual, 1),
            None => rendered,
        }
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// The line of a place, or of a long line the part around it. The renderer counts
/// columns in what it is given, so this also gives the `:line:column` that it will
/// write, and the true one to put there.
fn excerpt(source: &Source, span: Span) -> (Snippet<'_, Annotation<'_>>, [String; 2]) {
    let (text, start) = (&source.text, span.start as usize);
    let Position { line, column } = source.position(span.start);
    let whole = source.line_range(line);
    let from = text.ceil_char_boundary(start.saturating_sub(CONTEXT_BYTES)).max(whole.start);
    let to = text.floor_char_boundary(start + CONTEXT_BYTES).min(whole.end);
    let end = to.min(span.end as usize);

    let dots = |clipped: bool| if clipped { "..." } else { "" };
    let before = format!("{}{}", dots(from > whole.start), &text[from..start]);
    let shown = format!("{before}{}{}", &text[start..to], dots(to < whole.end));
    let caret = AnnotationKind::Primary.span(before.len()..before.len() + end - start);
    let snippet =
        Snippet::source(shown.replace(UNDECODABLE, "?")).path(&source.name).line_start(line);
    let addresses =
        [before.chars().count() + 1, column].map(|column| format!(":{line}:{column}\n"));
    (snippet.annotation(caret), addresses)
}

fn clip(mut message: String) -> String {
    if message.len() > MESSAGE_BYTES {
        let head = message.floor_char_boundary(MESSAGE_BYTES / 2);
        let tail = message.ceil_char_boundary(message.len() - MESSAGE_BYTES / 2);
        message.replace_range(head..tail, "...");
    }
    message
}
