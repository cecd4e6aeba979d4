//! The figures of docs/models.md, which compare the forms of the intrinsic part.
//!
//!     cargo run --release --features cli --example models -- STUDY SET [KEY=VALUE ...]
//!
//! STUDY is `sum-rules`, `worst`, `signs`, `direct` or `ww`, SET is a card's `pdf`, and each
//! KEY=VALUE is a line of the card. `ww` also writes models.svg.

mod checks;
mod ww;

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
        "ww" => std::fs::write("models.svg", ww::study(&cards)?)?,
        _ => return Err("the studies are sum-rules, worst, signs, direct and ww".into()),
    }
    Ok(())
}
