//! Solutions to the extensions that the last stage cannot vouch for.

use crate::edit::{Edit, edit};

pub fn of(extension: &str) -> Option<&'static [Edit]> {
    match extension {
        "ch02-remainder" => Some(REMAINDER),
        "ch03-bitwise" => Some(BITWISE),
        _ => None,
    }
}

/// No later stage takes a bare expression.
const REMAINDER: &[Edit] = &[];

/// This is what tries the instructions that its starter is given.
const BITWISE: &[Edit] = &[];
