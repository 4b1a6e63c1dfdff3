//! Shares out work among the processor's cores.

use std::sync::Mutex;
use std::{panic, thread};

/// With fewer items than this for it, a thread costs more than it saves.
const ITEMS_PER_THREAD: usize = 4;

/// Each thread reserves address space, which a memory cap may count.
const MOST_THREADS: usize = 8;

/// As much as the main thread has on Unix. A type may be nested a thousand deep.
const STACK_BYTES: usize = 8 << 20;

/// What becomes of each item, in order.
pub fn map<T: Send, R: Send>(items: Vec<T>, work: impl Fn(T) -> R + Sync) -> Vec<R> {
    let threads = match items.len() / ITEMS_PER_THREAD {
        0 | 1 => 1,
        wanted => {
            thread::available_parallelism().map_or(1, usize::from).min(wanted).min(MOST_THREADS)
        }
    };
    let waiting = Mutex::new(items.into_iter().enumerate());
    let share = || {
        let next = || waiting.lock().ok()?.next();
        std::iter::from_fn(next).map(|(index, item)| (index, work(item))).collect::<Vec<_>>()
    };
    let mut results = thread::scope(|scope| {
        // A helper that cannot start only leaves more for the others.
        let start = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, share);
        let helpers: Vec<_> = (1..threads).flat_map(start).collect();
        let mut results = share();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|bug| panic::resume_unwind(bug)));
        }
        results
    });
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
