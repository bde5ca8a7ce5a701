//! Seeded random numbers for knots and meshes.

/// SplitMix64, as values in [-1, 1). Links store only a seed, so this sequence must never change.
pub fn sequence(seed: u64) -> impl Iterator<Item = f64> {
    (1..).map(move |i: u64| {
        let mut z = seed.wrapping_add(i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) >> 11) as f64 * f64::EPSILON - 1.0
    })
}

#[test]
fn the_sequence_is_splitmix64() {
    let first = (0xe220_a839_7b1d_cdaf_u64 >> 11) as f64 * f64::EPSILON - 1.0;
    assert_eq!(sequence(0).next(), Some(first));
}
