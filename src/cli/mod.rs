//! The `whytype` command: its arguments, and a file for each subcommand.

mod check;
mod excerpt;
mod explain;
mod inputs;
mod json;
mod report;
mod terminal;
mod types;

use std::process::ExitCode;

use clap::{Args, Parser, ValueEnum};

use crate::text::limits;
use inputs::Options;
use terminal::{Status, Terminal};

/// Shows the type of every subexpression, and why a program has none.
#[derive(Parser)]
#[command(name = "whytype", version)]
#[command(after_help = "Exit status: 0 no errors, 1 errors in a program, 2 bad usage or an unreadable file.")]
enum Command {
    /// Report errors and warnings, with excerpts of the source
    Check(Batch),
    /// Print the type of each top-level item
    Types(Batch),
    /// Show step by step how an item or a subexpression gets its type
    Explain(explain::Request),
    /// Run the language server on standard input and output
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long)]
        stdio: bool,
    },
}

#[derive(Args)]
struct Batch {
    /// Files, folders to search, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<std::path::PathBuf>,
    /// Text for people, or a line of JSON for each file
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run() -> ExitCode {
    let command = Command::parse();
    let thread = std::thread::Builder::new().name("whytype".into()).stack_size(limits::STACK_BYTES);
    // The thread ends the process itself: winding it down first is a noticeable part of checking a small file.
    match thread.spawn(|| std::process::exit(command.run() as i32)) {
        Ok(running) => _ = running.join(),
        Err(error) => Terminal::new().fail(&format!("There is not enough memory to start: {error}.")),
    }
    ExitCode::from(Status::Failed as u8)
}

impl Command {
    fn run(self) -> Status {
        match self {
            Command::Check(batch) => Terminal::run(|terminal| check::run(&batch, terminal)),
            Command::Types(batch) => Terminal::run(|terminal| types::run(&batch, terminal)),
            Command::Explain(request) => Terminal::run(|terminal| explain::run(&request, terminal)),
            Command::Lsp { stdio: _ } => Terminal::run(|terminal| {
                // The protocol asks for status 1 where the client leaves without `shutdown`.
                crate::server::run()
                    .map(|was_shut_down| terminal.raise(if was_shut_down { Status::Clean } else { Status::Errors }))
            }),
        }
    }
}
