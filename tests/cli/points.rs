//! Points as people save them.

use crate::{Folder, TINY, assert_has, failed, succeeded};

const EVAL: &str = "eval dpd.cdpd --points - --on-grid --csv";

fn folder() -> Folder {
    let folder = Folder::new(TINY);
    folder.output("build dpd.toml -o dpd.cdpd");
    folder
}

#[test]
fn every_way_to_save_a_point_gives_that_of_the_flags() {
    let folder = folder();
    let expected = folder
        .output("eval dpd.cdpd -p u,dbar --x1 0.01 --x2 0.25 --mu1 9 --mu2 80.4 --on-grid --csv");
    for text in [
        "u dbar 0.01 0.25 0.5 9 80.4",
        "  2\t-1\t1d-2\t.25\t5.0D-01\t9.\t8.04E+01  ! from Fortran\r\n\r\n",
        "u, DBAR, 0.01, 0.25, 0.5, 9, 80.4,\n,,,,,,\n",
        "# pid1 pid2 x1 x2 y mu1 mu2\n2.0e+00 -1.0e+00 1e-2 0.25 0.5 9 80.4\n",
        "# x2 x1 mu2 mu1 id2 id1\n0.25 0.01 80.4 9 -1 2\n",
        "My points\n\nMU_2 [GeV];X1;x2;μ₁;Flavour 1;Flavour 2\n80,4;0,01;0,25;9;u;dbar\n",
        "\"\",\"x1\",\"x2\",\"mu1\",\"mu2\",\"a1\",\"a2\",\"note\"\n\"1\",0.01,0.25,9,80.4,2,−1,\"a, #b\"\n",
        "# a1 a2 x2 x1 b Q2 Q1\nu dbar 0.25 0.01 0.5 80.4 9\n",
        "# columns a1 a2 x2 x1 mu1 [GeV] mu2 / GeV y in 1/GeV\nu dbar 0.25 0.01 9 80.4 0.5\n",
        "a1,a2,x1,x2,$\\mu_1$,mu2_GeV,mu2^2,y (GeV⁻¹),s [TeV]\nu,dbar,0.01,0.25,9,80.4,6464,0.5,13",
        "a1,a2,x1,x2,y,mu1,mu2\n,,-,-,GeV^-1,GeV,GeV\nu,dbar,0.01,0.25,0.5,9,80.4",
        "# W at 13 TeV, xxf in GeV^2\n# a scan in mu at fixed x1\nu dbar 0.01 0.25 0.5 9 80.4",
        "a1,a2,x1,note,x2,mu1,mu2\r\nu,dbar,0.01,\"two (\r\n\r\n# \"\"lines\"\"\",0.25,9,80.4\r\n",
        "note,a1,a2,x1,x2,mu1,mu2\n5\" disk,u,dbar,0.01,0.25,9,80.4",
        &expected,
    ] {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes().to_vec(), utf16] {
            assert_eq!(succeeded(folder.run(EVAL, &bytes)), expected, "{text}");
        }
    }
    let piped = folder
        .run("eval dpd.cdpd -p u,dbar -y 0.5 --mu1 9 --mu2 80.4 --on-grid --csv", b"0.01 0.25");
    assert_eq!(succeeded(piped), expected);
}

#[test]
fn flags_combine_with_the_rows_of_a_file() {
    let folder = folder();
    folder.write("points", "x2 x1\n0.2 0.1\n0.4 0.3\n");
    let found = folder.columns("eval dpd.cdpd --points points --mu 10:1000:3 --on-grid");
    assert_eq!(found["x1"], [0.1, 0.1, 0.1, 0.3, 0.3, 0.3]);
    assert_eq!(found["mu2"], [10.0, 100.0, 1000.0, 10.0, 100.0, 1000.0]);
}

