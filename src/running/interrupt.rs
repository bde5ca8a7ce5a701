//! Stopping a call that is under way.

use std::cell::RefCell;
use std::rc::Rc;

use crate::error::{Error, ErrorKind, Result};

/// A loop of quick steps asks whether to stop once in this many.
const STEPS_BETWEEN_CHECKS: usize = 4096;

type StopTest = Option<Rc<dyn Fn() -> bool>>;

thread_local! {
    static SHOULD_STOP: RefCell<StopTest> = const { RefCell::new(None) };
}

/// Puts back the test of an enclosing call, even after a panic.
struct Enclosing(StopTest);

impl Drop for Enclosing {
    fn drop(&mut self) {
        SHOULD_STOP.set(self.0.take());
    }
}

/// Runs `work`. Once `should_stop` is true, the long calls in it fail with [`ErrorKind::Interrupted`].
///
/// `should_stop` is called often, and only on this thread.
///
/// ```
/// use siac_lab::{ErrorKind, Spec, TuneOptions, interruptible};
///
/// let spec = Spec::symmetric(2)?;
/// let tuned = interruptible(|| true, || spec.tune(&TuneOptions::new(2)));
/// assert_eq!(tuned.unwrap_err().kind(), ErrorKind::Interrupted);
/// # Ok::<(), siac_lab::Error>(())
/// ```
pub fn interruptible<T>(should_stop: impl Fn() -> bool + 'static, work: impl FnOnce() -> T) -> T {
    let _enclosing = Enclosing(SHOULD_STOP.replace(Some(Rc::new(should_stop))));
    work()
}

pub fn check_interrupt() -> Result<()> {
    // The test is cloned because it may call this library again, as a signal handler can.
    match SHOULD_STOP.with_borrow(Clone::clone) {
        Some(should_stop) if should_stop() => Err(Error::new(ErrorKind::Interrupted, "The call was stopped")),
        _ => Ok(()),
    }
}

/// For a loop whose steps are too quick to check at each.
pub fn check_interrupt_at(step: usize) -> Result<()> {
    if step.is_multiple_of(STEPS_BETWEEN_CHECKS) { check_interrupt() } else { Ok(()) }
}
