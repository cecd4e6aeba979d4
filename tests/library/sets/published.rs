//! Published sets, as users bring them. They lie in `sets`, beside `CHEBDPD_TEST_SETS`.

use chebdpd::Parton::{Charm, Gluon};

use super::*;

fn folder(set: &str) -> String {
    let sets = PathBuf::from(std::env::var_os("CHEBDPD_TEST_SETS").expect("CHEBDPD_TEST_SETS"));
    sets.join("../sets").join(set).display().to_string()
}

fn card(set: &str, keys: &str) -> Result<Card> {
    format!("pdf = '{}'\ngrid.x = 'coarse'\ngrid.y = 0.5\n{keys}", folder(set)).parse()
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn odd_files_evolve_into_their_own_grids() {
    for (set, keys, tolerance) in [
        ("CT14qed_proton", "", 0.005),
        ("xfitter_nnlo", "", 0.01),
        ("xfitter_apfelxx", "", 2e-3),
        ("xfitter_n3lo", "", 0.05),
        ("xfitter_n3lo", "order = 'NNLO'", 0.1),
        ("LUXqed17_plus_PDF4LHC15_nnlo_30", "", 0.005),
    ] {
        let card = card(set, keys).unwrap();
        let gluon = |pdf: &Pdf| pdf.xf(Gluon, 0.01, 100.0, None).unwrap();
        assert_close(gluon(&card.evolved_pdf().unwrap()), gluon(&card.pdf), tolerance);
        assert!(card.dpd().unwrap().xxf([Gluon; 2], 0.01, 0.01, 0.5).unwrap() > 0.0);
    }
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn deviations_survive_thresholds_and_zero_crossings() {
    let deviations = |set| {
        Pdf::from_lhapdf(&folder(set), 0).unwrap().evolution_deviation(100.0, [1e-4, 0.3]).unwrap()
    };
    let (on_threshold, nlo) =
        (deviations("NNPDF23_nnlo_as_0119_qed"), deviations("NNPDF30_nlo_as_0118"));
    println!("NNPDF2.3: {on_threshold:.4?}\nNNPDF3.0: {nlo:.4?}");
    assert!(on_threshold[Charm.slot()] < 0.02);
    assert_close(nlo[Gluon.slot()], 0.054, 0.02);
    assert!(deviations("NNPDF31_lo_as_0130").iter().all(|&deviation| deviation < 0.1));
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn what_is_no_proton_is_refused_but_gives_its_values() {
    for (set, pid, words) in [
        ("NNPDFpol11_100", 2, "model.longitudinal_pdf"),
        ("JAM17_PPDF_nlo", 2, "grid.x = { bounds = [0.001, "),
        ("JAM20-SIDIS_FF_pion_nlo", 2, "fragmentation functions"),
        ("SF_MSHT20qed_nnlo", 900, "structure functions"),
    ] {
        assert_fails(card(set, ""), words);
        let pdf = Pdf::from_lhapdf(&folder(set), 0).unwrap();
        assert!(pdf.xf_by_pid(pid, 0.1, 10.0, None).unwrap() > 0.0, "{set}");
    }
    let helicity = |set| {
        let keys =
            format!("polarizations = 'longitudinal'\nmodel.longitudinal_pdf = '{}'", folder(set));
        card("CT10nlo", &keys).and_then(|card| card.dpd())
    };
    assert!(helicity("NNPDFpol11_100").is_ok());
    assert_fails(helicity("JAM17_PPDF_nlo"), "grid.x");
}

#[test]
#[ignore = "needs CHEBDPD_TEST_SETS: a folder with the LHAPDF sets"]
fn only_unusual_sets_get_notes() {
    let notes = |set| card(set, "").unwrap().dpd().unwrap().notes().join("\n");
    for set in [
        "CT10nlo",
        "CT14qed_proton",
        "LUXqed17_plus_PDF4LHC15_nnlo_30",
        "NNPDF31_nnlo_as_0118",
        "xfitter_apfelxx",
        "xfitter_nnlo",
    ] {
        assert_eq!(notes(set), "");
    }
    for (set, words) in [
        ("NNPDF30_nlo_as_0118", "% for g at x = "),
        ("EPPS21nlo_CT18Anlo_Pb208", "its Particle is 1000822080"),
        ("nCTEQ15WZSIH_FullNuc_208_82", "1.4 u and 1.6 d valence quarks"),
    ] {
        assert!(notes(set).contains(words), "{set}");
    }
}
