//! Which stages a check runs on, so that the time does not grow with their number.

use std::env;

use ugo_corpus::Stage;

/// Of the stages from `first` to `last`: the one that brings a behaviour, the first to inherit it,
/// and the last. With `UGO_EVERY_STAGE` set, those in between as well.
pub fn first_next_and_last(first: Stage, last: Stage) -> impl Iterator<Item = Stage> {
    let every = env::var_os("UGO_EVERY_STAGE").is_some();
    let is_chosen =
        move |&stage: &Stage| every || stage.number() <= first.number() + 1 || stage == last;
    first
        .onwards()
        .filter(move |&stage| stage <= last)
        .filter(is_chosen)
}

/// The stages for a slow check of something that holds from `first` on.
pub fn since(first: Stage) -> impl Iterator<Item = Stage> {
    first_next_and_last(first, Stage::LAST)
}
