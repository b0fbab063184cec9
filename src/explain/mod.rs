//! The textbook views of an inference, and their renderers.
//!
//! A view turns a [`Subject`] into plain data, which a renderer turns into text. Each view ends in the checker's
//! own answer. Where it cannot follow the checker it is declined, with the reason.

mod derivation;
mod equations;
mod excerpt;
mod model;
mod render;
mod subject;
mod unification;
mod variables;
mod verdict;

pub use model::{Explanation, View};
pub use render::Format;
pub use subject::{Goal, Subject, Target};

use crate::infer::Recording;
use model::Account;
use verdict::Verdict;

/// Characters of a type in a step. Past it the deepest parts become `…`.
const TYPE_WIDTH: usize = 200;

const SHORTENED: &str = "The deepest parts of long types are shown as `…`.";

const SYSTEM_F: &str = "This is an explicit System F term. Its `∀` types are checked, not inferred, so this view \
                        does not apply. The derivation shows how it is checked.";

#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub view: View,
    /// In the equations, names and literals get type variables of their own too.
    pub every_node: bool,
}

pub fn explain(mut subject: Subject<'_>, mut recording: Recording, settings: Settings) -> Explanation {
    // The views use this arena for their own nodes, within budgets of their own.
    (recording.before.node_limit, recording.before.step_limit) = (usize::MAX, u64::MAX);
    let verdict = Verdict::of(&subject, &recording);
    let account = match (settings.view, verdict.obstacle()) {
        (view, Some(obstacle)) => Account::declined(view, obstacle),
        (View::Derivation, _) => derivation::explain(&mut subject, &recording, &verdict),
        (view, _) if subject.is_system_f(&recording) => Account::declined(view, SYSTEM_F),
        (View::Equations, _) => equations::explain(&subject, &mut recording, &verdict, settings.every_node),
        (View::Unification, _) => unification::explain(&subject, &mut recording, &verdict),
    };
    verdict.conclude(&subject, account)
}
