//! The chebdpd command (docs/cli.md).

fn main() -> std::process::ExitCode {
    chebdpd::cli::run(std::env::args_os()).into()
}
