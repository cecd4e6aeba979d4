//! DPDs that are no colour singlets, and collisions that add them up.

mod collisions;
mod dpds;
mod reference;
mod steepness;

use chebdpd::Card;

use crate::support::relative;

const GS: i32 = 81;
const GA: i32 = 82;
const SMALL: &str = "order = 'LO'\ngrid.x = { bounds = [1e-3, 0.03, 0.5, 1], points = [12, 12, 10] }\n\
                     model.colour_correlation = 0.5\n";

fn card(keys: &str) -> Card {
    format!("{SMALL}{keys}").parse().unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(expected != 0.0 && relative(found, expected) < tolerance, "{found} is not {expected}");
}
