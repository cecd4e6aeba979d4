//! Published sets, sampled at their lowest scale, evolve into their own grids.

use std::path::PathBuf;

use chebdpd::Parton::{self, AntiStrange, Strange};
use chebdpd::Pdf;

fn load(set: &str) -> Pdf {
    let folder = PathBuf::from(std::env::var_os("CHEBDPD_TEST_SETS").expect("CHEBDPD_TEST_SETS"));
    Pdf::from_lhapdf(folder.join(set).to_str().unwrap(), 0).unwrap()
}

fn assert_reproduced(pdf: &Pdf, partons: &[Parton], limit: f64) {
    let deviations = pdf.evolution_deviation(100.0, [1e-4, 0.3]).unwrap();
    let worst = partons.iter().map(|p| deviations[p.slot()]).max_by(f64::total_cmp).unwrap();
    println!("{}, {} partons: {worst:.1e}", pdf.name(), partons.len());
    assert!(0.0 < worst && worst < limit, "{}: {deviations:?}", pdf.name());
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn sets_reproduce_their_own_grids_at_100_gev() {
    for set in ["CT18NNLO", "MSHT20qed_nnlo", "NNPDF40_nnlo_as_01180", "cteq6l1"] {
        assert_reproduced(&load(set), Parton::active(5), 0.02);
    }
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn ct18_reproduces_its_gluon_and_light_quarks_closely() {
    let pdf = load("CT18NNLO");
    assert_reproduced(&pdf, &[Parton::active(2), &[AntiStrange]].concat(), 3e-4);
    // NNLO evolution makes s differ from sbar, but the file repeats sbar in its place.
    assert_reproduced(&pdf, &[Strange], 0.02);
    for x in [1e-4, 0.01, 0.3] {
        assert_eq!(
            pdf.xf(Strange, x, 100.0, None).unwrap(),
            pdf.xf(AntiStrange, x, 100.0, None).unwrap()
        );
    }
}
