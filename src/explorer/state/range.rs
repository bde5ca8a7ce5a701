//! The intervals that axes show.

/// An interval that is safe to plot: finite, in order, and wide enough for doubles to tell apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    low: f64,
    high: f64,
}

/// The ends stay within this, so that the length is finite.
const MAX_END: f64 = 1e307;
/// The least length: as a share of the ends, which leaves thousands of doubles between them, and outright.
const MIN_RELATIVE_LENGTH: f64 = 1e-12;
const MIN_LENGTH: f64 = 1e-300;
/// An eased range arrives when this share of its length away, and jumps when this many lengths away.
const ARRIVAL_SHARE: f64 = 0.002;
const JUMP_LENGTHS: f64 = 30.0;
const MIN_FRAMED_SHARE: f64 = 0.25;

impl Range {
    pub fn new(low: f64, high: f64) -> Self {
        if low.is_nan() || high.is_nan() || low > high {
            return Self { low: -1.0, high: 1.0 };
        }
        let (low, high) = (low.clamp(-MAX_END, MAX_END), high.clamp(-MAX_END, MAX_END));
        let size = low.abs().max(high.abs());
        let minimum = if size == 0.0 { 2.0 } else { (MIN_RELATIVE_LENGTH * size).max(MIN_LENGTH) };
        let extra =
            if low == high { 0.5 * minimum.max(size) } else { 0.5 * (minimum - (high - low)).max(0.0) };
        Self { low: low - extra, high: high + extra }
    }

    /// The least interval that holds the finite values.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let (low, high) = finite
            .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
        Self::new(low, high)
    }

    pub fn low(self) -> f64 {
        self.low
    }

    pub fn high(self) -> f64 {
        self.high
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    /// The value this share of the way along.
    pub fn at(self, share: f64) -> f64 {
        self.low + share * self.length()
    }

    pub fn share_of(self, value: f64) -> f64 {
        (value - self.low) / self.length()
    }

    pub fn part(self, from: f64, to: f64) -> Self {
        Self::new(self.at(from), self.at(to))
    }

    pub fn padded(self, share: f64) -> Self {
        self.part(-share, 1.0 + share)
    }

    /// A step of 1, 2 or 5 times a power of ten that divides the interval into at most `parts`.
    pub fn step(self, parts: f64) -> f64 {
        let minimum = self.length() / parts.max(1.0);
        let power = 10f64.powf(minimum.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|digit| digit * power);
        steps.into_iter().find(|&step| step >= minimum).unwrap_or(10.0 * power)
    }

    /// Widened to multiples of `step`, so that it changes seldom while the data changes often.
    pub fn rounded_to(self, step: f64) -> Self {
        Self::new((self.low / step).floor() * step, (self.high / step).ceil() * step)
    }

    /// Whether this holds all of `inner`, and `inner` is not lost in it.
    pub fn frames(self, inner: Self) -> bool {
        self.low <= inner.low && inner.high <= self.high && inner.length() >= MIN_FRAMED_SHARE * self.length()
    }

    /// Moved this share of the way to `target`. It arrives when close, and jumps when far away.
    pub fn eased(self, target: Self, share: f64) -> Self {
        let apart = (self.low - target.low).abs().max((self.high - target.high).abs());
        let is_far = apart > JUMP_LENGTHS * target.length().min(self.length());
        if share >= 1.0 || apart < ARRIVAL_SHARE * target.length() || is_far {
            return target;
        }
        Self::new(self.low + share * (target.low - self.low), self.high + share * (target.high - self.high))
    }
}
