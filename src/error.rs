//! The one error type of the library.

use std::fmt;

/// The result of every call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What went wrong, for callers that react to it. The C interface has a status for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument makes no sense, or does not fit the others.
    Argument,
    /// A point or scale lies outside the grid or the perturbative range.
    Range,
    /// A file cannot be found, read or written.
    Io,
    /// A file's content is damaged or not understood.
    Format,
    /// The request is past a size limit, or the system has no memory for it.
    Memory,
    /// A callback failed or returned a number that is not finite.
    Callback,
    /// The progress callback asked to stop.
    Cancelled,
    /// A fault in the library itself.
    Internal,
}

/// A failure, with a message that names its cause and where it happened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Failure>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Failure {
    kind: ErrorKind,
    /// The outermost first, as they stand in the message.
    places: Vec<Place>,
    cause: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Place {
    Named(String),
    /// In the arrays of a call, counting from 0.
    Point(usize),
    Line(usize),
    /// The keys of a card that are to blame together, each with its line.
    Keys(Vec<(usize, String)>),
}

impl Error {
    /// An error of your own, for instance to return from a callback.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Failure { kind, places: Vec::new(), cause: message.into() }))
    }

    /// Compiled once, and kept out of the way of the code that succeeds.
    #[cold]
    #[inline(never)]
    pub(crate) fn formatted(kind: ErrorKind, message: fmt::Arguments) -> Self {
        Self::new(kind, fmt::format(message))
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The message without the places in front of it.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The point that failed in a call for many points, counting from 0.
    pub fn point(&self) -> Option<usize> {
        self.0.places.iter().find_map(|place| match place {
            Place::Point(point) => Some(*point),
            _ => None,
        })
    }

    /// The line of a card or another text that is to blame, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.places.iter().find_map(|place| match place {
            Place::Line(line) => Some(*line),
            Place::Keys(keys) => keys.first().map(|&(line, _)| line),
            _ => None,
        })
    }

    /// The same error, with the place where it happened in front of its message.
    pub fn within(self, place: impl fmt::Display) -> Self {
        self.named(&place)
    }

    #[cold]
    #[inline(never)]
    fn named(self, place: &dyn fmt::Display) -> Self {
        self.at(Place::Named(place.to_string()))
    }

    /// The same error, at this point of a call for many points and at no other.
    pub fn at_point(self, point: usize) -> Self {
        self.without_point().at(Place::Point(point))
    }

    /// For a caller that numbers its points in another way.
    pub fn without_point(mut self) -> Self {
        self.0.places.retain(|place| !matches!(place, Place::Point(_)));
        self
    }

    /// The same error, in this line of a text.
    pub fn at_line(self, line: usize) -> Self {
        self.at(Place::Line(line))
    }

    /// For a card that its user never saw as text. Its keys are still named.
    pub fn without_lines(mut self) -> Self {
        self.0.places.retain(|place| !matches!(place, Place::Line(_)));
        for place in &mut self.0.places {
            if let Place::Keys(keys) = place {
                let names: Vec<_> = keys.iter().map(|(_, key)| key.as_str()).collect();
                *place = Place::Named(names.join(" and "));
            }
        }
        self
    }

    /// The same error, caused by these keys of a card in their lines.
    pub(crate) fn at_keys(self, keys: Vec<(usize, String)>) -> Self {
        if keys.is_empty() { self } else { self.at(Place::Keys(keys)) }
    }

    #[cold]
    #[inline(never)]
    fn at(mut self, place: Place) -> Self {
        self.0.places.insert(0, place);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for place in &self.0.places {
            match place {
                Place::Named(name) => write!(f, "{name}: "),
                Place::Point(point) => write!(f, "point {point} (counting from 0): "),
                Place::Line(line) => write!(f, "line {line}: "),
                Place::Keys(keys) => {
                    let keys = keys.iter().map(|(line, key)| format!("line {line} ({key})"));
                    write!(f, "{}: ", keys.collect::<Vec<_>>().join(" and "))
                }
            }?;
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}

/// `error!(Kind, "message {value:?}")` makes an [`Error`].
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::formatted($crate::error::ErrorKind::$kind, format_args!($($message)+))
    };
}

/// Returns `error!(...)` unless the condition holds. A comparison with NaN never holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::error!($($error)+));
        }
    };
}

pub(crate) use {ensure, error};

pub fn require_positive(name: &str, value: f64) -> Result<()> {
    let is_positive = value > 0.0 && value.is_finite();
    ensure!(is_positive, Argument, "{name} = {value:?}, but must be finite and above 0");
    Ok(())
}

/// For the arrays of a call for many points.
pub fn require_lengths(lengths: &[usize], points: usize) -> Result<()> {
    ensure!(lengths.iter().all(|&len| len == points), Argument, "the arrays differ in length");
    Ok(())
}
