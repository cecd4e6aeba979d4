//! Writes `include/chebdpd.h` from `src/capi`, and what the Fortran module takes from that header.
//! It is a crate of its own, so that users who build the library do not wait for cbindgen.

mod declarations;
mod fortran;
#[cfg(test)]
mod tests;
mod wrapper;

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use declarations::Header;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    for (path, text) in outdated()? {
        fs::write(path, text)?;
    }
    Ok(())
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The generated files that differ from what they should be, each with its right text.
fn outdated() -> Result<Vec<(PathBuf, String)>> {
    let config = cbindgen::Config::from_file(in_project("header/cbindgen.toml"))?;
    let builder = cbindgen::Builder::new().with_config(config);
    let mut c = Vec::new();
    builder.with_src(in_project("src/capi/mod.rs")).generate()?.write(&mut c);
    let c = String::from_utf8(c)?;

    let mut by_hand = String::new();
    for file in fs::read_dir(in_project("include/chebdpd_fortran"))? {
        let file = file?;
        if !file.file_name().to_string_lossy().starts_with("generated_") {
            by_hand += &fs::read_to_string(file.path())?;
        }
    }
    let header = Header::parse(&c);
    let files = [
        ("include/chebdpd_fortran/generated_names.inc", fortran::names(&header)),
        ("include/chebdpd_fortran/generated_bindings.inc", fortran::bindings(&header)),
        ("include/chebdpd_fortran/generated_calls.inc", fortran::calls(&header, &by_hand)),
        ("include/chebdpd.h", c.clone()),
    ];
    let mut files = Vec::from(files.map(|(name, text)| (in_project(name), text)));
    files.retain(|(path, text)| !fs::read_to_string(path).is_ok_and(|found| found == *text));
    Ok(files)
}
