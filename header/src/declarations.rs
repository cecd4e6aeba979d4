//! Reads the header that cbindgen writes.

pub struct Header {
    pub constants: Vec<(String, String)>,
    pub handles: Vec<String>,
    pub callbacks: Vec<String>,
    pub functions: Vec<Function>,
}

pub struct Function {
    pub name: String,
    pub returns: String,
    pub arguments: Vec<Argument>,
}

pub struct Argument {
    pub name: String,
    /// Such as `double` or `cdpd_table`
    pub base: String,
    pub role: Role,
    /// Known if the call's comment gives it, as in `x[4]`, `y[n]` or `out[169 n]`.
    pub shape: Option<Shape>,
    pub is_array: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Number,
    Input,
    Output,
    String,
    Text,
    Handle,
    ChangedHandle,
    NewHandle,
    Callback,
    User,
}

#[derive(Clone, Copy)]
pub struct Shape {
    pub len: usize,
    /// There are `len` numbers for each of n points.
    pub per_point: bool,
}

impl Header {
    pub fn parse(text: &str) -> Self {
        let (constants, handles, callbacks, functions) = Default::default();
        let mut header = Self { constants, handles, callbacks, functions };
        // Each declaration follows its comment.
        for item in text.split("/**").skip(1) {
            let (comment, code) = item.split_once("*/").unwrap();
            if let Some(definition) = code.trim().strip_prefix("#define ") {
                let (name, value) = definition.split_once(' ').unwrap();
                header.constants.push((name.into(), value.into()));
                continue;
            }
            let code = one_line(code.split_once(';').unwrap().0);
            if let Some(names) = code.strip_prefix("typedef struct ") {
                header.handles.push(names.split_once(' ').unwrap().0.into());
            } else if let Some(rest) = code.strip_prefix("typedef int (*") {
                header.callbacks.push(rest.split_once(')').unwrap().0.into());
            } else {
                header.functions.push(Function::parse(&code, &one_line(&comment.replace('*', ""))));
            }
        }
        header
    }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn type_and_name(declaration: &str) -> Option<(&str, &str)> {
    let (c_type, name) = declaration.split_at(declaration.rfind([' ', '*'])? + 1);
    Some((c_type.trim(), name))
}

impl Function {
    fn parse(code: &str, comment: &str) -> Self {
        let (front, list) = code.strip_suffix(')').unwrap().split_once('(').unwrap();
        let (returns, name) = type_and_name(front).unwrap();
        let arguments = list.split(", ").filter_map(type_and_name);
        Self {
            name: name.into(),
            returns: returns.into(),
            arguments: arguments
                .map(|(c_type, name)| Argument::new(c_type, name, comment))
                .collect(),
        }
    }

    /// Its name inside the module, where the wrapper has taken that of C.
    pub fn binding(&self) -> String {
        self.name.replacen("cdpd_", "c_", 1)
    }
}

impl Argument {
    fn new(c_type: &str, name: &str, comment: &str) -> Self {
        let base = c_type.trim_end_matches([' ', '*']).rsplit(' ').next().unwrap();
        let role = match (base, c_type.matches('*').count(), c_type.starts_with("const")) {
            ("double" | "int" | "size_t", 0, _) => Role::Number,
            ("double" | "int" | "size_t", 1, true) => Role::Input,
            ("double" | "int" | "size_t", 1, false) => Role::Output,
            ("char", 1, true) => Role::String,
            ("char", 1, false) => Role::Text,
            ("void", 1, _) => Role::User,
            (_, 0, _) if base.ends_with("_fn") => Role::Callback,
            (_, 1, true) => Role::Handle,
            (_, 1, false) => Role::ChangedHandle,
            (_, 2, false) => Role::NewHandle,
            _ => panic!("no Fortran type is known for {c_type}"),
        };
        let extent = format!(" {comment}")
            .split_once(&format!(" {name}["))
            .and_then(|(_, rest)| Some(rest.split_once(']')?.0.to_owned()));
        let is_array = role == Role::Input || role == Role::Output && extent.is_some();
        let shape = extent.filter(|_| is_array).and_then(|extent| Shape::parse(&extent));
        Self { name: name.into(), base: base.into(), role, shape, is_array }
    }
}

impl Shape {
    fn parse(extent: &str) -> Option<Self> {
        let len = if extent == "n" { 1 } else { extent.trim_end_matches(" n").parse().ok()? };
        Some(Self { len, per_point: extent.ends_with('n') })
    }
}
