//! Generates the C header into `OUT_DIR` and names the shared library.

use std::env;
use std::error::Error;
use std::path::Path;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/capi");
    println!("cargo::rerun-if-changed=cbindgen.toml");
    let config = cbindgen::Config::from_file("cbindgen.toml")?;
    let header =
        cbindgen::Builder::new().with_config(config).with_src("src/capi/mod.rs").generate()?;
    header.write_to_file(Path::new(&env::var("OUT_DIR")?).join("chebdpd.h"));

    // Cargo passes this on to the shared libraries of crates that depend on us, which must keep
    // their own names.
    if option_env!("CARGO_PRIMARY_PACKAGE").is_some() {
        match env::var("CARGO_CFG_TARGET_OS")?.as_str() {
            "macos" => {
                println!(
                    "cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libchebdpd.0.dylib"
                );
            }
            _ => println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libchebdpd.so.0"),
        }
    }
    Ok(())
}
