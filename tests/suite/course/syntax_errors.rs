//! One mistake is one error, in the right place, and the rest of the file keeps its types.

use super::*;

/// Asserts that each program has one error, whose first fix gives the second text, which has none.
#[track_caller]
fn check_fixes(language: &str, cases: &[(&str, &str)]) {
    let (broken, mended): (Vec<&str>, Vec<&str>) = cases.iter().copied().unzip();
    for ((program, expected), checked) in cases.iter().zip(reports("check", language, &broken)) {
        let [error] = list(&checked, "diagnostics") else { panic!("{program}: {checked:#}") };
        let mut fixed = (*program).to_owned();
        let mut edits: Vec<&Value> = list(&error["fixes"][0], "edits").iter().collect();
        edits.sort_by_key(|edit| span(edit).start);
        edits.into_iter().rev().for_each(|edit| fixed.replace_range(span(edit), text(edit, "text")));
        assert_eq!(fixed, *expected);
    }
    for checked in reports("check", language, &mended) {
        assert!(list(&checked, "diagnostics").is_empty(), "{checked:#}");
    }
}

#[test]
fn an_unfinished_line_leaves_the_other_lines_their_types() {
    let files: [(&str, &str, &str, &[&str], &str); 6] = [
        (
            "l5",
            "(define a 1)\n(define b ",
            "\n(define c (+ a 1))\n(b c)",
            &["", "(", "(lambda (x", "(let ((y (f", "\"a"],
            "number",
        ),
        ("l5", "(L5\n  (define a 1)\n  (define b ", "\n  (define c (+ a 1))\n  (b c))", &["", "(+ 1", "1))"], "number"),
        ("tifae", "1\n{with {b ", "\n{with {c 1} c}", &["", "{fun {x", "1} {+ 1", "1} b}}"], "num"),
        (
            "proc",
            "let a = 1 in\nlet b ",
            "\nlet c = a + 1 in\nb c",
            &["", "=", "= 1", "= (1 +", "= proc (", "= if a then"],
            "int",
        ),
        (
            "eopl",
            "let a = 1 in\nlet b ",
            "\nlet c = -(a, 1) in\n(b c)",
            &["", "= 1", "= -(1,", "= (a", "= proc (x :"],
            "int",
        ),
        (
            "lam",
            "a = 1;;\nb = ",
            "\nc = a + 1;;\nb c",
            &["", "λx", "λx. (x,", "[1,", "let y = 1 in", "hd", "let", "let y", "Λα. λx:α →"],
            "int",
        ),
    ];
    for (language, before, after, unfinished, ty) in files {
        for line in unfinished {
            let program = format!("{before}{line}{after}");
            check(language, &[(&program, SYNTAX)]);
            assert_eq!(type_of(&report("types", language, &program), &program, "c").as_deref(), Some(ty), "{program}");
        }
    }
}

#[test]
fn type_errors_elsewhere_are_still_reported() {
    let both = "syntax, constructor-mismatch";
    check("l5", &[("(define a (+ 1\n(define b (+ 1 #t))", both)]);
    check("tifae", &[("{with {a {if 1}} {+ 1 true}}", both)]);
    check("proc", &[("let a = 1 +\nlet b = 1 + true in\nb", both), ("(1 +); 1 + true", both)]);
    check("lam", &[("let a = (1\nlet b = 1 + true", both)]);
}

#[test]
fn brackets() {
    check_errors(
        "l5",
        &[
            "(define x (+ 1 (* 2\n               ^ never closed, nor are 2 around it\n(+ x 1)",
            "(define x (+ 1 2)))\n                  ^ no bracket to close\nx",
            "(define f lambda (x) x))\n          ^^^^^^ `(` is probably missing",
            "(let ([x (+ 1 2]) x)\n              ^ never closed",
            "(L5 (define x 1)\n    x\n    ^ never closed",
            "(define f\n(lambda (x) x))\n(f 1\n   ^ never closed",
            "(display \"a)\n         ^ no closing\n(display \"b\")",
        ],
    );
    check_errors(
        "tifae",
        &["{+ 1 2)\n      ^ cannot close a `{`", "{with {x 1}\n{with {y 2}\n{+ x y}}\n       ^ never closed"],
    );
    check_errors("proc", &["let x = 1) in x\n         ^ no bracket to close", "1 (* a (* b *)\n  ^^ no closing `*)`"]);
    check_errors("lam", &["let x = (1 + 2 in x\n             ^ never closed", "[1, 2)\n     ^ closed by `]`"]);
}

