//! Diagnostics as text for people.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Snippet};

use super::excerpt::Excerpt;
use super::inputs::Program;
use super::terminal::{Stream, harmless};
use crate::text::{Diagnostic, LineIndex, Severity, Span, Unit};

/// More labels than this cannot be told apart in an excerpt. JSON has them all.
const MOST_RELATED: usize = 12;

pub fn write<'a>(
    program: &Program,
    diagnostics: impl Iterator<Item = &'a Diagnostic>,
    stream: &mut Stream,
) -> io::Result<()> {
    let mut lines = None;
    for diagnostic in diagnostics {
        let lines = lines.get_or_insert_with(|| LineIndex::new(program.analysis.hir.text.clone(), Unit::Char));
        let report = [group(diagnostic, program.label(), lines)];
        writeln!(stream.writer, "{}\n", stream.renderer.render(&report))?;
    }
    Ok(())
}

fn group<'a>(diagnostic: &'a Diagnostic, path: &'a str, lines: &LineIndex) -> Group<'a> {
    let level = match diagnostic.code.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::NOTE.with_name(Severity::Hint.name()),
    };
    let start = lines.position(diagnostic.span.start);
    let origin = Origin::path(harmless(path)).line(start.line as usize + 1).char_column(start.column as usize + 1);

    let related = &diagnostic.related[..diagnostic.related.len().min(MOST_RELATED)];
    let spans: Vec<Span> = std::iter::once(diagnostic.span).chain(related.iter().map(|place| place.span)).collect();
    let snippets = Excerpt::around(&spans, lines).into_iter().map(|excerpt| {
        let annotations = excerpt.marks.into_iter().map(|(index, range)| match index.checked_sub(1) {
            None => AnnotationKind::Primary.span(range),
            Some(index) => AnnotationKind::Context.span(range).label(harmless(&related[index].message)),
        });
        Snippet::source(excerpt.text).line_start(excerpt.first_line as usize + 1).annotations(annotations)
    });

    let hidden = diagnostic.related.len() - related.len();
    let notice =
        (hidden > 0).then(|| Level::NOTE.message(format!("`--format json` lists {hidden} more of the places")));
    let title = level.primary_title(harmless(&diagnostic.message)).id(diagnostic.code.name());
    let help = diagnostic.fixes.iter().map(|fix| Level::HELP.message(harmless(&fix.title)));
    title.element(origin).elements(snippets).elements(notice).elements(help)
}
