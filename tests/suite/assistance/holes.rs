use super::{check_action, check_in, plain_editor};

#[test]
fn a_hole_is_an_error_that_says_what_fits() {
    let says = |ty: &str, names: &str| {
        format!("This hole needs an expression of type `{ty}`. Names in scope that fit: {names}.")
    };
    let rows = [
        ("ml", "type t = A | B of t\nlet f (a : t) (n : int) : t = _", says("t", "`a`, `A`")),
        ("ml", "let f x y = if true then x else _", says("'a", "`x`")),
        (
            "ml",
            "let f x = let g y = (x, y) in [(fun () -> (1, ())); _]",
            "This hole needs an expression of type `unit -> int * unit`. Names in scope that fit: `x`.".into(),
        ),
        ("l5", "(lambda ((n : number) (b : boolean)) (+ 1 _))", says("number", "`n`")),
        ("tifae", "{with {f {fun {x} {not x}}} {if true f _}}", says("(bool -> bool)", "`f`")),
        ("proc", "let f = proc (x) iszero x in if true then f else _", says("int -> bool", "`f`")),
        ("eopl", "let n = 1 in proc (x) -(_, 1)", says("int", "`n`, `x`")),
        ("lam", "id = λx.x;; if true then not else _", says("bool → bool", "`id`, `not`")),
        ("lam", "λx. _", "This hole needs an expression of type `β`.".into()),
    ];
    check_in(&[], &rows.each_ref().map(|row| (row.0, row.1, row.2.as_str())), |editor, file, _| {
        let found = editor.diagnostics(file);
        assert!(found.len() == 1 && found[0]["code"] == "hole" && found[0]["severity"] == 1, "{found:?}");
        found[0]["message"].as_str().unwrap().into()
    });
}

#[test]
fn each_name_that_fits_is_a_quick_fix() {
    check_action(
        "Fill the hole",
        &[
            ("ml", "let f n = n + $0_", "let f n = n + n"),
            (
                "ml",
                "let ( ++ ) a b = a ^ b\nlet s = List.fold_left $0_ \"\" [\"\"]",
                "let ( ++ ) a b = a ^ b\nlet s = List.fold_left ( ++ ) \"\" [\"\"]",
            ),
            ("l5", "(lambda (n) (+ n $0_))", "(lambda (n) (+ n n))"),
            ("tifae", "{fun {n} {+ n $0_}}", "{fun {n} {+ n n}}"),
            ("proc", "proc (n) n + $0_", "proc (n) n + n"),
            ("eopl", "proc (n) -(n, $0_)", "proc (n) -(n, n)"),
            ("lam", "λn. n + $0_", "λn. n + n"),
        ],
    );
}

#[test]
fn the_types_around_a_hole_are_not_in_doubt() {
    let mut editor = plain_editor(&[]);
    let mut file = editor.open("a.ml", "let f (s : string) = s ^ _\nlet g = $0f");
    assert_eq!(editor.hover(&file), "f : string -> string");
    editor.retype(&mut file, "type t = T\nlet f (t : t) = [t; $0_]");
    assert_eq!(editor.hover(&file), "_ : t\n\nNames in scope that fit: `t`, `T`.");
    editor.retype(&mut file, "let f n = n + _\nlet g = f true");
    assert_eq!(editor.codes(&file), ["hole", "constructor-mismatch"]);
}
