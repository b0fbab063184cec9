//! Mistakes in how a function is called, or how its parameters are written.

use super::candidate::FixKind;
use super::proposer::Proposer;
use crate::blame::mismatch::{Mismatch, Shape};
use crate::hir::{CallStyle, ExprId, ExprKind, Label, NodeId, Param, PatKind};
use crate::text::{Edit, Span};

/// A call with more arguments than this has too many ways to be rearranged.
const MOST_ARGUMENTS: usize = 6;

impl Proposer<'_> {
    pub(super) fn change_call(&mut self) {
        match self.tree.expr(self.location) {
            Some((call, &ExprKind::Apply { func, ref args, style }))
                if args.len() <= MOST_ARGUMENTS && args.iter().all(|arg| arg.label == Label::None) =>
            {
                let args: Vec<ExprId> = args.iter().map(|arg| arg.value).collect();
                let callee = self.tree.find(NodeId::Expr(func)).and_then(|callee| self.slice.mismatch(callee));
                match (style, callee, &args[..]) {
                    (CallStyle::Call, Some(callee), [_, ..]) => self.rearrange(call, &args, callee),
                    (CallStyle::Infix, _, &[left, right]) => self.bracket_operation(call, left, func, right),
                    _ => {}
                }
            }
            Some((call, &ExprKind::Cons { head, tail, .. })) => self.bracket_last_argument(call, head, tail),
            Some((_, ExprKind::Fun { params, .. })) if params.len() <= MOST_ARGUMENTS => self.change_parameters(params),
            _ => {}
        }
    }

    fn rearrange(&mut self, call: ExprId, args: &[ExprId], callee: &Mismatch) {
        let whole = self.span(call);
        let spans: Vec<Span> = args.iter().map(|&arg| self.outer(arg)).collect();
        let (last, takes) = (spans[spans.len() - 1], callee.own.width);

        if spans.len() > 1 && callee.own.tupled == spans.len() {
            let edits = tupling(&spans);
            self.propose_showing(None, FixKind::Tupling, whole, "Pass the arguments as one tuple", edits);
        }
        for &arg in args {
            if let ExprKind::Tuple(parts) = &self.hir.exprs[arg].kind
                && parts.len() <= MOST_ARGUMENTS
            {
                let parts: Vec<(Span, bool)> = parts.iter().map(|&it| (self.outer(it), self.is_atom(it))).collect();
                let edits = self.currying(self.outer(arg), &parts).filter(|_| takes > args.len());
                let title = "Pass the arguments one by one";
                self.propose_showing(Some(arg), FixKind::Tupling, whole, title, edits.unwrap_or_default());
            }
            // `f (x y)` for `f x y`
            if let ExprKind::Apply { style: CallStyle::Call, .. } = self.hir.exprs[arg].kind
                && self.has_brackets(arg)
                && takes > args.len()
            {
                let edits = self.unbracketing(self.outer(arg)).unwrap_or_default();
                self.propose_showing(Some(arg), FixKind::Brackets, whole, "Remove the brackets", edits);
            }
        }
        for (index, &span) in spans.iter().enumerate().rev() {
            let is_name = matches!(self.hir.exprs[args[index]].kind, ExprKind::Var(_) | ExprKind::Construct { .. });
            // Brackets that leave the call short of arguments would only put the error off.
            let spare = if is_name { args.len().saturating_sub(takes) } else { 0 };
            for &end in spans[index + 1..].iter().take(spare) {
                let mismatch = self.tree.find(NodeId::Expr(args[index])).and_then(|arg| self.slice.mismatch(arg));
                let is_function = mismatch.is_some_and(|mismatch| mismatch.own.shape == Shape::Function)
                    || self.local(self.text(args[index])).is_none_or(|it| it.is_recursive || it.uses > 1);
                let kind = if is_function { FixKind::Brackets } else { FixKind::NewCall };
                let edits = vec![Edit::insert(span.start, "("), Edit::insert(end.end, ")")];
                self.propose_showing(None, kind, whole, "Add brackets", edits);
            }
            for &other in spans[index + 1..].iter().filter(|_| takes > 1) {
                self.propose_showing(None, FixKind::Swap, whole, "Swap the arguments", self.exchange(span, other));
            }
            if args.len() > takes && takes > 0 {
                let title = "Remove the extra argument";
                let edits = vec![self.removal(span)];
                self.propose_showing(Some(args[index]), FixKind::ExtraArgument, whole, title, edits);
                if is_name && index >= takes && span != last {
                    let edits = vec![Edit::insert(spans[index - 1].end, ";")];
                    self.propose_showing(None, FixKind::Sequence, whole, "Put `;` between the calls", edits);
                }
            }
        }
        if args.len() == takes + 1 && callee.own.part == Shape::String {
            let edits = vec![Edit::insert(last.start, "^ ")];
            self.propose_showing(None, FixKind::Join, whole, "Join the strings", edits);
        }
        if args.len() < takes {
            self.insert_argument(whole, &spans);
        }
    }

    /// Tries the variables that the call does not mention yet, in each position.
    fn insert_argument(&mut self, whole: Span, args: &[Span]) {
        let mut scope = self.tree.scope(self.location);
        scope.retain(|it| !it.is_recursive && args.iter().all(|&arg| self.hir.source(arg) != self.hir.name(it.name)));
        scope.sort_by_key(|variable| variable.uses > 0);
        for name in scope.iter().take(3).map(|variable| self.hir.name(variable.name)) {
            let at_end = (!self.hir.rules.curried).then(|| Edit::insert(args[args.len() - 1].end, format!(" {name}")));
            for edit in args.iter().map(|arg| Edit::insert(arg.start, format!("{name} "))).chain(at_end) {
                let title = format!("Pass `{name}` too");
                self.propose_showing(None, FixKind::MissingArgument, whole, &title, vec![edit]);
            }
        }
    }

    fn bracket_operation(&mut self, whole: ExprId, left: ExprId, operator: ExprId, right: ExprId) {
        self.bracket_last_argument(whole, left, right);
        // `f -1` is a subtraction.
        let is_function = |mismatch: &Mismatch| mismatch.own.shape == Shape::Function;
        let left = self.tree.find(NodeId::Expr(left)).and_then(|left| self.slice.mismatch(left));
        if matches!(self.text(operator), "-" | "-.") && left.is_some_and(is_function) {
            let end = match self.hir.exprs[right].kind {
                ExprKind::Apply { func, style: CallStyle::Call, .. } if !self.has_brackets(right) => self.outer(func),
                _ => self.outer(right),
            };
            let edits = vec![Edit::insert(self.span(operator).start, "("), Edit::insert(end.end, ")")];
            self.propose_showing(None, FixKind::Brackets, self.span(whole), "Add brackets", edits);
        }
    }

    /// `f x + 1` for `f (x + 1)`
    fn bracket_last_argument(&mut self, whole: ExprId, left: ExprId, right: ExprId) {
        let last = match &self.hir.exprs[left].kind {
            ExprKind::Apply { args, style: CallStyle::Call, .. } => args.last().map(|arg| arg.value),
            ExprKind::Construct { arg, .. } => *arg,
            _ => None,
        };
        let Some(last) = last.filter(|_| !self.has_brackets(left)) else { return };
        let mut ends = vec![self.outer(right)];
        // In `f n - 1 acc`, the arguments after the operand have been taken for its own.
        if let ExprKind::Apply { func, style: CallStyle::Call, .. } = self.hir.exprs[right].kind {
            ends.extend((!self.has_brackets(right)).then(|| self.outer(func)));
        }
        for end in ends {
            let edits = vec![Edit::insert(self.outer(last).start, "("), Edit::insert(end.end, ")")];
            self.propose_showing(Some(left), FixKind::Brackets, self.span(whole), "Add brackets", edits);
        }
    }

    fn change_parameters(&mut self, params: &[Param]) {
        let spans: Vec<Span> = params.iter().map(|param| self.hir.pats[param.pat].outer).collect();
        let Some(whole) = spans.iter().copied().reduce(Span::to) else { return };
        let needed = self.slice.mismatch(self.location).map(|mismatch| mismatch.needed);
        if spans.len() > 1 && needed.is_some_and(|needed| needed.tupled == spans.len()) {
            self.propose_showing(None, FixKind::Parameters, whole, "Take one tuple", tupling(&spans));
        }
        if let [only] = params
            && let PatKind::Tuple(parts) = &self.hir.pats[only.pat].kind
            && needed.is_some_and(|needed| needed.width >= parts.len())
        {
            let parts: Vec<(Span, bool)> = parts.iter().map(|&part| (self.hir.pats[part].outer, true)).collect();
            let edits = self.currying(whole, &parts).unwrap_or_default();
            self.propose_showing(None, FixKind::Parameters, whole, "Take the parameters one by one", edits);
        }
        let spare = self
            .slice
            .mismatch(self.location)
            .map_or(0, |mismatch| mismatch.own.width.saturating_sub(mismatch.needed.width));
        if let Some(kept) = params.len().checked_sub(spare).filter(|&kept| spare > 0 && kept > 0) {
            let edits = spans[kept..].iter().map(|&span| self.removal(span)).collect();
            self.propose_showing(None, FixKind::Parameters, whole, "Take fewer parameters", edits);
        }
        if let ([first, second], Some(_)) = (&spans[..], needed) {
            let edits = self.exchange(*first, *second);
            self.propose_showing(None, FixKind::Parameters, whole, "Swap the parameters", edits);
        }
    }

    /// `(a, b)` as `a b`. Each part comes with whether it can do without brackets.
    fn currying(&self, tuple: Span, parts: &[(Span, bool)]) -> Option<Vec<Edit>> {
        let mut edits = self.unbracketing(tuple)?;
        if self.hir.text[..tuple.start as usize].ends_with(|letter: char| !letter.is_whitespace()) {
            edits[0].text.push(' ');
        }
        for pair in parts.windows(2) {
            let comma = self.separator(pair[0].0, pair[1].0, ',')?;
            let is_tight = comma.start == pair[0].0.end && comma.end == pair[1].0.start;
            edits.push(Edit::replace(comma, if is_tight { " " } else { "" }));
        }
        // Brackets join the edits beside them, because editors differ on the order of two edits at one location.
        for &(part, _) in parts.iter().filter(|(_, is_atom)| !is_atom) {
            match edits.iter_mut().find(|edit| edit.span.end == part.start) {
                Some(edit) => edit.text.push('('),
                None => edits.push(Edit::insert(part.start, "(")),
            }
            match edits.iter_mut().find(|edit| edit.span.start == part.end) {
                Some(edit) => edit.text.insert(0, ')'),
                None => edits.push(Edit::insert(part.end, ")")),
            }
        }
        Some(edits)
    }

    fn unbracketing(&self, span: Span) -> Option<Vec<Edit>> {
        let text = self.hir.source(span);
        let ends = [Span::new(span.start, span.start + 1), Span::new(span.end - 1, span.end)];
        (text.starts_with('(') && text.ends_with(')')).then(|| ends.map(|end| Edit::replace(end, "")).to_vec())
    }
}

/// `a b` as `(a, b)`.
fn tupling(parts: &[Span]) -> Vec<Edit> {
    let ends = parts.iter().enumerate().map(|(index, part)| (index + 1 == parts.len(), part.end));
    let closers = ends.map(|(is_last, end)| Edit::insert(end, if is_last { ")" } else { "," }));
    std::iter::once(Edit::insert(parts[0].start, "(")).chain(closers).collect()
}
