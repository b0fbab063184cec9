//! Files as people save them, and files that cannot be read.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252, WINDOWS_1255};

use crate::support::Project;

/// Asserts that the saved bytes give the very JSON of `clean`, spans included.
fn check_reads_as(clean: &str, form: &str, saved: &[u8]) {
    let project = Project::new(&[("a.ml", clean)]);
    let expected = project.json("types", "a.ml");
    assert_eq!(expected["items"][0]["type"], "string");
    project.write("a.ml", saved);
    assert_eq!(project.json("types", "a.ml"), expected, "{form}");
}

/// Asserts that `bad` gets a message, and that a file after it is still checked.
fn check_refused(project: &Project, bad: &str, message: &str) {
    project.write("good.ml", "let n = 1");
    let run = project.run(&["types", bad, "good.ml"]);
    assert!(run.status == 2 && run.stderr.contains(bad) && run.stderr.contains(message), "{run:?}");
    assert!(run.stdout.contains("val n : int"), "{run:?}");
}

#[test]
fn unicode_encodings_with_and_without_a_mark() {
    let clean = "(* λ 😀 *)\nlet s = \"café\"\nlet n = 1\n";
    for mark in ["", "\u{FEFF}"] {
        let text = format!("{mark}{clean}");
        check_reads_as(clean, "UTF-8", text.as_bytes());
        check_reads_as(clean, "UTF-16LE", &text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
        check_reads_as(clean, "UTF-16BE", &text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>());
    }
    let utf32: Vec<u8> = format!("\u{FEFF}{clean}").chars().flat_map(|next| (next as u32).to_le_bytes()).collect();
    check_reads_as(clean, "UTF-32", &utf32);
}

#[test]
fn legacy_encodings() {
    // In Shift_JIS and Big5, the last byte of these words is that of a backslash.
    for (encoding, words) in [
        (WINDOWS_1252, "déjà vu à l'été"),
        (WINDOWS_1251, "Это список чисел"),
        (WINDOWS_1255, "זוהי רשימה של מספרים"),
        (EUC_KR, "정수 목록의 합을 구한다"),
        (GBK, "计算整数列表的总和"),
        (SHIFT_JIS, "これは整数の表"),
        (BIG5, "計算整數列表的總和成功"),
    ] {
        let clean = format!("let s = \"{words}\"\n(* {words} *)\nlet n = 1\n");
        check_reads_as(&clean, encoding.name(), &encoding.encode(&clean).0);
    }
}

#[test]
fn a_lambda_in_a_legacy_encoding() {
    for encoding in [EUC_KR, GBK, BIG5, SHIFT_JIS, encoding_rs::WINDOWS_1253] {
        let project = Project::new(&[]);
        project.write("a.lam", encoding.encode("(λf. λx. f x + 1) (λy. y)").0);
        assert_eq!(project.json("types", "a.lam")["type"], "int → int", "{}", encoding.name());
    }
}

#[test]
fn a_stray_legacy_byte_does_not_spoil_utf8() {
    let project = Project::new(&[]);
    project.write("a.lam", [b"-- caf\xE9\n", "λx. x + 1".as_bytes()].concat());
    assert_eq!(project.json("types", "a.lam")["type"], "int → int");
}

#[test]
fn every_line_ending_ends_a_line_and_a_comment() {
    let report = |ending: &str| {
        let text = ["-- a comment", "let one = 1;;", "\tone + missing"].join(ending);
        Project::new(&[("a.lam", &text)]).run(&["check", "a.lam"]).stdout
    };
    assert!(report("\n").contains("a.lam:3:8"), "{}", report("\n"));
    assert_eq!(report("\r\n"), report("\n"));
    assert_eq!(report("\r"), report("\n"));
}

#[test]
fn other_files_are_decoded_too_under_any_path() {
    let project = Project::new(&[("mes devoirs/é 1.ml", "#use \"aide à.ml\";;\nlet n = Util.n + m")]);
    project.write(
        "mes devoirs/util.ml",
        "\u{FEFF}let n = 1".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>(),
    );
    project.write("mes devoirs/aide à.ml", b"(* \xE9 *)\rlet m = 1\r");
    assert_eq!(project.codes("mes devoirs/é 1.ml"), [""; 0]);
}

#[test]
fn missing_and_binary_files() {
    let project = Project::new(&[]);
    check_refused(&project, "gone.ml", "does not exist");
    project.write("picture.ml", b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0\x08\x06\0\0\0");
    check_refused(&project, "picture.ml", "is a binary file");
}

#[test]
fn an_oversized_file_gets_a_limit_diagnostic() {
    let project = Project::new(&[("big.ml", &" ".repeat((16 << 20) + 1)), ("a.ml", "let n = Big.n")]);
    assert_eq!(project.codes("big.ml"), ["limit"]);
    assert!(project.run(&["check", "a.ml"]).stdout.contains("16 MiB"));
}

#[test]
#[cfg(unix)]
fn pipes_and_link_loops() {
    use std::os::unix::fs::symlink;

    let project = Project::new(&[("folder/a.ml", "let a = 1")]);
    assert!(std::process::Command::new("mkfifo").arg(project.path("pipe.ml")).status().unwrap().success());
    check_refused(&project, "pipe.ml", "not an ordinary file");
    symlink("knot.ml", project.path("folder/knot.ml")).unwrap();
    check_refused(&project, "folder/knot.ml", "in a loop");
    symlink(".", project.path("folder/again")).unwrap();
    check_refused(&project, "folder", "loops back");
    let run = project.run(&["types", "folder"]);
    assert!(run.stdout.matches("val a").count() == 1 && run.stderr.contains("knot.ml"), "{run:?}");
}
