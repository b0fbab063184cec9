use super::{applied, errors, errors_of, fixes_of};
use crate::support::Project;

/// `«old|new»` is the slip and its repair, which must be the first fix. Every fix must leave no error.
#[track_caller]
fn check(ending: &str, marked: &str) {
    let (before, rest) = marked.split_once('«').unwrap();
    let (change, after) = rest.split_once('»').unwrap();
    let (old, new) = change.rsplit_once('|').unwrap();
    let text = format!("{before}{old}{after}");
    let results = results(ending, &text);
    assert_eq!(results.first(), Some(&format!("{before}{new}{after}")), "{results:?}");
    for result in results {
        assert!(errors(ending, &result).is_empty(), "{result}");
    }
}

/// The text after each fix of the first error.
fn results(ending: &str, text: &str) -> Vec<String> {
    fixes_of(&errors(ending, text)[0]).iter().map(|fix| applied(text, fix)).collect()
}

#[test]
fn a_sibling_operator_or_function() {
    check("ml", "let x = 1.5 «+|+.» 2.5");
    check("ml", "let s = \"a\" «+|^» \"b\"");
    check("ml", "let l = 1 «@|::» [2]");
    check("ml", "let greet (p : string * int) = \"Dear \" ^ «snd|fst» p");
    check("ml", "let mix (a : float) (b : float) = «a * 2 + b * 3|a *. 2.0 +. b *. 3.0»");
    check("l5", "(define p (cons 1 \"a\")) (+ 1 («cdr|car» p))");
    check("tifae", "{+ 1 {«rest|first» {list 1 2}}}");
    check("proc", "letrec size(l) = if isnil l then 0 else 1 + size («head|tail» l) in size");
}

#[test]
fn curried_and_tupled_arguments() {
    check("ml", "let add a b = a + b\nlet n = add «(1, 2 * 3)|1 (2 * 3)»");
    check("ml", "let add a b = a + b\nlet n = add«(1,2)| 1 2»");
    check("ml", "let add (a, b) = a + b\nlet n = add «1 2|(1, 2)»");
    check("lam", "cons «1 nil|(1, nil)»");
}

#[test]
fn swapped_missing_and_extra_arguments() {
    check("ml", "let l = List.map «[1; 2] succ|succ [1; 2]»");
    check("ml", "let rec size l = match l with [] -> 0 | _ :: rest -> 1 + «size|size rest»");
    check("ml", "let n = succ «1 2|1»");
    check("ml", "let sum l = let add total x« y|» = total + x in List.fold_left add 0 l");
    check("ml", "let hello () = \"hi\"\nlet s = «hello|hello ()» ^ \"!\"");
    check("tifae", "{cons «{list 1} 2|2 {list 1}»}");
    check("l5", "(define f (lambda (a b) (+ a b))) (f 1 «2 3|2»)");
    check("l5", "(define one (lambda () 1)) (+ «one|(one)» 1)");
}

#[test]
fn missing_brackets_and_separators() {
    check("ml", "let n = abs «-1|(-1)»");
    check("ml", "let () = print_string «string_of_int 3|(string_of_int 3)»");
    check("ml", "let s = String.make «2 + 1|(2 + 1)» 'a'");
    check("ml", "let n = List.fold_left (+) 0 [«1, 2, 3|1; 2; 3»]");
    check("ml", "let () =\n  print_string «\"a\"|\"a\";»\n  print_newline ()");
}

#[test]
fn a_missing_rec_in_every_language() {
    check("ml", "«let|let rec» f n = if n = 0 then 1 else n * f (n - 1)");
    check("ml", "let f = \"a\"\n«let|let rec» f n = if n = 0 then 1 else n * f (n - 1)");
    check("lam", "«|letrec »f = λn. if n = 0 then 1 else n * f (n - 1);; f 3");
    check("l5", "(«let|letrec» ((f (lambda (n) (if (= n 0) 1 (f (- n 1)))))) (f 3))");
    check("tifae", "{«with|rec» {f {fun {n} {if0 n 1 {f {- n 1}}}}} {f 3}}");
    check("proc", "«let f = proc (n)|letrec f(n) =» if iszero n then 1 else f (n - 1) in f 3");
    check("eopl", "«let f = proc (n)|letrec f(n) =» if zero?(n) then 1 else (f -(n, 1)) in (f 3)");
}

#[test]
fn a_value_that_is_nearly_right() {
    check("ml", "let n = ref 0\nlet next () = n := «n|!n» + 1");
    check("ml", "let sign n = if n > 0 then «1|1 else 0»");
    check("ml", "let pad (l : int list) n = l @ «(n + 1)|[n + 1]»");
    check("ml", "let half x = x /. «2|2.0»");
    check("ml", "let s = \"a\" ^ «'b'|\"b\"»");
    check("ml", "let root x = if x < 0.0 then None else «sqrt x|Some (sqrt x)»");
    check("ml", "let rec total = function [] -> «[]|0» | x :: rest -> x + total rest");
    check("ml", "let rec size = function [] -> 0 | x :: rest -> 1 + size «x|rest»");
}

#[test]
fn a_near_name_must_have_the_right_type() {
    let text = "let count = 3\nlet counts = [3]\nlet n = countt + 1";
    assert_eq!(results("ml", text), [text.replace("countt", "count")]);
    assert!(errors("ml", text)[0]["message"].as_str().unwrap().ends_with("Did you mean `count`?"));
}

#[test]
fn comments_and_layout_stay() {
    check("ml", "let n = List.fold_left (+) 0 [«1, (* a, b *)\n   2|1; (* a, b *)\n   2»]");
    check("ml", "let add a b = a + b\nlet n = add «(1, (* é *) 2)|1 (* é *) 2»");
}

#[test]
fn no_fix_adds_an_error_elsewhere() {
    let slip = "let x = 1.0 + 2.0\n";
    assert!(!results("ml", slip).is_empty());
    // The declaration keeps the use out of the trials, so only the check of the whole text can see it.
    assert_eq!(results("ml", &format!("{slip}type t = A\nlet y = x ^ \"a\"")), Vec::<String>::new());
    let weak = "let cell = ref []\nlet () = cell := [1.0 + 2.0]\ntype t = A\nlet () = cell := [\"a\"]";
    for result in results("ml", weak) {
        assert!(errors("ml", &result).len() < errors("ml", weak).len(), "{result}");
    }
    let project = Project::new(&[("a.ml", slip), ("a.mli", "val x : string")]);
    assert!(fixes_of(&errors_of(&project, "a.ml")[0]).is_empty());
}

/// Replaces one word of a well-typed program by another, and holds every fix to its promise.
#[test]
fn every_fix_leaves_fewer_errors() {
    let program = include_str!("../../../tools/train-blame/programs/worked.ml");
    let words: Vec<&str> = program.split(' ').collect();
    let slips = ["0", "1.5", "[]", "x", "rest", "None", "\"a\"", "(x, x)", "succ", "x x", ""];
    let (mut random, mut offered) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..40 {
        let mut words = words.clone();
        let at = random.usize(..words.len());
        words[at] = slips[random.usize(..slips.len())];
        let text = words.join(" ");
        let found = errors("ml", &text);
        let is_about_types = |error: &&serde_json::Value| error["code"] != "syntax";
        for fix in found.iter().filter(is_about_types).flat_map(fixes_of) {
            offered += 1;
            assert!(errors("ml", &applied(&text, fix)).len() < found.len(), "{fix} in {text}");
        }
    }
    assert!(offered >= 3, "{offered}");
}
