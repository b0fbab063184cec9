//! The type-equations algorithm.

use expect_test::expect;
use serde_json::Value;

use super::{canonical, column, json, run, solved_type};

fn equations(explained: &Value) -> Vec<String> {
    let sides = column(&explained["equations"], "left").into_iter().zip(column(&explained["equations"], "right"));
    sides.map(|(left, right)| format!("{left} = {right}")).collect()
}

fn said(explained: &Value, action: &str) -> Vec<String> {
    let steps = explained["steps"].as_array().unwrap().iter().filter(|step| step["action"] == action);
    steps.map(|step| step["text"].as_str().unwrap().to_owned()).collect()
}

/// Asserts that the solver, with no help from the context, comes to `ty`, and that the checker does too.
#[track_caller]
fn check_solves(ending: &str, program: &str, ty: &str) {
    let explained = json(ending, program, &[]);
    assert_eq!(explained["type"], ty, "{program}");
    assert_eq!(solved_type(&explained).map(canonical), Some(canonical(ty)), "{explained:#}");
    assert!(!column(&explained["equations"], "rule").contains(&"CONTEXT"), "{program}");
}

#[track_caller]
fn check_fails(ending: &str, program: &str, action: &str) {
    let explained = json(ending, program, &[]);
    assert_eq!(column(&explained["steps"], "action").last(), Some(&action), "{explained:#}");
    assert_eq!(explained["error"], if action == "clash" { "constructor-mismatch" } else { action });
}

#[test]
fn names_and_literals_need_no_variables() {
    let explained = json("proc", "proc (f) proc (x) ((f 3) - (f x))", &[]);
    let expected =
        ["t0 = t_f -> t1", "t1 = t_x -> t2", "t3 = int", "t4 = int", "t2 = int", "t_f = int -> t3", "t_f = t_x -> t4"];
    assert_eq!(equations(&explained), expected);
    assert_eq!(explained["equations"][5]["span"], serde_json::json!([20, 23]));
    assert_eq!(explained["type"], "(int -> int) -> (int -> int)");
    let actions = "start bind bind bind bind bind apply bind apply split switch bind discard";
    assert_eq!(column(&explained["steps"], "action").join(" "), actions);
}

