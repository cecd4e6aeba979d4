//! The generated files are current, and the Fortran module keeps to its prefix and is all tested.

use std::fs;

use super::{in_project, outdated};

#[test]
fn the_generated_files_are_up_to_date() {
    let paths: Vec<_> = outdated().unwrap().into_iter().map(|(path, _)| path).collect();
    assert!(paths.is_empty(), "{paths:?} are out of date: run `make header`");
}

/// The files of a folder that end in `extension`, joined.
fn read(folder: &str, extension: &str) -> String {
    let entries = fs::read_dir(in_project(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|found| found == extension));
    wanted.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn header() -> String {
    read("include", "h").split("/*").filter_map(|piece| Some(piece.split_once("*/")?.1)).collect()
}

#[test]
fn only_prefixed_names_are_public() {
    let module = read("include", "f90") + &read("include/chebdpd_fortran", "inc");
    assert!(module.contains("\n  private\n"));
    for rest in module.split("public").skip(1) {
        let name = rest.trim_start_matches([' ', ':', '&', '\n']).lines().next().unwrap();
        assert!(name.to_lowercase().starts_with("cdpd_"), "{name} is public");
    }
}

#[test]
fn every_function_is_called_by_a_fortran_test() {
    let tests = read("tests/fortran", "f90");
    let header = header();
    let words = header.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
    let names = words.filter_map(|word| word.strip_suffix('(')).filter(|w| w.starts_with("cdpd_"));
    assert!(names.clone().count() > 100);
    for name in names {
        assert!(tests.contains(&format!("{name}(")), "nothing in tests/fortran calls {name}");
    }
}

#[test]
fn the_fixed_form_code_of_the_manual_is_from_an_example() {
    let (manual, examples) = (read("docs", "md"), read("examples-fortran", "f"));
    let blocks: Vec<_> = manual.split("```f77\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        assert!(examples.contains(block.split_once("```").unwrap().0));
    }
}
