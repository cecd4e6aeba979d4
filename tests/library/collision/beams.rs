use std::fs;

use chebdpd::{Card, Collision, Parton, Term};

use super::{B0, MU, TINY, X, assert_close, assert_fails, card, collision, partons};

#[test]
fn other_hadrons_rename_the_partons_in_dpds_and_pdfs() {
    let expected = collision("").weight(partons([2, 1, 2, -1]), X, MU).unwrap();
    for (hadron, pids) in [("antiproton", [2, 1, -2, 1]), ("neutron", [2, 1, 1, -2])] {
        let other = collision(&format!("collision.second_beam = '{hadron}'"));
        assert_close(other.weight(partons(pids), X, MU).unwrap(), expected, 1e-12);
    }
}

#[test]
fn polarized_weights_divide_by_unpolarized_pdfs() {
    let pp = collision("collision.second_polarizations = ['unpolarized', 'transverse']");
    let [a, b] =
        ["", "polarizations = ['unpolarized', 'transverse']"].map(|p| card(p).table().unwrap());
    let (four, pdf) = ([Parton::Gluon; 4], card("").evolved_pdf().unwrap());
    let sigma_eff = a.sigma_eff(&b, &pdf, &[four.into()], X, MU, B0 / 60.0).unwrap().value;
    assert_close(pp.weight(four, X, MU).unwrap(), 1.0 / sigma_eff, 1e-6);
}

#[test]
fn a_second_card_is_found_beside_the_first() {
    let (folder, four) = (tempfile::tempdir().unwrap(), partons([2, 21, -1, 21]));
    let first = folder.path().join("first.toml");
    fs::write(&first, format!("{TINY}[collision]\nsecond_card = 'wide.toml'")).unwrap();
    assert_fails(Collision::open(&first), "second_card");
    // It names itself, which must not matter.
    let wide = "model.h_qg = 9\ncollision.second_card = 'wide.toml'";
    fs::write(folder.path().join("wide.toml"), format!("{TINY}{wide}")).unwrap();
    let [a, b] = ["", wide].map(|keys| card(keys).table().unwrap());
    let expected = a.luminosity(&b, &[four.into()], X, MU, B0 / 60.0).unwrap().value;
    let found = Collision::open(first).unwrap().luminosity(Term::All, four, X, MU).unwrap();
    assert_close(found, expected, 1e-6);
}

#[test]
fn cards_that_make_no_collision_say_why() {
    for (keys, cause) in [
        ("grid.y = 0.5", "single y"),
        ("collision.nu_factor = -1", "line 4 (collision.nu_factor)"),
        ("collision.odd_events = 'skip'", "\"edge\""),
        ("[collision]\nsecond_card = 'a'\nsecond_polarizations = 'transverse'", "its own card"),
    ] {
        assert_fails(
            format!("{TINY}{keys}").parse().and_then(|card: Card| card.collision()),
            cause,
        );
    }
}
