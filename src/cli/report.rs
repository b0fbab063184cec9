//! Diagnostics as text for people.

use std::io::{self, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use anstream::adapter::strip_str;

use super::excerpt::{Excerpt, visible};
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
        writeln!(stream.writer, "{}", render(diagnostic, program.label(), lines, &stream.renderer))?;
    }
    Ok(())
}

fn render(diagnostic: &Diagnostic, path: &str, lines: &LineIndex, renderer: &Renderer) -> String {
    let rendered = renderer.render(&[group(diagnostic, path, lines)]);
    // Excerpts have no path, as the column that would follow it is wrong in a line that was cut. The renderer
    // gives each an empty heading all the same.
    let is_empty_heading = |line: &str| strip_str(line).to_string().trim() == ":::";
    rendered.lines().filter(|line| !is_empty_heading(line)).flat_map(|line| [line, "\n"]).collect()
}

fn group<'a>(diagnostic: &'a Diagnostic, path: &'a str, lines: &LineIndex) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Hint => Level::NOTE.with_name(Severity::Hint.name()),
    };
    let start = lines.position(visible(diagnostic.span, lines).start);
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

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;
    use crate::cli::terminal::{RENDER_WIDTH, is_command};
    use crate::text::Code;

    fn render(text: &str, diagnostic: &Diagnostic) -> String {
        let lines = LineIndex::new(text.into(), Unit::Char);
        super::render(diagnostic, "a.ml", &lines, &Renderer::plain().term_width(RENDER_WIDTH))
    }

    fn find(text: &str, part: &str) -> Span {
        let start = text.find(part).unwrap() as u32;
        Span::new(start, start + part.len() as u32)
    }

    #[test]
    fn related_places_and_fixes_are_shown() {
        let text = format!("let n = 1\r\n{}let f x =\r\n\tλ + \"a\"\r\n", "()\r\n".repeat(100));
        let found = Diagnostic::new(Code::Mismatch, find(&text, "\"a\""), "This is a `string`.")
            .with_related(find(&text, "+"), "`+` needs an `int`")
            .with_related(find(&text, "1"), "far away")
            .with_fix("Use `^`", Vec::new());
        expect![[r#"
            error[constructor-mismatch]: This is a `string`.
               --> a.ml:103:6
                |
              1 | let n = 1
                |         - far away
                |
            103 |     λ + "a"
                |       - ^^^
                |       |
                |       `+` needs an `int`
                |
                = help: Use `^`
        "#]]
        .assert_eq(&render(&text, &found));
    }

    #[test]
    fn a_long_line_is_cut_around_its_places() {
        let text = format!("[{0}first; {0}wrong; {0}]", "é; ".repeat(10_000));
        let found =
            Diagnostic::new(Code::Mismatch, find(&text, "wrong"), "No.").with_related(find(&text, "first"), "it");
        expect![[r#"
            error[constructor-mismatch]: No.
             --> a.ml:1:60009
              |
            1 | …é; é; é; é; é; é; é; é; é; é; first; é; é; é; é; é; é; é; é; é; é…é; é; é; é; é; é; é; é; é; é; wrong; é; é; é; é; é; é; é; é; é; é…
              |                                ----- it                                                          ^^^^^
        "#]].assert_eq(&render(&text, &found));
    }

    #[test]
    fn the_end_of_the_file_is_shown_after_its_last_word() {
        let found = Diagnostic::new(Code::Syntax, Span::empty(13), "A `)` is missing.");
        expect![[r#"
            error[syntax]: A `)` is missing.
             --> a.ml:1:11
              |
            1 | let x = (1
              |           ^
        "#]]
        .assert_eq(&render("let x = (1\n\n\n", &found));
    }

    #[test]
    fn any_places_in_any_text_are_shown_briefly_and_harmlessly() {
        let mut random = fastrand::Rng::with_seed(7);
        let long = "é ".repeat(300);
        let pieces =
            ["a", " ", "\t", "\n", "\n\n\n\n", "\r\n", "😀", "中", "\x1B[2J", "\u{9B}", "\u{202E}", "\u{301}", &long];
        for _ in 0..500 {
            let text: String = (0..random.usize(..40)).map(|_| pieces[random.usize(..pieces.len())]).collect();
            let offsets: Vec<usize> = (0..=text.len()).filter(|&at| text.is_char_boundary(at)).collect();
            let mut end = || Span::empty(offsets[random.usize(..offsets.len())] as u32);
            let found = Diagnostic::new(Code::Syntax, end().to(end()), "\x1B]0;title\x07")
                .with_related(end(), "\x1B[31m")
                .with_related(end().to(end()), "here");
            let shown = render(&text, &found);
            assert!(!shown.contains(is_command) && shown.lines().all(|line| line.len() < 1_000), "{shown}");
        }
    }
}
