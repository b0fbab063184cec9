//! Small edits that may be what the user meant. Each is proposed from the form and the types of a suspect, and
//! kept only if inferring again shows that it removes the error and adds none.

mod calls;
mod operators;
pub mod recursion;
mod values;

use rustc_hash::FxHashSet;

use super::features::schema::category;
use super::outline::{Outline, PlaceId, Role, Variable};
use super::suspects::Inquiry;
use super::trials::{Trials, Verdict};
use crate::hir::{CallStyle, ExprId, ExprKind, Hir, NodeId};
use crate::text::{Edit, Fix, Span, apply_edits};

/// Proposals beyond these, which are the least likely, are not tried.
const MOST_TRIED: usize = 48;
/// How far down the suspects a repair is still offered.
const MOST_DOUBT: usize = 3;

category! {
    /// From the slips that are surely what happened if their repair works, to those that fit by chance.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    pub enum RepairKind {
        Recursion,
        Semicolons,
        Sequence,
        Dereference,
        Tupling,
        Brackets,
        Literal,
        Sibling,
        Arithmetic,
        Else,
        Join,
        MissingArgument,
        BaseCase,
        UnusedVariable,
        Wrap,
        Unwrap,
        Swap,
        ExtraArgument,
        Parameters,
        OwnFunction,
        Conversion,
        /// Brackets that make a call of a variable which nothing else shows to be a function.
        NewCall,
        OtherVariable,
    }
}

pub struct Repair {
    pub kind: RepairKind,
    pub place: PlaceId,
    /// The part of `place` that it is mostly about, such as the operator.
    pub focus: Option<PlaceId>,
    /// The edits are in source order.
    pub fix: Fix,
    pub verdict: Verdict,
}

impl Repair {
    pub fn concerns(&self, place: PlaceId) -> bool {
        self.place == place || self.focus == Some(place)
    }

    /// Whether it changes `place`, or the call or the like that `place` is a part of.
    pub fn is_near(&self, outline: &Outline<'_>, place: PlaceId) -> bool {
        self.concerns(place) || outline.places[place].parent == Some(self.place)
    }

    /// Whether it mends what a squiggle at `place` points out. Swapped arguments are one slip in two places.
    pub fn explains(&self, outline: &Outline<'_>, place: PlaceId) -> bool {
        self.concerns(place) || (self.is_near(outline, place) && self.kind <= RepairKind::Swap)
    }

    /// Lower is better.
    pub fn rank(&self) -> (usize, RepairKind) {
        (self.verdict.remaining.len(), self.kind)
    }
}

/// The repairs that work, found with all but `reserve` steps.
pub fn find(trials: &mut Trials<'_, '_, '_>, inquiry: &Inquiry<'_>, reserve: u64) -> Vec<Repair> {
    let outline = inquiry.outline;
    let mut proposer = Proposer { inquiry, outline, hir: outline.hir, place: 0, proposals: Vec::new() };
    for suspect in &inquiry.suspects {
        proposer.place = suspect.place;
        proposer.change_operator();
        proposer.change_call();
        proposer.change_form();
        proposer.make_recursive();
        if let Some(fit) = &suspect.misfit {
            proposer.change_value(fit);
        }
    }
    let mut proposals = proposer.proposals;
    proposals.sort_by_key(|proposal| (proposal.kind, proposal.place.abs_diff(inquiry.surfaced)));
    let mut seen = FxHashSet::default();
    proposals.retain(|proposal| seen.insert(proposal.fix.edits.clone()));
    proposals.truncate(MOST_TRIED);
    proposals.retain_mut(|proposal| {
        let definition = outline.places[proposal.place].definition;
        let verdict = (trials.steps_left() > reserve).then(|| trials.with_edits(definition, &proposal.fix.edits));
        let Some(verdict) = verdict.flatten() else { return false };
        proposal.verdict = verdict;
        proposal.verdict.removes(inquiry.fault) && proposal.verdict.adds_none()
    });
    proposals
}

/// Keeps the repairs that are worth offering. Those that leave the fewest errors come first, and among them the
/// ones at the likeliest suspects. Many an edit happens to fit, so the less a kind says, the likelier its place must be.
pub fn choose(repairs: &mut Vec<Repair>, outline: &Outline<'_>, ranked: &[PlaceId]) {
    let doubt = |repair: &Repair| {
        let is_about = |&place: &PlaceId| match repair.kind {
            RepairKind::UnusedVariable | RepairKind::OtherVariable => repair.concerns(place),
            _ => repair.is_near(outline, place) || outline.places[repair.place].parent == Some(place),
        };
        let place = ranked.iter().position(is_about).unwrap_or(ranked.len().max(2));
        place + usize::from(repair.kind >= RepairKind::Wrap) + usize::from(repair.kind >= RepairKind::Conversion)
    };
    // Beside another error, which makes types unknown, almost any variable fits.
    let is_blind = |repair: &Repair| repair.kind == RepairKind::OtherVariable && !repair.verdict.remaining.is_empty();
    repairs.retain(|repair| doubt(repair) <= MOST_DOUBT && !is_blind(repair));
    repairs.sort_by_key(|repair| (repair.verdict.remaining.len(), doubt(repair), repair.kind));
    let mut titles = FxHashSet::default();
    repairs.retain(|repair| titles.insert(repair.fix.title.clone()));
}

