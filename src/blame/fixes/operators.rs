//! An operator or a library function that was taken for its sibling.

use super::candidate::FixKind;
use super::proposer::Proposer;
use crate::blame::mismatch::Shape;
use crate::blame::tree::{LocationId, Role};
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
    "^ &",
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

/// In nodes.
const LARGEST_FORMULA: usize = 200;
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
        self.propose_showing(None, FixKind::Append, whole, "Add the element at the end", append);
        self.propose_showing(None, FixKind::Swap, whole, "Put the element first", self.exchange(head, tail));
    }

    /// Moves a whole formula, with its operators and its numbers, from `int` to `float` or back.
    fn convert_arithmetic(&mut self, operator: ExprId) {
        let tree = self.tree;
        let around = tree.ancestors(self.location).take(LARGEST_FORMULA);
        let Some(whole) = around.take_while(|&location| self.is_formula(location)).last() else { return };
        if !self.slice.parts.contains(&Shape::Float) {
            return;
        }
        let to = if self.text(operator).ends_with('.') { Shape::Int } else { Shape::Float };
        let title = if to == Shape::Float { "Compute with floats" } else { "Compute with integers" };
        let edits = self.converted(whole, to);
        if edits.len() > 1 {
            self.propose_showing(Some(operator), FixKind::Arithmetic, tree.span(whole), title, edits.clone());
        }
        // The cases above set the type of this one, so if they are wrong too it cannot change alone.
        let is_result = |location: LocationId| {
            matches!(tree.locations[location].role, Role::FirstCase | Role::LaterCase | Role::Then | Role::Else)
        };
        let Some(parent) = tree.locations[whole].parent.filter(|_| is_result(whole)) else { return };
        let above = tree.children(parent).take_while(|&it| it < whole).filter(|&it| is_result(it));
        let others: Vec<Edit> = above.take(LARGEST_FORMULA).flat_map(|it| self.converted(it, to)).collect();
        if !others.is_empty() {
            let title = format!("{title}, here and in the cases above");
            self.propose_about(Some(operator), FixKind::Arithmetic, title, [others, edits].concat());
        }
    }

    fn is_formula(&self, location: LocationId) -> bool {
        self.tree.callee(location).is_some_and(|callee| is_arithmetic(self.hir.source(self.tree.span(callee))))
    }

    /// The edits that make `formula` compute with the type `to`.
    fn converted(&self, formula: LocationId, to: Shape) -> Vec<Edit> {
        let (tree, is_float) = (self.tree, to == Shape::Float);
        let (mut edits, mut pending) = (Vec::new(), vec![formula]);
        if tree.locations[formula].end - formula > LARGEST_FORMULA {
            return edits;
        }
        while let Some(location) = pending.pop() {
            let (span, text) = (tree.span(location), self.hir.source(tree.span(location)));
            let converted = match tree.expr(location).map(|(_, kind)| kind) {
                _ if self.is_formula(location) => {
                    pending.extend(tree.children(location));
                    None
                }
                Some(ExprKind::Literal(Literal::Int)) if is_float => self.as_float(text),
                Some(ExprKind::Literal(Literal::Float)) if !is_float => as_int(text),
                _ => {
                    let pair = ARITHMETIC.iter().find(|pair| pair[usize::from(!is_float)] == text);
                    pair.map(|pair| pair[usize::from(is_float)].to_owned())
                }
            };
            edits.extend(converted.map(|converted| Edit::replace(span, converted)));
        }
        edits
    }

    /// As `2.` if the code around it writes floats so, and else as `2.0`.
    pub(super) fn as_float(&self, int: &str) -> Option<String> {
        let is_short_float = |location: LocationId| {
            let is_float = matches!(self.tree.expr(location), Some((_, ExprKind::Literal(Literal::Float))));
            is_float && self.hir.source(self.tree.span(location)).ends_with('.')
        };
        let mut near =
            (self.location.saturating_sub(LARGEST_FORMULA)..self.tree.locations.len()).take(2 * LARGEST_FORMULA);
        let fraction = if near.any(is_short_float) { "." } else { ".0" };
        int.trim_start_matches('-').bytes().all(|digit| digit.is_ascii_digit()).then(|| format!("{int}{fraction}"))
    }
}

pub fn is_arithmetic(operator: &str) -> bool {
    ARITHMETIC.as_flattened().contains(&operator)
}

/// Only a whole number, so that no value changes.
pub fn as_int(float: &str) -> Option<String> {
    let (whole, fraction) = float.split_once('.')?;
    fraction.bytes().all(|digit| digit == b'0').then(|| whole.to_owned())
}
