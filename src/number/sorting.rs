//! One sort for all callers. The library's adds 3 kB to the download for each type and comparison.

use std::cmp::Ordering;

/// The indices below `count` in this order, with equal ones as they came.
pub fn order_by(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

pub fn sorted_by<T: Clone>(items: &[T], compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    order_by(items.len(), &|a, b| compare(&items[a], &items[b]))
        .into_iter()
        .map(|i| items[i].clone())
        .collect()
}
