use chebdpd::OctetGluon::{Antisymmetric, Symmetric};
use chebdpd::Parton::{AntiUp, Gluon, Up};
use chebdpd::{Card, CollinsSoper, Collision, Colour, Dpd, Parton, Scale, Table};

use super::{GA, GS, SMALL, assert_close, card};
use crate::physics::assert_refused;

const OCTET_PAIRS: [[i32; 2]; 6] = [[2, -1], [-2, GA], [GS, 1], [GA, GA], [GS, GA], [5, -5]];
const SCALES: [Scale; 2] = [Scale::new(80.0, 5), Scale::new(10.0, 5)];

fn pairs(colour: Colour) -> &'static [[i32; 2]] {
    if colour == Colour::Octet { &OCTET_PAIRS } else { &[[21, 21]] }
}

fn xxf(dpd: &Dpd, pids: [i32; 2]) -> f64 {
    dpd.for_pids([pids])
        .unwrap()
        .xxf(Parton::from_colour_pids(pids).unwrap(), 0.01, 0.05, 1.0)
        .unwrap()
}

#[test]
fn tables_direct_values_and_files_agree_with_the_grid_in_an_antiproton() {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    for &colour in &Colour::ALL[1..] {
        let keys = format!(
            "colour = '{colour}'\ngrid.y = 1\nbeam = 'antiproton'\nmodel.splitting = 'massive'"
        );
        let table = card(&keys).table().unwrap();
        let dpd = table.dpd().evolve(SCALES).unwrap();
        table.xxf([Gluon; 2], 0.01, 0.05, 1.0, [80.0, 10.0]).unwrap();
        table.save(&path).unwrap();
        assert_eq!(std::fs::read(&path).unwrap()[8], 3);
        let beyond_budget = Table::new(&table.dpd(), [5.0, 100.0], None).unwrap();
        beyond_budget.set_budget(0).unwrap();
        for table in [table, Table::load(&path).unwrap(), beyond_budget] {
            for &pids in pairs(colour) {
                let view = table.for_pids([pids]).unwrap();
                let pair @ [a, b] = Parton::from_colour_pids(pids).unwrap();
                let (expected, mu) = (xxf(&dpd, pids), [80.0, 10.0]);
                assert_close(view.xxf(pair, 0.01, 0.05, 1.0, mu).unwrap(), expected, 1e-5);
                assert_close(
                    view.xxf_all(0.01, 0.05, 1.0, mu).unwrap()[a.slot()][b.slot()],
                    expected,
                    1e-5,
                );
                assert_close(
                    view.xxf_direct(pair, 0.01, 0.05, 1.0, mu).unwrap().value,
                    expected,
                    2e-3,
                );
            }
        }
        if colour != Colour::Octet {
            assert_eq!(xxf(&dpd, [2, 21]), 0.0);
            continue;
        }
        assert_eq!(xxf(&dpd, [2, GA]), -xxf(&dpd.conjugate(), [-2, GA]));
        assert_eq!(xxf(&dpd, [2, GS]), xxf(&dpd.conjugate(), [-2, 21]));
    }
}

#[test]
fn evolving_down_and_up_again_changes_nothing() {
    for &colour in &Colour::ALL[1..] {
        let start = card(&format!("colour = '{colour}'\ngrid.y = 1")).dpd().unwrap();
        let high = start.evolve([Scale::new(1000.0, 6), Scale::new(80.0, 5)]).unwrap();
        let low = high.evolve([Scale::new(1.5, 4); 2]).unwrap();
        let back = low.evolve(start.scales()).unwrap();
        for &pids in pairs(colour).iter().take(4) {
            assert_close(xxf(&back, pids), xxf(&start, pids), 1e-7);
        }
    }
}

