//! Colours code as HTML, so that listings, diffs and figures all agree.
//!
//! One rough scanner serves every language. It never fails and never changes the text.
//! The CSS classes are `kw`, `ty`, `fn`, `str`, `num`, `var`, `lab` and `com`.

pub struct Language {
    comment: Option<&'static str>,
    block_comments: bool,
    quotes: &'static str,
    /// Characters that start a name, and that name's class.
    sigils: &'static [(char, &'static str)],
    keywords: &'static str,
    types: &'static str,
    literals: &'static str,
    style: Style,
}

#[derive(PartialEq)]
enum Style {
    Text,
    Code,
    Rust,
    Llvm,
}

pub const TEXT: Language = Language {
    comment: None,
    block_comments: false,
    quotes: "",
    sigils: &[],
    keywords: "",
    types: "",
    literals: "",
    style: Style::Text,
};

const CODE: Language = Language {
    quotes: "\"",
    literals: "true false",
    style: Style::Code,
    ..TEXT
};

const C: Language = Language {
    comment: Some("//"),
    block_comments: true,
    quotes: "\"'",
    keywords: "break case const continue define else extern for if include return static struct \
               switch typedef while",
    types: "bool char double float int int32_t long uint8_t unsigned void",
    ..CODE
};

pub const UGO: Language = Language {
    quotes: "\"'`",
    keywords: "break case chan const continue default defer else fallthrough for func go goto if \
               import interface map package range return select struct switch type var",
    types: "bool byte float32 float64 int int8 int16 int32 int64 rune string uint uint8 uint16 \
            uint32 uint64 uintptr",
    literals: "true false iota nil",
    ..C
};

pub const RUST: Language = Language {
    keywords: "as break const continue crate dyn else enum extern fn for if impl in let loop match \
               mod move mut pub ref return self static struct super trait type unsafe use where while",
    types: "bool char f32 f64 i8 i16 i32 i64 i128 isize str u8 u32 u64 usize",
    style: Style::Rust,
    ..C
};

pub const LLVM: Language = Language {
    comment: Some(";"),
    sigils: &[('%', "var"), ('@', "fn")],
    keywords: "add align alloca and ashr bitcast br call constant declare define eq extractvalue \
               fadd fcmp fdiv fmul fneg fpext fptrunc fsub getelementptr global icmp inbounds \
               insertvalue internal inttoptr label load lshr mul ne noreturn notail nsw oeq oge \
               ogt ole olt or phi private ptrtoint ret sdiv select sext sge sgt shl signext \
               sitofp sle slt srem store sub switch tail to trunc type udiv uge ugt uitofp ule \
               ult une unnamed_addr uno unreachable urem xor zeroext zext",
    types: "double float i1 i8 i16 i32 i64 ptr void",
    literals: "true false null poison undef zeroinitializer",
    style: Style::Llvm,
    ..CODE
};

pub const EBNF: Language = Language {
    quotes: "\"'",
    literals: "",
    ..CODE
};

const JS: Language = Language {
    quotes: "\"'`",
    keywords: "async await catch const else for from function if import let new of return throw \
               try while",
    types: "",
    ..C
};

const MONKEY: Language = Language {
    comment: Some("//"),
    keywords: "else fn if let return",
    ..CODE
};

const KALEIDOSCOPE: Language = Language {
    comment: Some("#"),
    keywords: "binary def else extern for if in then unary var",
    ..CODE
};

const PINEAPPLE: Language = Language {
    sigils: &[('$', "var")],
    keywords: "print",
    ..CODE
};

/// A piece of text and its CSS class, which is empty for plain text.
pub type Token<'a> = (&'static str, &'a str);

