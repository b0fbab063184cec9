//! Generated inputs.

/// Exercises of the kind that learners write, in lines of their usual length.
const EXERCISES: [&str; 5] = [
    "let rec repeat item times = if times <= 0 then [] else item :: repeat item (times - 1);;

let align first second =
  let gap = List.length first - List.length second in
  if gap < 0 then (repeat 0 (0 - gap) @ first, second) else (first, repeat 0 gap @ second);;

let add_digits first second =
  let step (carry, digits) (a, b) =
    let total = carry + a + b in
    (total / 10, (total mod 10) :: digits) in
  let (left, right) = align (0 :: first) (0 :: second) in
  let (_, digits) = List.fold_left step (0, []) (List.rev (List.combine left right)) in
  digits;;
",
    "type formula =
  | Constant of float
  | Variable of string
  | Sum of formula * formula
  | Product of formula * formula
  | Choose of formula * formula * formula;;

let rec value env formula =
  match formula with
  | Constant number -> number
  | Variable name -> List.assoc name env
  | Sum (left, right) -> value env left +. value env right
  | Product (left, right) -> value env left *. value env right
  | Choose (test, yes, no) -> if value env test > 0.0 then value env yes else value env no;;
",
    "let join separator words =
  match words with
  | [] -> \"\"
  | first :: rest -> List.fold_left (fun text word -> text ^ separator ^ word) first rest;;

let show_list show items = \"[\" ^ join \"; \" (List.map show items) ^ \"]\";;

let rec until_stable (step, state) =
  let next = step state in
  if next = state then state else until_stable (step, next);;
",
    "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree;;

let rec insert item tree =
  match tree with
  | Leaf -> Node (Leaf, item, Leaf)
  | Node (left, here, right) ->
      if item < here then Node (insert item left, here, right) else Node (left, here, insert item right);;

let rec flatten tree =
  match tree with Leaf -> [] | Node (left, here, right) -> flatten left @ (here :: flatten right);;

let sort items = flatten (List.fold_right insert items Leaf);;
",
    "let without_repeats items =
  let rec keep (seen, rest) =
    match rest with
    | [] -> seen
    | item :: later ->
        let seen' = if List.mem item seen then seen else item :: seen in
        keep (seen', later) in
  List.rev (keep ([], items));;

let compose_all steps = List.fold_left (fun before step x -> step (before x)) (fun x -> x) steps;;
",
];

/// One-token mistakes in those exercises.
pub const TYPE_MISTAKES: &[(&str, &str)] = &[
    ("item :: repeat", "item @ repeat"),
    ("then []", "then 0"),
    ("step (0, [])", "step []"),
    ("(total mod 10) :: digits", "digits :: (total mod 10)"),
    ("left +. value", "left + value"),
    ("> 0.0", "> 0"),
    ("value env yes", "value yes"),
    ("[] -> \"\"", "[] -> []"),
    ("List.map show items", "List.map items"),
    ("until_stable (step, next)", "until_stable step next"),
    ("insert item left,", "insert left,"),
    ("List.fold_right insert", "List.fold_left insert"),
    ("else item :: seen", "else item @ seen"),
    ("keep ([], items)", "keep [] items"),
];

/// Syntax errors in them.
pub const SYNTAX_MISTAKES: &[(&str, &str)] = &[
    ("item (times - 1);;", "item (times - 1;;"),
    ("(List.combine left right)) in", "(List.combine left right) in"),
    ("(List.combine left right)) in", "List.combine left right)) in"),
    ("carry + a + b in", "carry + a + b"),
    ("if gap < 0 then", "if gap < 0"),
    ("| Variable name ->", "| Variable name =>"),
    ("| first :: rest", "| first : rest"),
    ("(fun text word", "(text word"),
    ("  match words with\n", ""),
    ("else item :: seen in", "else in"),
];

/// Mistakes that parse, but not as the layout shows or as they were meant.
pub const LAYOUT_MISTAKES: &[(&str, &str)] = &[
    ("items Leaf);;", "items Leaf)\nList.iter print_int (sort [2; 1]);;"),
    ("  let next = step state in\n", "  let next = step state in\n  print_string \"step\"\n  print_newline ();\n"),
    (
        "-> List.assoc name env",
        "->\n      match List.assoc_opt name env with\n      | Some found -> found\n      | None -> 0.0",
    ),
    ("then [] else item", "then [] else\n    print_string \"again\";\n    item"),
    ("let sort items", "let Sort items"),
];

/// Well-typed exercises, each in a module, for about this many lines.
pub fn learners_code(lines: usize) -> String {
    let (mut text, mut written) = (String::new(), 0);
    for (index, exercise) in EXERCISES.iter().cycle().enumerate() {
        if written >= lines {
            break;
        }
        text.push_str(&format!("module M{index} = struct\n{exercise}end\n"));
        written += exercise.lines().count() + 2;
    }
    text
}

/// Files of about 200 lines, each with one mistake.
pub fn files_with_a_mistake(mistakes: &[(&str, &str)]) -> Vec<String> {
    let (before, exercises) = (learners_code(130), EXERCISES.concat());
    mistakes.iter().map(|(right, wrong)| before.clone() + &exercises.replacen(right, wrong, 1)).collect()
}

/// Its type doubles in depth at each line.
pub fn doubling(n: usize) -> String {
    let steps: String = (2..=n).map(|i| format!("let x{i} = fun y -> x{} (x{} y)\n", i - 1, i - 1)).collect();
    format!("let pair = fun x y z -> z x y\nlet x1 = fun y -> pair y y\n{steps}")
}

/// A way for input to grow: its name, its smaller size, and its files at a size.
pub type Shape = (&'static str, usize, fn(usize) -> Vec<String>);

fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

pub const SHAPES: [Shape; 10] = [
    ("Many items", 10_000, |n| vec![repeated(n, |i| format!("let f{i} x = (x, {i})\n"))]),
    ("One huge item", 10_000, |n| vec![format!("let f x =\n{}x", repeated(n, |i| format!("print_int (x + {i});\n")))]),
    ("A long list", 10_000, |n| vec![format!("let l = [{}]", repeated(n, |i| format!("({i}, \"a\");\n")))]),
    ("Many cases", 10_000, |n| vec![format!("let f = function\n{}| _ -> 0", repeated(n, |i| format!("| {i} -> 1\n")))]),
    ("A let chain", 1_000, |n| vec![format!("let f x =\n{}x", repeated(n, |i| format!("let x = fst (x, {i}) in\n")))]),
    ("Many type errors", 10_000, |n| vec![repeated(n, |i| format!("let f{i} x = x + \"a\"\n"))]),
    ("Many syntax errors", 10_000, |n| vec![repeated(n, |i| format!("let f{i} x = (x + ;;\n"))]),
    ("One long line", 10_000, |n| vec![repeated(n, |i| format!("let f{i} x = x + 1 ")) + "let bad = 1 + true"]),
    ("Many files", 300, |n| {
        (0..n).map(|i| format!("let f x = {}List.rev x", if i > 0 { "F0.f @@ " } else { "" })).collect()
    }),
    ("A chain of files", 150, |n| {
        let using = |i: usize| i.checked_sub(1).map_or(String::new(), |before| format!("F{before}.f @@ "));
        (0..n).map(|i| format!("let f x = {}List.rev x", using(i))).collect()
    }),
];
