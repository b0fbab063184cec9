//! What a message is written with: the program, its types, and their notation.

use super::phrases;
use crate::hir::{Hir, NodeId};
use crate::infer::Fault;
use crate::text::{Diagnostic, limits};
use crate::types::{ConId, Names, Notation, Printer, Ty, Types};

/// Words the faults of one inference.
#[derive(Clone, Copy)]
pub struct Wording<'w> {
    pub hir: &'w Hir,
    pub types: &'w Types,
    pub notation: &'w Notation,
}

/// The writing of one message, in which a type variable keeps its name.
pub(super) struct Writer<'w> {
    pub hir: &'w Hir,
    pub fault: &'w Fault,
    pub printer: Printer<'w>,
    pub names: Names,
    /// What to call the fault's own node, if not the usual.
    pub own_subject: Option<String>,
}

impl<'w> Wording<'w> {
    /// None if the fault was only counted.
    pub(super) fn writer(&self, fault: &'w Fault) -> Option<Writer<'w>> {
        let showing = fault.showing.as_ref()?;
        // A message holds up to four types.
        let limit = limits::SHORT_TYPE / 4;
        let printer = Printer { types: self.types, notation: self.notation, module: &showing.module, limit };
        Some(Writer { hir: self.hir, fault, printer, names: showing.names.clone(), own_subject: None })
    }
}

impl Writer<'_> {
    pub fn plain(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.fault.code(), self.fault.span, message)
    }

    /// The type between backticks.
    pub fn show(&mut self, ty: Ty) -> String {
        format!("`{}`", self.printer.print(ty, &mut self.names))
    }

    /// The same for a type whose variables have nothing to do with the others in the message.
    pub fn show_apart(&self, ty: Ty) -> String {
        format!("`{}`", self.printer.print(ty, &mut Names::default()))
    }

    pub fn con_name(&self, con: ConId) -> String {
        self.printer.con_name(con)
    }

    pub fn subject(&self, node: NodeId) -> String {
        match &self.own_subject {
            Some(subject) if self.fault.node == Some(node) => subject.clone(),
            _ => phrases::subject(self.hir, node),
        }
    }

    /// The subject for the place where the fault surfaced.
    pub fn this(&self) -> String {
        self.fault.node.map_or_else(|| "This".to_owned(), |node| self.subject(node))
    }
}
