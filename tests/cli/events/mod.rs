//! Event files: `chebdpd reweight` and `merge`, run as users run them, and processes from events.

mod files;
mod forms;
mod merge;
mod outputs;
mod pairs;
mod processes;
mod real;
mod stated;

use std::fs;
use std::io::{Read, Write};
use std::process::Command;

use chebdpd::{Card, Collision, Event, EventReader, Hadron, Parton};
use files::{Scattering, madgraph, powheg, pythia, scatterings};
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

const CARD: &str = "order = 'LO'\ngrid.x = { bounds = [1e-3, 0.3, 1], points = [8, 8] }\ngrid.y = 'coarse'\n\
    table.mu_range = [25, 150]\n";

/// A folder, and the subcommand to run in it.
struct Job(tempfile::TempDir, &'static str);

impl Job {
    /// A folder with `dpd.toml`, and the texts as `a.lhe` and `b.lhe`.
    fn new(texts: &[&str]) -> Self {
        let job = Self(tempfile::tempdir().unwrap(), "reweight");
        job.put("dpd.toml", CARD.as_bytes());
        for (name, text) in ["a.lhe", "b.lhe"].iter().zip(texts) {
            job.put(name, text.as_bytes());
        }
        job
    }

    fn merging(texts: &[&str]) -> Self {
        Self(Self::new(texts).0, "merge")
    }

    fn put(&self, name: &str, bytes: &[u8]) {
        fs::write(self.0.path().join(name), bytes).unwrap();
    }

    fn get(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chebdpd"));
        command.args([self.1, "dpd.toml"]).args(arguments.split(' ')).current_dir(&self.0);
        command
    }

    /// Standard output and standard error, or else the latter alone.
    fn run(&self, arguments: &str) -> Result<(String, String), String> {
        let input = fs::File::open(self.0.path().join("a.lhe")).unwrap();
        let done = self.command(arguments).stdin(input).output().unwrap();
        let [out, said] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        if done.status.success() { Ok((out, said)) } else { Err(said) }
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, cause: &str) {
        let count = || self.0.path().read_dir().unwrap().count();
        let (before, said) = (count(), self.run(arguments).unwrap_err());
        assert!(said.contains(cause), "{said}");
        assert_eq!(count(), before, "a file was left behind");
    }
}

fn pack(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// All events of a file, as the library reads them.
fn read(bytes: impl AsRef<[u8]>) -> chebdpd::Result<Vec<Event>> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    let mut reader = EventReader::open(&file)?;
    let mut events = Vec::new();
    while let Some(group) = reader.next_group()? {
        events.extend(group.events);
    }
    Ok(events)
}

/// The number after each of these words.
fn numbers_after(words: &str, text: &str) -> Vec<f64> {
    let number = |rest: &str| rest.split_whitespace().next().unwrap().parse().unwrap();
    text.split(words).skip(1).map(number).collect()
}

fn weights(id: &str, output: &str) -> Vec<f64> {
    numbers_after(&format!("<wgt id='{id}'>"), output)
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= 1e-6 * expected.abs(), "{found} is not {expected}");
    }
}

fn collision(second: Hadron) -> Collision {
    let table = CARD.parse::<Card>().unwrap().table().unwrap();
    Collision::new(&table, &table.in_hadron(second)).unwrap()
}

fn expected(collision: &Collision, first: &[Scattering], second: &[Scattering]) -> Vec<f64> {
    let weight = |(a, b): (&Scattering, &Scattering)| {
        let partons =
            [a.pids[0], b.pids[0], a.pids[1], b.pids[1]].map(|pid| Parton::from_pid(pid).unwrap());
        collision.weight(partons, [a.x[0], b.x[0], a.x[1], b.x[1]], [a.mu, b.mu]).unwrap()
    };
    first.iter().zip(second).map(weight).collect()
}

/// The lines that were added, if all others are as they were.
#[track_caller]
fn added<'a>(input: &str, output: &'a str) -> Vec<&'a str> {
    let mut kept = input.split_inclusive('\n').peekable();
    let added =
        output.split_inclusive('\n').filter(|line| kept.next_if_eq(line).is_none()).collect();
    assert_eq!(kept.next(), None, "this line is lost");
    added
}

#[track_caller]
fn assert_weights(input: &str, output: &str, expected: &[f64]) {
    let number = |line: &&str| line.split_whitespace().find_map(|word| word.parse::<f64>().ok());
    let found: Vec<_> = added(input, output).iter().filter_map(number).collect();
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() <= 1e-7 * expected.abs(), "{found} is not {expected}");
    }
}

