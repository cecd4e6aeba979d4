//! Help, mistakes and pipes.

use crate::{Folder, TINY, assert_has};

#[test]
fn every_command_has_help_with_examples() {
    let folder = Folder::new("");
    for command in [
        "", "init", "build", "info", "check", "eval", "lumi", "predict", "sumrules", "plot",
        "figures",
    ] {
        let help = folder.output(&format!("{command} --help"));
        assert_has(&help, &format!("Examples:\n  chebdpd {command}"));
    }
}

#[test]
fn mistakes_name_their_cause() {
    let folder = Folder::new(TINY);
    folder.write("bad.toml", "\nordre = 'LO'");
    folder.write("points", "0.1 0.2 0.5 9\n");
    for (line, message) in [
        ("evl", "'eval'"),
        ("info absent.toml", "cannot read absent.toml"),
        ("info bad.toml", "bad.toml: line 2: unknown key"),
        ("info --pdf NoSuchSet", "error: cannot find the PDF set"),
        ("info dpd.toml --order NLO", "set the key order in dpd.toml"),
        ("build dpd.toml -o absent/file", "its folder does not exist"),
        ("eval dpd.toml --x1 0.1 --x2 0.1", "need --mu"),
        ("eval dpd.toml -p u", "give 2 partons"),
        ("eval dpd.toml -p u,photon", "is no parton"),
        ("eval dpd.toml --x1 0.1:0.2", "FROM:TO:COUNT"),
        ("eval dpd.toml --x1 0.1 --x2 0.1 --mu 0.1", "too low"),
        ("eval dpd.toml --x1 0.1:0.2:9999 --x2 0.1:0.2:9999 --mu 9", "the limit is"),
        ("eval dpd.toml --x1 0.1 0.2", "lists take commas"),
        ("eval points", "points go after --points"),
        ("eval dpd.toml --x1 0.1 --x2 0.1 -y 0.5 --mu 9 --vary-y-min", "cannot be used with"),
        ("eval dpd.toml --x1 0.1 --x2 0.1 -y 0.5 --mu 9 --y-min 1", "cannot be used with"),
        ("eval dpd.toml --points points --direct --vary-y-min", "cannot be used with"),
        ("lumi dpd.toml --x1 0.1 --x2 0.1 --mu 9", "only y = 0.5"),
        ("sumrules dpd.toml", "only y = 0.5"),
        ("eval dpd.toml --integrated --x1 0.1 --x2 0.1 --mu 9", "only y = 0.5"),
        ("eval dpd.toml --x1 0.1 --x2 0.1 --mu 9 --members", "--members: "),
        (
            "eval dpd.toml --x1 0.1 --x2 0.1 --mu 0.4 --on-grid --vary-scales",
            "varying the scales: ",
        ),
        ("sumrules dpd.toml --x1 0.1 --plot a.svg", "two or more x1"),
        ("plot dpd.toml --x1 0.1", "x1 is on the axis"),
        ("plot dpd.toml --ratio", "at least two curves"),
        ("plot dpd.toml --against y", "only y = 0.5"),
        ("plot dpd.toml --order LO,NLO", "stand in for cards"),
    ] {
        assert_has(&folder.failure(line), message);
    }
}

#[test]
fn a_closed_pipe_is_no_error_and_shows_no_progress() {
    let folder = Folder::new(TINY);
    let mut child = folder
        .command("eval dpd.toml --x1 0.01:0.1:5000 --x2 0.1 --mu 9 --on-grid")
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}
