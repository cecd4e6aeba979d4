//! Points as people save them.

use crate::{Folder, TINY, assert_has, failed, succeeded};

const EVAL: &str = "eval dpd.cdpd --points - --csv";

fn folder() -> Folder {
    let folder = Folder::new(TINY);
    folder.output("build dpd.toml -o dpd.cdpd");
    folder
}

#[test]
fn every_way_to_save_a_point_gives_that_of_the_flags() {
    let folder = folder();
    let expected =
        folder.output("eval dpd.cdpd -p u,dbar --x1 0.01 --x2 0.25 --mu1 9 --mu2 80.4 --csv");
    for text in [
        "u dbar 0.01 0.25 0.5 9 80.4",
        "  2\t-1\t1d-2\t.25\t5.0D-01\t9.\t8.04E+01  ! from Fortran\r\n\r\n",
        "u, DBAR, 0.01, 0.25, 0.5, 9, 80.4,\n,,,,,,\n",
        "# pid1 pid2 x1 x2 y mu1 mu2\n2.0e+00 -1.0e+00 1e-2 0.25 0.5 9 80.4\n",
        "# x2 x1 mu2 mu1 id2 id1\n0.25 0.01 80.4 9 -1 2\n",
        "My points\n\nMU_2 [GeV];X1;x2;μ₁;Flavour 1;Flavour 2\n80,4;0,01;0,25;9;u;dbar\n",
        "\"\",\"x1\",\"x2\",\"mu1\",\"mu2\",\"a1\",\"a2\",\"note\"\n\"1\",0.01,0.25,9,80.4,2,−1,\"a, #b\"\n",
        &expected,
    ] {
        let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes().to_vec(), utf16] {
            assert_eq!(succeeded(folder.run(EVAL, &bytes)), expected, "{text}");
        }
    }
    let piped = folder.run("eval dpd.cdpd -p u,dbar -y 0.5 --mu1 9 --mu2 80.4 --csv", b"0.01 0.25");
    assert_eq!(succeeded(piped), expected);
}

#[test]
fn flags_combine_with_the_rows_of_a_file() {
    let folder = folder();
    folder.write("points", "x2 x1\n0.2 0.1\n0.4 0.3\n");
    let found = folder.columns("eval dpd.cdpd --points points --mu 10:1000:3");
    assert_eq!(found["x1"], [0.1, 0.1, 0.1, 0.3, 0.3, 0.3]);
    assert_eq!(found["mu2"], [10.0, 100.0, 1000.0, 10.0, 100.0, 1000.0]);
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
        ("x1 x2 mu^2\n0.1 0.2 81", "the header lacks mu1, mu2"),
        ("x1 x1 x2 mu\n0.1 0.1 0.2 9", "two columns give x1"),
        ("x1 x2 mu\n0.1 0.2 9\n\n1e-9 0.2 9", "line 4 of the points: x1 = 1e-9"),
    ] {
        assert_has(&failed(folder.run(EVAL, text.as_bytes())), message);
    }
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
