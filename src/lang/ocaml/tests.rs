//! The shape that OCaml text is given: precedence, constants, and what is kept of broken code.

use super::LANGUAGE;
use super::kinds::{LET_ITEM, MODULE_ITEM};
use crate::hir::{ExprKind, Hir, ItemKind, NodeId, PatKind};
use crate::lang::editing::nodes;
use crate::syntax::Node;
use crate::text::{Code, Edit, Span, apply_edits, limits};

fn read(text: &str) -> Hir {
    LANGUAGE.read(text.into(), None)
}

/// Each line has `‹›` around every expression or pattern that has parts and is not the whole.
#[track_caller]
fn check_grouping(lines: &str) {
    for expected in lines.lines().map(str::trim) {
        let text = expected.replace(['‹', '›'], "");
        let (hir, whole) = (read(&text), Span::new(0, text.len() as u32));
        assert!(!hir.diagnostics.iter().any(|found| found.is_error()), "{text}: {:?}", hir.diagnostics);
        let has_parts = |node: &NodeId| hir.descendants(vec![*node]).nth(1).is_some();
        let spans = hir.written_nodes().map(|(node, _)| node).filter(has_parts).map(|node| hir.span(node));
        let marks = spans.filter(|&span| span != whole).flat_map(|span| [(span.start, "‹"), (span.end, "›")]);
        let edits: Vec<Edit> = marks.map(|(at, mark)| Edit::insert(at, mark)).collect();
        assert_eq!(apply_edits(&text, whole, &edits), expected);
    }
}

#[test]
fn operators_have_ocamls_precedence() {
    check_grouping(
        "a := ‹b, ‹c || ‹d && ‹e = ‹f @ ‹g :: ‹h + ‹i * ‹j ** ‹k l››››››››››
         ‹‹‹‹‹‹‹‹‹a ** b› mod c› - d› :: e› ^ f› < g› & h› or i›, j› := k
         ‹‹a - b› - c› :: ‹‹‹d / e› land f› :: g›
         a lsl ‹b ** c›
         ‹‹a |> b› >>= c› != ‹d @@ ‹e ^ f››
         ‹- ‹f x›› ** ‹-. y›
         f - 1
         ‹f (-1) (- 1.5)› + -2
         f ‹‹!r›.x› ‹~-y› ‹‹a.(i)›.[j]› ‹‹g.x› ## h›
         a + ‹b.x <- ‹c := d››
         ‹Some x› :: ‹f None y›
         ‹assert a› = ‹lazy b›
         ‹a + b› [@tag] @ c",
    );
}

#[test]
fn keyword_expressions_reach_as_far_as_they_can() {
    check_grouping(
        "‹if a then ‹b := ‹c, d›››; e
         if a then ‹if b then c else ‹d + e››
         a * ‹let x = b in ‹c; ‹d + e›››
         a; ‹let x = b in ‹let y = c in ‹d; e›››
         match a with A -> ‹function B -> c | D -> ‹e; f››
         [‹fun x -> ‹a; b››]
         [‹a, b›; ‹if c then d›; e]
         ‹while a do b done› |> c
         f (‹a + b›) begin ‹c; d› end",
    );
}

#[test]
fn patterns_have_ocamls_precedence() {
    check_grouping(
        "function ‹‹‹a, ‹‹Some ‹B b›› :: ‹c :: d››› | e› as f› -> 0
         function ‹‹‹a, b› as c›, d› -> 0
         function ‹‹‹exception ‹E e›› | ‹lazy f›› | 'a' .. 'z'› -> 0",
    );
}

#[test]
fn equal_constants_have_equal_values() {
    let hir = read(
        r#"function 0x1_0 | -0b11 | 0xFFFFFFFFl | '\n' | '\x41' | "a\065\u{e9}\
           b" | {x|\n|}|x} | 1.50 | 15e-1 -> 0"#,
    );
    let values = hir.pats.iter().filter_map(|(_, pat)| match &pat.kind {
        PatKind::Literal { value, .. } => Some(value.as_str()),
        _ => None,
    });
    assert_eq!(values.collect::<Vec<&str>>(), ["16", "-3", "-1", "10", "65", "aAéb", "\\n|}", "1.5", "1.5"]);
}

#[test]
fn an_unfinished_path_ends_in_an_empty_name() {
    let hir = read("let a = f (List.) 1\nlet b = r.\nlet c = 0");
    let paths = hir.exprs.iter().filter_map(|(_, expr)| match expr.kind {
        ExprKind::Var(path) | ExprKind::Field { field: path, .. } => {
            Some((hir.path_text(path), hir.path_span(path).end))
        }
        _ => None,
    });
    let unfinished: Vec<(String, u32)> = paths.filter(|(text, _)| !text.ends_with(char::is_alphabetic)).collect();
    assert_eq!(unfinished, [("List.".into(), 16), (String::new(), 30)]);
}

