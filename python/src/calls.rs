//! How the library is called: without the GIL, open to Ctrl+C, and with errors that Python understands.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use siac_lab::{Error, Limits, interruptible};

/// Looking for a signal needs the GIL, which another thread may hold for some milliseconds.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// A call may take any time, since Ctrl+C can stop it. What a small input could blow up to gigabytes stays limited.
pub fn limits() -> Limits {
    let mut limits = Limits::NONE;
    limits.step_integrals = 3e7;
    limits.weights = 250_000_000;
    limits.file_numbers = 500_000_000;
    limits.values = 2_000_000_000;
    limits
}

pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// Rust aborts if it cannot allocate, so room for a large result is tried first.
pub fn check_memory(doubles: usize) -> PyResult<()> {
    let mut room = Vec::<f64>::new();
    let outcome = room.try_reserve_exact(doubles);
    // The compiler may drop an allocation that is never used.
    std::hint::black_box(room);
    outcome.map_err(|_| PyMemoryError::new_err(format!("There is no memory for {doubles} values.")))
}

/// What a signal's handler has raised during a call.
struct SignalWatch {
    last_look: Cell<Instant>,
    raised: RefCell<Option<PyErr>>,
}

impl SignalWatch {
    fn has_raised(&self) -> bool {
        if self.raised.borrow().is_none() && self.last_look.get().elapsed() > SIGNAL_INTERVAL {
            self.raised.replace(Python::try_attach(|py| py.check_signals().err()).flatten());
            self.last_look.set(Instant::now());
        }
        self.raised.borrow().is_some()
    }
}

pub fn run<T: Send>(py: Python, work: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    py.detach(|| {
        let watch = Rc::new(SignalWatch { last_look: Instant::now().into(), raised: None.into() });
        let watching = watch.clone();
        let result = interruptible(move || watching.has_raised(), work);
        watch.raised.take().map_or_else(|| result.map_err(value_error), Err)
    })
}
