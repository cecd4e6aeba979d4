//! Building DPDs: with the masses of heavy quarks, and for the members of a PDF set.

use std::fs;
use std::path::Path;

use chebdpd::Parton::{AntiDown, Up};
use chebdpd::{BandKind, Card, Collision, Result, Study, Term};

use crate::{best, card, kilobytes, reset_peak, show};

const MEMBERS: usize = 50;

pub fn massive() -> Result<()> {
    for (form, keys) in [
        ("product", ""),
        ("sum_rules", "model.intrinsic = 'sum_rules'"),
        ("octet at LO", "colour = 'octet'\norder = 'LO'"),
        ("27 at LO", "colour = 27\norder = 'LO'"),
    ] {
        let mut shortest = [f64::INFINITY; 2];
        // They take turns, so that a busy moment of the machine hits both.
        for _ in 0..9 {
            for (splitting, shortest) in ["massless", "massive"].iter().zip(&mut shortest) {
                let card = card(&format!("{keys}\nmodel.splitting = '{splitting}'"))?;
                *shortest = shortest.min(best(1, |_| card.dpd())?);
            }
        }
        show(&format!("{form}, massless splitting"), shortest[0]);
        show(&format!("massive, {:.2} times as long", shortest[1] / shortest[0]), shortest[1]);
    }
    Ok(())
}

pub fn members() -> Result<()> {
    let set = std::env::var("SET").unwrap_or_default();
    let folder = tempfile::tempdir().expect("a temporary folder");
    if copies_of_member_0(Path::new(&set), folder.path()).is_none() {
        println!("  This needs SET to be the folder of a set.");
        return Ok(());
    }
    let card: Card =
        format!("pdf = {:?}", folder.path().join("Copies").display().to_string()).parse()?;
    reset_peak();
    let before = kilobytes("VmRSS:");
    let study = Study::new(&card)?;
    let luminosity = |pp: &Collision, _| {
        Ok(vec![pp.luminosity(Term::All, [Up, Up, AntiDown, AntiDown], [0.01; 4], [80.4; 2])?])
    };
    let band = best(1, |_| study.band(BandKind::Members, luminosity))?;
    show(&format!("the band of one luminosity over {MEMBERS} members"), band);
    println!("  its peak of memory: {:.0} MB", (kilobytes("VmHWM:") - before) / 1e3);
    show("a further member, as a DPD", best(9, |n| card.with_member(1 + n as usize)?.dpd())?);
    Ok(())
}

/// Writes the set `Copies`. The library reads and evolves each of its members anew.
fn copies_of_member_0(set: &Path, folder: &Path) -> Option<()> {
    let (name, copies) = (set.file_name()?.to_str()?, folder.join("Copies"));
    let info = fs::read_to_string(set.join(format!("{name}.info"))).ok()?;
    let others = info
        .lines()
        .filter(|line| !line.starts_with("NumMembers") && !line.starts_with("ErrorType"));
    let info = others.collect::<Vec<_>>().join("\n");
    fs::create_dir(&copies).ok()?;
    let errors = format!("NumMembers: {}\nErrorType: symmhessian", MEMBERS + 1);
    fs::write(copies.join("Copies.info"), format!("{info}\n{errors}\n")).ok()?;
    let central = set.join(format!("{name}_0000.dat"));
    (0..=MEMBERS).try_for_each(|n| {
        fs::copy(&central, copies.join(format!("Copies_{n:04}.dat"))).ok().map(drop)
    })
}