#[test]
fn a_definition_that_needs_nothing_of_the_broken_one_before_it_is_whole() {
    let hir = read("let a x = (x +\nlet b x = x + 1\nlet c = [1;\nlet d = (");
    let damaged: Vec<&str> = hir.damaged.iter().map(|&span| hir.source(span)).collect();
    assert_eq!(damaged, ["let a x = (x +", "let c = [1;", "let d = ("]);
}

#[test]
fn only_the_innermost_broken_item_is_damaged() {
    let hir = read("module M = struct\n  let a = 1\n  let b x = (2 +\n  let c = x\nend\nlet d = \"\\999\"\nlet e = 5");
    let damaged: Vec<&str> = hir.damaged.iter().map(|&span| hir.source(span)).collect();
    // With no blank line between them, `c` may be a local definition of `b`.
    assert_eq!(damaged, ["let b x = (2 +", "let c = x", "let d = \"\\999\""]);
    assert_eq!(hir.items.iter().filter(|item| !matches!(item.kind, ItemKind::Opaque { .. })).count(), 3);
}

#[test]
fn warning_attributes_cover_what_they_are_attached_to() {
    let hir = read(
        r#"let a = (f x [@warning "-8"]) let b = 1 [@@warning "-3..9"] let c = 2 [@@warning "-a+8+11-80"]
           module M = struct let d = 3 [@@@ocaml.warning "-redundant-case"] let e = 4 end"#,
    );
    let covered: Vec<&str> = hir.warning_attributes.iter().map(|attribute| hir.source(attribute.region)).collect();
    let floating = r#"[@@@ocaml.warning "-redundant-case"] let e = 4 end"#;
    let bindings = [r#"b = 1 [@@warning "-3..9"]"#, r#"c = 2 [@@warning "-a+8+11-80"]"#];
    assert_eq!(covered, [r#"f x [@warning "-8"]"#, bindings[0], bindings[1], floating]);
}

#[test]
fn the_library_is_read_without_errors() {
    for name in (LANGUAGE.library_names)() {
        let module = (LANGUAGE.library)(name).unwrap();
        assert!(!module.diagnostics.iter().any(|found| found.is_error()), "{name}: {:?}", module.diagnostics);
    }
}

#[test]
fn long_programs_are_read_and_deep_ones_meet_the_limit() {
    let codes = |before: &str, times: usize, middle: &str, after: &str| -> Vec<Code> {
        let text = format!("let x = {}{middle}{}", before.repeat(times), after.repeat(times));
        read(&text).diagnostics.iter().map(|found| found.code).collect()
    };
    let run = move || {
        assert_eq!(codes("f (); ", 100_000, "0", ""), []);
        assert_eq!(codes("let y = 1 in f y; ", 10_000, "0", ""), []);
        assert_eq!(codes("", 100_000, "function 0 -> 0", " | 1 -> 1"), []);
        assert_eq!(codes("f (match a; ", 2_000, "0", " with _ -> 0)"), []);
        assert_eq!(codes("(let y = ", 2_000, "0", " in y)"), []);
        for opener in ["(", "[", "1 + ", "1 :: ", "- ", "fun x -> ", "let module M = struct let y = ", "[%e "] {
            assert_eq!(codes(opener, 20_000, "0", ""), [Code::Limit], "{opener}");
        }
    };
    std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(run).unwrap().join().unwrap();
}

/// The text of the definitions and modules whose nodes are taken over when `$0` is replaced by `typed`.
fn reused_items(marked: &str, typed: &str) -> Vec<String> {
    let before = read(&marked.replace("$0", ""));
    let after = LANGUAGE.reread(&before, marked.replace("$0", typed).into());
    let is_item = |node: &Node<'_>| matches!(node.kind(), LET_ITEM | MODULE_ITEM);
    let is_reused = |node: &Node<'_>| nodes(before.tree.root()).any(|old| old.is_shared_with(*node));
    let reused = nodes(after.tree.root()).filter(is_item).filter(is_reused);
    reused.map(|node| after.source(node.span()).to_owned()).collect()
}

#[test]
fn an_edit_reuses_the_items_that_it_does_not_touch() {
    let text = "let a = 1\nlet b = 2$0\nlet c = 3\n";
    for typed in ["3", " +", " (", " \"open", " + begin", " ¤"] {
        let reused = reused_items(&format!("let z = 0\n{text}\n\nlet d = 4"), typed);
        assert_eq!([&reused[0], &reused[reused.len() - 1]], ["let z = 0", "let d = 4"], "after {typed:?}");
    }
    assert_eq!(reused_items(text, "3"), ["let a = 1", "let c = 3"]);
    assert_eq!(reused_items(text, " (*"), ["let a = 1"]);
    assert_eq!(reused_items(&format!("module M = struct\n{text}end"), "3"), ["let a = 1", "let c = 3"]);
}
