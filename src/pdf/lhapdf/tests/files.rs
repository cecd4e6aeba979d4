//! Files as they arrive: saved in any way, or damaged.

use super::*;
use crate::error::ErrorKind::{Format, Memory, Range};
use crate::text::tests::ways_to_save;

#[track_caller]
fn assert_is_toy(member: Result<Member>) {
    let member = member.unwrap();
    assert_close(member.xf(21, 0.02, 50.0).unwrap(), log_bilinear(0.02, 50.0) + 1.0);
    assert_eq!(member.metadata("SetDesc"), Some("A toy by Schäfer: not for use"));
    assert_eq!(member.metadata("Flavors"), Some("[-1, 21, 2]"));
    assert_eq!(member.metadata("PdfType"), Some("central"));
    assert_eq!(member.physics().masses.unwrap(), [1.5, 8.0, f64::INFINITY]);
}

#[test]
fn every_way_of_saving_reads_the_same() {
    for (info, text) in ways_to_save(INFO).into_iter().zip(ways_to_save(&toy_text())) {
        assert_is_toy(load(info, text));
    }
    let edits = [
        (": ", ":\t"),
        ("\n", "\n\n"),
        ("\n", " \t\n"),
        ("\n", "\n "),
        ("\n", "\n\t"),
        ("\n  ", "\n"),
        ("\n", "\n  # a remark\n"),
        ("\n", " # a remark\n"),
        ("E", "D"),
        ("-1 21 2", "-1\t0\t+2"),
    ];
    for (old, new) in edits {
        let edit = |text: &str| text.replace(old, new).replace("Schäfer:\t", "Schäfer: ");
        assert_is_toy(load(edit(INFO), edit(&toy_text())));
    }
    assert_is_toy(load(INFO.trim_end(), toy_text().trim_end()));
    assert_is_toy(load(format!("---\n{INFO}---\n"), format!("---\n{}---\n", toy_text())));
}

#[test]
fn metadata_has_three_levels_and_every_yaml_style() {
    let keys = "A: |-\n  one\n  Two: 2\nB: \"x\\ty\n  z\"\nC:\nD: &d\n- 1e-06\n- {a: [b]}\nE: *d\n";
    let member = load(format!("{INFO}{keys}"), format!("MCharm:  1.40 \n{}", toy_text())).unwrap();
    for (key, value) in [
        ("A", "one\nTwo: 2"),
        ("B", "x\ty z"),
        ("C", ""),
        ("E", "[1e-06, {a: [b]}]"),
        ("MCharm", "1.40"),
        ("MBottom", "8"),
        ("MTop", "172.9"),
    ] {
        assert_eq!(member.metadata(key), Some(value));
    }
    assert_eq!(member.metadata("mtop"), None);
}

#[test]
fn damage_is_reported_with_file_and_line() {
    for (line, replacement, words) in [
        (1, "version https://git-lfs.github.com/spec/v1", "line 1: this is a git-LFS pointer"),
        (2, "Format: lhagrid2", "line 2: Format is \"lhagrid2\""),
        (2, "\0\0", "line 2: the file is damaged"),
        (4, "0.1 0.01 1", "line 4: the x knots must ascend, but 0.01 follows 0.1"),
        (4, "0 0.1 1", "line 4: the x knots must be above 0"),
        (4, "1 2 3", "line 4: the x knots must start below 1"),
        (9, "1.0e+002.0e+00 3", "line 9: \"1.0e+002.0e+00\" is not a finite number"),
        (5, "2 2", "line 5: a block needs at least two different Q knots"),
        (6, "-1 g 2", "line 6: \"g\" is not a PDG code"),
        (9, "1 NaN 3", "line 9: \"NaN\" is not a finite number"),
        (9, "1 2", "line 9: expected 3 values, found 2"),
        (9, "", "line 27: the block ends after 19 of its 20 rows"),
        (27, "1 2 3", "line 27: expected --- after"),
        (28, "0.1 1", "line 28: the x knots differ"),
        (29, "9 16 32 64 128", "line 29: this block starts at Q = 9.0"),
        (30, "21 -1 2", "line 30: the PDG codes differ"),
    ] {
        let text = toy_text();
        let mut lines: Vec<_> = text.lines().collect();
        lines[line - 1] = replacement;
        assert_fails(load(INFO, lines.join("\n")), Format, &format!("Toy_0000.dat, {words}"));
    }
    for (keys, words) in [
        ("A: 'open", "line 11: invalid YAML"),
        ("A: &a [*a]", "line 11: an alias refers to itself"),
        ("Interpolator: spline", "line 11: Interpolator is \"spline\""),
    ] {
        assert_fails(toy(keys), Format, &format!("Toy.info, {words}"));
    }
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let text = member_text(&[0.1, 1.0], &Q, |_, q| q);
    for length in 0..text.trim_end().len() {
        assert_fails(load(INFO, &text[..length]), Format, "Toy_0000.dat, line ");
    }
}

