//! An event file, one event or event group at a time.

use std::fs::File;
use std::io::{self, Seek};
use std::path::{Path, PathBuf};

use super::beams::settle_energies;
use super::event::Event;
use super::header::EventHeader;
use super::markup::Block;
use super::unpack::{TextStream, unpack, unreadable};
use crate::compute::report;
use crate::error::{Error, Result, error};

/// Each event of a group meets each of its partner, so the work grows with the square of this.
const MAX_GROUP: usize = 1000;

/// One statistical unit: a lone event, or an `<eventgroup>` of events and their counter-events.
pub struct EventGroup {
    /// At least one.
    pub events: Vec<Event>,
    /// All the text since the group before it.
    pub(super) block: Block,
    /// Where that text starts.
    position: FilePosition,
}

impl EventGroup {
    /// The sum of its events' XWGTUP.
    pub fn weight(&self) -> f64 {
        self.events.iter().map(|event| event.weight).sum()
    }
}

/// How much of a file lies before some place.
#[derive(Clone, Copy, Default)]
struct FilePosition {
    events: usize,
    lines: usize,
}

/// Reads a Les Houches event file as a stream, so that memory does not grow with the file.
///
/// ```no_run
/// let mut reader = chebdpd::EventReader::open("w.lhe.gz")?;
/// let mut sum = 0.0;
/// while let Some(group) = reader.next_group()? {
///     sum += group.weight();
/// }
/// println!("{} GeV, sum of weights {sum}", reader.header().beams[0].energy);
/// # Ok::<(), chebdpd::Error>(())
/// ```
pub struct EventReader {
    name: String,
    header: EventHeader,
    stream: TextStream,
    is_gzipped: bool,
    /// For a regular file. It shares its position with the stream.
    file: Option<(PathBuf, File)>,
    /// The text of the next group, or of the file's end.
    ahead: Block,
    position: FilePosition,
}

