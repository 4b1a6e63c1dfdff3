//! The pieces of HTML that every listing and figure shares.

use std::sync::LazyLock;

use regex::Regex;
pub use ugo_diff::colour::escape;

/// Escaped text in which backticks mark code, as in Markdown.
pub fn inline(text: &str) -> String {
    let parts = text.split('`').map(escape).enumerate();
    let part = |(i, part)| match i % 2 {
        0 => part,
        _ => format!("<code>{part}</code>"),
    };
    parts.map(part).collect()
}

/// A whole line with a background of its own.
pub fn row(class: &str, html: &str) -> String {
    format!("<span class=\"row {class}\">{html}</span>")
}

/// Lines that are already coloured, which mdBook's own highlighter must leave alone.
pub fn pre(lines: &[String]) -> String {
    let lines = lines.join("\n");
    format!("<pre><code class=nohighlight><span class=lines>{lines}</span></code></pre>")
}

/// A box round `body`, with `title` (HTML, perhaps empty) above it.
pub fn figure(class: &str, title: &str, body: &str) -> String {
    let title = match title {
        "" => String::new(),
        _ => format!("<figcaption>{title}</figcaption>"),
    };
    format!("<figure class=\"{class}\">{title}{body}</figure>")
}

/// `body` folded under `summary`. Both are HTML.
pub fn details(summary: &str, body: &str) -> String {
    format!("<details><summary>{summary}</summary>{body}</details>")
}

pub fn captioned(html: String, caption: Option<String>) -> String {
    match caption {
        Some(caption) => format!("{html}<p class=caption>{}</p>", inline(&caption)),
        None => html,
    }
}

/// What a reader sees of the HTML made here, for a terminal.
pub fn plain(html: &str) -> String {
    static TAG: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?s)<script.*?</script>|<[^>]*>").expect("a valid pattern"));
    let text = TAG.replace_all(html, |tag: &regex::Captures| match &tag[0] {
        "</figcaption>" | "</header>" | "</pre>" | "</summary>" | "</svg>" => "\n",
        "</text>" => " | ",
        _ => "",
    });
    let text = text.replace("&lt;", "<").replace("&gt;", ">");
    text.replace("&quot;", "\"").replace("&amp;", "&")
}
