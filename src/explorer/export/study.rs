//! The convergence table as CSV and as LaTeX.

use crate::explorer::problem::Errors;

const NAMES: [&str; 4] = ["dg_l2", "dg_max", "filtered_l2", "filtered_max"];

/// By mesh: its cells, and each error with its observed order.
pub type Rows = Vec<(usize, [(f64, Option<f64>); 4])>;

/// An order is left out where rounding has taken over. `floors` says where that is, for each error.
pub fn rows(levels: &[Errors], floors: impl Fn(&Errors) -> [f64; 4]) -> Rows {
    let values = |errors: &Errors| [errors.before.l2, errors.before.max, errors.after.l2, errors.after.max];
    let row = |(i, own): (usize, &Errors)| {
        let entry = |k: usize| {
            let (error, coarser) = (values(own)[k], i.checked_sub(1).map(|i| &levels[i]));
            let order = coarser.map(|coarser| {
                (values(coarser)[k] / error).ln() / (own.cells as f64 / coarser.cells as f64).ln()
            });
            (error, order.filter(|order| order.is_finite() && error > floors(own)[k]))
        };
        (own.cells, [0, 1, 2, 3].map(entry))
    };
    levels.iter().enumerate().map(row).collect()
}

pub fn csv(rows: &Rows) -> String {
    let mut text = format!("cells{}\n", NAMES.map(|name| format!(",{name},{name}_order")).concat());
    for (cells, entries) in rows {
        let entry = |(error, order): (f64, Option<f64>)| {
            format!(",{error:e},{}", order.map_or(String::new(), |order| order.to_string()))
        };
        text += &format!("{cells}{}\n", entries.map(entry).concat());
    }
    text
}

pub fn latex(rows: &Rows) -> String {
    let mut text = String::from(concat!(
        "{\\small\\setlength{\\tabcolsep}{3pt}\n\\begin{tabular}{r*{4}{lr}}\n\\hline\n",
        " & \\multicolumn{4}{c}{DG} & \\multicolumn{4}{c}{Filtered} \\\\\n",
        "$N$ & $L^2$ & order & $L^\\infty$ & order & $L^2$ & order & $L^\\infty$ & order \\\\\n\\hline\n"
    ));
    for (cells, entries) in rows {
        let entry = |(error, order): (f64, Option<f64>)| {
            let order = order.map_or("--".into(), |order| format!("${order:.2}$"));
            format!(" & {} & {order}", format!("{error:.2e}").replace("e-", "e$-$"))
        };
        text += &format!("{cells}{} \\\\\n", entries.map(entry).concat());
    }
    text + "\\hline\n\\end{tabular}}\n"
}
