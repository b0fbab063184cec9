//! The message at the blamed place: what this is, what the rest needs it to be, and why.

use super::fit::Shape;
use super::origins::{Account, Misuse, Origin};
use super::outline::{PlaceId, Role};
use super::repairs::{Repair, RepairKind};
use super::suspects::Inquiry;
use crate::hir::{ExprId, ExprKind, Hir, NodeId, OccursAdvice};
use crate::infer::Reason;
use crate::messages::{Wording, arguments, demand, quote, subject};
use crate::text::Code;

pub fn at(
    inquiry: &Inquiry<'_>,
    wording: Wording<'_>,
    place: PlaceId,
    account: Option<&Account>,
    repairs: &[Repair],
) -> String {
    let mut message = match account {
        _ if place == inquiry.surfaced => wording.diagnostic(inquiry.fault).message,
        Some(account) => {
            let mut message = moved(inquiry, account);
            // The blamed place may show only types that differ.
            if !account.is_endless
                && let Some(equation) = wording.endless_equation(inquiry.fault)
            {
                message.push_str(&format!(" Where the conflict shows, that needs {equation}"));
            }
            message.extend(wording.cause(inquiry.fault));
            message
        }
        None => around(inquiry, wording),
    };
    if let Some(advice) = advice(inquiry, place, repairs) {
        message = format!("{message} {advice}");
    }
    message
}

pub fn is_written(hir: &Hir, node: NodeId) -> bool {
    !matches!(node, NodeId::Expr(expr) if hir.exprs[expr].implicit)
}

/// What to call a node inside a sentence that is about another.
pub fn mention(hir: &Hir, node: NodeId) -> String {
    let text = hir.source(hir.span(node));
    let start: String = text.chars().take_while(|letter| !matches!(letter, '\n' | '\r' | '`')).take(24).collect();
    match quote(hir, hir.span(node)) {
        _ if !is_written(hir, node) || start.is_empty() => subject(hir, node).replacen("This", "the", 1),
        Some(quoted) => quoted,
        None => format!("`{} …`", start.trim_end()),
    }
}

/// The plain message, where the squiggle takes in more than the part that it is about.
fn around(inquiry: &Inquiry<'_>, wording: Wording<'_>) -> String {
    let (hir, node) = (inquiry.outline.hir, inquiry.outline.places[inquiry.surfaced].node);
    let subject = match node {
        NodeId::Pat(_) => format!("The pattern {}", mention(hir, node)),
        NodeId::Expr(_) => capitalised(&mention(hir, node)),
    };
    wording.diagnostic_about(inquiry.fault, Some(subject)).message
}

fn moved(inquiry: &Inquiry<'_>, account: &Account) -> String {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let Account { place, own, needed, detail, .. } = account;
    let node = outline.places[*place].node;
    let call = outline.places[*place].parent.and_then(|parent| outline.expr(parent));
    let (Some(misuse), Some((call, ExprKind::Apply { args, .. }))) = (&account.misuse, call) else {
        let subject = defined_name(inquiry, *place).unwrap_or_else(|| subject(hir, node));
        return format!("{subject} has type {own}, but {}.{detail}", need(inquiry, node, needed, account));
    };
    let (callee, given) = (subject(hir, node), arguments(args.len()));
    match misuse {
        Misuse::Argument { index, takes, gets } => {
            let demand = demand(Reason::Argument { call, index: *index as u32 }, hir, takes, false).clause;
            let argument = mention(hir, NodeId::Expr(args[*index].value));
            format!("{}, but {argument} has type {gets}.{detail}", capitalised(&demand))
        }
        Misuse::NotAFunction => {
            format!("{callee} has type {own}, which is not a function, but it is called with {given}.{detail}")
        }
        Misuse::TooManyArguments { takes } => {
            format!(
                "{callee} has type {own}, so it takes {}, but it is called with {given}.{detail}",
                arguments(*takes)
            )
        }
        Misuse::Result { gives, needed, missing } => {
            let need = need(inquiry, NodeId::Expr(call), needed, account);
            match missing {
                0 => format!("{callee} gives {gives}, but {need}.{detail}"),
                _ => format!(
                    "{callee} takes {} and gets only {}, so the call has type {gives}, but {need}.{detail}",
                    arguments(args.len() + missing),
                    args.len()
                ),
            }
        }
    }
}

/// In `let f x = e` the function has no text of its own to quote.
fn defined_name(inquiry: &Inquiry<'_>, place: PlaceId) -> Option<String> {
    let (outline, hir) = (inquiry.outline, inquiry.outline.hir);
    let (expr, _) = outline.expr(place).filter(|(expr, _)| hir.exprs[*expr].implicit)?;
    let group = match outline.places[place].parent.and_then(|parent| outline.expr(parent)) {
        Some((_, ExprKind::Let { group, .. })) => group,
        _ => outline.top_group(place)?,
    };
    let binding = group.bindings.iter().find(|binding| binding.value == expr)?;
    Some(format!("As defined here, {}", quote(hir, hir.pats[binding.pat].span)?))
}

