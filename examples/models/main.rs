//! The figures of docs/models.md: the model against data, and the forms of its intrinsic part.
//!
//!     cargo run --release --example models -- STUDY SET [KEY=VALUE ...]
//!
//! STUDY is `fit`, `data`, `sum-rules`, `worst`, `signs`, `direct` or `correlations`, SET is a card's
//! `pdf`, and each KEY=VALUE is a line of the card. `data` and `correlations` also write a figure.

mod checks;
mod correlations;
mod data;
mod figure;
mod fit;

use chebdpd::{Card, Result};

const FORMS: [&str; 3] = ["product", "valence", "sum_rules"];

/// The card of a study, with one of the forms and the study's own lines.
type Cards<'a> = &'a dyn Fn(&str, &str) -> Result<Card>;

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [study, set, lines @ ..] = &arguments[..] else {
        return Err("give a study and a PDF set".into());
    };
    let cards = |form: &str, more: &str| {
        let mut card: Card = format!("pdf = '{set}'\n{}\n{more}", lines.join("\n")).parse()?;
        card.model.intrinsic = form.parse()?;
        Ok(card)
    };
    match study.as_str() {
        "sum-rules" => checks::sum_rules(&cards)?,
        "worst" => checks::worst(&cards)?,
        "signs" => checks::signs(&cards)?,
        "direct" => checks::direct(&cards)?,
        "fit" => fit::fit(&cards)?,
        "data" => std::fs::write("sigma-eff.svg", fit::compare(&cards)?)?,
        "correlations" => std::fs::write("correlations.svg", correlations::compare(&cards)?)?,
        _ => {
            return Err(
                "the studies are fit, data, sum-rules, worst, signs, direct and correlations"
                    .into(),
            );
        }
    }
    Ok(())
}