impl Language {
    /// The language with this name or file extension.
    pub fn named(name: &str) -> &'static Language {
        match name {
            "ugo" | "go" => &UGO,
            "rust" | "rs" => &RUST,
            "llvm" | "ll" => &LLVM,
            "ebnf" => &EBNF,
            "c" => &C,
            "js" | "cjs" | "mjs" | "javascript" => &JS,
            "monkey" => &MONKEY,
            "kaleidoscope" | "kal" | "ks" => &KALEIDOSCOPE,
            "pineapple" => &PINEAPPLE,
            _ => &TEXT,
        }
    }

    pub fn of_file(path: &str) -> &'static Language {
        Language::named(path.rsplit('.').next().unwrap_or_default())
    }

    /// The HTML of each line. No tag spans two lines, so lines can be shown apart.
    pub fn lines(&self, text: &str) -> Vec<String> {
        let lines = self.tokens_by_line(text);
        lines.iter().map(|tokens| html(tokens)).collect()
    }

    /// The tokens of each line, without its ending. A comment or a string may span several.
    pub fn tokens_by_line<'a>(&self, text: &'a str) -> Vec<Vec<Token<'a>>> {
        let (mut lines, mut line) = (Vec::new(), Vec::new());
        for (class, token) in self.tokens(text) {
            for (i, part) in token.split('\n').enumerate() {
                if i > 0 {
                    lines.push(std::mem::take(&mut line));
                }
                line.push((class, part.trim_end_matches('\r')));
            }
        }
        if !text.is_empty() && !text.ends_with('\n') {
            lines.push(line);
        }
        lines
    }

    pub fn tokens<'a>(&self, text: &'a str) -> Vec<Token<'a>> {
        let mut tokens = Vec::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (class, length) = self.token(first, rest);
            tokens.push((class, &rest[..length]));
            rest = &rest[length..];
        }
        tokens
    }

    /// The class and length of the token that starts `rest`.
    fn token(&self, first: char, rest: &str) -> (&'static str, usize) {
        let name_end = |from: usize| {
            let dots = self.style == Style::Llvm;
            let ends = |c: char| !(c.is_alphanumeric() || c == '_' || dots && c == '.');
            rest[from..].find(ends).map_or(rest.len(), |at| from + at)
        };
        if self.style == Style::Text {
            ("", rest.len())
        } else if self.comment.is_some_and(|start| rest.starts_with(start)) {
            ("com", rest.find('\n').unwrap_or(rest.len()))
        } else if self.block_comments && rest.starts_with("/*") {
            ("com", rest[2..].find("*/").map_or(rest.len(), |at| at + 4))
        } else if self.style == Style::Rust && rest.starts_with("r#\"") {
            ("str", rest[3..].find("\"#").map_or(rest.len(), |at| at + 5))
        } else if self.style == Style::Rust && is_lifetime(rest) {
            ("var", name_end(1))
        } else if self.quotes.contains(first) {
            ("str", self.string_end(first, rest))
        } else if let Some((_, class)) = self.sigils.iter().find(|sigil| sigil.0 == first) {
            (class, name_end(1))
        } else if first.is_ascii_digit() {
            ("num", name_end(0))
        } else if first.is_alphabetic() || first == '_' {
            let (word, after) = rest.split_at(name_end(0));
            (self.word_class(word, after), word.len())
        } else {
            ("", first.len_utf8())
        }
    }

    fn string_end(&self, quote: char, rest: &str) -> usize {
        let mut chars = rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            match c {
                _ if c == quote => return at + 1,
                '\\' if quote != '`' && self.style != Style::Llvm => _ = chars.next(),
                '\n' if quote != '`' && self.style != Style::Rust => return at,
                _ => {}
            }
        }
        rest.len()
    }

    fn word_class(&self, word: &str, after: &str) -> &'static str {
        let among = |words: &str| words.split(' ').any(|known| known == word);
        let rust = self.style == Style::Rust;
        if self.style == Style::Llvm && after.starts_with(':') {
            "lab"
        } else if among(self.keywords) {
            "kw"
        } else if among(self.literals) {
            "num"
        } else if among(self.types) || rust && word.starts_with(char::is_uppercase) {
            "ty"
        } else if after.starts_with('(') || rust && after.starts_with("!(") {
            "fn"
        } else {
            ""
        }
    }
}

pub fn html(tokens: &[Token]) -> String {
    let mut html = String::new();
    for run in tokens.chunk_by(|a, b| a.0 == b.0) {
        let text: String = run.iter().map(|token| escape(token.1)).collect();
        html += &match run[0].0 {
            class if class.is_empty() || text.is_empty() => text,
            class => format!("<span class={class}>{text}</span>"),
        };
    }
    html
}

pub fn escape(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

/// `'a`, as against the character `'a'`.
fn is_lifetime(text: &str) -> bool {
    let mut chars = text.chars();
    chars.next() == Some('\'') && chars.next() != Some('\\') && chars.next() != Some('\'')
}

#[cfg(test)]
mod tests {
    use super::*;
    use pretty_assertions::assert_eq;

    fn coloured(language: &Language, text: &str) -> String {
        let tokens = language
            .tokens(text)
            .into_iter()
            .filter(|token| !token.0.is_empty());
        tokens
            .map(|(class, text)| format!("{class}:{text} "))
            .collect()
    }

    #[test]
    fn each_language_has_its_own_words() {
        assert_eq!(
            coloured(&UGO, "var n int = f(`a\\`) // if"),
            "kw:var ty:int fn:f str:`a\\` com:// if "
        );
        assert_eq!(
            coloured(&LLVM, "for.cond:\n %t0 = add i32 %x.1, 2 ; no"),
            "lab:for.cond var:%t0 kw:add ty:i32 var:%x.1 num:2 com:; no "
        );
        assert_eq!(
            coloured(&RUST, r#"fn f<'a>(c: Kind) { '"'; '\''; "\"" }"#),
            r#"kw:fn var:'a ty:Kind str:'"' str:'\'' str:"\"" "#
        );
    }

    #[test]
    fn each_line_is_whole_html_whatever_its_ending() {
        assert_eq!(
            UGO.lines("a < /* &\r\n\" */\r\n"),
            [
                "a &lt; <span class=com>/* &amp;</span>",
                "<span class=com>&quot; */</span>"
            ]
        );
    }

    proptest::proptest! {
        #[test]
        fn the_text_is_never_changed(text in "([a-z0-9 \n'\"`\\\\/*#%@;:µ<&]|r#\"){0,40}") {
            for language in [&UGO, &RUST, &LLVM, &EBNF, &TEXT] {
                let lines = language.tokens_by_line(&text);
                let plain: Vec<String> = lines.iter().map(|line| line.iter().map(|token| token.1).collect()).collect();
                assert_eq!(plain, text.lines().collect::<Vec<_>>());
            }
        }
    }
}
