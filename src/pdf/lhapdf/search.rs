//! Finding the files of a set.

use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use super::set_file::SetFile;
use crate::compute::{CollectVec, MapEach};
use crate::error::{Error, Result, ensure, error};

const SYSTEM_PREFIXES: [&str; 4] = ["/usr/local", "/usr", "/opt/homebrew", "/opt/local"];
const INDEX: &str = "pdfsets.index";
const CONFIG: &str = "lhapdf.conf";
const ARCHIVES: [&str; 4] = [".tar.gz", ".tgz", ".tar", ".zip"];
const MAX_INDEX_BYTES: u64 = 16 << 20;

/// The folders that hold sets, in the order they are tried, given the environment's variables.
pub fn search_path(variable: impl Fn(&str) -> Option<OsString>) -> Vec<PathBuf> {
    let listed = variable("LHAPDF_DATA_PATH").or_else(|| variable("LHAPATH")).unwrap_or_default();
    let mut folders = std::env::split_paths(&listed)
        .filter(|folder| !folder.as_os_str().is_empty())
        .collect_vec();
    if !listed.as_encoded_bytes().ends_with(b"::") {
        let prefix = |name| variable(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let home = prefix("HOME").map(|home| home.join(".local"));
        let own = [prefix("CONDA_PREFIX"), prefix("VIRTUAL_ENV"), home].into_iter().flatten();
        let prefixes = own.chain(SYSTEM_PREFIXES.map_each(PathBuf::from));
        folders.extend(prefixes.map(|prefix| prefix.join("share/LHAPDF")));
    }
    folders
}

/// The folder of a set, and the name that its files start with.
#[derive(Clone, Debug, PartialEq)]
pub struct Set {
    pub name: String,
    folder: PathBuf,
    /// The first `lhapdf.conf` on the search path.
    pub config: Option<PathBuf>,
}

impl Set {
    /// The same set, wherever the host moves its working directory.
    pub fn absolute(&self) -> Self {
        let absolute = |path: &PathBuf| std::path::absolute(path).unwrap_or_else(|_| path.clone());
        let (folder, config) = (absolute(&self.folder), self.config.as_ref().map(absolute));
        Self { name: self.name.clone(), folder, config }
    }

    pub fn info_file(&self) -> PathBuf {
        plain(&self.folder.join(format!("{}.info", self.name)))
    }

    pub fn member_file(&self, member: usize) -> PathBuf {
        plain(&self.folder.join(format!("{}_{member:04}.dat", self.name)))
    }

    /// The set named like the folder, or else the only one in it.
    fn in_folder(folder: &Path, search_path: &[PathBuf]) -> Option<Self> {
        let infos = folder.read_dir().ok()?.filter_map(|entry| {
            let file = entry.ok()?.file_name().into_string().ok()?;
            // Archives made on macOS bring a hidden twin of every file.
            file.strip_suffix(".info").filter(|name| !name.starts_with('.')).map(str::to_owned)
        });
        let names = infos.collect_vec();
        let real_folder = folder.canonicalize().ok()?;
        let name = names.iter().find(|name| names.len() == 1 || real_folder.ends_with(name))?;
        let config =
            search_path.iter().map(|parent| parent.join(CONFIG)).find(|file| file.is_file());
        Some(Self { name: name.clone(), folder: folder.to_owned(), config })
    }
}

/// The set and member that a user means. `home` is the folder of the file in which the name stands.
pub fn find(
    search_path: &[PathBuf],
    home: Option<&Path>,
    request: &str,
    member: usize,
) -> Result<(Set, usize)> {
    let request = without_prefix(request.trim());
    ensure!(!request.is_empty(), Argument, "the name of the PDF set is empty");
    let lookup = |home: Option<&Path>, name: &str| {
        let folders = |name| candidates(search_path, home, name);
        let mut all = [name, without_suffix(name)].into_iter().flat_map(folders);
        let set = all.find_map(|folder| Set::in_folder(&folder, search_path));
        set.ok_or_else(|| not_found(name, &folders(without_suffix(name))))
    };
    let missing = match lookup(home, request) {
        Ok(set) => return Ok((set, member)),
        Err(error) => error,
    };
    let (set, named) = if let Ok(id) = request.parse() {
        let (name, offset) = resolve_id(search_path, id)?;
        let set = lookup(None, &name).map_err(|error| error.within(format!("LHAPDF ID {id}")))?;
        (set, if offset == 0 { member } else { offset })
    } else if let Some((name, number)) = request.rsplit_once('/')
        && let Ok(number) = number.trim().parse()
        && !name.is_empty()
    {
        (lookup(home, name.trim())?, number)
    } else {
        return Err(missing);
    };
    ensure!(
        member == 0 || member == named,
        Argument,
        "{request:?} names member {named}, but member {member} was asked for"
    );
    Ok((set, named))
}

/// Pythia writes `LHAPDF6:Set`.
fn without_prefix(request: &str) -> &str {
    let is_library = |prefix: &str| {
        ["LHAPDF6", "LHAPDF5", "LHAPDF"].iter().any(|p| p.eq_ignore_ascii_case(prefix))
    };
    request
        .split_once(':')
        .filter(|(prefix, _)| is_library(prefix.trim()))
        .map_or(request, |(_, name)| name.trim())
}

/// LHAPDF 5 wrote `Set.LHgrid`.
fn without_suffix(name: &str) -> &str {
    let is_old =
        |suffix: &str| ["LHgrid", "LHpdf"].iter().any(|old| old.eq_ignore_ascii_case(suffix));
    name.rsplit_once('.')
        .filter(|(set, suffix)| !set.is_empty() && is_old(suffix))
        .map_or(name, |(set, _)| set)
}

/// The folders that a name may stand for: at home, on the search path and in the working
/// directory, unless it is plainly a path.
fn candidates(search_path: &[PathBuf], home: Option<&Path>, name: &str) -> Vec<PathBuf> {
    let here = Path::new(".");
    if Path::new(name).is_absolute() || name.starts_with('.') {
        return vec![plain(&home.unwrap_or(here).join(name))];
    }
    let last = (home.map(plain).as_deref() != Some(here)).then_some(here);
    let parents = home.into_iter().chain(search_path.iter().map(PathBuf::as_path)).chain(last);
    parents.map(|parent| plain(&parent.join(name))).collect_vec()
}

/// The path without any `./`.
fn plain(path: &Path) -> PathBuf {
    let path: PathBuf = path.components().filter(|&part| part != Component::CurDir).collect();
    if path.as_os_str().is_empty() { ".".into() } else { path }
}

/// The archive that a folder's name is, or that lies in its place.
fn archive(folder: &Path) -> Option<String> {
    let folder = folder.to_str()?;
    let names =
        ARCHIVES.map_each(|end| format!("{}{end}", folder.strip_suffix(end).unwrap_or(folder)));
    names.into_iter().find(|name| Path::new(name).is_file())
}

fn not_found(name: &str, folders: &[PathBuf]) -> Error {
    if let Some(archive) = folders.iter().find_map(|folder| archive(folder)) {
        let tool = if Path::new(&archive).extension() == Some("zip".as_ref()) {
            "unzip"
        } else {
            "tar xf"
        };
        return error!(
            Io,
            "the PDF set {name:?} is still packed: unpack it with `{tool} {archive}`, and give its folder"
        );
    }
    let places = folders.iter().map(|folder| {
        let remark = match folder.read_dir() {
            Ok(_) => " (which should have exactly one .info file)".to_owned(),
            Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => String::new(),
            Err(cause) => format!(" ({cause})"),
        };
        format!("{}{remark}", folder.display())
    });
    error!(
        Io,
        "cannot find the PDF set {name:?}; looked in {}. Give the folder of the unpacked set, or \
         add the folder above it to LHAPDF_DATA_PATH",
        places.collect_vec().join(", ")
    )
}

/// The set's name and the member. A member's ID is that of its set plus its number.
fn resolve_id(search_path: &[PathBuf], id: usize) -> Result<(String, usize)> {
    let files = search_path.iter().map(|folder| folder.join(INDEX)).collect_vec();
    let mut nearest: Option<(String, usize)> = None;
    for file in files.iter().filter(|file| file.is_file()) {
        let index = SetFile::read(file, MAX_INDEX_BYTES)?;
        let mut lines = index.lines();
        while let Some(line) = lines.next() {
            let mut words = line.split_whitespace();
            let (Some(Ok(first)), Some(name)) = (words.next().map(str::parse), words.next()) else {
                return Err(lines.error("expected an ID and the name of a set"));
            };
            if let Some(offset) = id.checked_sub(first)
                && nearest.as_ref().is_none_or(|&(_, best)| offset < best)
            {
                nearest = Some((name.to_owned(), offset));
            }
        }
    }
    nearest.ok_or_else(|| {
        let places = files.iter().map(|file| file.display().to_string()).collect_vec();
        let places = places.join(", ");
        error!(Io, "cannot find the LHAPDF ID {id} in a {INDEX}; looked in {places}")
    })
}
