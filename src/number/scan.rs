//! Single passes over long lists of doubles.

/// This many independent sums are kept, so that the compiler can use vector instructions.
const LANES: usize = 8;

/// Whether every value is finite and below 1e154 in size, so that its square is finite.
pub fn are_moderate(values: &[f64]) -> bool {
    let (blocks, rest) = values.as_chunks::<LANES>();
    let add =
        |sums: [f64; LANES], block: &[f64; LANES]| std::array::from_fn(|i| sums[i] + block[i] * block[i]);
    let sums = blocks.iter().fold([0.0; LANES], add);
    sums.iter().all(|sum| sum.is_finite()) && rest.iter().all(|value| (value * value).is_finite())
}

/// The largest absolute value. The values must not be NaN.
pub fn largest_finite(values: &[f64]) -> f64 {
    let larger = |max: f64, value: f64| if value.abs() > max { value.abs() } else { max };
    let (blocks, rest) = values.as_chunks::<LANES>();
    let lanes =
        blocks.iter().fold([0.0; LANES], |max, block| std::array::from_fn(|i| larger(max[i], block[i])));
    lanes.iter().chain(rest).copied().fold(0.0, larger)
}

/// The smallest and the largest step from one value to the next. The values must not be NaN.
pub fn step_range(values: &[f64]) -> (f64, f64) {
    let (mut min, mut max) = (f64::INFINITY, f64::NEG_INFINITY);
    for step in values.windows(2).map(|pair| pair[1] - pair[0]) {
        // This test is nearly always false, so it is cheaper than taking `min` and `max` every time.
        if step < min || step > max {
            (min, max) = (min.min(step), max.max(step));
        }
    }
    (min, max)
}

/// The index of the first value that is infinite or NaN.
pub fn first_not_finite(values: &[f64]) -> Option<usize> {
    if are_moderate(values) { None } else { values.iter().position(|value| !value.is_finite()) }
}
