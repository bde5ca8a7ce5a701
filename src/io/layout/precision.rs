//! How many digits a file's numbers have, and whether that is enough to filter.

use crate::field::Field;
use crate::number::largest;

/// This many numbers are sampled from the start of the file, and about as many from all over it.
const SAMPLES: usize = 200;
const SINGLE_DIGITS: usize = 8;
/// Numbers with fewer digits than this are more likely exact than rounded.
const MIN_ROUNDED_DIGITS: usize = 4;
/// Filtering is worth while if it can make the error this much smaller.
const MIN_GAIN: f64 = 10.0;

#[derive(Clone, Copy, Debug)]
pub struct Precision {
    /// The most significant digits in a number. Single precision counts as 8.
    pub digits: usize,
    pub largest: f64,
    is_single: bool,
}

impl Precision {
    pub fn of(count: usize, value: impl Fn(usize) -> f64) -> Self {
        // An odd stride meets every node of a cell more often than an even stride.
        let stride = (count / SAMPLES) | 1;
        let samples =
            (0..count.min(SAMPLES)).chain((0..count).step_by(stride)).map(&value).filter(|x| x.is_finite());
        let digits = |x: f64| {
            format!("{x:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
        };
        let max_digits = samples.clone().map(digits).max().unwrap_or(1);
        // Nine digits are the fewest that write any single out in full.
        let is_single = max_digits == SINGLE_DIGITS + 1 || samples.clone().all(|x| f64::from(x as f32) == x);
        let digits = if is_single { max_digits.min(SINGLE_DIGITS) } else { max_digits };
        Self { digits, largest: largest((0..count).map(value)), is_single }
    }

    /// Numbers such as 0.03125 are short because they are exact in binary, and not because they were cut.
    pub fn allowing_for_binary(self) -> Self {
        let is_exact = self.is_single && self.digits >= MIN_ROUNDED_DIGITS;
        Self { digits: if is_exact { SINGLE_DIGITS } else { self.digits }, ..self }
    }

    /// A bound on the error of a position. Codes often print singles with more digits than they have.
    pub fn resolution(self) -> f64 {
        self.largest * 10f64.powi(1 - self.digits.min(SINGLE_DIGITS) as i32)
    }

    /// What the last digit of the largest number is worth, if the numbers seem to be rounded.
    pub fn unit(self) -> f64 {
        match self.digits {
            ..MIN_ROUNDED_DIGITS => 0.0,
            SINGLE_DIGITS => f64::from(f32::EPSILON) * self.largest,
            digits => 10f64.powf((0.999 * self.largest).log10().floor() + 1.0 - digits as f64),
        }
    }

    fn name(self) -> String {
        let is_single = self.digits == SINGLE_DIGITS;
        if is_single { "single precision".into() } else { format!("{} digits", self.digits) }
    }

    /// A warning, if the numbers seem to be rounded to far less than a double holds.
    pub fn rounding_warning(self) -> Option<String> {
        let rounding = 0.5 * self.unit();
        (self.digits <= SINGLE_DIGITS && rounding > 0.0).then(|| {
            let limit = format!("no filter can bring the error below about {rounding:.0e}");
            format!("The values have only {}. If they were rounded, {limit}.", self.name())
        })
    }

    /// A warning, if rounding is not well below an error of this size.
    pub fn warning(self, error: f64) -> Option<String> {
        let rounding = 0.5 * self.unit();
        (self.digits <= SINGLE_DIGITS && MIN_GAIN * rounding > error).then(|| {
            format!(
                "The values have only {}. Their rounding, {rounding:.0e}, is not far below the error of \
                 this field, about {error:.0e}, so the filter can gain little. Save more digits.",
                self.name()
            )
        })
    }
}

/// Estimates the root mean square of the first mode that the field lacks, from how its last mode changes
/// between cells.
pub fn estimated_error(field: &Field) -> f64 {
    let last = |cell: usize| field.modes_of(cell)[field.degree()];
    let change = largest((1..field.mesh.cell_count()).map(|cell| last(cell) - last(cell - 1)));
    let p = field.degree() as f64;
    let has_few_cells = field.mesh.cell_count() < 3;
    if has_few_cells { f64::INFINITY } else { change / (4.0 * p + 2.0) / (4.0 * p + 6.0).sqrt() }
}