#[test]
fn every_node_can_have_a_variable() {
    expect![[r#"
        Type equations for
          λy. y 3

        Pool
          α0   λy. y 3
          α_y  y
          α1   y 3
          α2   y
          α3   3

        Equations
          1.  α0 = α_y → α1  ABS    λy. y 3
          2.  α2 = α3 → α1   APP    y 3
          3.  α2 = α_y       VAR    y
          4.  α3 = int       CONST  3

        Solving (* marks what a step changed)
              Equations left │   Substitution so far
          1. Start: Solve equations 1 to 4.
              α0 = α_y → α1  │
              α2 = α3 → α1   │
              α2 = α_y       │
              α3 = int       │
          2. Bind and compose: `α0` becomes `α_y → α1`.
              α2 = α3 → α1   │ * α0 ↦ α_y → α1
              α2 = α_y       │
              α3 = int       │
          3. Bind and compose: `α2` becomes `α3 → α1`.
              α2 = α_y       │   α0 ↦ α_y → α1
              α3 = int       │ * α2 ↦ α3 → α1
          4. Apply the substitution: `α2 = α_y` has variables that are solved.
            * α3 → α1 = α_y  │   α0 ↦ α_y → α1
              α3 = int       │   α2 ↦ α3 → α1
          5. Switch sides: `α3 → α1 = α_y` has its variable on the right.
            * α_y = α3 → α1  │   α0 ↦ α_y → α1
              α3 = int       │   α2 ↦ α3 → α1
          6. Bind and compose: `α_y` becomes `α3 → α1`, in earlier bindings too.
              α3 = int       │ * α0 ↦ (α3 → α1) → α1
                             │   α2 ↦ α3 → α1
                             │ * α_y ↦ α3 → α1
          7. Bind and compose: `α3` becomes `int`, in earlier bindings too.
                             │ * α0 ↦ (int → α1) → α1
                             │ * α2 ↦ int → α1
                             │ * α_y ↦ int → α1
                             │ * α3 ↦ int

        Most general unifier
          α0  ↦ (int → α1) → α1
          α2  ↦ int → α1
          α_y ↦ int → α1
          α3  ↦ int

        The unifier gives the principal type: `α0 = (int → α1) → α1`.
        The type is `(int → α) → α`.
    "#]]
    .assert_eq(&run("lam", "λy. y 3", &["--every-node"]).stdout);
}

#[test]
fn bound_variables_are_renamed_apart() {
    assert_eq!(json("lam", "λx. λx2. (λx. x) (λx. x x2) x", &[])["renamed"], "λx. λx2. (λx3. x3) (λx4. x4 x2) x");
    let punned = json("ml", "let f contents = fun { contents } -> contents", &[]);
    assert_eq!(punned["renamed"], "let f contents = fun { contents = contents2 } -> contents2");
}

#[test]
fn the_pool_leaves_the_names_in_annotations_alone() {
    let explained = json("proc", "proc (x : t1) proc (y : t1) x", &[]);
    assert_eq!(column(&explained["pool"], "variable"), ["t0", "t_x", "t1", "t2", "t_y"]);
}

#[test]
fn a_polymorphic_let_is_solved_generalised_and_instantiated() {
    let explained = json("lam", "λx. let f = λy. (x, y) in (f 3, f true)", &[]);
    expect![[r#"
        Solve equations 1 to 4.
        Solve equations 5 to 8.
        `f : ∀α_y. α_y → (α_x × α_y)`. It quantifies what is not free in the environment: `α_y`. It leaves `α_x`, which the environment holds in the type of `x`.
        This use of `f : ∀α_y. α_y → (α_x × α_y)` gets fresh variables: `α7 → (α_x × α7)`.
        This use of `f : ∀α_y. α_y → (α_x × α_y)` gets fresh variables: `α8 → (α_x × α8)`."#]].assert_eq(
        &[said(&explained, "start"), said(&explained, "generalise"), said(&explained, "instantiate")]
            .concat()
            .join("\n"),
    );
}

#[test]
fn only_values_are_generalised() {
    let program = "let r = ref (λx. x) in ((!r) 1, (!r) true)";
    check_fails("lam", program, "clash");
    assert!(said(&json("lam", program, &[]), "generalise")[0].contains("value restriction"));
    check_solves("ml", "let p = let l = List.rev [] in (1 :: l, true :: l)", "int list * bool list");
    check_solves("ml", "let r = ref []", "'_weak1 list ref");
    check_solves("ml", "let p = match fun x -> x with id -> (id 1, id true)", "int * bool");
    check_fails("ml", "let p = let id (x : 'a) = x in (id 1, id true)", "clash");
    check_fails("proc", "let id = proc (x) x in if id true then id 1 else 2", "clash");
}

#[test]
fn failures_are_named() {
    check_fails("tifae", "{fun {x} {x x}}", "occurs-check");
    check_fails("l5", "((lambda (x) x) 1 2)", "clash");
    check_fails("proc", "proc (f) (f = f; f 1)", "clash");
}

#[test]
fn a_free_variable_has_one_unknown() {
    let explained = json("proc", "if x then x - 1 else 0", &[]);
    assert_eq!(explained["error"], "unbound");
    assert_eq!(equations(&explained)[0], "t_x = bool");
    assert_eq!(column(&explained["steps"], "action").last(), Some(&"clash"));
}

#[test]
fn declarations_of_ocaml_are_taken_as_given() {
    let tree = "type 'a t = L | N of 'a t * 'a\nlet f = function L -> [] | N (_, x) | N (N (_, x), _) as t -> [x]";
    check_solves("ml", tree, "'a t -> 'a list");
    let record = "type ('a, 'b) r = { a : 'a; mutable b : 'b }\nlet f r = r.b <- 1; { r with a = true }";
    check_solves("ml", record, "('a, int) r -> (bool, int) r");
    check_solves("ml", "type p = int * int\nlet f (p : p) = fst p", "p -> int");
    check_solves("ml", r#"let f x = Printf.sprintf "%d %s" x"#, "int -> string -> string");
    check_solves("ml", "let f () = Hashtbl.create 1", "unit -> ('a, 'b) Hashtbl.t");
    check_solves("ml", "let f a = for i = 0 to 1 do a.(i) <- i done", "int array -> unit");
}

#[test]
fn what_other_code_fixes_is_one_more_equation() {
    let part = json("lam", "($0λx. x) 1", &[]);
    assert_eq!(equations(&part), ["α0 = α_x → α_x", "α0 = int → int"]);
    assert_eq!((&part["type"], &part["equations"][1]["rule"]), (&"int → int".into(), &"CONTEXT".into()));

    let earlier = json("l5", "($0define id (lambda (x) x))\n(id 1)", &[]);
    assert_eq!(solved_type(&earlier), Some("(number -> number)"));
    assert_eq!(column(&earlier["equations"], "rule").last(), Some(&"CONTEXT"));
    let later = json("l5", "(define id (lambda (x) x))\n(id 1)", &[]);
    assert_eq!(equations(&later), ["(T1 -> T1) = (number -> T0)"]);
}

#[test]
fn a_construct_without_a_rule_is_named() {
    for (program, construct) in [("let f ~x = x", "labelled"), ("let t = `A", "polymorphic variants")] {
        let explained = json("ml", program, &[]);
        assert!(explained["declined"].as_str().unwrap().contains(construct), "{explained}");
        assert!(explained["type"].is_string() && explained["steps"] == serde_json::json!([]));
    }
}
