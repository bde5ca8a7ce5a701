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

/// The smallest and the largest step from one value to the next. There must be a value, and none may be NaN.
pub fn step_range(values: &[f64]) -> (f64, f64) {
    let mut min = [f64::INFINITY; LANES];
    let mut max = [f64::NEG_INFINITY; LANES];
    let mut take = |lane: usize, step: f64| {
        min[lane] = if step < min[lane] { step } else { min[lane] };
        max[lane] = if step > max[lane] { step } else { max[lane] };
    };
    let (later, rest) = values[1..].as_chunks::<LANES>();
    for (earlier, later) in values.as_chunks::<LANES>().0.iter().zip(later) {
        (0..LANES).for_each(|lane| take(lane, later[lane] - earlier[lane]));
    }
    values[values.len() - 1 - rest.len()..].windows(2).for_each(|pair| take(0, pair[1] - pair[0]));
    (min.into_iter().fold(f64::INFINITY, f64::min), max.into_iter().fold(f64::NEG_INFINITY, f64::max))
}

/// The index of the first value that is infinite or NaN.
pub fn first_not_finite(values: &[f64]) -> Option<usize> {
    if are_moderate(values) { None } else { values.iter().position(|value| !value.is_finite()) }
}
