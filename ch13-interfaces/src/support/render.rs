//! How a message looks: its line of source, with a caret under the place.

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::decode::UNDECODABLE;
use super::diagnostic::Diagnostic;
use super::source::{Position, Source, Sources};
use super::span::Span;

/// How many bytes of a long line show on each side of the place.
const CONTEXT_BYTES: usize = 100;

impl Diagnostic {
    /// The message as plain text, with its line of source and a caret.
    pub fn render(&self, sources: &Sources) -> String {
        self.render_with(Renderer::plain(), sources)
    }

    pub(crate) fn render_with(&self, renderer: Renderer, sources: &Sources) -> String {
        let level = if self.is_warning { Level::WARNING } else { Level::ERROR };
        let place = self.span.map(|span| excerpt(&sources[span], span));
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