impl EventReader {
    /// Reads the header of a plain or gzipped file, or of standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::new("standard input".into(), io::stdin());
        }
        let unreadable = |cause| error!(Io, "cannot read {}: {cause}", path.display());
        let file = File::open(path).map_err(unreadable)?;
        let reader = Self::new(path.display().to_string(), file.try_clone().map_err(unreadable)?)?;
        Ok(Self { file: path.is_file().then(|| (path.into(), file)), ..reader })
    }

    fn new(name: String, source: impl io::Read + Send + 'static) -> Result<Self> {
        let (mut stream, is_gzipped) = unpack(source).map_err(|error| error.within(&name))?;
        let mut start = || {
            let mut header = EventHeader::read(&mut stream)?;
            let ahead = read_group(&mut stream)?;
            let implied = ahead.elements("event").next().and_then(Event::implied_energies);
            settle_energies(&mut header.beams, implied).map_err(|error| error.within("<init>"))?;
            Ok((header, ahead))
        };
        let (header, ahead) = start().map_err(|error: Error| {
            check_rest(&mut stream, is_gzipped).err().unwrap_or(error).within(&name)
        })?;
        let position = FilePosition { events: 0, lines: count_lines(&header.block.bytes) };
        Ok(Self { name, header, stream, is_gzipped, file: None, ahead, position })
    }

    /// The path, for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The beams and the processes.
    pub fn header(&self) -> &EventHeader {
        &self.header
    }

    /// The next event or event group, and `None` after the last.
    pub fn next_group(&mut self) -> Result<Option<EventGroup>> {
        let events = self.events_ahead().map_err(|error| {
            // Damaged gzip data may come out as nonsense long before their checksum tells.
            self.finish().err().unwrap_or(error)
        })?;
        if events.is_empty() {
            return Ok(None);
        }
        let position = self.position;
        self.position.events += events.len();
        self.position.lines += count_lines(&self.ahead.bytes);
        let next = read_group(&mut self.stream).map_err(|error| {
            error.within(format_args!("{}: after event {}", self.name, self.position.events))
        })?;
        Ok(Some(EventGroup { events, block: std::mem::replace(&mut self.ahead, next), position }))
    }

    fn events_ahead(&self) -> Result<Vec<Event>> {
        let block = &self.ahead;
        let blame = |n, error| self.blame_at(block, self.position, n, error);
        let mut events = Vec::new();
        if block.elements("init").next().is_some() {
            let error = error!(Argument, "another file begins here: take joined files one by one");
            return Err(blame(0, error));
        }
        for (n, element) in block.elements("event").enumerate() {
            let event = match element.end_tag() {
                _ if n == MAX_GROUP => Err(error!(Memory, "a group may have at most {n} events")),
                Some(_) => Event::new(element, &self.header),
                None if block.count_ends("event") > n
                    || block.count_ends("LesHouchesEvents") > 0 =>
                {
                    Err(error!(Argument, "it has no </event> tag"))
                }
                None => Err(error!(Argument, "the file ends inside it, so it was cut short")),
            };
            events.push(event.map_err(|error| blame(n, error))?);
        }
        if block.count_ends("event") > events.len() {
            return Err(blame(events.len(), error!(Argument, "it has no <event> tag")));
        }
        if has_open_group(block) {
            return Err(blame(0, error!(Argument, "its group has no </eventgroup> tag")));
        }
        Ok(events)
    }

    /// The error with the file, the number and the line of a group's event `n` in front of it.
    pub fn blame(&self, group: &EventGroup, n: usize, error: Error) -> Error {
        self.blame_at(&group.block, group.position, n, error)
    }

    fn blame_at(&self, block: &Block, start: FilePosition, n: usize, error: Error) -> Error {
        let offset = block.elements("event").nth(n).map_or(0, |event| event.start_tag().start);
        let line = start.lines + count_lines(&block.bytes[..offset]) + 1;
        error.within(format_args!("{}: event {} (line {line})", self.name, start.events + n + 1))
    }

    /// How many events have been read.
    pub fn count(&self) -> usize {
        self.position.events
    }

    /// Whether another event follows.
    pub fn has_more(&self) -> bool {
        self.ahead.elements("event").next().is_some()
    }

    /// Whether all events have been read and no closing tag follows them, as when a job was killed.
    pub fn may_be_cut_short(&self) -> bool {
        !self.has_more() && self.ahead.count_ends("LesHouchesEvents") == 0
    }

    /// Call this if you stop before the last event: a gzipped file has its checksum at its end.
    pub fn finish(&mut self) -> Result<()> {
        check_rest(&mut self.stream, self.is_gzipped).map_err(|error| error.within(&self.name))
    }

    /// Tells the progress callback how much has been read, unless this is a pipe.
    pub fn report(&self, task: &str) -> Result<()> {
        let Some(mut file) = self.file.as_ref().map(|(_, file)| file) else { return Ok(()) };
        let done = file.stream_position().map_err(unreadable)?;
        report(task, done as usize, file.metadata().map_err(unreadable)?.len() as usize)
    }

    /// The same for a loop over single groups, at about one in a thousand and at the end.
    pub(super) fn report_at_times(&self, task: &str) -> Result<()> {
        if self.count().is_multiple_of(1021) || !self.has_more() {
            self.report(task)
        } else {
            Ok(())
        }
    }

    /// The same file from its start, or `None` for a pipe.
    pub fn reopen(&self) -> Result<Option<Self>> {
        self.file.as_ref().map(|(path, _)| Self::open(path)).transpose()
    }

    /// The same where the `need` cannot do without it.
    pub(super) fn reopen_for(&self, need: &str) -> Result<Self> {
        self.reopen()?.ok_or_else(|| {
            error!(Argument, "{} is read twice for {need}, so give files and no pipes", self.name)
        })
    }

    /// What follows the last event, once that has been read.
    pub(super) fn tail(&self) -> &[u8] {
        &self.ahead.bytes
    }
}

/// The text up to the end of the next event or group that is not empty, or else of the file.
fn read_group(stream: &mut TextStream) -> Result<Block> {
    let mut block = Block::default();
    if block.read_to(stream, &["event"])? && has_open_group(&block) {
        block.read_to(stream, &["eventgroup"])?;
    }
    Ok(block)
}

fn has_open_group(block: &Block) -> bool {
    block.elements("eventgroup").any(|group| !group.closes_itself() && group.end_tag().is_none())
}

fn check_rest(stream: &mut TextStream, is_gzipped: bool) -> Result<()> {
    if is_gzipped {
        io::copy(stream, &mut io::sink()).map_err(unreadable)?;
    }
    Ok(())
}

fn count_lines(bytes: &[u8]) -> usize {
    let count = |end| bytes.iter().map(|&byte| usize::from(byte == end)).sum::<usize>();
    count(b'\n').max(count(b'\r'))
}
