//! Colours and helicities where they meet grids, second beams, notes and saved files.

use crate::{Folder, assert_close, assert_has, tiny_with_y};

const POINT: &str = "--x1 0.02 --x2 0.03 --on-grid";

/// A small card with some more keys.
fn card(keys: &str) -> String {
    format!("{keys}\n{}", tiny_with_y())
}

/// Splitting makes all quarks alike, and the colour cuts the first y subgrid at about 0.0052.
#[test]
fn a_colour_starts_with_the_flavours_of_its_singlet() {
    let folder =
        Folder::new(&card("colour = 'octet'\nmodel = { max_nf = 6, parts = 'splitting' }"));
    folder.output("build dpd.toml -o saved");
    for input in ["dpd.toml --on-grid", "saved --on-grid", "saved --direct"] {
        let xxf = |pair: &str| {
            let point = "--x1 0.02 --x2 0.03 --mu 210 -y 0.005,0.0055";
            folder.columns(&format!("eval {input} -p {pair} {point}")).remove("xxf").unwrap()
        };
        assert_close(&xxf("t,tbar"), &xxf("b,bbar"), 0.05);
    }
}

#[test]
fn a_second_beam_beside_a_saved_one_must_fit_the_energy() {
    let folder = Folder::new(&card("colour = 'octet'\nzeta = 1e6\ncollision.sqrt_s = 13000"));
    folder.output("build dpd.toml -o saved");
    let failure = folder.failure(&format!("lumi saved --other saved -p u,u,d,d --mu 80 {POINT}"));
    assert_has(&failure, "the colour DPDs are made for 1000.0 GeV");
}
