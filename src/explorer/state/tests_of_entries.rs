use super::entry::{Difference, EntryWorking};
use super::tests::state;
use crate::kernel::paper::matrix_by_recursion;
use crate::number::random;

fn working(link_text: &str, max_columns: usize) -> EntryWorking {
    state(&format!("{link_text}&view=entry")).entry_working(max_columns, 9)
}

fn shown(working: &EntryWorking, part: fn(&Difference) -> String) -> String {
    let column = |column: &Vec<Difference>| column.iter().map(part).collect::<Vec<_>>().join(" ");
    working.columns.iter().map(column).collect::<Vec<_>>().join(" | ")
}

#[test]
fn the_triangle_is_the_one_worked_by_hand() {
    let hat = working("d=1&t=-2,-1,0,1,2&entry=2,2", 9);
    assert_eq!((hat.power, shown(&hat, |cell| cell.text.clone())), (4, "0 1 16 | 1 15 | 7".into()));
    assert_eq!((&*hat.binomial, hat.area.as_deref()), ("6", Some("1.16667")));
    assert_eq!(working("d=1&t=-2,-1,0,1,2&entry=1,1", 9).area.as_deref(), Some("0"));
}

#[test]
fn a_repeated_knot_brings_a_derivative() {
    let corner = working("d=2&t=1/2,1/2,1/2,2,3&entry=1,0&fractions=true", 9);
    let exact = shown(&corner, |cell| cell.exact.clone().unwrap());
    assert_eq!(exact, "1/16 1/16 1/16 16 | 1/2 1/2 85/8 | 3/2 27/4 | 7/2");
    assert_eq!(shown(&corner, |cell| u8::from(cell.is_derivative).to_string()), "0 0 0 0 | 1 1 0 | 1 0 | 0");
}

#[test]
fn the_tip_is_the_papers_entry_and_the_area_times_the_binomial() {
    for seed in 0..40 {
        let degree = seed % 6;
        let steps =
            random::sequence(seed as u64).map(|share| (3.0 * (share + 1.0)) as i32 + i32::from(degree < 3));
        let places = steps.scan(-20, |at, step| Some(std::mem::replace(at, *at + step))).take(degree + 7);
        let knots: Vec<String> = places.map(|place| format!("{place}/7")).collect();
        let (row, column) = (seed % 5, seed / 8);
        let kernel = format!("d={degree}&t={}&omit=2&entry={row},{column}&fractions=true", knots.join(","));
        let found = working(&kernel, 3);
        let tip = &found.columns.last().unwrap()[0];
        let wanted = &matrix_by_recursion(&state(&kernel).document().design.spec)[row][column];
        assert_eq!(tip.exact, Some(wanted.to_string()), "{kernel}");
        let number = |text: &str| text.replace('−', "-").parse::<f64>().unwrap();
        let by_peano = number(&found.area.unwrap()) * number(&found.binomial);
        assert!((by_peano - number(&tip.value)).abs() <= 1e-5 * by_peano.abs(), "{kernel}");
    }
}

#[test]
fn a_huge_triangle_shows_its_tip_in_decimals() {
    let knots: Vec<String> = (1..=82).map(|i| format!("{i}.123456789e27")).collect();
    let found = working(&format!("d=16&t={}&entry=64,64&fractions=true", knots.join(",")), 4);
    assert_eq!((found.first_order, found.columns[0].len(), found.area), (14, 4, None));
    assert!(found.columns[3][0].exact.is_none() && found.columns[3][0].text.contains("e18"));
}
