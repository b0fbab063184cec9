//! `whytype check`

use std::io::{self, Write};

use super::batch::{BatchArgs, BatchFormat};
use super::terminal::{Status, Terminal};
use super::{json, report};
use crate::text::Severity;

pub fn run(batch: &BatchArgs, terminal: &mut Terminal) -> io::Result<()> {
    let files = batch.options.files(&batch.paths, terminal);
    let (mut checked, mut errors, mut warnings) = (0, 0, 0);
    batch.options.for_each_program(&files, terminal, |program, terminal| {
        let diagnostics = &program.analysis.diagnostics;
        let count = |severity: Severity| diagnostics.iter().filter(|found| found.code.severity() == severity).count();
        checked += 1;
        errors += count(Severity::Error);
        warnings += count(Severity::Warning);
        match batch.format {
            BatchFormat::Text => report::write(program, diagnostics.iter(), &mut terminal.out),
            BatchFormat::Json => json::write_line(&json::check(program), &mut terminal.out.writer),
        }
    })?;
    // A person wants to hear that all is well. A script has the exit status.
    if batch.format == BatchFormat::Text && terminal.out.is_terminal && terminal.status() != Status::Failed {
        let (checked, errors, warnings) = (count(checked, "file"), count(errors, "error"), count(warnings, "warning"));
        writeln!(terminal.out.writer, "Checked {checked}: {errors}, {warnings}.")?;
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