struct Proposer<'p> {
    inquiry: &'p Inquiry<'p>,
    outline: &'p Outline<'p>,
    hir: &'p Hir,
    /// The suspect in hand.
    place: PlaceId,
    proposals: Vec<Repair>,
}

impl Proposer<'_> {
    fn propose(&mut self, kind: RepairKind, title: String, edits: Vec<Edit>) {
        self.propose_about(None, kind, title, edits);
    }

    fn propose_about(&mut self, focus: Option<ExprId>, kind: RepairKind, title: String, mut edits: Vec<Edit>) {
        edits.sort_by_key(|edit| edit.span);
        if !edits.is_empty() && edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start) {
            let focus = focus.and_then(|focus| self.outline.find(NodeId::Expr(focus)));
            let (place, fix) = (self.place, Fix::new(title, edits));
            self.proposals.push(Repair { kind, place, focus, fix, verdict: Verdict::default() });
        }
    }

    /// Proposes `edits` under a title that shows their result within `span`, or if that is long, under `title`.
    fn propose_showing(&mut self, focus: Option<ExprId>, kind: RepairKind, span: Span, title: &str, edits: Vec<Edit>) {
        let span = edits.iter().fold(span, |span, edit| span.to(edit.span));
        let mut ordered = edits.clone();
        ordered.sort_by_key(|edit| edit.span);
        let is_disjoint = ordered.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        let shown = (is_disjoint && span.len() <= 48).then(|| apply_edits(&self.hir.text, span, &ordered));
        let title = match shown.filter(|shown| !shown.contains(['\n', '\r', '`'])) {
            Some(shown) => format!("{title}: `{shown}`"),
            None => title.to_owned(),
        };
        self.propose_about(focus, kind, title, ordered);
    }

    fn span(&self, expr: ExprId) -> Span {
        self.hir.exprs[expr].span
    }

    fn outer(&self, expr: ExprId) -> Span {
        self.hir.exprs[expr].outer
    }

    fn text(&self, expr: ExprId) -> &str {
        self.hir.source(self.span(expr))
    }

    fn local(&self, name: &str) -> Option<Variable> {
        self.outline.scope(self.place).into_iter().find(|variable| self.hir.name(variable.name) == name)
    }

    fn has_brackets(&self, expr: ExprId) -> bool {
        self.outer(expr) != self.span(expr)
    }

    /// Whether `expr` can be an argument as it stands.
    fn is_atom(&self, expr: ExprId) -> bool {
        self.has_brackets(expr)
            || match self.hir.exprs[expr].kind {
                ExprKind::Literal(_) => !self.text(expr).starts_with('-'),
                ExprKind::Var(_) | ExprKind::List(_) | ExprKind::Array(_) | ExprKind::Record { .. } => true,
                ExprKind::Field { .. } | ExprKind::Construct { arg: None, .. } => true,
                ExprKind::Apply { style, .. } => style == CallStyle::Index || self.text(expr).starts_with('!'),
                _ => false,
            }
    }

    /// Puts `before` and `after` around the suspect `expr`, making a call of it, in brackets if it needs them.
    fn call_edits(&self, span: Span, before: &str, after: &str) -> Vec<Edit> {
        let place = &self.outline.places[self.place];
        let is_enclosed = self.hir.outer_span(place.node).start < span.start;
        let is_tight = matches!(place.role, Role::Argument | Role::Payload | Role::Other) && !is_enclosed;
        let (open, close) = if is_tight || !self.hir.rules.curried { ("(", ")") } else { ("", "") };
        let edits =
            [Edit::insert(span.start, format!("{open}{before}")), Edit::insert(span.end, format!("{after}{close}"))];
        edits.into_iter().filter(|edit| !edit.text.is_empty()).collect()
    }

    /// The one `sign` between two neighbours. Comments beside it stay where they are.
    fn separator(&self, left: Span, right: Span, sign: char) -> Option<Span> {
        let gap = self.hir.text.get(left.end as usize..right.start as usize)?;
        let offset = match (gap.trim_start(), gap.trim_end()) {
            (rest, _) if rest.starts_with(sign) => gap.len() - rest.len(),
            (_, rest) if rest.ends_with(sign) => rest.len() - 1,
            _ => return None,
        };
        Some(Span::new(left.end + offset as u32, left.end + offset as u32 + 1))
    }

    /// Takes out `span` and the blanks before it.
    fn removal(&self, span: Span) -> Edit {
        let before = self.hir.text[..span.start as usize].trim_end_matches([' ', '\t']);
        Edit::replace(Span::new(before.len() as u32, span.end), "")
    }

    fn exchange(&self, first: Span, second: Span) -> Vec<Edit> {
        vec![Edit::replace(first, self.hir.source(second)), Edit::replace(second, self.hir.source(first))]
    }
}
