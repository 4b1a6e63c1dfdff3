//! "Did you mean": the known name nearest to a misspelt one.

use super::Checker;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_SHOWN;
use crate::syntax::ast::Name;

/// Comparing two names takes the product of their lengths.
const LONGEST_NAME: usize = 64;

impl Checker {
    /// Adds a suggestion to `error`, if one of `known` is near enough to `name`.
    pub(super) fn suggest<'a>(
        &self,
        error: Diagnostic,
        name: &Name,
        known: impl Iterator<Item = &'a str>,
    ) -> Diagnostic {
        // Each search reads every name, so skip it for errors that nobody will see.
        if name.text.len() > LONGEST_NAME || self.errors > 2 * MAX_SHOWN {
            return error;
        }
        let wanted = name.text.to_lowercase();
        let tolerance = wanted.chars().count() / 3;
        let nearest = known
            .filter(|candidate| candidate.len() <= LONGEST_NAME)
            .map(|candidate| (strsim::osa_distance(&wanted, &candidate.to_lowercase()), candidate))
            .min();
        match nearest {
            Some((distance, candidate)) if distance <= tolerance => {
                error.help(format!("did you mean `{candidate}`?"))
            }
            _ => error,
        }
    }
}
