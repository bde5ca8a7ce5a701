//! The convergence table as CSV and as LaTeX.

use crate::explorer::work::StudyRows;

const NAMES: [&str; 4] = ["dg_l2", "dg_max", "filtered_l2", "filtered_max"];

pub fn study_csv(rows: &StudyRows) -> String {
    let mut text = format!("cells{}\n", NAMES.map(|name| format!(",{name},{name}_order")).concat());
    for (cells, entries) in rows {
        let entry = |(error, order): (f64, Option<f64>)| {
            format!(",{error:e},{}", order.map_or(String::new(), |order| order.to_string()))
        };
        text += &format!("{cells}{}\n", entries.map(entry).concat());
    }
    text
}

pub fn study_latex(rows: &StudyRows) -> String {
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
