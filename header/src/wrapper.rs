//! A C call as a Fortran procedure, by the rules of docs/fortran.md.
//!
//! A call with a callback, an optional input or an array of another shape is written by hand.

use crate::declarations::{Argument, Function, Role, Shape};
use crate::fortran::{declare, number_type};

/// The pieces of a procedure, gathered argument by argument.
#[derive(Default)]
struct Procedure {
    dummies: Vec<String>,
    result: Option<String>,
    /// Each with its type and attributes
    declared: Vec<(String, String)>,
    locals: Vec<(String, String)>,
    checks: Vec<String>,
    before: Vec<String>,
    passed: Vec<String>,
    after: Vec<String>,
}

pub fn wrapper(function: &Function) -> Vec<String> {
    let (name, binding) = (&function.name, function.binding());
    let text = match (function.returns.as_str(), &function.arguments[..]) {
        ("void", [Argument { name: handle, base, .. }]) => format!(
            "recursive subroutine {name}({handle})\n  type({base}), intent(inout) :: {handle}\n  \
             call {binding}({handle}%ptr)\n  {handle}%ptr = c_null_ptr\nend subroutine"
        ),
        // A function of deferred length would not do: gfortran keeps that length in a variable
        // that threads share.
        ("const char *", []) => format!(
            "recursive function {name}() result(text)\n  character(c_strlen({binding}())) :: text\n  \
             call from_c({binding}(), text)\nend function"
        ),
        _ => return Procedure::of(function).lines(function),
    };
    text.lines().map(String::from).collect()
}

impl Procedure {
    fn of(function: &Function) -> Self {
        let mut procedure = Self::default();
        let has_text = function.arguments.iter().any(|argument| argument.role == Role::Text);
        let is_function = !function.arguments.iter().any(|a| a.role == Role::Output && a.is_array);
        for argument in &function.arguments {
            let Argument { name, base, role, shape, is_array } = argument;
            match (role, shape) {
                _ if has_text && (base == "size_t" || *role == Role::Text) => {}
                (Role::Number, _) if name == "n" => procedure.passed.push(name.clone()),
                (Role::Number, _) if base != "size_t" => {
                    procedure.add(name, format!("{}, intent(in)", number_type(base)), name);
                }
                (Role::String, _) => {
                    procedure.add(
                        name,
                        "character(*), intent(in)".into(),
                        &format!("to_c({name})"),
                    );
                }
                (Role::Handle | Role::ChangedHandle, _) => {
                    let intent = if *role == Role::Handle { "in" } else { "inout" };
                    procedure.add(
                        name,
                        format!("type({base}), intent({intent})"),
                        &format!("{name}%ptr"),
                    );
                }
                (Role::NewHandle, _) => {
                    procedure.result = Some(name.clone());
                    procedure.declared.push((format!("type({base})"), name.clone()));
                    procedure.passed.push(format!("{name}%ptr"));
                }
                (Role::Output, _) if function.name.contains("_is_") => procedure.add_answer(name),
                (Role::Output, _) if !is_array => procedure.add_output(argument, is_function),
                (_, Some(shape)) if base != "size_t" => procedure.add_array(argument, *shape),
                _ => panic!(
                    "{}: give the length of `{name}` in its comment, or write the call by hand in \
                     include/chebdpd_fortran",
                    function.name
                ),
            }
        }
        if has_text {
            procedure.add_text(&function.binding());
        }
        procedure
    }

    fn add(&mut self, name: &str, kind: String, passed: &str) {
        self.dummies.push(name.into());
        self.declared.push((kind, name.into()));
        self.passed.push(passed.into());
    }

    fn add_answer(&mut self, name: &str) {
        self.result = Some(name.into());
        self.declared.push(("logical".into(), name.into()));
        self.locals.push((number_type("int"), "found".into()));
        self.passed.push("found".into());
        self.before.push("found = 0".into());
        self.after.push(format!("{name} = found == 1"));
    }

    /// A function's first is its result, and the others are optional.
    fn add_output(&mut self, Argument { name, base, .. }: &Argument, is_function: bool) {
        let number = number_type(if base == "size_t" { "int64_t" } else { base });
        let (found, mut assign) = (format!("found_{name}"), String::new());
        self.locals.push((number_type(base), found.clone()));
        self.before.push(format!("{found} = {}", failed(base)));
        if !is_function {
            self.add(name, format!("{number}, intent(out)"), &found);
        } else if self.result.is_some() {
            self.add(name, format!("{number}, intent(out), optional"), &found);
            assign = format!("if (present({name})) ");
        } else {
            self.result = Some(name.clone());
            self.declared.push((number, name.clone()));
            self.passed.push(found.clone());
        }
        self.after.push(format!("{assign}{name} = {found}"));
    }