#[test]
fn a_label_may_start_like_a_comment() {
    let folder = folder();
    let expected = folder.output("eval dpd.cdpd --x1 0.01 --x2 0.02,0.03 --mu 80 --on-grid --csv");
    for text in [
        "label,x1,x2,mu\n#1,0.01,0.02,80\nb,0.01,0.03,80",
        "label,x1,x2,mu\na,0.01,0.02,80\n# c,0.01,0.5,80\n#,0.01,0.03,80 # last",
        "# label x1 x2 mu\n#1 0.01 0.02 80\n#2 0.01 0.03 80",
        "label;x1;x2;mu\n#1;0,01;0,02;80\n#2;0,01;0,03;80",
        "x1 run x2 tag mu\n0.01 #1 0.02 #a 80\n#0.01 b 0.5 b 80\n0.01 1#2 0.03 c 80",
        "x1,x2,mu,label\n0.01,0.02,80,#1\n#0.01,0.5,80,b\n0.01,0.03,80, #3",
    ] {
        for mark in ["#", "!", "%", "//"] {
            let text = text.replace('#', mark);
            assert_eq!(succeeded(folder.run(EVAL, text.as_bytes())), expected, "{text}");
        }
    }
}

#[test]
fn what_cannot_be_read_gets_its_line() {
    let folder = folder();
    for (text, message) in [
        ("", "holds no points"),
        ("0.1 0.2", "line 1: found 2 fields"),
        ("x1 x2 mu\n0.1 0.2 9\n0.1 0.2", "line 3: expected 3 fields, but found 2"),
        ("x1 x2 mu\n0.1 abc 9", "line 2: x2 = \"abc\" is not a number"),
        ("x1,x2,mu\n0.1,0.2,9\n#N/A,0.2,9", "line 3: x1 = \"#N/A\" is not a number"),
        ("x1;x2;mu\n0.1;0.2;1,000", "is ambiguous"),
        ("x1;x2;mu\n0.1;0.2;1,000.5", "no grouping"),
        ("x1 x2 y[fm] mu\n0.1 0.2 0.5 9", "the header says fm"),
        ("x1 x2 mu^2\n0.1 0.2 81", "\"mu^2\" has another unit or a power"),
        ("x1,x2,y,mu\n#DIV/0!,0.02,0.5,80", "line 2: x1 = \"#DIV/0!\" is not a number"),
        ("x1,x2,y,mu\n#####,0.02,0.5,80", "line 2: x1 = \"#####\" is not a number"),
        ("x1,x2,mu\n0.1,0.2,", "line 2: mu1 = \"\" is not a number"),
        ("x1,x2,mu,n\n0.1,0.2,9,\"a\n0.1,0.3,9,b", "line 2: a quote opens here"),
        ("x1,x2,mu,n\n0.1,0.2,9,\"\n0.1,0.3,9,\"", "line 2: a quote opens here"),
        ("x1,n,x2,mu\n0.1,\"a\nb\",0.2,9\n0.1,c,d,9", "line 4: x2 = \"d\""),
        ("x1 x1 x2 mu\n0.1 0.1 0.2 9", "two columns give x1"),
        ("x1 x2 mu\n0.1 0.2 9\n\n1e-9 0.2 9", "line 4 of the points: x1 = 1e-9"),
    ] {
        assert_has(&failed(folder.run(EVAL, text.as_bytes())), message);
    }
}

