//! Nelder and Mead's search, with Gao and Han's coefficients for many dimensions.

/// The size of the first simplex.
const STEP: f64 = 0.12;

/// The lowest cost found in about `trials` tries from `start`, and where.
pub fn minimum(start: &[f64], trials: usize, mut cost: impl FnMut(&[f64]) -> f64) -> (f64, Vec<f64>) {
    let n = start.len().max(2) as f64;
    let (expansion, contraction, shrinking) = (1.0 + 2.0 / n, 0.75 - 0.5 / n, 1.0 - 1.0 / n);
    let tried = std::cell::Cell::new(0);
    let mut at = |point: Vec<f64>| {
        tried.set(tried.get() + 1);
        (cost(&point), point)
    };
    let along = |from: &[f64], to: &[f64], share: f64| {
        from.iter().zip(to).map(|(a, b)| a + share * (b - a)).collect()
    };
    let stepped =
        |axis: usize| start.iter().enumerate().map(|(i, x)| x + STEP * f64::from(i + 1 == axis)).collect();
    let mut corners: Vec<(f64, Vec<f64>)> = (0..=start.len()).map(|axis| at(stepped(axis))).collect();
    loop {
        corners.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (last, best) = (start.len(), corners[0].clone());
        if tried.get() >= trials || corners[last].0 == best.0 {
            return best;
        }
        let mean = |i: usize| corners[..last].iter().map(|corner| corner.1[i]).sum::<f64>() / last as f64;
        let centre: Vec<f64> = (0..last).map(mean).collect();
        let mut beyond = |share: f64| at(along(&centre, &corners[last].1, -share));
        let reflected = beyond(1.0);
        let next = if reflected.0 < best.0 {
            Some(beyond(expansion)).filter(|expanded| expanded.0 < reflected.0).or(Some(reflected))
        } else if reflected.0 < corners[last - 1].0 {
            Some(reflected)
        } else {
            let contracted = beyond(if reflected.0 < corners[last].0 { contraction } else { -contraction });
            Some(contracted).filter(|contracted| contracted.0 < reflected.0.min(corners[last].0))
        };
        match next {
            Some(next) => corners[last] = next,
            None => {
                corners[1..].iter_mut().for_each(|corner| *corner = at(along(&best.1, &corner.1, shrinking)))
            }
        }
    }
}

#[test]
fn it_follows_rosenbrocks_valley() {
    let (_, found) =
        minimum(&[-1.2, 1.0], 400, |x| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2));
    assert!(found.iter().all(|x| (x - 1.0).abs() < 1e-6), "{found:?}");
}
