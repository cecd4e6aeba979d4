//! How plots write our quantities.

use super::Label;
use crate::cli::output::rounded;
use crate::cli::points::Column::{self, Mu1, Mu2, Nf1, Nf2, X1, X2, Y};
use crate::compute::MapEach;
use crate::qcd::{Parton, PartonId, Polarization};

/// A symbol and its unit.
fn symbol(columns: &[Column]) -> (&'static str, &'static str) {
    match columns {
        [X1] => ("$x_1$", ""),
        [X2] => ("$x_2$", ""),
        [X1, X2] => ("$x_1$ = $x_2$", ""),
        [Y] => ("$y$", "GeV^{-1}"),
        [Mu1] => ("$μ_1$", "GeV"),
        [Mu2] => ("$μ_2$", "GeV"),
        [Mu1, Mu2] => ("$μ$", "GeV"),
        [Nf1] => ("$n_{f1}$", ""),
        [Nf2] => ("$n_{f2}$", ""),
        _ => ("$n_f$", ""),
    }
}

pub fn axis_name(columns: &[Column]) -> Label {
    match symbol(columns) {
        (symbol, "") => Label::math(symbol),
        (symbol, unit) => Label::math(&format!("{symbol} [{unit}]")),
    }
}

/// Such as "y = 0.5 GeV⁻¹".
pub fn setting(columns: &[Column], value: f64) -> Label {
    let (symbol, unit) = symbol(columns);
    let number = Label::number(rounded(value, 4), !(1e-3..1e5).contains(&value));
    Label::math(&format!("{symbol} = ")).and(number).and(Label::math(format!(" {unit}").trim_end()))
}

fn letter(id: PartonId, polarization: Polarization) -> String {
    let parton = id.parton();
    let colour = if id == parton.into() { String::new() } else { id.to_string().replace('g', "_") };
    let spin = ["", "Δ", "δ"][polarization as usize];
    let bar = if parton.pid() < 0 { "~" } else { "" };
    // An overline sits at the height of a d, too far above a u.
    format!("{spin}{bar}{parton:.1}{colour}").replace("~u", "ū")
}

pub fn parton(parton: Parton) -> Label {
    Label::math(&format!("${}$", letter(parton.into(), Polarization::Unpolarized)))
}

pub fn pair(partons: [PartonId; 2], polarizations: [Polarization; 2]) -> Label {
    let [a, b] = [0, 1].map_each(|n| letter(partons[n], polarizations[n]));
    Label::math(&format!("${a}{b}$"))
}

pub fn xxf(pair: Option<Label>) -> Label {
    let subscript = pair.unwrap_or_default().lowered();
    Label::math("$x_1x_2$ $F$").and(subscript).and(Label::math(" [GeV^2]"))
}
