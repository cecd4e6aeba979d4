//! Names the shared library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // Cargo passes this on to the shared libraries of crates that depend on us, which must keep
    // their own names.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
        let name = match std::env::var("CARGO_CFG_TARGET_OS").as_deref() {
            Ok("macos") => "-install_name,@rpath/libchebdpd.0.dylib",
            _ => "-soname,libchebdpd.so.0",
        };
        println!("cargo::rustc-link-arg-cdylib=-Wl,{name}");
    }
}
