//! The one way to write to a user's path: a draft beside it takes its place when it is complete.

use std::ffi::CString;
use std::fs::{self, File};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use libc::{AT_FDCWD, AT_SYMLINK_FOLLOW};

/// As many as Linux follows
const MAX_LINKS: usize = 40;
/// The flag for a file without a name. Other systems have none, and refuse to write to the folder.
#[cfg(target_os = "linux")]
const UNNAMED: i32 = libc::O_TMPFILE;
#[cfg(not(target_os = "linux"))]
const UNNAMED: i32 = 0;

/// The next content of a file. Until `commit`, the old one stays whole. Errors do not name the path.
pub struct Replacement {
    path: PathBuf,
    pub draft: File,
    /// Where the system allows it the draft has no name, so that no signal can leave it behind.
    draft_name: Option<HiddenName>,
}

impl Replacement {
    /// Follows links, and refuses a file that is read-only or not regular.
    pub fn create(path: &Path) -> io::Result<Self> {
        let path = follow_links(path)?;
        let old = fs::metadata(&path).ok();
        if let Some(old) = &old {
            require_writable(&path, old)?;
        }
        let folder = folder_of(&path);
        if !folder.is_dir() {
            return Err(io::Error::other(format!("there is no folder {}", folder.display())));
        }
        let (draft, draft_name) = if let Ok(draft) = create_unnamed(folder) {
            (draft, None)
        } else {
            let (draft, name) = under_hidden_name(folder, |name| File::create_new(name))?;
            (draft, Some(name))
        };
        if let Some(old) = &old {
            inherit_access(&draft, old)?;
        }
        Ok(Self { path, draft, draft_name })
    }

    /// Puts the new file in place in one step, once all of it is on disk.
    pub fn commit(self) -> io::Result<()> {
        self.draft.sync_all()?;
        let link = |name: &Path| link_unnamed(&self.draft, name);
        let name = match self.draft_name {
            Some(name) => name,
            None if link(&self.path).is_ok() => return Ok(()),
            // Only renaming can replace a file.
            None => under_hidden_name(folder_of(&self.path), link)?.1,
        };
        fs::rename(&name.0, &self.path)
    }
}

/// Where a chain of links ends, even if nothing is there yet. Writing there leaves the links as
/// they are.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("it is a link that leads in a circle"))
}

fn require_writable(path: &Path, old: &fs::Metadata) -> io::Result<()> {
    if !old.is_file() {
        return Err(io::Error::other("something other than a regular file is there"));
    }
    // Renaming asks only the folder, so ask the file. Its mode counts for root as well.
    let opened = File::options().write(true).open(path);
    let is_denied = opened.is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied);
    if is_denied || old.permissions().readonly() {
        let advice = "the file is read-only: remove it first, or choose another name";
        return Err(io::Error::other(advice));
    }
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The name of a draft, which is removed unless it has been renamed.
struct HiddenName(PathBuf);

impl Drop for HiddenName {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

fn under_hidden_name<T>(
    folder: &Path,
    make: impl FnOnce(&Path) -> io::Result<T>,
) -> io::Result<(T, HiddenName)> {
    // The host may change its working directory meanwhile.
    let folder = std::path::absolute(folder)?;
    // A forked process has its parent's random numbers, and another machine may have its id.
    let name = format!(".chebdpd-{}-{:x}.part", std::process::id(), fastrand::u64(..));
    let name = folder.join(name);
    Ok((make(&name)?, HiddenName(name)))
}

/// Owner, group and mode, as far as this user may give them.
fn inherit_access(file: &File, old: &fs::Metadata) -> io::Result<()> {
    let group = Some(old.gid());
    let kept = fchown(file, Some(old.uid()), group).or_else(|_| fchown(file, None, group)).is_ok();
    // Another group gets only what everybody had.
    let mode = if kept || file.metadata()?.gid() == old.gid() {
        old.mode()
    } else {
        old.mode() & !0o70 | (old.mode() & 0o7) << 3
    };
    file.set_permissions(fs::Permissions::from_mode(mode))
}

fn create_unnamed(folder: &Path) -> io::Result<File> {
    let file = File::options().write(true).custom_flags(UNNAMED).open(folder)?;
    // Without /proc it could never get a name.
    fs::metadata(in_proc(&file))?;
    Ok(file)
}

fn link_unnamed(file: &File, name: &Path) -> io::Result<()> {
    let from = CString::new(in_proc(file))?;
    let to = CString::new(name.as_os_str().as_bytes())?;
    // SAFETY: both are C strings that outlive the call.
    let status =
        unsafe { libc::linkat(AT_FDCWD, from.as_ptr(), AT_FDCWD, to.as_ptr(), AT_SYMLINK_FOLLOW) };
    if status == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

fn in_proc(file: &File) -> String {
    format!("/proc/self/fd/{}", file.as_raw_fd())
}
