//! An operator or a library function that was taken for its sibling.

use super::candidate::FixKind;
use super::proposer::Proposer;
use crate::blame::mismatch::Shape;
use crate::blame::tree::LocationId;
use crate::hir::{CallStyle, ExprId, ExprKind, Literal, NodeId};
use crate::text::{Edit, Span};

/// Each name is proposed for the others on its line. A language that lacks one fails the trial.
const SIBLINGS: &[&str] = &[
    "+ +. ^ @",
    "- -.",
    "* *.",
    "/ /.",
    "@ ::",
    "^ **",
    "= :=",
    "fst snd",
    "car cdr",
    "first rest",
    "hd tl",
    "head tail",
    "List.hd List.tl",
    "abs abs_float",
    "float_of_int int_of_float",
    "float int_of_float",
    "string_of_int string_of_float string_of_bool",
    "string_of_int int_of_string",
    "string_of_float float_of_string",
    "int_of_string float_of_string",
    "Char.code Char.chr",
    "print_string print_int print_float print_char",
    "print_endline print_int print_float",
    "print_newline print_endline",
    "List.length String.length Array.length",
    "List.map List.iter",
    "List.map List.mapi",
    "List.iter List.iteri",
    "Array.map Array.iter",
    "Array.map Array.mapi",
    "Array.iter Array.iteri",
    "List.map Array.map",
    "List.iter Array.iter",
    "List.fold_left List.fold_right",
    "List.fold_left Array.fold_left",
    "List.mem List.exists",
    "List.find List.find_opt List.filter",
    "List.assoc List.assoc_opt",
    "Hashtbl.find Hashtbl.find_opt",
    "List.append List.cons",
    "List.combine List.append",
    "Printf.printf Printf.sprintf",
    "Random.int Random.float",
    "raise failwith",
];

const ARITHMETIC: [[&str; 2]; 4] = [["+", "+."], ["-", "-."], ["*", "*."], ["/", "/."]];

impl Proposer<'_> {
    pub(super) fn change_operator(&mut self) {
        let Some((expr, kind)) = self.tree.expr(self.location) else { return };
        match *kind {
            ExprKind::Var(_) if !self.tree.is_called(self.location) => self.siblings(self.span(expr), None),
            ExprKind::Apply { func, ref args, style } => {
                let callee = self.tree.find(NodeId::Expr(func));
                if callee.is_some_and(|callee| self.slice.suspect(callee).is_some()) {
                    self.siblings(self.span(func), Some(func));
                    self.convert_arithmetic(func);
                }
                if let (CallStyle::Infix, "::", [head, tail]) = (style, self.text(func), &args[..]) {
                    self.turn_cons(head.value, self.span(func), tail.value);
                }
            }
            ExprKind::Cons { head, operator, tail } => {
                self.siblings(operator, None);
                self.turn_cons(head, operator, tail);
            }
            _ => {}
        }
    }

    fn siblings(&mut self, span: Span, focus: Option<ExprId>) {
        let written = self.hir.source(span);
        // An operator may stand in brackets, as a value.
        let name = written.trim_matches(['(', ')', ' ']);
        let start = span.start + written.find(name).unwrap_or(0) as u32;
        for line in SIBLINGS.iter().filter(|line| line.split(' ').any(|word| word == name)) {
            for sibling in line.split(' ').filter(|&word| word != name) {
                let edit = Edit::replace(Span::new(start, start + name.len() as u32), sibling);
                let title = format!("Change `{name}` to `{sibling}`");
                self.propose_about(focus, FixKind::Sibling, title, vec![edit]);
            }
        }
    }

    /// `list :: element`
    fn turn_cons(&mut self, head: ExprId, operator: Span, tail: ExprId) {
        let (whole, head, tail) = (self.tree.span(self.location), self.outer(head), self.outer(tail));
        let append = vec![Edit::replace(operator, "@"), Edit::insert(tail.start, "["), Edit::insert(tail.end, "]")];
        self.propose_showing(None, FixKind::Wrap, whole, "Add the element at the end", append);
        self.propose_showing(None, FixKind::Swap, whole, "Put the element first", self.exchange(head, tail));
    }

    /// Moves a whole formula, with its operators and its numbers, from `int` to `float` or back.
    fn convert_arithmetic(&mut self, operator: ExprId) {
        const LARGEST: usize = 200;
        let tree = self.tree;
        let is_formula = |location: &LocationId| {
            let name = tree.callee(*location).map(|callee| self.hir.source(tree.span(callee)));
            name.is_some_and(|name| ARITHMETIC.as_flattened().contains(&name))
        };
        let Some(whole) = tree.ancestors(self.location).take(LARGEST).take_while(is_formula).last() else { return };
        if !self.slice.parts.contains(&Shape::Float) || tree.locations[whole].end - whole > LARGEST {
            return;
        }
        let to_float = !self.text(operator).ends_with('.');
        let (mut edits, mut pending) = (Vec::new(), vec![whole]);
        while let Some(location) = pending.pop() {
            let (span, text) = (tree.span(location), self.hir.source(tree.span(location)));
            let converted = match tree.expr(location).map(|(_, kind)| kind) {
                _ if is_formula(&location) => {
                    pending.extend(tree.children(location));
                    None
                }
                Some(ExprKind::Literal(Literal::Int)) if to_float => as_float(text),
                Some(ExprKind::Literal(Literal::Float)) if !to_float => as_int(text),
                _ => {
                    let pair = ARITHMETIC.iter().find(|pair| pair[usize::from(!to_float)] == text);
                    pair.map(|pair| pair[usize::from(to_float)].to_owned())
                }
            };
            edits.extend(converted.map(|converted| Edit::replace(span, converted)));
        }
        if edits.len() > 1 {
            let title = if to_float { "Compute with floats" } else { "Compute with integers" };
            self.propose_showing(Some(operator), FixKind::Arithmetic, tree.span(whole), title, edits);
        }
    }
}

pub fn as_float(int: &str) -> Option<String> {
    int.trim_start_matches('-').bytes().all(|digit| digit.is_ascii_digit()).then(|| format!("{int}.0"))
}

/// Only a whole number, so that no value changes.
pub fn as_int(float: &str) -> Option<String> {
    let (whole, fraction) = float.split_once('.')?;
    fraction.bytes().all(|digit| digit == b'0').then(|| whole.to_owned())
}
