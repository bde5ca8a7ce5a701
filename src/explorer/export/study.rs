//! The convergence table as CSV and as LaTeX.

use crate::explorer::work::StudyRows;

const NAMES: [&str; 6] = ["dg_l2", "dg_max", "filtered_l2", "filtered_max", "pinned_l2", "pinned_max"];

/// The number of errors in a row: four, or six with a pinned kernel.
fn error_count(rows: &StudyRows) -> usize {
    rows.first().map_or(4, |(_, entries)| entries.len())
}

pub fn study_csv(rows: &StudyRows) -> String {
    let names: String =
        NAMES[..error_count(rows)].iter().map(|name| format!(",{name},{name}_order")).collect();
    let mut text = format!("cells{names}\n");
    for (cells, entries) in rows {
        let entry = |(error, order): &(f64, Option<f64>)| {
            let error = if error.is_nan() { String::new() } else { format!("{error:e}") };
            format!(",{error},{}", order.map_or(String::new(), |order| order.to_string()))
        };
        text += &format!("{cells}{}\n", entries.iter().map(entry).collect::<String>());
    }
    text
}

/// The reader's text, so that LaTeX prints it and never obeys it. It needs no package, so letters past
/// Latin-1 become question marks.
fn as_latex_text(text: &str) -> String {
    let escaped = |c: char| match c {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        'Ð' | 'ð' | 'Þ' | 'þ' => "?".into(),
        ' '..='~' | 'À'..='ÿ' => c.to_string(),
        _ => "?".into(),
    };
    text.chars().map(escaped).collect()
}

pub fn study_latex(rows: &StudyRows, pinned_name: &str) -> String {
    let count = error_count(rows);
    let groups = ["DG".into(), "Filtered".into(), as_latex_text(pinned_name)];
    let headings: String =
        groups[..count / 2].iter().map(|name| format!(" & \\multicolumn{{4}}{{c}}{{{name}}}")).collect();
    let (size, gap) = if count > 4 { ("tiny", 1) } else { ("small", 3) };
    let mut text = format!(
        "{{\\{size}\\setlength{{\\tabcolsep}}{{{gap}pt}}\n\\begin{{tabular}}{{r*{{{count}}}{{lr}}}}\n\\hline\n"
    );
    text += &format!(
        "{headings} \\\\\n$N${} \\\\\n\\hline\n",
        " & $L^2$ & order & $L^\\infty$ & order".repeat(count / 2)
    );
    for (cells, entries) in rows {
        let entry = |(error, order): &(f64, Option<f64>)| {
            let order = order.map_or("--".into(), |order| format!("${order:.2}$"));
            let error =
                if error.is_nan() { "--".into() } else { format!("{error:.2e}").replace("e-", "e$-$") };
            format!(" & {error} & {order}")
        };
        text += &format!("{cells}{} \\\\\n", entries.iter().map(entry).collect::<String>());
    }
    text + "\\hline\n\\end{tabular}}\n"
}