#[test]
fn no_header_unit_or_power_is_passed_over() {
    let folder = folder();
    let row = "0.01 0.02 0.5 64";
    for (head, message) in [
        ("# x1 x2 b Q2", "\"Q2\" may be a squared scale"),
        ("# x1 x2 b[fm] Q", "says fm"),
        ("# xa xb r mu", "lacks x1, x2"),
        ("# log10(x1) log10(x2) y mu", "unknown \"log10(x1)\""),
        ("x1 x2 y mu [GeV^2]", "\"mu [GeV^2]\" has another unit"),
        ("x1 x2 y mu GeV²", "has another unit"),
        ("x1 x2 y mu squared", "has another unit"),
        ("x1 x2 y mu**2", "has another unit"),
        ("x1 x2 y mu/mZ", "\"mu/mZ\" has another unit"),
        ("x1 x2 y/b0 mu", "\"y/b0\" has another unit"),
        ("x1 x2 y[GeV] mu", "has another unit"),
        ("x1 x2 y_fm mu", "says fm"),
        ("x1[%] x2 y mu", "has another unit"),
        ("x1 x2 y mu\n- - 1/GeV GeV^2", "line 2: mu is in \"GeV^2\""),
        ("x1 x2 y mu\n# GeV^-1 GeV^2", "line 2: a column is in \"GeV^2\""),
        ("x1 x2 y mu # y in fm", "says \"y in fm\""),
        ("All scales in MeV\nx1 x2 y mu", "line 1: this line says \"MeV\""),
        ("# x1 x2 y mu\n# mu in GeV^2", "line 2: this line says"),
        ("# units: fm and GeV", "says \"fm\""),
        ("# the last one is Q2", "may describe the columns"),
        ("# first x2 and x1, then y and mu", "may describe the columns"),
        ("# 1:x2 2:x1 3:y 4:mu", "may describe the columns"),
        ("# column 1: x2\n# column 2: x1\n# column 3: y\n# column 4: mu", "may describe"),
        ("# x1 x2 y mu\n0.1 0.2 0.5 9\n# x2 x1 y mu", "line 3: this header differs"),
    ] {
        let output = folder.run(EVAL, format!("{head}\n{row}\n").as_bytes());
        assert!(!output.status.success(), "{head}");
        assert_has(&failed(output), message);
    }
}

#[test]
fn a_header_in_any_order_gives_each_column_its_own_numbers() {
    let (folder, mut rng) = (folder(), fastrand::Rng::with_seed(3));
    let expected = folder.output("eval dpd.cdpd --x1 0.01 --x2 0.25 --mu 9 --on-grid --csv");
    for _ in 0..40 {
        let mut pick = |choices: &[&'static str]| choices[rng.usize(..choices.len())];
        let (mark, apart) = (pick(&["", "# ", "% ", "! columns: "]), pick(&[" ", "\t", ",", "; "]));
        let y = (pick(&["y", "b", "y [1/GeV]", "Y(GeV^-1)"]), "0.5");
        let mut columns = [("x1", "0.01"), ("x_2", "0.25"), y, (pick(&["mu", "Q", "μ/GeV"]), "9")];
        rng.shuffle(&mut columns);
        let [names, row] = [columns.map(|c| c.0), columns.map(|c| c.1)].map(|all| all.join(apart));
        let text = format!("{mark}{names}\n{row}\n");
        assert_eq!(succeeded(folder.run(EVAL, text.as_bytes())), expected, "{text}");
    }
}

#[test]
fn many_points_take_little_memory_and_too_little_is_an_error() {
    let folder = folder();
    folder.write(
        "points",
        "0.01 0.02 0.5 9.00000000000000000000000000000000000000000\r\n".repeat(500_000),
    );
    let within = |kilobytes: u32, flags: &str| {
        let line = format!(
            "ulimit -v {kilobytes}; exec \"$0\" eval dpd.cdpd --threads 1 --on-grid --csv {flags}"
        );
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &line, env!("CARGO_BIN_EXE_chebdpd")]).current_dir(&folder.0);
        shell.output().unwrap()
    };
    assert_eq!(succeeded(within(100_000, "--points points")).lines().count(), 500_001);
    let five_million = "--x1 0.01:0.1:5000 --x2 0.01:0.1:1000 --mu 9";
    assert_has(&failed(within(60_000, five_million)), "out of memory");
}

#[test]
fn no_file_crashes() {
    let pieces: Vec<_> = "x1|x2|mu|0.1|0,2|9|u|#|\"|(|]|é|;|,|\t| | |\n|\n".split('|').collect();
    let (folder, mut rng) = (folder(), fastrand::Rng::with_seed(7));
    for _ in 0..200 {
        let tail: String = (0..rng.usize(..14)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let text = ["", "x1 x2 mu\n0.1 0.2 9"][rng.usize(..2)].to_owned() + &tail;
        assert!(matches!(folder.run(EVAL, text.as_bytes()).status.code(), Some(0 | 1)), "{text:?}");
    }
}
