//! The Fortran module has all of the C header, with the same types, and the tests use all of it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The files of a folder that end in `extension`, joined.
fn read(folder: &str, extension: &str) -> String {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|found| found == extension));
    wanted.map(|path| fs::read_to_string(path).unwrap()).collect()
}

fn header() -> String {
    read("include", "h").split("/*").filter_map(|piece| Some(piece.split_once("*/")?.1)).collect()
}

/// The module's statements, each on one line.
fn module() -> Vec<String> {
    let text = read("include", "f90") + &read("include/chebdpd_fortran", "inc");
    let lines = text.lines().map(str::trim).filter(|line| !line.starts_with('!'));
    lines.collect::<Vec<_>>().join("\n").replace("&\n", "").lines().map(String::from).collect()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

/// The Fortran type and name of each argument, by function.
type Signatures = BTreeMap<String, Vec<(String, String)>>;

fn fortran_type(c_type: &str) -> String {
    let base = c_type.trim_start_matches("const ").trim_end_matches([' ', '*']);
    let passing = match (c_type.ends_with('*'), c_type.starts_with("const")) {
        (false, _) => "value",
        (true, true) => "intent(in)",
        (true, false) => "intent(out)",
    };
    match base {
        "double" => format!("real(c_double), {passing}"),
        "int" | "size_t" => format!("integer(c_{base}), {passing}"),
        "char" if passing == "intent(in)" => format!("character(kind=c_char), {passing}"),
        _ if c_type.ends_with("**") => "type(c_ptr), intent(out)".into(),
        _ if c_type.ends_with('*') => "type(c_ptr), value".into(),
        _ if c_type.ends_with("_fn") => "type(c_funptr), value".into(),
        _ => panic!("no Fortran type is known for {c_type}"),
    }
}

fn c_functions() -> Signatures {
    let argument = |text: &str| {
        let (c_type, name) = text.split_at(text.rfind([' ', '*'])? + 1);
        Some((fortran_type(c_type.trim()), name.into()))
    };
    let function = |statement: &str| {
        let (front, arguments) = statement.strip_suffix(')')?.rsplit_once('(')?;
        let name = front.rsplit([' ', '*']).next().filter(|name| name.starts_with("cdpd_"))?;
        Some((name.into(), arguments.split(',').filter_map(argument).collect()))
    };
    header().split(';').filter(|text| !text.contains("typedef")).filter_map(function).collect()
}

fn bound_functions() -> Signatures {
    let module = module();
    let function = |(i, line): (usize, &String)| {
        let name = between(line, "name=\"", "\"")?;
        let arguments = between(line, &format!(" c_{}(", name.strip_prefix("cdpd_")?), ")")?;
        let body = module[i..].iter().take_while(|line| !line.starts_with("end"));
        let types: BTreeMap<_, _> = body
            .filter_map(|line| line.split_once(" :: "))
            .flat_map(|(kind, names)| {
                names.split(", ").map(move |name| (name.trim_end_matches("(*)"), kind))
            })
            .collect();
        let typed = arguments.split_terminator(", ").map(|name| (types[name].into(), name.into()));
        Some((name.into(), typed.collect()))
    };
    module.iter().enumerate().filter_map(function).collect()
}

/// What the module's public statements list: `name`, or `NAME = value`.
fn public() -> BTreeSet<String> {
    let module = module();
    let lists = module.iter().filter_map(|line| Some(line.split_once("public :: ")?.1));
    let items = lists.flat_map(|list| list.split('(').next().unwrap().split(", "));
    items.map(String::from).collect()
}

#[test]
fn every_function_is_bound_with_the_types_of_the_header() {
    let (wanted, bound) = (c_functions(), bound_functions());
    assert!(wanted.len() > 100);
    for (name, arguments) in &wanted {
        assert_eq!(bound.get(name), Some(arguments), "{name} in include/chebdpd_fortran");
    }
}

#[test]
fn every_name_of_the_header_is_public_and_every_constant_equal() {
    let (header, public) = (header(), public());
    let words = header.split(|c: char| !c.is_alphanumeric() && c != '_');
    let names = words.filter(|word| word.starts_with("cdpd_")).map(String::from);
    let constants = header.lines().filter_map(|line| line.strip_prefix("#define CDPD_"));
    for item in names.chain(constants.map(|rest| format!("CDPD_{}", rest.replace(' ', " = ")))) {
        assert!(public.contains(&item), "include/chebdpd.f90 lacks {item}");
    }
}

#[test]
fn only_prefixed_names_are_public() {
    let module = module();
    assert!(module.contains(&"private".into()));
    assert!(module.iter().all(|line| line.contains("public") == line.contains("public :: ")));
    for item in public() {
        assert!(item.to_lowercase().starts_with("cdpd_"), "{item} is public");
    }
}

#[test]
fn every_function_is_called_by_a_fortran_test() {
    let tests = read("tests/fortran", "f90");
    for name in c_functions().keys() {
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
