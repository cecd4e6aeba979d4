//! The command line (docs/cli.md). It parses and prints; the library does the work.

mod bands;
mod commands;
mod evaluate;
mod event_flags;
mod input;
mod output;
mod points;
mod progress;
mod svg;

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Parser, Subcommand};

use commands::{
    build, check, eval, figures, info, init, lumi, merge, plot, predict, reweight, sumrules,
};

use crate::error::{Result, ensure};

/// Double parton distributions: build, evolve, evaluate and plot them
#[derive(Parser)]
#[command(name = "chebdpd", bin_name = "chebdpd", version, after_help = GUIDE)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Threads to use [default: CHEBDPD_NUM_THREADS, OMP_NUM_THREADS or all processors]
    #[arg(long, global = true, value_name = "N", display_order = 100)]
    threads: Option<usize>,
}

const GUIDE: &str = "\
A command takes a run card or a saved file, and with neither uses the built-in Les Houches
input. Scales are in GeV and y in 1/GeV.

Examples:
  chebdpd eval --partons g,u --x1 0.01 --x2 0.02 -y 0.5 --mu 80.4
  chebdpd init dpd.toml --pdf CT18NNLO
  chebdpd predict dpd.toml W+ --pt-min 20 --eta-max 2.4 --bands
  chebdpd plot dpd.toml --mu 10,100,1000 --ratio -o scales.svg
  chebdpd eval --help";

/// The usual causes of a stray argument.
const STRAY: &str = "lists take commas and no blanks, and a file of points goes after --points";

#[derive(Subcommand)]
enum Command {
    Init(init::Init),
    Build(build::Build),
    Info(info::Info),
    Check(check::Check),
    Eval(eval::Eval),
    Lumi(lumi::Lumi),
    Predict(predict::Predict),
    Reweight(reweight::Reweight),
    Merge(merge::Merge),
    Sumrules(sumrules::CheckSumRules),
    Plot(plot::Plot),
    Figures(figures::Figures),
}

fn execute(arguments: &Arguments) -> Result<()> {
    crate::compute::set_threads(arguments.threads.unwrap_or(0))?;
    match &arguments.command {
        Command::Init(command) => command.run(),
        Command::Build(command) => command.run(),
        Command::Info(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Eval(command) => command.run(),
        Command::Lumi(command) => command.run(),
        Command::Predict(command) => command.run(),
        Command::Reweight(command) => command.run(),
        Command::Merge(command) => command.run(),
        Command::Sumrules(command) => command.run(),
        Command::Plot(command) => command.run(),
        Command::Figures(command) => command.run(),
    }
}

/// Runs a command line, whose first word is the program's name, and gives its exit status. It
/// sets the library's number of threads, and removes its progress callback.
pub fn run(line: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let arguments = match Arguments::try_parse_from(line) {
        Ok(arguments) => arguments,
        Err(error) => return explain(error),
    };
    progress::follow_the_library();
    let outcome = execute(&arguments);
    crate::compute::set_progress(None);
    progress::clear();
    output::forget_notes();
    outcome.inspect_err(|error| output::tell(format_args!("error: {error}"))).map_or(1, |()| 0)
}

fn require_at_most(limit: usize, count: usize, things: &str) -> Result<()> {
    ensure!(count <= limit, Argument, "these are {count} {things}; the limit is {limit}");
    Ok(())
}

/// Prints the help, the version or what is wrong with the command line.
fn explain(mut error: clap::Error) -> u8 {
    if error.kind() == ErrorKind::UnknownArgument {
        let word = error.get(ContextKind::InvalidArg).map(ToString::to_string);
        error.remove(ContextKind::Suggested);
        if word.is_some_and(|word| !word.starts_with('-') || word[1..].parse::<f64>().is_ok()) {
            error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![STRAY.into()]));
        }
    }
    let _ = error.print();
    error.exit_code() as u8
}
