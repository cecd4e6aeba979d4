//! Beams, x and scales, as each generator states them.

use super::files::{Scattering, madgraph, pythia, scatterings, weighted};
use super::{Job, assert_close, read, weights};

const W: Scattering = Scattering { pids: [2, -1], x: [0.02, 0.003], mu: 20.0 };

fn fractions(text: &str) -> Vec<f64> {
    read(text).unwrap().iter().flat_map(|event| &event.scatterings).flat_map(|s| s.x).collect()
}

fn with_beams(text: &str, beams: &str) -> String {
    text.replace("2212 2212 6.5e3 6.5e3", beams)
}

#[test]
fn each_generator_states_its_scale_in_its_own_way() {
    let card = |lines: &str| {
        format!("<header><MGRunCard><![CDATA[\n{lines}]]></MGRunCard></header><init>")
    };
    let fixed = " True = fixed_fac_scale ! if\n 40.2 = muf_ref_fixed\n 2.0 = muF_over_ref\n";
    let per_beam = " T = fixed_fac_scale\n 80.4 = muF1_ref_fixed\n 80.4 = muF2_ref_fixed\n\
        2 = muF1_over_ref\n 0.5 = muF2_over_ref\n 0 = ickkw\n";
    let plain = weighted(&[W], &[1.0]);
    let scale = |text: String| read(text).unwrap()[0].scatterings[0].mu;
    let added = [
        "#pdf 2 -1 0.02 0.003 80.4 1 1\n",
        "# PDF 2 -1 0.02 0.003 0.804D+02\n",
        "<scales mur='10' muf = \"80.4\"/>",
        "<scales muf='-1'></scales><pdfinfo p1='2' scale='80.4'>1 1</pdfinfo>",
        "<mgrwt><rscale>0 5.0</rscale><pdfrwt beam='1'> 2 21 2 0.04 0.02 9.0 80.4</pdfrwt>\n\
         <pdfrwt beam='2'>0</pdfrwt></mgrwt>",
        "<mgrwt><pdfrwt beam='1'>1 2 0.02 40.2</pdfrwt><pdfrwt beam='2'>1 -1 0.003 160.8</pdfrwt></mgrwt>",
        "<mgrwgt>\n 0.5D+01 1 1 0\n 0.1D+03 0.0D+00 0.0D+00 0.1D+03\n\
         0.1D+01 0.0D+00 0.0D+00 0.2D+00 0.3D+00 4 2 -1 24 21 0 0.2D-01 0.3D-02 \
         0.1D+03 0.4D+03 0.646416D+04 0.12D+01 1 1 2 1 4 1 2 0.5D+01\n</mgrwgt>",
    ];
    let texts = added.map(|lines| plain.replace("</event>", &format!("{lines}</event>")));
    for text in texts.into_iter().chain([
        plain.replace("<event>", "<event trials='3' muf2='6464.16' mur2='100'>"),
        plain.replace("<init>", &card(fixed)),
        plain.replace("<init>", &card(per_beam)),
    ]) {
        assert_close(&[scale(text.clone()).expect(&text)], &[80.4]);
    }
    for lines in [fixed.replace("True", "False"), format!("{fixed} 3 = ickkw\n")] {
        assert_eq!(scale(plain.replace("<init>", &card(&lines))), None);
    }
}

#[test]
fn a_stated_scale_acts_as_the_flag_and_a_low_scalup_is_named() {
    let plain = weighted(&[W], &[1.0]);
    let job = Job::new(&[&plain, &madgraph(&scatterings(1, 1))]);
    for (arguments, flag) in [("a.lhe b.lhe -o -", "--mu1"), ("b.lhe a.lhe -o -", "--mu2")] {
        job.refuses(arguments, "a.lhe: event 1 (line 6): its SCALUP = 20 ");
        job.refuses(arguments, flag);
    }
    let expected = weights("chebdpd", &job.run("a.lhe b.lhe -o - --mu1 80.4").unwrap().0);
    let stated = plain.replace("</event>", "<pdfrwt beam='1'>1 2 0.02 80.4</pdfrwt></event>");
    job.put("a.lhe", stated.as_bytes());
    assert_eq!(weights("chebdpd", &job.run("a.lhe b.lhe -o -").unwrap().0), expected);
}

#[test]
fn unequal_beams_give_the_true_x() {
    // These momenta are those of beams with 13000 and 3250 GeV, which have the same s.
    let boosted = |x: [f64; 2]| Scattering { x: [2.0 * x[0], x[1] / 2.0], ..W };
    let as_pythia = pythia(&[boosted([0.6, 0.003])], &[boosted([0.1, 0.004])], 9e5)
        .replace("-1 1.2e0 1.5e-3", "-1 0.6 0.003");
    let in_laboratory = with_beams(&as_pythia, "2212 2212 13000 3250");
    for text in [&as_pythia, &in_laboratory, &in_laboratory.replace("#pdf", "#")] {
        assert_close(&fractions(text), &[0.6, 0.003, 0.1, 0.004]);
    }

    let single =
        weighted(&[boosted(W.x)], &[1.0]).replace("</event>", "#pdf 2 -1 0.02 0.003 80\n</event>");
    let other = madgraph(&scatterings(1, 1));
    let job = Job::new(&[&single, &with_beams(&other, "2212 2212 13000 3250")]);
    assert!(job.run("a.lhe b.lhe -o -").unwrap().1.contains("2212 at 13000 GeV on 2212 at 3250"));
    job.put("b.lhe", with_beams(&other, "2212 2212 3250 13000").as_bytes());
    job.refuses("a.lhe b.lhe -o -", "its beams are");
}

#[test]
fn a_nucleus_may_state_its_whole_energy_or_a_nucleons() {
    let plain = weighted(&[W], &[1.0]);
    for beams in [
        "1000822080 1000822080 1352000 1352000",
        "1000822080 1000822080 6500 6500",
        "2212 1000822080 6500 1352000",
    ] {
        assert_close(&fractions(&with_beams(&plain, beams)), &W.x);
    }
    let double = pythia(&[W], &[W], 9e5);
    for deuterons in ["1000010020 1000010020 13000 13000", "1000010020 1000010020 6500 6500"] {
        let error = read(with_beams(&plain, deuterons)).unwrap_err();
        assert!(error.to_string().contains("energy of one nucleon"), "{error}");
        assert_close(&fractions(&with_beams(&double, deuterons)), &[W.x, W.x].concat());
    }
}