#[test]
fn double_scatterings_get_their_weights_over_several_batches() {
    let (first, second) = (scatterings(1, 8000), scatterings(2, 8000));
    let input = pythia(&first, &second, 9e5);
    assert!(input.len() > 5 << 20);
    let (output, said) = Job::new(&[&input]).run("a.lhe -o -").unwrap();
    let expected = expected(&collision(Hadron::Proton), &first, &second);
    assert_weights(&input, &output, &expected);
    assert!(output.contains("</initrwgt>\n</header>\n<init>"));
    let sigma_eff = 0.38937937 * 8000.0 / expected.iter().sum::<f64>();
    assert!(said.contains(&format!("sigma_eff = {sigma_eff:.3} +- ")), "{said}");
    assert!(said.contains("8000 points: 0 off the grid") && !said.contains("twice"), "{said}");
}

#[test]
fn pythias_own_correlations_are_pointed_out() {
    let job = Job::new(&[&pythia(&scatterings(1, 3), &scatterings(2, 3), 1.0)]);
    assert!(job.run("a.lhe -o -").unwrap().1.contains("count twice"));
}

#[test]
fn two_files_are_paired_and_each_style_keeps_its_form_of_weights() {
    let (first, second, pp) = (scatterings(3, 20), scatterings(4, 20), collision(Hadron::Proton));
    let (a, b) = (madgraph(&first), powheg(&second));
    let job = Job::new(&[&a, &b]);
    let (output, _) = job.run("a.lhe b.lhe -o -").unwrap();
    assert_weights(&a, &output, &expected(&pp, &first, &second));
    assert_eq!(added(&a, &output).len(), 3 + 20);
    assert_eq!(output.matches(" </wgt>\n  </rwgt>").count(), 20);

    let (output, _) = job.run("b.lhe a.lhe -o -").unwrap();
    assert_weights(&b, &output, &expected(&pp, &second, &first));
    assert!(!output.contains("<wgt") && output.ends_with("1 2 3\n"));
}

#[test]
fn beams_come_from_the_file_and_scales_from_flags() {
    let (mut first, second) = (scatterings(5, 5), scatterings(6, 5));
    let input = pythia(&first, &second, 9e5).replace("2212 2212", "2212 -2212");
    let (output, notes) = Job::new(&[&input]).run("- -o - --mu1 50 --nu-factor 2").unwrap();
    assert!(notes.contains("the beams are proton on antiproton, as the event file states"));
    let mut ppbar = collision(Hadron::Antiproton);
    ppbar.set("nu_factor", 2.0).unwrap();
    for scattering in &mut first {
        scattering.mu = 50.0;
    }
    assert_weights(&input, &output, &expected(&ppbar, &first, &second));
}

#[test]
fn spin_that_plays_no_part_or_is_all_there_is_gets_a_note() {
    let job = Job::new(&[&pythia(&scatterings(1, 3), &scatterings(2, 3), 9e5)]);
    for (key, note) in [
        ("collision.helicities = true", "spin correlations play no part"),
        ("polarizations = 'longitudinal'", "only one term of a cross section"),
    ] {
        assert!(!job.run("a.lhe -o -").unwrap().1.contains(note));
        job.put("dpd.toml", format!("{CARD}{key}").as_bytes());
        assert!(job.run("a.lhe -o -").unwrap().1.contains(note));
    }
}

