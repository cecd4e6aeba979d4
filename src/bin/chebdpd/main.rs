//! The chebdpd command (docs/cli.md).

mod cli;

fn main() -> std::process::ExitCode {
    cli::run(std::env::args_os()).into()
}
