//! Text with italics, subscripts, superscripts and bars.

use std::fmt::{Display, Write};

use crate::cli::output::rounded;

const SCRIPT_SIZE: f64 = 0.72;

/// Spans of text, each in one style.
#[derive(Clone, Default)]
pub struct Label(Vec<(String, Style)>);

#[derive(Clone, Copy, Default, PartialEq)]
struct Style {
    italic: bool,
    bar: bool,
    /// How far below the baseline, in units of the font size.
    drop: f64,
}

impl Label {
    /// Text that is shown as it is. All text from users takes this way.
    pub fn plain(text: impl Display) -> Self {
        Self(vec![(text.to_string(), Style::default())])
    }

    /// Between dollars letters are italic, `_` and `^` lower and raise a letter or a group in
    /// braces, and `~` puts a bar on the next letter.
    pub fn math(markup: &str) -> Self {
        let mut spans: Vec<(String, Style)> = Vec::new();
        let (mut in_math, mut in_group, mut style) = (false, false, Style::default());
        for c in markup.chars() {
            match c {
                '$' => in_math = !in_math,
                '_' => style.drop = 0.25,
                '^' => style.drop = -0.4,
                '~' => style.bar = true,
                '{' => in_group = true,
                '}' => (in_group, style.drop) = (false, 0.0),
                _ => {
                    style.italic = in_math && c.is_alphabetic() && c != 'Δ';
                    let c = if c == '-' { '−' } else { c };
                    match spans.last_mut() {
                        Some((text, last)) if *last == style => text.push(c),
                        _ => spans.push((c.into(), style)),
                    }
                    style =
                        Style { drop: if in_group { style.drop } else { 0.0 }, ..Style::default() };
                }
            }
        }
        Self(spans)
    }

    /// A number in decimals, or with a power of ten.
    pub fn number(number: f64, as_power: bool) -> Self {
        let scientific = format!("{:e}", rounded(number, 7));
        Self::math(&match scientific.split_once('e').filter(|_| as_power && number != 0.0) {
            Some(("1", exponent)) => format!("10^{{{exponent}}}"),
            Some((mantissa, exponent)) => format!("{mantissa}×10^{{{exponent}}}"),
            None => (rounded(number, 7) + 0.0).to_string(),
        })
    }

    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// With commas between them.
    pub fn list(labels: impl IntoIterator<Item = Self>) -> Self {
        labels
            .into_iter()
            .reduce(|all, next| all.and(Self::plain(", ")).and(next))
            .unwrap_or_default()
    }

    pub fn lowered(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, style)| style.drop = 0.25);
        self
    }

    /// A generous guess, since the viewer picks the font.
    pub fn width(&self, size: f64) -> f64 {
        let letter = |c: char| match c {
            ' ' | ',' | '.' | '(' | ')' | '[' | ']' | '/' | 'i' | 'l' | 't' | 'r' => 0.36,
            'A'..='Z' | 'm' | 'w' | '=' | '×' | '−' => 0.78,
            '\u{2e80}'.. => 1.0,
            _ => 0.63,
        };
        let letters = |text: &str| text.chars().map(letter).sum::<f64>();
        size * self.0.iter().map(|(text, style)| letters(text) * style.scale()).sum::<f64>()
    }

    /// The content of a text element. It shifts by dy, since not all viewers know baseline-shift.
    pub fn svg(&self, size: f64) -> String {
        let (mut svg, mut drop) = (String::new(), 0.0);
        for (text, style) in &self.0 {
            let attributes = [
                (style.drop != drop).then(|| format!(r#" dy="{:.1}""#, (style.drop - drop) * size)),
                (style.drop != 0.0).then(|| format!(r#" font-size="{:.1}""#, style.scale() * size)),
                style.italic.then(|| r#" font-style="italic""#.into()),
                style.bar.then(|| r#" text-decoration="overline""#.into()),
            ];
            let attributes: String = attributes.into_iter().flatten().collect();
            let _ = match attributes.as_str() {
                "" => write!(svg, "{}", escaped(text)),
                _ => write!(svg, "<tspan{attributes}>{}</tspan>", escaped(text)),
            };
            drop = style.drop;
        }
        svg
    }
}

impl Style {
    fn scale(self) -> f64 {
        if self.drop == 0.0 { 1.0 } else { SCRIPT_SIZE }
    }
}

fn escaped(text: &str) -> String {
    let text = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
