//! The edits that follow from the cause of a fault. They are proposals: whoever offers one checks it first.

use crate::hir::{CallStyle, Case, ExprId, ExprKind, Hir, NameId, NodeId};
use crate::infer::{Fault, Monomorphic, TypeError};
use crate::text::{Edit, Fix, Span};

pub(super) fn propose(hir: &Hir, fault: &Fault) -> Option<Fix> {
    match &fault.error {
        TypeError::DroppedValue { expr, others, .. } => {
            assign_instead(hir, *expr, others).or_else(|| iterate_instead(hir, *expr))
        }
        TypeError::ShadowingPattern { name, case, .. } => compare_in_guard(hir, *name, case),
        TypeError::WeakType { binding, .. } => add_parameter(hir, (*binding)?),
        _ => add_parameter(hir, fault.monomorphic?),
    }
}

/// The left operand and the sign of `a = b`.
pub(super) fn comparison(hir: &Hir, expr: ExprId) -> Option<(ExprId, Span)> {
    let ExprKind::Apply { func, args, style: CallStyle::Infix } = &hir.exprs[expr].kind else { return None };
    let sign = hir.exprs[*func].span;
    matches!(hir.source(sign), "=" | "==").then_some((args.first()?.value, sign))
}

fn assignment(hir: &Hir, expr: ExprId) -> Option<(&'static str, Vec<Edit>)> {
    let (left, sign) = comparison(hir, expr)?;
    match hir.exprs[left].kind {
        ExprKind::Field { .. } | ExprKind::Apply { style: CallStyle::Index, .. } => {
            Some(("<-", vec![Edit::replace(sign, "<-")]))
        }
        ExprKind::Apply { func, style: CallStyle::Prefix, .. } if hir.source(hir.exprs[func].span) == "!" => {
            Some((":=", vec![Edit::replace(hir.exprs[func].span, ""), Edit::replace(sign, ":=")]))
        }
        _ => None,
    }
}

/// The branches of one statement have one type, so they change together.
fn assign_instead(hir: &Hir, first: ExprId, others: &[ExprId]) -> Option<Fix> {
    let (sign, mut edits) = assignment(hir, first)?;
    edits.extend(others.iter().filter_map(|&other| assignment(hir, other)).flat_map(|(_, edits)| edits));
    Some(Fix::new(format!("Assign with `{sign}`"), edits))
}

fn iterate_instead(hir: &Hir, expr: ExprId) -> Option<Fix> {
    let ExprKind::Apply { func, style: CallStyle::Call, .. } = hir.exprs[expr].kind else { return None };
    let name = hir.name_of(NodeId::Expr(func))?;
    let iter = format!("iter{}", hir.name(name).strip_prefix("map")?);
    let title = format!("Use `{iter}`, which gives no result");
    Some(Fix::new(title, vec![Edit::replace(hir.names[name].span, iter)]))
}

fn compare_in_guard(hir: &Hir, name: NameId, case: &Case) -> Option<Fix> {
    let (pattern, text) = (hir.pats[case.pat].outer, hir.name(name));
    let fresh = fresh_name(hir, pattern.to(hir.exprs[case.body].outer))?;
    let (span, guard) = (hir.names[name].span, format!(" when {fresh} = {text}"));
    let binder = if hir.is_punned(name) { format!("{text} = {fresh}") } else { fresh.to_owned() };
    let edits = match span.end == pattern.end {
        true => vec![Edit::replace(span, binder + &guard)],
        false => vec![Edit::replace(span, binder), Edit::insert(pattern.end, &guard)],
    };
    Some(Fix::new(format!("Compare in a guard: `{}`", guard.trim_start()), edits))
}

/// `let f = g a` becomes `let f x = g a x`.
fn add_parameter(hir: &Hir, binding: Monomorphic) -> Option<Fix> {
    if !binding.is_partial_call {
        return None;
    }
    let fresh = fresh_name(hir, binding.binding)?;
    // `let ( +++ ) = ...` has brackets around its name.
    let before_value = hir.source(Span::new(binding.binding.start, hir.exprs[binding.value].outer.start));
    let name_end = binding.binding.start + before_value.rsplit_once('=')?.0.trim_end().len() as u32;
    let edits = [name_end, hir.exprs[binding.value].span.end].map(|at| Edit::insert(at, format!(" {fresh}")));
    Some(Fix::new(format!("Give `{}` a parameter", hir.name(binding.name)), edits.into()))
}

/// A name that hides nothing that `region` uses.
fn fresh_name(hir: &Hir, region: Span) -> Option<&'static str> {
    let words = || hir.source(region).split(|letter: char| !(letter.is_alphanumeric() || "_'".contains(letter)));
    ["x", "y", "z", "v", "arg", "value"].into_iter().find(|name| words().all(|word| word != *name))
}

/// It cannot change a type, and so needs no check.
pub(super) fn mark_as_unused(hir: &Hir, name: NameId) -> Option<Fix> {
    let (text, span) = (hir.name(name), hir.names[name].span);
    if !hir.is_punned(name) {
        let is_word = text.starts_with(char::is_lowercase);
        let is_operator = ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"].contains(&text.as_str());
        let is_plain = text.chars().all(|letter| letter.is_alphanumeric() || "_'".contains(letter));
        let edit = Edit::insert(span.start, "_");
        return (is_word && is_plain && !is_operator).then(|| Fix::new(format!("Rename it to `_{text}`"), vec![edit]));
    }
    let (before, after) = (&hir.text[..span.start as usize], hir.text[span.end as usize..].trim_start());
    let wildcard = match before.chars().next_back() {
        Some('~' | '?') => ":_",
        _ if after.starts_with([';', '}']) => " = _",
        _ => return None,
    };
    Some(Fix::new(format!("Ignore it, with `{text}{wildcard}`"), vec![Edit::insert(span.end, wildcard)]))
}