#[test]
fn gzip_line_endings_and_encodings_change_nothing() {
    let input = pythia(&scatterings(1, 5), &scatterings(2, 5), 9e5);
    let job = Job::new(&[&input, &format!("\u{feff}{}", input.replace('\n', "\r\n"))]);
    let (plain, _) = job.run("a.lhe -o -").unwrap();
    assert_eq!(job.run("a.lhe -o - --lhef3").unwrap().0, plain.replacen("1.0", "3.0", 1));
    assert_eq!(
        job.run("b.lhe -o -").unwrap().0,
        format!("\u{feff}{}", plain.replace('\n', "\r\n"))
    );

    let wide = format!("\u{feff}{input}{}", "😀 ".repeat(40000));
    job.put("b.lhe", &wide.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert!(job.run("b.lhe -o -").unwrap().0 == plain.clone() + &"😀 ".repeat(40000));

    // In two members, as parallel packers write it.
    let packed = <[_; 2]>::from(input.as_bytes().split_at(999)).map(pack).concat();
    job.put("packed", &packed);
    job.run("packed -o out.lhe.gz").unwrap();
    let mut unpacked = String::new();
    GzDecoder::new(&job.get("out.lhe.gz")[..]).read_to_string(&mut unpacked).unwrap();
    assert_eq!(unpacked, plain);

    job.put("packed", &packed[..packed.len() - 50]);
    job.refuses("packed -o cut.lhe", "cannot read on");
}

#[test]
fn odd_events_are_named_or_counted() {
    let (mut first, second) = (scatterings(7, 4), scatterings(8, 4));
    let mut weights = expected(&collision(Hadron::Proton), &first, &second);
    first[1].x[0] = 1e-4;
    let job = Job::new(&[&pythia(&first, &second, 9e5)]);
    job.refuses("a.lhe -o out.lhe", "a.lhe: event 2 (line 20): x1 = 0.0001");
    first[2].pids[1] = 22;
    let input = pythia(&first, &second, 9e5);
    job.put("a.lhe", pythia(&first[2..], &second[2..], 9e5).as_bytes());
    job.refuses(
        "a.lhe -o out.lhe",
        "not all quarks and gluons; to give such events the weight 0, set --odd-events",
    );
    job.put("a.lhe", input.as_bytes());
    let (output, said) = job.run("a.lhe -o - --odd-events zero").unwrap();
    weights[1..3].fill(0.0);
    assert_weights(&input, &output, &weights);
    assert!(
        said.contains("2 off the grid") && said.contains("1 events start from other"),
        "{said}"
    );
}

#[test]
fn no_input_is_overwritten_and_no_weight_added_twice() {
    let input = pythia(&scatterings(1, 2), &scatterings(2, 2), 9e5);
    let job = Job::new(&[&input]);
    std::os::unix::fs::symlink("a.lhe", job.0.path().join("link.lhe")).unwrap();
    for arguments in ["a.lhe -o ./a.lhe", "a.lhe -o link.lhe", "- -o a.lhe", "a.lhe -o dpd.toml"] {
        job.refuses(arguments, "it is an input");
    }
    assert_eq!(job.get("a.lhe"), input.as_bytes());
    job.put("thesis.tex", b"years of work");
    job.refuses("a.lhe -o thesis.tex", "not an event file");
    job.run("a.lhe -o once.lhe").unwrap();
    job.refuses("once.lhe -o twice.lhe", "--id");
    assert_eq!(job.run("once.lhe -o - --id other").unwrap().0.matches("<wgt").count(), 4);
}

#[test]
fn bad_files_are_refused_with_their_cause() {
    let (events, double) = (scatterings(1, 3), pythia(&scatterings(1, 3), &scatterings(2, 3), 9e5));
    for (text, cause) in [
        (double[..double.len() - 100].to_owned(), "event 3 (line 31): the file ends inside it"),
        (double.replacen("</event>", "", 1), "no </event>"),
        (double.replacen(" 6 9999", " 7 9999", 1), "particle 7: the numbers end before IDUP"),
        (double.replacen("7.7e+01", "*******", 1), "SCALUP is \"*******\""),
        (double.replace("2212 2212", "11 -11"), "PDG id 11"),
        (double.replace("6.5e3", "6.5"), "does not fit the beams"),
        (double.repeat(2), "another file begins"),
        ("<html></html>".into(), "not a Les Houches event file"),
        (madgraph(&events), "name a second file"),
    ] {
        Job::new(&[&text]).refuses("a.lhe -o out.lhe", cause);
    }
    for (second, cause) in [
        (madgraph(&events[..2]), "b.lhe ends after 2 events"),
        (madgraph(&events).replace("6.5e3", "7e3"), "its beams are 2212 at 7000 GeV"),
        (double, "double scattering already"),
    ] {
        Job::new(&[&madgraph(&events), &second]).refuses("a.lhe b.lhe -o out.lhe", cause);
    }
    Job::new(&[&madgraph(&events)]).refuses("a.lhe ./a.lhe -o out.lhe", "with itself");
}

#[test]
fn damaged_files_never_crash_it() {
    let input = pythia(&scatterings(1, 2), &scatterings(2, 2), 9e5).into_bytes();
    let (job, mut rng) = (Job::new(&[]), fastrand::Rng::with_seed(9));
    for _ in 0..30 {
        let mut bytes = input.clone();
        for _ in 0..3 {
            let at = rng.usize(..bytes.len() - 9);
            bytes.splice(at..at + rng.usize(..9), rng.choice(*b"<>/#- \n9\xff"));
        }
        job.put("a.lhe", &bytes);
        if let Err(said) = job.run("a.lhe -o out.lhe") {
            assert!(said.contains("error: ") && !said.contains("panicked"), "{said}");
        }
    }
}