    fn add_array(&mut self, Argument { name, base, role, .. }: &Argument, shape: Shape) {
        let (mut bounds, mut extents) = match shape.len {
            1 => (vec![], vec![]),
            13 => (vec!["-6:"], vec!["13".to_owned()]),
            169 => (vec!["-6:"; 2], vec!["13".to_owned(); 2]),
            len => (vec![":"], vec![len.to_string()]),
        };
        if shape.per_point {
            bounds.push(":");
            extents.push("int(n)".into());
            if !self.locals.iter().any(|(_, name)| name == "n") {
                self.locals.push((number_type("size_t"), "n".into()));
                self.checks.insert(0, format!("n = size({name}, {}, c_size_t)", bounds.len()));
            }
        }
        let (number, squares) =
            (number_type(base), if shape.per_point { "n" } else { "1_c_size_t" });
        let intent = if *role == Role::Input { "in" } else { "out" };
        let extents = extents.join(", ");
        self.checks
            .push(format!("call require_shape(\"{name}\", shape({name}), [{extents}], code)"));
        self.dummies.push(name.clone());
        self.declared.push((
            format!("{number}, intent({intent})"),
            format!("{name}({})", bounds.join(", ")),
        ));
        if *role == Role::Input && shape.len == 169 {
            self.locals.push((format!("{number}, allocatable"), format!("{name}_in_c(:)")));
            self.before.push(format!("call pairs_to_c({squares}, {name}, {name}_in_c, code)"));
            self.passed.push(format!("{name}_in_c"));
            return;
        }
        self.passed.push(name.clone());
        if *role == Role::Output {
            self.after.push(format!(
                "if (code /= CDPD_OK) {name} = {}",
                if base == "int" { "0" } else { "NAN" }
            ));
            if shape.len == 169 {
                self.after
                    .push(format!("if (code == CDPD_OK) call transpose_pairs({squares}, {name})"));
            }
        }
    }

    /// The buffer has room to spare, since other threads may add to a summary meanwhile.
    fn add_text(&mut self, binding: &str) {
        let front = self.passed.join(", ");
        self.add(
            "text",
            "character(:), allocatable, intent(out)".into(),
            "size(buffer, kind=c_size_t)",
        );
        self.passed.extend(["start", "length"].map(String::from));
        let locals = [
            ("character(kind=c_char), allocatable, target", "buffer(:)"),
            ("type(c_ptr)", "start"),
            ("integer(c_size_t)", "length"),
        ];
        self.locals.extend(locals.map(|(kind, name)| (kind.into(), name.into())));
        self.before.push(format!("code = {binding}({front}, 0_c_size_t, c_null_ptr, length)"));
        // As an argument, gfortran 12 would give c_loc(buffer) a hidden length.
        self.before.extend(
            ["allocate (buffer(length + 4096))", "start = c_loc(buffer)"].map(String::from),
        );
        let after = [
            "if (code /= CDPD_OK) length = 0",
            "allocate (character(length) :: text)",
            "call from_c(start, text)",
        ];
        self.after.extend(after.map(String::from));
    }

    fn lines(mut self, function: &Function) -> Vec<String> {
        self.dummies.push("status".into());
        self.declared.push(("integer, intent(out), optional".into(), "status".into()));
        let call = format!("{}({})", function.binding(), self.passed.join(", "));
        let body = if self.checks.is_empty() && self.after.is_empty() {
            vec![format!("call finish({call}, status)")]
        } else {
            self.locals.push((number_type("int"), "code".into()));
            let (start, finish) = ("code = CDPD_OK".into(), "call finish(code, status)".into());
            let call = format!("if (code == CDPD_OK) code = {call}");
            [vec![start], self.checks, self.before, vec![call], self.after, vec![finish]].concat()
        };
        let (kind, result) = match self.result {
            Some(result) => ("function", format!(" result({result})")),
            None => ("subroutine", String::new()),
        };
        let mut lines = vec![format!(
            "recursive {kind} {}({}){result}",
            function.name,
            self.dummies.join(", ")
        )];
        lines.extend(declare(self.declared).into_iter().chain(declare(self.locals)));
        lines.extend(body.iter().map(|line| format!("  {line}")));
        lines.push(format!("end {kind}"));
        lines
    }
}

fn failed(base: &str) -> &'static str {
    match base {
        "double" => "NAN",
        "int" => "-1",
        _ => "0",
    }
}
