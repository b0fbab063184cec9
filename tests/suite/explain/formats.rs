//! Whatever a program holds stays text.

use std::process::Command;

use super::{VIEWS, run};
use crate::support::Project;

const PROGRAMS: [&str; 2] = [
    "let my_f' x_1 = (x_1, \"</pre><script>&\x1B[2J\", \"λ_%\\\\input #$^~{😀\", [|'`'|])",
    "let rec f x =\r\n\t[ (* 中 é *) f ] :: x x",
];

#[test]
fn a_page_has_one_script_and_fetches_nothing() {
    for view in VIEWS {
        let page = run("ml", PROGRAMS[0], &["--view", view, "--format", "html"]).stdout;
        assert_eq!((page.matches("<script").count(), page.matches("</pre>").count()), (1, 1));
        assert!(page.contains("&lt;/pre&gt;&lt;script&gt;&amp;") && page.contains("default-src 'none'"));
        assert!(["unsafe-", "http:", "https:", " style=", "\x1B"].iter().all(|part| !page.contains(part)));
    }
}

#[test]
fn text_cannot_drive_a_terminal() {
    let text = run("ml", PROGRAMS[0], &[]).stdout;
    assert!(text.contains("␛[2J") && !text.contains('\x1B'));
}

/// The document is compiled too, where pdfLaTeX is installed with the package for proofs.
#[test]
fn latex_escapes_the_program() {
    let can_compile = Command::new("kpsewhich").arg("ebproof.sty").output().is_ok_and(|found| found.status.success());
    let escaped = r"\ensuremath{\lambda}\_\%\textbackslash{}\textbackslash{}input\ \#\$\textasciicircum{}";
    for (program, view) in PROGRAMS.iter().flat_map(|program| VIEWS.map(|view| (*program, view))) {
        let document = run("ml", program, &["--view", view, "--format", "latex"]).stdout;
        assert!(document.contains(if program == PROGRAMS[0] { escaped } else { "U+4E2D" }), "{document}");
        if can_compile {
            let project = Project::new(&[("a.tex", &document)]);
            let mut latex = Command::new("pdflatex");
            let output =
                latex.args(["-halt-on-error", "-draftmode", "a.tex"]).current_dir(project.root()).output().unwrap();
            assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
        }
    }
}
