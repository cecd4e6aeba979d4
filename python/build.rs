//! Keeps the library's C interface out of the extension's symbols, if the two are built together.
//! They could otherwise stand in for those of another libchebdpd in the same process.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,--exclude-libs,ALL");
    }
}
