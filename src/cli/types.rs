//! `whytype types`

use std::io::{self, Write};

use super::batch::{BatchArgs, BatchFormat};
use super::terminal::{Terminal, harmless};
use super::{json, report};

use crate::ide::Fixes;

pub fn run(batch: &BatchArgs, terminal: &mut Terminal) -> io::Result<()> {
    let files = batch.options.files(&batch.paths, terminal);
    let mut gap = "";
    batch.options.for_each_program(&files, Fixes::Titles, terminal, |program, terminal| {
        let out = &mut terminal.out.writer;
        if batch.format == BatchFormat::Json {
            return json::write_line(&json::types(program), out);
        }
        if files.len() > 1 {
            writeln!(out, "{gap}==> {} <==", harmless(program.label()))?;
            gap = "\n";
        }
        for line in harmless(&program.analysis.signature()).lines() {
            writeln!(out, "{line}")?;
        }
        out.flush()?;
        report::write(program, program.analysis.diagnostics.iter().filter(|found| found.is_error()), &mut terminal.err)
    })
}