#[test]
fn size_limits_hold() {
    let nested = |depth| format!("A: {}{}", "[".repeat(depth), "]".repeat(depth));
    assert_is_toy(toy(&nested(16)));
    assert_fails(toy(&nested(17)), Memory, "16 levels");
    let doubling: Vec<_> = (0..40).map(|i| format!("A{i}: &a{} [*a{i}, *a{i}]", i + 1)).collect();
    assert_fails(toy(&format!("A: &a0 x\n{}", doubling.join("\n"))), Memory, "aliases copy more");
    let long = format!("A: {}\n", "x".repeat(1 << 20));
    assert_fails(toy(&long), Memory, "1048576 bytes");
    assert_fails(load(INFO, long + &toy_text()), Memory, "1048576 bytes");
}

#[test]
fn mutated_files_never_panic() {
    let info = format!("{INFO}AlphaS_Qs: &q [1, 2, 2, 100]\nAlphaS_Vals: *q\n");
    let clean = [info, member_text(&[0.1, 0.5, 1.0], &Q, |_, q| q)].map(String::into_bytes);
    let alphabet = b"0123456789-.eD \t\n\0\xff#:,[]{}&*!|>?%'\"";
    let mut rng = fastrand::Rng::with_seed(3);
    let mut loaded = 0;
    for _ in 0..4000 {
        let mut files = clean.clone();
        let file = &mut files[rng.usize(..2)];
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..file.len() - 3);
            let (end, byte) = (start + rng.usize(..3), *rng.choice(alphabet).unwrap());
            file.splice(start..end, vec![byte; rng.usize(..3)]);
        }
        let Ok(member) = load(&files[0], &files[1]) else { continue };
        loaded += 1;
        for (x, q) in member.x_range().into_iter().zip(member.q_range()) {
            assert!(member.xf(21, x, q).unwrap().is_finite());
            assert!(member.tabulated_alphas(q).ok().flatten().is_none_or(f64::is_finite));
        }
        assert!(member.physics().coupling.ok().is_none_or(|coupling| coupling.alphas > 0.0));
    }
    assert!((400..3600).contains(&loaded), "{loaded}");
}

#[test]
fn oddities_that_lhapdf_takes_change_no_value() {
    let doubled = [1e-4, 1e-4, 1e-3, 1e-2, 0.1, 1.0];
    assert_is_toy(load(INFO, member_text(&doubled, &Q, log_bilinear)));
    let beyond = load(INFO, member_text(&[1e-4, 0.01, 0.5, 1.0, 1.02], &Q, log_bilinear)).unwrap();
    assert_close(beyond.xf(21, 0.9, 2.0).unwrap(), log_bilinear(0.9, 2.0));
    assert_fails(beyond.xf(21, 1.01, 2.0), Range, "covers 0.0001 to 1.0");
    let apart: [&[f64]; 2] = [&[1.0, 2.0, 4.0, 7.999], Q[1]];
    assert_is_toy(load(INFO, member_text(&X, &apart, log_bilinear)));

    for (codes, row, gluon) in [
        ("0 21 2", "5 7 -1", 7.0),
        ("21 21 2", "7 7 -1", 7.0),
        ("1 21 2", "5.0e+00+7.0e+00-1.0e+00", 7.0),
        ("1 21 2", "0.00e+000.00e+00 -1", 0.0),
    ] {
        let rows = format!("{row}\n").repeat(4);
        let member = load(INFO, format!("---\n0.1 1\n1 128\n{codes}\n{rows}---\n")).unwrap();
        assert_eq!([0, 21, 2].map(|pid| member.xf(pid, 1.0, 1.0).unwrap()), [gluon, gluon, -1.0]);
    }
    let twice = format!("---\n0.1 1\n1 128\n21 21\n{}---\n", "1 2\n".repeat(4));
    assert_fails(load(INFO, twice), Format, "line 4: the PDG code 21 appears twice");
}

#[test]
fn a_set_that_ends_near_one_is_continued_for_sampling_alone() {
    let ending_at = |x| load(INFO, member_text(&[0.01, 0.5, 0.8, x], &Q, |x, _| (1.0 - x).powi(3)));
    let member = ending_at(0.95).unwrap();
    assert_close(member.xf_up_to_one(21, 0.98, 2.0).unwrap(), 0.02_f64.powi(3));
    assert_eq!(
        [(21, 1.0), (5, 0.98)].map(|(pid, x)| member.xf_up_to_one(pid, x, 2.0)),
        [Ok(0.0), Ok(0.0)]
    );
    assert_fails(member.xf(21, 0.98, 2.0), Range, "is outside");
    assert_fails(member.xf_up_to_one(21, 1e-3, 2.0), Range, "grid.x = { bounds = [0.01, ");
    assert_fails(ending_at(0.85).unwrap().xf_up_to_one(21, 0.98, 2.0), Range, "ends at x = 0.85");
}