#[test]
fn missing_and_extra_parts() {
    check_errors(
        "l5",
        &[
            "(if #t 1)\n ^^ no second branch",
            "(if #t 1 2 3)\n           ^ one part too many",
            "(lambda (x))\n ^^^^^^ no body",
            "(lambda ((x: number)) x)\n         ^^^^^^^^^^^ a space on each side",
            "(lambda ((f : (number->number))) f)\n              ^^^^^^^^^^^^^^^^ a space on each side",
            "(let (((x: number) 1)) x)\n       ^^^^^^^^^^^ a space on each side",
            "(lambda (x) (define y 1) y)\n             ^^^^^^ only for the top level",
        ],
    );
    check_errors(
        "tifae",
        &[
            "{fun {f : num -> num} f}\n              ^^ needs brackets",
            "{let {x 1} x}\n     ^^^^^ a list of bracketed bindings",
            "{not true #;}\n          ^^ there is none",
        ],
    );
    check_errors(
        "proc",
        &[
            "if true then 1\n^^ no `else`",
            "proc (x, y) x + y\n       ^ one parameter",
            "let f x = x in f 1\n      ^ no parameter before",
            "[1, 2]\n^ `1 :: 2 :: nil`",
        ],
    );
    check_errors(
        "lam",
        &[
            "λx:int y. x\n       ^ its own `λ`",
            "(1, 2, 3)\n     ^ two parts",
            "λf. f [a → a]\n       ^ No `Λ` or `∀` binds `a`",
            "letrec f = λx. g x and g = λy. f y in f\n                   ^^^ mutual recursion",
        ],
    );
}

#[test]
fn forms_of_other_languages_are_explained() {
    check_errors(
        "l5",
        &["(cond ((> 1 2) 1) (else 2))\n ^^^^ L5 has no `cond`", "(define cond (lambda (x) x)) (cond 1)"],
    );
    check_fixes("l5", &[("(lamda (x) x)", "(lambda (x) x)"), ("(defien x 1) x", "(define x 1) x")]);
    check_errors("tifae", &["{withtype {t {a num}} {fun {x : t} x}}\n ^^^^^^^^ variants"]);
    check_errors("proc", &["fun x -> x\n^^^ `proc (x) body`", "1 >= 2\n  ^^ `not (a < b)`"]);
    check_errors("lam", &["1.5\n^^^ whole numbers", "λfun. fun 1"]);
}

#[test]
fn a_file_in_the_other_grammar_is_named() {
    check_errors("proc", &["let x = -(1, 2) in (proc (y) y -(x, 1))\n           ^ fits the grammar of `eopl`"]);
    check_errors("eopl", &["let x = 1 + 2 in x * 2\n          ^ fits the grammar of `proc`"]);
    let neither = report("check", "proc", "-(1, 2) + 3");
    assert!(!text(&list(&neither, "diagnostics")[0], "message").contains("eopl"));
}

#[test]
fn pasted_characters_are_named() {
    check_errors("l5", &["(– 1 2)\n ^ typographic dash (U+2013)", "(lam\u{200B}bda (x) x)\n    ^ zero-width space"]);
    check_errors("lam", &["λx. 𝑥\n    ^ mathematical italic letter"]);
    check_fixes("l5", &[("(display “a b”)", "(display \"a b\")"), ("‘a", "'a"), ("(deﬁne x 1)", "(define x 1)")]);
    check_fixes("tifae", &[("{∗ 1 2}", "{* 1 2}")]);
    check_fixes("proc", &[("2 × 3", "2 * 3")]);
    check_fixes("lam", &[("λx. x – 1", "λx. x - 1")]);
}

#[test]
fn fixes_mend_the_program() {
    check_fixes(
        "l5",
        &[
            ("(define (f x) (+ x 1))\n(f 2)", "(define f (lambda (x) (+ x 1)))\n(f 2)"),
            ("(define x (+ 1 2 ; sum\nx", "(define x (+ 1 2)) ; sum\nx"),
            ("(lambda (x : number) x)", "(lambda ((x : number)) x)"),
            ("(let (x 1) x)", "(let ((x 1)) x)"),
        ],
    );
    check_fixes("tifae", &[("{fun {x : int} x}", "{fun {x : num} x}")]);
    check_fixes(
        "proc",
        &[("let x = 1\nx + 1", "let x = 1 in\nx + 1"), ("let rec f x = x in f", "letrec f x = x in f")],
    );
    check_fixes(
        "lam",
        &[
            ("fun x y -> x", "λx y. x"),
            ("let f x y = x in f", "let f = λx y. x in f"),
            ("a = 1\nb = a", "a = 1;;\nb = a"),
            ("let a = 1;\nlet b = a", "let a = 1;;\nlet b = a"),
            ("[1; 2; 3]", "[1, 2, 3]"),
            ("ref λx. x", "ref (λx. x)"),
            ("1 == 2", "1 = 2"),
        ],
    );
}
