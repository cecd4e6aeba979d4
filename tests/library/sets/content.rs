//! What passes for the unpolarised PDFs of a hadron.

use chebdpd::Parton::{Down, Gluon, Up};
use chebdpd::Polarization::{Longitudinal, Unpolarized};
use chebdpd::{Dpd, Grid, Model, Parts, Setup};

use super::*;

const LO: &str = "OrderQCD: 0";

#[test]
fn other_functions_of_x_and_q_are_refused_with_the_right_key() {
    let (proton, helicity) =
        (les_houches(Order::Lo, Unpolarized), les_houches(Order::Lo, Longitudinal));
    let without_gluon = |mut xf: [f64; 13]| {
        xf[Gluon.slot()] = 0.0;
        xf
    };
    let small = "order = 'LO'\ngrid.x = { bounds = [0.01, 1], points = [8] }";
    let pp = small.parse::<Card>().unwrap().collision().unwrap();
    let every_parton_alike = |share: f64| move |xf: [f64; 13]| [share * xf[Gluon.slot()]; 13];
    for (toy, words) in [
        (Toy::of(&helicity, LO, |xf| xf), "give it as model.longitudinal_pdf"),
        (
            Toy::of(&helicity, LO, |xf| xf.map(f64::abs).map(|xf| 0.7 * xf)),
            "model.longitudinal_pdf",
        ),
        (Toy::of(&helicity, LO, without_gluon), "give it as model.transverse_pdf"),
        (Toy::of(&proton, LO, every_parton_alike(0.5)), "fragmentation"),
        (Toy::of(&proton, LO, every_parton_alike(0.12)), "fragmentation"),
        (Toy::of(&proton, LO, |xf| xf.map(|xf| 4.0 * xf)), "momentum sum of 4.0"),
        (Toy::of(&proton, LO, |_| [0.0; 13]), "no quarks or gluons"),
    ] {
        assert_fails(toy.card(""), words);
        assert!(toy.pdf().xf(Up, 0.1, 10.0, None).is_ok());

        let mut setup = Setup::new(&Theory::les_houches(Order::Lo));
        setup.x.fill(Grid::x(&[0.01, 1.0], &[8]).unwrap());
        assert_fails(Dpd::from_model(&setup, &Model::default(), Parts::Both, &toy.pdf()), words);

        let key = format!(
            "polarizations = 'longitudinal'\nmodel.longitudinal_pdf = '{}'",
            toy.path().display()
        );
        assert_eq!(key.parse::<Card>().is_ok(), words.contains("_pdf"), "{words}");

        let mut pp = pp.clone();
        assert!(pp.notes().is_empty());
        pp.set_pdfs([&proton, &toy.pdf()]).unwrap();
        assert!(pp.notes()[0].ends_with("seems to hold no unpolarised PDFs"), "{words}");
    }
}

#[test]
fn lo_star_sets_and_narrow_grids_pass() {
    let proton = les_houches(Order::Lo, Unpolarized);
    assert!(Toy::of(&proton, LO, |xf| xf.map(|xf| 1.2 * xf)).card("").is_ok());
    let helicity = les_houches(Order::Lo, Longitudinal);
    for x_min in [0.01, 0.1, 0.3] {
        for (pdf, passes) in [(&proton, true), (&helicity, false)] {
            let toy = Toy::new(LO);
            toy.write(0, "", x_min, &SCALES[1..], |x, at| pdf.xf_all(x, at.mu, None).unwrap());
            assert_fails(toy.card(""), "in a card with grid.x = { bounds = [");
            let grid = format!("grid.x = {{ bounds = [{x_min}, 1], points = [12] }}");
            let card = format!("pdf = '{}'\n{grid}", toy.path().display()).parse::<Card>();
            assert_eq!(card.is_ok(), passes, "{x_min}");
        }
    }
}

#[test]
fn a_neutron_beam_trades_u_for_d() {
    let value = |beam: &str, parton| {
        let card: Card = format!("order = 'LO'\nbeam = '{beam}'\n{SMALL}").parse().unwrap();
        card.dpd().unwrap().xxf([parton, Gluon], 0.2, 0.1, 0.5).unwrap()
    };
    let up = value("proton", Up);
    assert_eq!([value("neutron", Down), value("antineutron", Down.anti())], [up; 2]);
    assert!(value("neutron", Up) < 0.7 * up);
}
