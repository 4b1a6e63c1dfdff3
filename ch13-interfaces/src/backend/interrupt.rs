//! Ctrl-C, and the system's own request to stop. Either would end this process on
//! the spot and leave its temporary files behind. So while there are such files, the
//! signal is only noted, and it takes effect once they are removed.

use std::io::{self, ErrorKind};
use std::process::Output;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// How long a noted signal may go unseen.
const PATIENCE: Duration = Duration::from_millis(100);

#[derive(Default)]
struct Flags {
    acts_at_once: Arc<AtomicBool>,
    /// The number of the signal that was noted, or 0.
    noted: Arc<AtomicUsize>,
}

static FLAGS: LazyLock<Flags> = LazyLock::new(|| {
    let flags = Flags::default();
    for signal in [SIGINT, SIGTERM] {
        // Without these handlers, the worst that happens is a folder left behind.
        let _ = flag::register_conditional_default(signal, flags.acts_at_once.clone());
        let _ = flag::register_usize(signal, flags.noted.clone(), signal as usize);
    }
    flags
});

/// Signals are held back for as long as this lives.
pub struct Interrupts(&'static Flags);

impl Interrupts {
    pub fn hold_back() -> Interrupts {
        FLAGS.acts_at_once.store(false, SeqCst);
        Interrupts(&FLAGS)
    }

    /// Waits until another program ends, or stops it if a signal comes first.
    pub fn wait_for(&self, child: duct::Handle) -> io::Result<Output> {
        while child.wait_timeout(PATIENCE)?.is_none() {
            if self.0.noted.load(SeqCst) != 0 {
                child.kill()?;
                child.wait_timeout(10 * PATIENCE)?;
                return Err(ErrorKind::Interrupted.into());
            }
        }
        child.into_output()
    }
}

impl Drop for Interrupts {
    fn drop(&mut self) {
        self.0.acts_at_once.store(true, SeqCst);
        let signal = self.0.noted.load(SeqCst);
        if signal != 0 {
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
