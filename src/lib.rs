//! whytype shows the type of every subexpression, and why a program has none.
//!
//! The product is the `whytype` binary; `docs/architecture.md` describes the modules.

mod blame;
#[cfg(fuzzing)]
pub mod checks;
#[cfg(all(test, not(fuzzing)))]
mod checks;
mod cli;
mod explain;
mod hir;
mod ide;
mod infer;
mod lang;
mod server;
mod syntax;
mod text;
mod types;
mod workspace;

/// Runs the `whytype` command on the arguments of this process, and gives its exit status.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
