//! `whytype check`

use std::io::{self, Write};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::batch::{BatchArgs, BatchFormat};
use super::terminal::{Status, Terminal};
use super::{json, report};
use crate::ide::Fixes;
use crate::text::{Code, Diagnostic, Severity};

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    batch: BatchArgs,
    /// Leave out the warnings or hints with this code (may be repeated)
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = code_parser())]
    disable: Vec<Code>,
    /// Also show the unused names that do not stop a build. JSON always has them
    #[arg(long)]
    unused: bool,
}

fn code_parser() -> impl TypedValueParser<Value = Code> {
    PossibleValuesParser::new(Code::optional().map(Code::name))
        .try_map(|name| Code::optional_named(&name).ok_or("there is no such code"))
}

/// An editor fades such a name. A terminal would need an excerpt for each, which would bury the errors.
fn is_faded(found: &Diagnostic) -> bool {
    (found.code, found.severity) == (Code::UnusedVariable, Severity::Hint)
}

pub fn run(args: &CheckArgs, terminal: &mut Terminal) -> io::Result<()> {
    let batch = &args.batch;
    let files = batch.options.files(&batch.paths, terminal);
    let (mut checked, mut errors, mut warnings, mut faded) = (0, 0, 0, 0);
    let fixes = if batch.format == BatchFormat::Json { Fixes::Edits } else { Fixes::Titles };
    batch.options.for_each_program(&files, fixes, terminal, |program, terminal| {
        let enabled = || program.analysis.diagnostics.iter().filter(|found| !args.disable.contains(&found.code));
        let count = |severity: Severity| enabled().filter(|found| found.severity == severity).count();
        checked += 1;
        errors += count(Severity::Error);
        warnings += count(Severity::Warning);
        faded += enabled().filter(|found| is_faded(found)).count();
        match batch.format {
            BatchFormat::Text => {
                report::write(program, enabled().filter(|found| args.unused || !is_faded(found)), &mut terminal.out)
            }
            BatchFormat::Json => json::write_line(&json::check(program, enabled()), &mut terminal.out.writer),
        }
    })?;
    // A person wants to hear that all is well. A script has the exit status.
    if batch.format == BatchFormat::Text && terminal.out.is_terminal && terminal.status() != Status::Failed {
        let (checked, errors, warnings) = (count(checked, "file"), count(errors, "error"), count(warnings, "warning"));
        write!(terminal.out.writer, "Checked {checked}: {errors}, {warnings}.")?;
        if faded > 0 && !args.unused {
            write!(terminal.out.writer, " `--unused` shows {}.", count(faded, "unused name"))?;
        }
        writeln!(terminal.out.writer)?;
    }
    Ok(())
}

fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
