//! Work in independent parts. The parts never depend on the number of threads, so neither does a result.

use std::ops::Range;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::interrupt::check_interrupt;
use super::threads::repeat_until_done;
use crate::error::{Error, Result};

/// The integrals in one part. They take about a millisecond.
const PART_WORK: f64 = 3e4;

/// How many values to put in a part, if each takes this many integrals.
pub fn part_length(integrals: f64) -> usize {
    (PART_WORK / integrals.max(1.0)).ceil().max(1.0) as usize
}

/// A range in pieces of this length. The last may be shorter.
pub fn blocks(whole: Range<usize>, length: usize) -> impl Iterator<Item = Range<usize>> {
    whole.clone().step_by(length).map(move |first| first..(first + length).min(whole.end))
}

/// A panic in a part reaches the caller anyway, so it need not spoil the lock.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does every part, unless one fails. The error is then that of the earliest part that fails.
pub fn for_each_part<P: Send>(
    parts: impl Iterator<Item = P> + Send,
    work: impl Fn(P) -> Result<()> + Sync,
) -> Result<()> {
    let waiting = Mutex::new(parts.enumerate().peekable());
    let failures: Mutex<Vec<(usize, Error)>> = Mutex::default();
    repeat_until_done(&|| {
        let Some((index, part)) = lock(&waiting).next() else { return false };
        if let Err(error) = check_interrupt().and_then(|()| work(part)) {
            lock(&failures).push((index, error));
        }
        lock(&failures).is_empty() && lock(&waiting).peek().is_some()
    });
    // Parts start in order and all that start finish, so every part before a failed one has been done.
    let earliest = lock(&failures).drain(..).min_by_key(|(index, _)| *index);
    earliest.map_or(Ok(()), |(_, error)| Err(error))
}

/// As [`for_each_part`], with the parts' results in order.
pub fn map_parts<P: Send, T: Send>(
    parts: impl Iterator<Item = P>,
    work: impl Fn(P) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let parts: Vec<P> = parts.collect();
    let mut results: Vec<Option<T>> = parts.iter().map(|_| None).collect();
    for_each_part(parts.into_iter().zip(&mut results), |(part, result)| {
        work(part).map(|value| *result = Some(value))
    })?;
    Ok(results.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use std::thread::sleep;
    use std::time::{Duration, Instant};

    use super::*;
    use crate::error::ErrorKind;
    use crate::running::interruptible;

    #[test]
    fn results_come_in_order_though_early_parts_are_slower() {
        let slowly = |part: u64| {
            sleep(Duration::from_micros(200 * (20 - part)));
            Ok(part * part)
        };
        assert_eq!(map_parts(0..20, slowly).unwrap(), (0..20).map(|part| part * part).collect::<Vec<_>>());
    }

    #[test]
    fn an_interrupt_reaches_a_part_on_any_thread() {
        let start = Instant::now();
        // The first part uses up the head start, and each of the others goes on until it is stopped.
        let endless = |part: usize| loop {
            sleep(Duration::from_millis(2));
            if part == 0 {
                return Ok(());
            }
            check_interrupt()?;
        };
        let outcome = interruptible(
            move || start.elapsed() > Duration::from_millis(50),
            || for_each_part(0..9, endless),
        );
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Interrupted);
    }

    #[test]
    fn the_earliest_failure_is_reported_though_a_later_one_comes_first() {
        let failing = |part: usize| {
            sleep(Duration::from_millis(if part == 3 { 30 } else { 1 }));
            if part < 3 { Ok(()) } else { Err(Error::invalid(format!("Part {part}"))) }
        };
        assert_eq!(for_each_part(0..9, failing).unwrap_err().to_string(), "Part 3.");
    }
}
