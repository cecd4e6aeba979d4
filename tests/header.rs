//! The committed C header is the generated one.

const GENERATED: &str = include_str!(concat!(env!("OUT_DIR"), "/chebdpd.h"));

#[test]
fn the_committed_header_is_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/include/chebdpd.h");
    if std::env::var_os("CHEBDPD_WRITE_HEADER").is_some() {
        std::fs::write(path, GENERATED).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == GENERATED, "run `make header`");
}
