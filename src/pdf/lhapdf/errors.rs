//! What a set's members stand for: the keys `NumMembers`, `ErrorType` and `ErrorConfLevel`.

use super::Member;
use super::set_file::quoted;
use crate::compute::CollectVec;
use crate::error::Result;

#[derive(Clone, Copy, PartialEq)]
pub enum ErrorType {
    /// A pair of members for each eigenvector.
    Hessian,
    /// One member for each eigenvector.
    SymmetricHessian,
    Replicas,
}

/// How a parameter is varied: `as`, `#as` or `$as` in the `ErrorType`.
#[derive(Clone, Copy, PartialEq)]
pub enum Variation {
    Pair,
    OneSided,
    Mirrored,
}

impl Variation {
    pub fn members(self) -> usize {
        if self == Self::Pair { 2 } else { 1 }
    }
}

pub struct Errors {
    pub kind: ErrorType,
    /// How many members follow member 0, before those that vary parameters.
    pub core: usize,
    /// The groups between `+` signs. Those within a group, between `*` signs, form one envelope.
    pub parameters: Vec<Vec<Variation>>,
    /// A fraction, unless the errors are one standard deviation.
    pub confidence: Option<f64>,
}

impl Member {
    /// How many members the set has.
    pub fn count(&self) -> Result<usize> {
        let count = self.metadata.positive("NumMembers")?;
        if count.fract() != 0.0 || count > 1e4 {
            return Err(self.metadata.error("NumMembers", "must be a whole number up to 10000"));
        }
        Ok(count as usize)
    }

    pub fn errors(&self) -> Result<Errors> {
        let (metadata, count) = (&self.metadata, self.count()?);
        if count == 1 {
            return Err(metadata.error("NumMembers", "is 1: the set has no error members"));
        }
        let text = metadata.required("ErrorType")?.to_lowercase();
        let wrong = |why: &str| metadata.error("ErrorType", format!("is {}{why}", quoted(&text)));
        let mut parts = text.split('+').map(str::trim).filter(|part| !part.is_empty());
        let kind = match parts.next() {
            Some("hessian") => ErrorType::Hessian,
            Some("symmhessian") => ErrorType::SymmetricHessian,
            Some("replicas") => ErrorType::Replicas,
            _ => return Err(wrong("; supported: hessian, symmhessian, replicas")),
        };
        let variation = |name: &str| match name.trim().chars().next() {
            Some('#') => Variation::OneSided,
            Some('$') => Variation::Mirrored,
            _ => Variation::Pair,
        };
        let parameters =
            parts.map(|group| group.split('*').map(variation).collect_vec()).collect_vec();
        let varied: usize = parameters.iter().flatten().map(|v| v.members()).sum();
        let core = count.saturating_sub(1 + varied);
        if core == 0 || (kind == ErrorType::Hessian && core % 2 == 1) {
            return Err(wrong(&format!(", which does not fit the set's {count} members")));
        }

        let scaled = kind != ErrorType::Replicas && metadata.states("ErrorConfLevel");
        let percent = scaled.then(|| metadata.positive("ErrorConfLevel")).transpose()?;
        if percent.is_some_and(|percent| !(1.0..100.0).contains(&percent)) {
            return Err(
                metadata.error("ErrorConfLevel", "must be in per cent, from 1 to below 100")
            );
        }
        Ok(Errors { kind, core, parameters, confidence: percent.map(|percent| percent / 100.0) })
    }
}
