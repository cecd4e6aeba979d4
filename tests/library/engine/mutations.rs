//! A damaged file is refused. With its checksum mended, it is refused or safe to use.

use std::fs;
use std::path::Path;

use chebdpd::Parton::{AntiDown, Up};
use chebdpd::{Collision, ErrorKind, Saved, Table};
use fastrand::Rng;

use super::collisions::luminosity;
use super::files::stored;

/// Where damage matters most.
struct Targets {
    text_len: usize,
    /// The header's short lines, which hold its sizes, names and choices.
    lines: Vec<std::ops::Range<usize>>,
    /// Sizes and names after the header are small integers or whole doubles.
    words: Vec<usize>,
}

impl Targets {
    fn new(good: &[u8]) -> Self {
        let text_len = usize::from_le_bytes(good[24..32].try_into().unwrap());
        let ends: Vec<_> = (32..32 + text_len).filter(|&at| good[at] == b'\n').collect();
        let lines = ends.windows(2).map(|ends| ends[0]..ends[1]).filter(|line| line.len() < 80);
        let is_whole = |value: f64| value != 0.0 && (value.fract() == 0.0 || value.is_subnormal());
        let word = |at: usize| f64::from_le_bytes(good[at..at + 8].try_into().unwrap());
        let starts = (0..good.len() - 7).step_by(8).filter(|&at| at < 32 || at >= 32 + text_len);
        let words = starts.filter(|&at| is_whole(word(at))).collect();
        Self { text_len, lines: lines.collect(), words }
    }

    fn mutate(&self, bytes: &mut [u8], rng: &mut Rng) {
        let line = rng.choice(&self.lines).unwrap().clone();
        let digits: Vec<_> = line.clone().filter(|&at| bytes[at].is_ascii_digit()).collect();
        let symbol = *rng.choice(b"0123456789-e.,").unwrap();
        match rng.u8(..8) {
            0 => bytes[rng.usize(..32)] ^= 1 << rng.u8(..8),
            1 => bytes[rng.usize(..bytes.len())] ^= 1 << rng.u8(..8),
            2 => bytes[32 + rng.usize(..self.text_len)] = symbol,
            3 => bytes[line.start + 1] = b'#',
            4 | 5 if !digits.is_empty() => bytes[rng.choice(digits).unwrap()] = symbol,
            _ => {
                let size = f64::from_bits(rng.u64(..300));
                let word = rng.choice([0.0, 1.0, 2.0, 3.0, 22.0, 1e18, -1.0, f64::NAN, size]);
                let at = *rng.choice(&self.words).unwrap();
                bytes[at..at + 8].copy_from_slice(&word.unwrap().to_le_bytes());
            }
        }
    }
}

/// Reaches the cells, the source and the second beam, as far as the file has them.
fn open_and_use(path: &Path, mu: f64, with_source: bool) -> chebdpd::Result<()> {
    let table = Table::load(path)?;
    let _ = table.xxf([Up, AntiDown], 0.05, 0.05, 0.5, [mu; 2]);
    let _ = table.compact();
    if with_source {
        let _ = table.xxf_direct([Up, AntiDown], 0.4, 0.4, 0.5, [mu; 2]);
        let _ = table.pdf().and_then(|pdf| pdf.xf(Up, 0.1, 2.0, None));
    }
    let _ = Collision::open(path).and_then(|collision| luminosity(&collision));
    Ok(())
}

fn assert_survives_mutations(file: &Path, mu: f64, rounds: usize) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mutant");
    let good = fs::read(file).unwrap();
    let targets = Targets::new(&good);
    let mut rng = Rng::with_seed(31);
    let mut refused = 0;
    for round in 0..rounds {
        let mut bytes = good.clone();
        targets.mutate(&mut bytes, &mut rng);
        fs::write(&path, &bytes).unwrap();
        assert!(bytes == good || Saved::load(&path).is_err(), "round {round}");

        let checksum = crc32fast::hash(&bytes[32..]);
        bytes[12..16].copy_from_slice(&checksum.to_le_bytes());
        fs::write(&path, &bytes).unwrap();
        if let Err(error) = open_and_use(&path, mu, round % 16 == 0) {
            refused += usize::from(error.kind() == ErrorKind::Format);
        }
    }
    assert!(3 * refused > rounds && refused < rounds, "{refused} of {rounds}");
}

#[test]
fn in_format_1() {
    assert_survives_mutations(&stored(1), 2.2, 1500);
}

#[test]
fn in_format_2_with_a_source_in_both_precisions_whole_and_compact() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("good");
    let dpd = super::collisions::collision("").tables()[0].dpd();
    for (tolerance, is_compact) in [(1e-5, false), (1e-2, false), (1e-5, true), (1e-2, true)] {
        let table =
            Table::new(&dpd, [70.0, 90.0], None).unwrap().with_tolerance(tolerance).unwrap();
        table.prepare([&[Up], &[AntiDown]]).unwrap();
        if is_compact { table.compact().unwrap() } else { table }.save(&path).unwrap();
        assert_survives_mutations(&path, 80.0, 100);
    }
}

#[test]
fn in_format_3() {
    assert_survives_mutations(&stored(3), 80.0, 200);
}
