//! Other threads that join in once a call has proved to be large. They need the feature `threads`.

/// Does one step of some work, and says whether more remain.
pub type Step<'a> = &'a (dyn Fn() -> bool + Sync);

#[cfg(not(feature = "threads"))]
pub fn repeat_until_done(step: Step) {
    while step() {}
}

/// The threads last for this one call. A pool that was kept would be dead in the child of a `fork`.
#[cfg(feature = "threads")]
pub fn repeat_until_done(step: Step) {
    use std::time::{Duration, Instant};

    /// Work that is done sooner than this would not pay for starting threads.
    const HEAD_START: Duration = Duration::from_millis(1);

    let start = Instant::now();
    while start.elapsed() < HEAD_START {
        if !step() {
            return;
        }
    }
    let finish = || while step() {};
    // A caller that runs in a pool has the cores busy already.
    if rayon::current_thread_index().is_some() {
        return finish();
    }
    // This thread works too, and so goes on checking for an interrupt.
    let together = |pool: &rayon::ThreadPool| {
        pool.in_place_scope(|scope| {
            (1..pool.current_num_threads()).for_each(|_| scope.spawn(|_| finish()));
            finish();
        });
    };
    if rayon::ThreadPoolBuilder::new().build_scoped(rayon::ThreadBuilder::run, together).is_err() {
        finish();
    }
}
