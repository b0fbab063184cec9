//! What holds in all the course languages.

use super::*;

#[test]
fn poly_let_makes_let_polymorphic() {
    let programs = [
        ("l5", ";", "(let ((id (lambda (x) x))) (if (id #t) (id 1) 2))", "number"),
        ("l5", ";;;", "(define id (lambda (x) x)) (if (id #t) (id 1) 2)", "number"),
        ("tifae", ";", "{with {id {fun {x} x}} {if {id true} {id 1} 2}}", "num"),
        ("tifae", ";", "{with {id {recfun {f x} x}} {if {id true} {id 1} 2}}", "num"),
        ("proc", "%", "let id = proc (x) x in if id true then id 1 else 2", "int"),
        ("eopl", "%", "letrec id(x) = x in if (id zero?(0)) then (id 1) else 2", "int"),
    ];
    for (language, comment, program, ty) in programs {
        let with_option = format!("{comment} Homework 3\n{comment} whytype: poly-let\n{program}");
        let too_late = format!("{program}\n{comment} whytype: poly-let");
        check(language, &[(&with_option, ty)]);
        for verdict in verdicts(language, &[program, &too_late]) {
            assert!(verdict.starts_with(MISMATCH), "{program}: {verdict}");
        }
    }
    check("proc", &[("(* whytype: poly-let*) let id = proc x x in id id 1", "int")]);
    check("tifae", &[("#| whytype: poly-let |# {with {id {fun {x} x}} {{id id} 1}}", "num")]);
}

#[test]
fn poly_let_keeps_the_value_restriction() {
    check(
        "l5",
        &[
            ("; whytype: poly-let\n(let ((f (lambda (x) x))) (set! f (lambda (n) (+ n 1))) (f #t))", MISMATCH),
            ("; whytype: poly-let\n(define f (lambda (x) x)) (define f (lambda (n) (+ n 1))) (f #t)", MISMATCH),
            ("; whytype: poly-let\n(define f (lambda (x) x)) (lambda (f) (set! f 1)) (f 1) (f #t)", "boolean"),
            ("; whytype: poly-let lists\n(define none '()) (cons 1 none) (cons #t none)", "(list boolean)"),
        ],
    );
    check("proc", &[("% whytype: poly-let\nlet f = (proc x x) (proc x x) in f 1; f true", MISMATCH)]);
}

#[test]
fn an_unknown_option_is_a_warning() {
    check("proc", &[("% whytype: lists\n1", "unknown-option, int")]);
    let program = "; whytype: lists, polylet\n1";
    let checked = report("check", "l5", program);
    let warning = &list(&checked, "diagnostics")[0];
    assert_eq!((&program[span(warning)], text(warning, "severity")), ("polylet", "warning"));
}

#[test]
fn a_free_variable_gets_the_type_that_it_would_need() {
    let program = "if f 1 then y else 2";
    let typed = report("types", "proc", program);
    assert_eq!(type_of(&typed, program, "f").unwrap(), "int -> bool");
    assert_eq!(type_of(&typed, program, "y").unwrap(), "int");
    assert_eq!(verdicts("proc", &[program]), ["unbound, unbound"]);
}

#[test]
fn a_named_type_variable_is_an_unknown_shared_within_one_item() {
    check("lam", &[("λx:α. λy:α. (x + 1, y)", "int → int → (int × int)"), ("(1 : α);; (true : α)", "bool")]);
    check("tifae", &[("{fun {x : 'a y : 'a} x}", "(T1 T1 -> T1)"), ("{fun {x : T7} {+ x 1}}", "(num -> num)")]);
    check("proc", &[("proc (x : t1) proc (y : t1) if x then y + 1 else 0", MISMATCH)]);
    let mutual = "(define f (lambda ((x : T)) (g #t) (+ x 1))) (define g (lambda ((y : T)) (f 1))) g";
    check("l5", &[(mutual, "(boolean -> number)")]);
}

#[test]
fn every_line_ending_ends_a_comment() {
    for (language, comment, ty) in
        [("l5", ";", "number"), ("tifae", ";", "num"), ("eopl", "%", "int"), ("lam", "--", "int")]
    {
        for ending in ["\n", "\r", "\r\n"] {
            check(language, &[(&format!("{comment} one{ending}1"), ty)]);
        }
    }
}

#[test]
fn a_file_without_items_has_no_errors() {
    for language in ["l5", "tifae", "proc", "eopl", "lam"] {
        check(language, &[("", ""), (" \n", "")]);
    }
}

#[test]
fn typeset_arrows_minus_signs_and_spaces_work() {
    check("l5", &[("(lambda\u{A0}((f : (number → T)))\u{200B} (f (− −1 2)))", "((number -> T1) -> T1)")]);
    check("tifae", &[("{fun {f : (num → ?)}\u{A0}{f {− 1 2}}}", "((num -> T1) -> T1)")]);
    check("proc", &[("proc (f : int → ?)\u{A0}f (1 − 2)", "(int -> t1) -> t1")]);
    check("eopl", &[("proc (f : int→?) (f −(1, −2))", "(int -> t1) -> t1")]);
    check("lam", &[("\u{FEFF}𝜆f:int → ?.\u{A0}f (1 − 2)", "(int → α) → α")]);
}
