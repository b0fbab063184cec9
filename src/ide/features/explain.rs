//! How an item or a subexpression gets its type.

use std::sync::atomic::AtomicBool;

use crate::explain::{self, ExplainOptions, Explanation, Goal, Subject, Target};
use crate::hir::{ExprId, NodeId};
use crate::ide::Analysis;
use crate::ide::definitions::{Definition, binders};
use crate::text::{Diagnostic, Span};

/// What to explain.
#[derive(Clone, Copy)]
pub enum Topic {
    LastItem,
    /// The first top-level item that the span reaches into.
    Item(Span),
    /// The smallest expression that covers the span, or else its item.
    Part(Span),
}

impl Analysis {
    /// None where there is no definition or expression, and no error that may have cost one.
    pub fn explain(&self, topic: Topic, options: ExplainOptions, cancelled: &AtomicBool) -> Option<Explanation> {
        let (definition, place) = match topic {
            Topic::LastItem => (self.definitions().last(), Span::new(0, self.hir.text.len() as u32)),
            Topic::Item(span) | Topic::Part(span) => (self.definition_in(span), span),
        };
        if let Some(definition) = definition {
            let recorded = self.recorded(definition.span, cancelled)?;
            // Inference records nothing of a definition that it never reaches.
            if recorded.inference.recording.is_some() {
                let part = if let Topic::Part(span) = topic { self.part_at(definition, span) } else { None };
                return self.explain_in(recorded, definition, part, options, cancelled);
            }
        }
        let mut errors = self.diagnostics.iter().filter(|found| found.is_error());
        let error = errors.find(|found| found.span.start <= place.end && place.start <= found.span.end)?;
        Some(Explanation::of_error(options.view, &self.hir.text, error))
    }

    /// Whether `explain` has an item to work on at `span`.
    pub fn can_explain(&self, span: Span) -> bool {
        self.definition_in(span).is_some()
    }

    /// A place in the item that fails to type. The blame for that can lie with an earlier one, which has a type.
    pub fn failing_place(&self, error: &Diagnostic) -> Option<Span> {
        let places = std::iter::once(error.span).chain(error.related.iter().map(|related| related.span));
        let mut places = places.chain(error.other_suspects.iter().copied()).filter(|&place| self.can_explain(place));
        places.clone().find(|&place| self.is_doubtful(place)).or(places.next())
    }

    fn definition_in(&self, span: Span) -> Option<&Definition> {
        let definitions = self.definitions();
        let next = definitions.get(definitions.partition_point(|definition| definition.span.end <= span.start));
        next.filter(|definition| definition.span.start < span.end.max(span.start + 1))
            .or(self.definition_at(span.start))
    }

    /// A pattern gets its type from the expression that it is in, so that is what it stands for.
    fn part_at(&self, definition: &Definition, selection: Span) -> Option<ExprId> {
        let (hir, text) = (&self.hir, self.hir.text.get(selection.range())?);
        let start = selection.start + (text.len() - text.trim_start().len()) as u32;
        let span = if text.trim().is_empty() { selection } else { Span::new(start, start + text.trim().len() as u32) };
        let expression = |node: NodeId| if let NodeId::Expr(expr) = node { Some(expr) } else { None };
        let covers = |&expr: &ExprId| !hir.exprs[expr].implicit && hir.exprs[expr].outer.covers(span);
        let covering = hir.descendants(definition.roots()).filter_map(expression).filter(covers);
        covering.min_by_key(|&expr| hir.exprs[expr].outer.len()).filter(|&expr| Some(expr) != definition.expression)
    }

    fn explain_in(
        &self,
        recorded: Analysis,
        definition: &Definition,
        part: Option<ExprId>,
        options: ExplainOptions,
        cancelled: &AtomicBool,
    ) -> Option<Explanation> {
        let hir = &*self.hir;
        let target = part.map(Target::Part).or(definition.expression.map(Target::Expression));
        let mut goals: Vec<Goal> = part.or(definition.expression).map(Goal::Value).into_iter().collect();
        for binding in definition.bindings.iter().filter(|_| part.is_none()) {
            let names: Vec<Goal> = binders(hir, binding).map(Goal::Name).collect();
            goals.extend(if names.is_empty() { vec![Goal::Value(binding.value)] } else { names });
        }
        // The types of the recorded run are nodes of another arena, so their names must come from it too.
        let names = recorded.names_in(recorded.definition_in(definition.span)?);
        let mut inference = recorded.inference;
        let recording = inference.recording.take()?;
        let subject = Subject {
            hir,
            notation: self.language.notation,
            module: &definition.module,
            inference,
            target: target.unwrap_or(Target::Definition),
            span: part.map_or(definition.span, |expr| hir.exprs[expr].span),
            item: definition.span,
            goals,
            names,
            lambda: self.language.editing.lambda,
            cancelled,
        };
        explain::explain(subject, recording, options)
    }
}
