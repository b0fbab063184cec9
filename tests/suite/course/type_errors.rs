//! Type errors say what a learner needs to hear, once.

use super::*;

/// Asserts that each program has one error, whose message holds the given words.
#[track_caller]
fn check_messages(language: &str, cases: &[(&str, &str)]) {
    let programs: Vec<&str> = cases.iter().map(|case| case.0).collect();
    for ((program, words), checked) in cases.iter().zip(reports("check", language, &programs)) {
        let messages: Vec<&str> = list(&checked, "diagnostics").iter().map(|found| text(found, "message")).collect();
        assert!(messages.len() == 1 && messages[0].contains(words), "{program}: {messages:#?}");
    }
}

#[test]
fn a_name_that_is_not_yet_defined() {
    check_messages("proc", &[("let f = proc (x) let y = f x in y in f", "only if it is recursive")]);
    check_messages("l5", &[("(let ((x 1) (y x)) y)", "do not see each other")]);
}

#[test]
fn walking_a_list_of_pairs() {
    let length = "(define len (lambda (l) (if (pair? l) (+ 1 (len (cdr l))) 0)))";
    check_messages("l5", &[(length, "`; whytype: lists`")]);
    check("l5", &[(&format!("; whytype: lists\n{length} len"), "((list T1) -> number)")]);
}

#[test]
fn comparing_what_cannot_be_compared() {
    check_messages("proc", &[("nil = nil", "compares only integers and booleans")]);
}

#[test]
fn curried_arguments_for_a_pair() {
    check_messages("lam", &[("cons 1 nil", "×")]);
}

#[test]
fn the_variable_of_a_type_function_keeps_its_name() {
    check_messages(
        "lam",
        &[("Λγ. λx:γ. (x : int)", "`γ` stands for any type"), ("λy. Λα. (y : α)", "`α` stands for any type")],
    );
}
