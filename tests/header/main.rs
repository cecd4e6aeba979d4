//! The committed C header is the generated one, and so is what the Fortran module takes from it.

mod declarations;
mod fortran;
mod wrapper;

use std::fs;
use std::path::{Path, PathBuf};

use declarations::Header;

const HEADER: &str = include_str!(concat!(env!("OUT_DIR"), "/chebdpd.h"));

fn include(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("include").join(name)
}

fn hold_current(name: &str, generated: &str) {
    let is_current = || fs::read_to_string(include(name)).is_ok_and(|found| found == generated);
    if std::env::var_os("CHEBDPD_WRITE_HEADER").is_some() && !is_current() {
        fs::write(include(name), generated).unwrap();
    }
    assert!(is_current(), "include/{name} is out of date: run `make header`");
}

#[test]
fn the_committed_header_is_up_to_date() {
    hold_current("chebdpd.h", HEADER);
}

#[test]
fn the_generated_fortran_is_up_to_date() {
    let header = Header::parse(HEADER);
    let paths = fs::read_dir(include("chebdpd_fortran")).unwrap().map(|file| file.unwrap().path());
    let by_hand: String = paths
        .filter(|path| !path.file_name().unwrap().to_string_lossy().starts_with("generated_"))
        .map(|path| fs::read_to_string(path).unwrap())
        .collect();
    hold_current("chebdpd_fortran/generated_names.inc", &fortran::names(&header));
    hold_current("chebdpd_fortran/generated_bindings.inc", &fortran::bindings(&header));
    hold_current("chebdpd_fortran/generated_calls.inc", &fortran::calls(&header, &by_hand));
}
