//! A solution to ch11-pacing. The goal is worked out anew whenever a setting changes.

use crate::edit::{Edit, edit, file};

pub const EDITS: &[Edit] = &[
    file("lib/gc/pacing.ugo", include_str!("pacing/gc.ugo")),
    file(
        "lib/runtime/debug/debug.ugo",
        include_str!("pacing/debug.ugo"),
    ),
    edit(
        "lib/gc/collect.ugo",
        "stats.Goal = max(stats.Goal, smallestGoal)",
        "stats.Goal = goal()",
    ),
    edit(
        "lib/gc/collect.ugo",
        "> max(stats.Goal, smallestGoal)",
        "> goal()",
    ),
    edit(
        "lib/gc/collect.ugo",
        "stats.Goal = max(2*stats.Bytes+uint64(rootBytes), smallestGoal)",
        "alive, roots = stats.Bytes, uint64(rootBytes); stats.Goal = goal()",
    ),
    edit("support/library.rs", "FILES: [(&str, &str); ", "@ 2 + "),
    edit(
        "support/library.rs",
        r#"("host/host.ugo","#,
        r#"("gc/pacing.ugo", include_str!("../../lib/gc/pacing.ugo")),
           ("runtime/debug/debug.ugo", include_str!("../../lib/runtime/debug/debug.ugo")), @"#,
    ),
    edit("syntax/library.rs", "PUBLIC: [&str; ", "@ 1 + "),
    edit(
        "syntax/library.rs",
        r#""math/bits","#,
        r#"@ "runtime/debug","#,
    ),
];
