//! The parts of the Fortran module that follow from the header.

use crate::declarations::{Argument, Function, Header, Role};
use crate::wrapper::wrapper;

const WIDTH: usize = 100;

/// Constants, handle types and what is public.
pub fn names(header: &Header) -> String {
    let constant = |(name, value): &(String, String)| {
        if value.contains('.') {
            format!("real(c_double), parameter, public :: {name} = {value}_c_double")
        } else {
            format!("integer(c_int), parameter, public :: {name} = {value}")
        }
    };
    let mut lines: Vec<_> = header.constants.iter().map(constant).collect();
    lines.push(String::new());
    for name in &header.handles {
        lines.push(format!("type, public :: {name}"));
        lines.extend(["  type(c_ptr), private :: ptr = c_null_ptr", "end type"].map(String::from));
    }
    lines.push(String::new());
    let calls = header.functions.iter().map(|function| &function.name);
    lines.extend(header.callbacks.iter().chain(calls).map(|name| format!("public :: {name}")));
    file(&lines)
}

/// The C functions, as c_NAME.
pub fn bindings(header: &Header) -> String {
    let mut lines = vec!["interface".to_owned()];
    for function in &header.functions {
        lines.extend(binding(function).iter().map(|line| format!("  {line}")));
    }
    lines.push("end interface".into());
    file(&lines)
}

/// The public procedures, but for those that the text `by_hand` defines.
pub fn calls(header: &Header, by_hand: &str) -> String {
    let is_missing = |function: &&Function| {
        ["function", "subroutine"]
            .iter()
            .all(|kind| !by_hand.contains(&format!("{kind} {}(", function.name)))
    };
    let procedures: Vec<_> = header.functions.iter().filter(is_missing).map(wrapper).collect();
    file(&procedures.join(&String::new()))
}

fn binding(function: &Function) -> Vec<String> {
    let (prefix, kind) = match function.returns.as_str() {
        "int" => ("integer(c_int) ", "function"),
        "const char *" => ("pure type(c_ptr) ", "function"),
        "void" => ("", "subroutine"),
        other => panic!("no Fortran type is known for {other}"),
    };
    let names: Vec<_> = function.arguments.iter().map(|argument| argument.name.as_str()).collect();
    let (binding, names, name) = (function.binding(), names.join(", "), &function.name);
    let mut lines = vec![format!("{prefix}{kind} {binding}({names}) bind(c,name=\"{name}\")")];
    lines.push("  import".into());
    lines.extend(declare(function.arguments.iter().map(bound)));
    lines.push(format!("end {kind}"));
    lines
}

/// An argument's type and attributes in the interface to C, and its name.
fn bound(argument: &Argument) -> (String, String) {
    let number = number_type(&argument.base);
    let kind = match argument.role {
        Role::Number => format!("{number}, value"),
        Role::Input => format!("{number}, intent(in)"),
        Role::Output => format!("{number}, intent(out)"),
        Role::String => "character(kind=c_char), intent(in)".into(),
        Role::NewHandle => "type(c_ptr), intent(out)".into(),
        Role::Callback => "type(c_funptr), value".into(),
        Role::Text | Role::Handle | Role::ChangedHandle | Role::User => "type(c_ptr), value".into(),
    };
    let rank = if argument.is_array || argument.role == Role::String { "(*)" } else { "" };
    (kind, format!("{}{rank}", argument.name))
}

pub fn number_type(base: &str) -> String {
    format!("{}(c_{base})", if base == "double" { "real" } else { "integer" })
}

/// One line for all the names of each kind.
pub fn declare(variables: impl IntoIterator<Item = (String, String)>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (kind, name) in variables {
        let start = format!("  {kind} :: ");
        match lines.iter_mut().find(|line| line.starts_with(&start)) {
            Some(line) => line.extend([", ", &name]),
            None => lines.push(start + &name),
        }
    }
    lines
}

fn file(lines: &[String]) -> String {
    let mut text = "! Generated from chebdpd.h by `make header`.\n\n".to_owned();
    for line in lines {
        let indent = " ".repeat(line.len() - line.trim_start().len() + 4);
        let mut rest = line.clone();
        while rest.len() > WIDTH {
            let (front, back) = rest.split_at(rest[..WIDTH - 1].rfind(' ').unwrap() + 1);
            text.extend([front, "&\n"]);
            rest = format!("{indent}{back}");
        }
        text.extend([&rest, "\n"]);
    }
    text
}
