//! Fuzzing of links and saved files.

use super::document::{link, saved};
use super::state::State;
use crate::io::fuzz::fuzz;

const VERSION_3: &str = "#v=3&d=1&t=-2,-1,0,1,2&c=1/4,1/2,1/4&pin_d=0&pin_t=0,1&pin_name=A%20box&entry=1,2";

#[test]
fn links() {
    fuzz(
        &[include_str!("../../tests/fixtures/state-v1.link"), "#v=1&d=1&t=-2,-1,0,1,2", VERSION_3],
        |_, text| {
            let Ok((document, _)) = link::read(text) else { return false };
            assert_eq!(link::read(&link::write(&document)), Ok((document.clone(), None)));
            State::new(document).is_ok_and(|state| !state.snapshot().knots.is_empty())
        },
    );
}

#[test]
fn saved_files() {
    let newest = saved::write(&link::read(VERSION_3).unwrap().0);
    fuzz(&[include_str!("../../tests/fixtures/state-v1.json"), &newest], |bytes, _| {
        let Ok(document) = saved::read(bytes) else { return false };
        assert_eq!(saved::read(saved::write(&document).as_bytes()), Ok(document));
        true
    });
}