/// Ends the sentence "... has type `a`, but ...".
fn need(inquiry: &Inquiry<'_>, node: NodeId, needed: &str, account: &Account) -> String {
    let hir = inquiry.outline.hir;
    let Some(origin) = account.needed_origins.first() else {
        let surfaced = mention(hir, inquiry.outline.places[inquiry.surfaced].node);
        let elsewhere = if surfaced == mention(hir, node) { " elsewhere" } else { "" };
        return format!("{needed} is needed here, because of how {surfaced} is used{elsewhere}");
    };
    let Origin { reason, is_part, ty, .. } = origin;
    if origin.node == node && !origin.is_given {
        return demand(*reason, hir, needed, *is_part).clause;
    }
    let other = mention(hir, origin.node);
    let callee = |call: ExprId| match hir.exprs[call].kind {
        ExprKind::Apply { func, .. } => mention(hir, NodeId::Expr(func)),
        _ => "a function".to_owned(),
    };
    let why = match (*reason, origin.is_given) {
        (Reason::Called { .. }, _) => format!("{other} is called as a function"),
        (Reason::Pattern { .. }, true) if matches!(origin.node, NodeId::Pat(_)) => {
            format!("the pattern {other} matches {ty}")
        }
        (Reason::Recursive(pat), true) => {
            format!("{other}, in the definition of {}, has type {ty}", mention(hir, NodeId::Pat(pat)))
        }
        (Reason::Branch { .. }, true) => {
            format!("{other} in the other branch has type {ty}. Both branches of an `if` must have the same type")
        }
        (Reason::Case { .. }, true) => {
            format!("{other} in another case has type {ty}. All cases must give the same type")
        }
        (Reason::Element { .. }, true) => {
            format!("the element {other} has type {ty}. All elements must have the same type")
        }
        (Reason::Tail { .. }, true) => format!("{other}, on the right of `::`, has type {ty}"),
        (Reason::Argument { call, .. }, true) => format!("{} is given {other}, which has type {ty}", callee(call)),
        (_, true) => format!("it must agree with {other}, which has type {ty}"),
        (_, false) => format!("of how {other} is used: {}", demand(*reason, hir, ty, *is_part).clause),
    };
    format!("{needed} is needed here, because {why}")
}

/// A sentence about the kind of slip, where the types or the best repair show it.
fn advice(inquiry: &Inquiry<'_>, place: PlaceId, repairs: &[Repair]) -> Option<String> {
    let outline = inquiry.outline;
    let repair = repairs.first().filter(|repair| repair.is_near(outline, place)).map(|repair| repair.kind);
    let has = |shape| inquiry.parts.contains(&shape);
    let vocabulary = &outline.hir.vocabulary;
    let is_endless = inquiry.fault.code() == Code::Occurs && vocabulary.occurs_advice == OccursAdvice::LikelyMistake;
    let is_by_cons = place == inquiry.surfaced || outline.places[inquiry.surfaced].parent == Some(place);
    let advice = match repair {
        Some(RepairKind::Semicolons) => "The elements of a list are separated by `;`. A `,` makes a tuple.",
        Some(RepairKind::Sequence) => "Without a `;` between two calls, the second is read as arguments of the first.",
        Some(RepairKind::Tupling) => "`f a b` passes two arguments, and `f (a, b)` passes one pair.",
        Some(RepairKind::Recursion) => "The definition is not recursive, so its name here means an earlier one.",
        Some(RepairKind::Brackets) => "An argument that is more than one word needs brackets of its own.",
        _ if has(Shape::Int)
            && has(Shape::Float)
            && let Some(advice) = vocabulary.float_advice =>
        {
            advice
        }
        _ if has(Shape::List)
            && matches!(outline.places[inquiry.surfaced].role, Role::Head | Role::Tail)
            && is_by_cons =>
        {
            "`::` takes one element on its left, and a list on its right."
        }
        _ if is_endless && has(Shape::List) => "Look for a list where one element is meant, or the other way round.",
        _ if is_endless && has(Shape::Function) => "Look for a function with an argument too many or too few.",
        _ => {
            let fit = inquiry.misfit(place).filter(|_| !outline.is_called(place))?;
            let missing = fit.own.arguments_to_other.filter(|&count| count > 0)?;
            let is_use = matches!(outline.expr(place)?.1, ExprKind::Var(_) | ExprKind::Apply { .. });
            return (is_use && fit.needed.shape != Shape::Variable)
                .then(|| format!("It is a function that is still waiting for {}.", arguments(missing)));
        }
    };
    Some(advice.to_owned())
}

fn capitalised(clause: &str) -> String {
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