#[test]
fn a_callback_starts_like_the_product_form() {
    let card = card("colour = 'octet'\ngrid.y = 2");
    let (pdf, start) = (card.dpd().unwrap().pdf().unwrap(), Scale::new(3.0, 4));
    let product = Dpd::from_product(&card.setup, [&pdf; 2], start, 2.0, None).unwrap();
    let singlet = card.setup.in_colour(Colour::Singlet).unwrap();
    let singlet = Dpd::from_product(&singlet, [&pdf; 2], start, 2.0, None).unwrap();
    let input = |x1, x2, y, _, xxf: &mut [[f64; 14]; 14]| {
        xxf[Up.slot()][13] = -4.5_f64.sqrt() * singlet.xxf([Up, Gluon], x1, x2, y)?;
        Ok(())
    };
    let own = Dpd::from_colour_fn(&card.setup, |_, _| Ok(start), input).unwrap();
    let [found, expected] = [own, product].map(|dpd| {
        dpd.with_gluons([Symmetric, Antisymmetric]).unwrap().xxf([Up, Gluon], 0.01, 0.05, 2.0)
    });
    assert_close(found.unwrap(), expected.unwrap(), 1e-10);
}

#[test]
fn zeta_enters_through_the_collins_soper_kernel() {
    let at = |keys: &str| {
        let dpd = card(&format!("colour = 27\ngrid.y = 1\n{keys}")).dpd().unwrap();
        xxf(&dpd.evolve(SCALES).unwrap(), [21, 21])
    };
    let kernel = |c0: f64| {
        let keys = format!("collins_soper = {{ b = 2, c0 = {c0}, c1 = 0 }}\nzeta = ");
        2.0 * (at(&(keys.clone() + "1e6")) / at(&(keys + "1e5"))).ln() / 10_f64.ln()
    };
    // -2 (C_R/C_F) y y* c0
    assert_close(kernel(0.1) - kernel(0.0), -12.0 * 0.1 / 1.25_f64.sqrt(), 1e-2);
    assert_eq!(card("collins_soper = 'sv19'").setup.collins_soper, CollinsSoper::SV19);
}

#[test]
fn what_has_no_meaning_is_refused() {
    for (keys, cause) in [
        ("order = 'NLO'\ncolour = 'octet'", "colour octet evolution is known to LO"),
        ("order = 'NLO'\n[collision]\ncolourless = true\nsqrt_s = 100", "known to LO"),
        ("colour = 'sextet'", "decuplet"),
        ("zeta = 0", "above 0"),
        ("collins_soper = 'ART25'", "SV19"),
        ("collins_soper = { b = -1 }", "b above 0"),
        ("model.colour_correlation = -0.1", "from 0 to 1"),
        ("collision.colourless = true", "sqrt_s"),
        ("collision.family = 'octet'", "colourless = true"),
        ("colour = 27\n[collision]\ncolourless = true\nsqrt_s = 100", "leave out colour"),
    ] {
        assert_refused(keys.parse::<Card>(), cause);
    }
    assert!("order = 'NLO'\ncolour = 'octet'\nhighest_available = true".parse::<Card>().is_ok());

    let [singlet, octet, other] =
        ["", "colour = 'octet'", "colour = 'octet'\nzeta = 1e4"].map(|keys| {
            format!("{SMALL}grid.y = 'coarse'\n{keys}").parse::<Card>().unwrap().table().unwrap()
        });
    let dpd = octet.dpd();
    assert_refused(dpd.momentum_sum_rule(&dpd.pdf().unwrap(), Up, 0.1, 10.0), "colour singlet");
    assert_refused(dpd.add(&singlet.dpd()), "colours");
    assert_refused(dpd.add(&other.dpd()), "zeta");
    assert_refused(singlet.for_pids([[2, GA]]), "gluons of an octet");
    assert_refused(octet.for_pids([[2, GA], [2, 21]]), "both gS and gA");
    assert_refused(Collision::new(&singlet, &octet), "must have the same");
    assert_refused(
        dpd.luminosity(&singlet.dpd(), &[[Up, Up, AntiUp, AntiUp].into()], [0.01; 4], 0.1),
        "must have the same",
    );
    assert_refused(Dpd::from_fn(dpd.setup(), SCALES[0], |_, _, _, _| Ok(())), "from_colour_fn");
}
