//! A solution to ch13-json. It is a package of the library, and the compiler only lists it.

use crate::edit::{Edit, edit, file};

pub const EDITS: &[Edit] = &[
    file("lib/encoding/json/json.ugo", include_str!("json/json.ugo")),
    edit("support/library.rs", "FILES: [(&str, &str); ", "@ 1 + "),
    edit(
        "support/library.rs",
        r#"("host/host.ugo","#,
        r#"("encoding/json/json.ugo", include_str!("../../lib/encoding/json/json.ugo")), @"#,
    ),
    edit("syntax/library.rs", "PUBLIC: [&str; ", "@ 1 + "),
    edit(
        "syntax/library.rs",
        r#""math/bits","#,
        r#"@ "encoding/json","#,
    ),
];
