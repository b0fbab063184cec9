//! The edits that follow from the cause of a fault. They are proposals: whoever offers one checks it first.

use smol_str::SmolStr;

use super::wording::Writer;
use crate::hir::{CallStyle, Case, ExprId, ExprKind, Hir, NameId, NodeId, PatKind};
use crate::infer::{Cause, Monomorphic, Reordering, TypeError};
use crate::text::{Edit, Fix, Span, apply_edits};

pub(super) fn propose(writer: &Writer<'_>) -> Option<Fix> {
    let (hir, fault) = (writer.hir, writer.fault);
    match (&fault.error, &fault.cause) {
        (TypeError::DroppedValue { expr, others, .. }, _) => {
            assign_instead(hir, *expr, others).or_else(|| iterate_instead(hir, *expr))
        }
        (TypeError::ShadowingPattern { name, case, .. }, _) => compare_in_guard(hir, *name, case),
        (TypeError::WeakType { binding, .. }, _) => add_parameter(hir, (*binding)?),
        (TypeError::NoParameterLeft { .. }, _) => writer.label_mistake()?.fix(hir),
        (_, Some(Cause::InlineRecord { fields, .. })) => write_as_record(hir, fault.node?, fields),
        (_, Some(Cause::ParameterOrder(reordering))) => reorder(hir, reordering),
        _ => add_parameter(hir, fault.monomorphic?),
    }
}

/// `C (a, b)` becomes `C { x = a; y = b }`.
fn write_as_record(hir: &Hir, node: NodeId, fields: &[SmolStr]) -> Option<Fix> {
    let is_tuple = match node {
        NodeId::Expr(expr) => matches!(hir.exprs[expr].kind, ExprKind::Tuple(_)),
        NodeId::Pat(pat) => matches!(hir.pats[pat].kind, PatKind::Tuple(_)),
    };
    let mut parts = Vec::new();
    if is_tuple && fields.len() > 1 {
        hir.for_each_child(node, |part| parts.push(hir.outer_span(part)));
    } else {
        parts.push(hir.span(node));
    }
    if parts.len() != fields.len() {
        return None;
    }
    let pairs: Vec<String> =
        fields.iter().zip(parts).map(|(field, part)| format!("{field} = {}", hir.source(part))).collect();
    let record = format!("{{ {} }}", pairs.join("; "));
    Some(Fix::new("Write it as a record", vec![Edit::replace(hir.outer_span(node), record)]))
}

fn reorder(hir: &Hir, Reordering { order, lists }: &Reordering) -> Option<Fix> {
    const MOST_CALLS: usize = 200;
    if lists.is_empty() || lists.len() > MOST_CALLS {
        return None;
    }
    let moves = lists.iter().flat_map(|list| list.iter().zip(order).map(|(&place, &index)| (place, list[index])));
    let mut moves: Vec<(Span, Span)> = moves.collect();
    moves.sort_by_key(|(place, _)| (place.start, std::cmp::Reverse(place.end)));
    let calls = if lists.len() > 1 { ", in its definition and its calls" } else { "" };
    let edits = moved(hir, Span::new(0, hir.text.len() as u32), &moves);
    Some(Fix::new(format!("Put the parameters in the order of the signature{calls}"), edits))
}

/// The edits inside `region`, where each of `moves` is a place and the text that goes there. An argument may hold
/// another call, whose arguments move too.
fn moved(hir: &Hir, region: Span, moves: &[(Span, Span)]) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    for &(place, source) in moves.iter().filter(|(place, _)| region.covers(*place) && *place != region) {
        if edits.last().is_none_or(|last| last.span.end <= place.start) {
            let mut text = apply_edits(&hir.text, source, &moved(hir, source, moves));
            // In `f(a)b` only the brackets keep the words apart.
            let is_word = |letter: char| letter.is_alphanumeric() || "_'".contains(letter);
            if hir.text[..place.start as usize].ends_with(|letter| is_word(letter) || letter == ')') {
                text.insert(0, ' ');
            }
            edits.push(Edit::replace(place, text));
        }
    }
    edits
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
