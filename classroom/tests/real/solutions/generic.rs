//! A solution to ch10-generic. Each function is an intrinsic, which becomes a call of the runtime.

use crate::edit::{Edit, edit, file};

pub const EDITS: &[Edit] = &[
    file("check/generic.rs", include_str!("generic/check.rs")),
    edit("check/mod.rs", "mod intrinsic;", "mod generic; @"),
    edit(
        "check/intrinsic.rs",
        "pub enum Intrinsic {",
        "@ Generic(&'static str),",
    ),
    edit(
        "check/intrinsic.rs",
        "Intrinsic::Len =>",
        "Intrinsic::Generic(name) => self.generic(name, args, span)?, @",
    ),
    edit(
        "check/standard.rs",
        r#""os" =>"#,
        r#""slices" | "maps" => super::generic::members(package), @"#,
    ),
    // The library.
    file(
        "lib/runtime/generic.ugo",
        include_str!("generic/runtime.ugo"),
    ),
    file("lib/slices/slices.ugo", "package slices\n"),
    file("lib/maps/maps.ugo", "package maps\n"),
    edit("support/library.rs", "FILES: [(&str, &str); ", "@ 3 + "),
    edit(
        "support/library.rs",
        r#"("host/host.ugo","#,
        r#"("runtime/generic.ugo", include_str!("../../lib/runtime/generic.ugo")),
           ("slices/slices.ugo", include_str!("../../lib/slices/slices.ugo")),
           ("maps/maps.ugo", include_str!("../../lib/maps/maps.ugo")), @"#,
    ),
    edit("syntax/library.rs", "PUBLIC: [&str; ", "@ 2 + "),
    edit(
        "syntax/library.rs",
        r#""math/bits","#,
        r#"@ "slices", "maps","#,
    ),
];
