//! Completion. The text is read and inferred again with a placeholder at the cursor, which gives the kind of
//! place, the names in scope and the type that is needed.

mod offers;
mod place;

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use super::Analysis;
use super::documentation::{documentation, line_before};
use super::draft::{CAPITAL_PLACEHOLDER, PLACEHOLDER};
use crate::hir::Hir;
use crate::infer::{Inference, Meaning, Options, UnitId};
use crate::text::Span;
use crate::types::{Names, Printer, TOP};
use offers::{Offer, Offers};
use place::Place;

/// How many completions are given. The client asks again as the word grows.
const SHOWN: usize = 500;
/// Characters of a completion's type.
const TYPE_LENGTH: usize = 200;

pub struct Completions {
    /// What each replaces: the part of the word before the cursor.
    pub span: Span,
    /// Best first.
    pub items: Vec<Completion>,
}

pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    pub ty: Option<String>,
    /// Plain sentences, with code between backticks.
    pub documentation: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CompletionKind {
    Variable,
    Function,
    Constructor,
    Field,
    Label,
    Type,
    Module,
    Keyword,
}

impl Analysis {
    /// With `members_only`, the cursor is after a character such as `.`, which need not begin a name at all.
    pub fn completions(&self, offset: u32, members_only: bool) -> Option<Completions> {
        let word = self.word_around(offset);
        let typed = self.hir.source(Span::new(word.start, offset));
        let mark = self.hir.text[..word.start as usize].chars().next_back();
        let after_number = mark == Some('.') && self.is_number(self.word_around(word.start - 1));
        if self.is_number(word)
            || typed.starts_with('\'')
            || mark == Some('`')
            || (after_number && self.hir.rules.modules)
        {
            return None;
        }
        // A lone `_` is a hole or a wildcard, and not the start of every name that has one.
        if typed == "_" || (members_only && !self.hir.rules.modules) {
            return None;
        }
        let (hir, place) = self.read_at(word)?;
        let is_member = mark == Some('.') || matches!(place, Place::Label { .. });
        let probe = place.probe(word.start);
        let is_plain =
            matches!(place, Place::Expression(_, path) if path.is_simple()) || matches!(place, Place::Skipped(_));
        if members_only && (is_plain || !is_member) {
            return None;
        }
        let mut inference = self.infer_again(&hir, Options { probe: Some(probe), terse: true, ..Options::default() });
        (inference.types.step_limit, inference.types.node_limit) = (u64::MAX, usize::MAX);
        if hir.rules.definitions_are_void {
            add_later_definitions(&mut inference);
        }
        let mut offers = Offers { analysis: self, hir: &hir, inference: &mut inference, typed, found: Vec::new() };
        offers.collect(&place, mark);
        let keywords = self.language.editing.keywords;
        if !is_plain && !is_member && !matches!(place, Place::Nothing) {
            // The word may end the construct that it seems to continue, as `let` does below a type.
            let may_be_keyword = !typed.is_empty() && line_before(&self.hir, word.start).trim().is_empty();
            let whole = keywords.split(' ').find(|keyword| *keyword == typed).unwrap_or_default();
            offers.words(if may_be_keyword { keywords } else { whole }, CompletionKind::Keyword);
        }
        let mut found = offers.found;
        found.sort_by_cached_key(|offer| rank(offer, typed, &inference));
        found.truncate(SHOWN);
        let start = word.start - u32::from(matches!(place, Place::Label { .. }) && matches!(mark, Some('~' | '?')));
        Some(Completions { span: Span::new(start, offset), items: self.describe_offers(found, &inference, offset) })
    }

    fn is_number(&self, word: Span) -> bool {
        self.hir.source(word).trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
    }

    fn read_at(&self, word: Span) -> Option<(Arc<Hir>, Place)> {
        let read = |name: &str| {
            let (hir, placeholder) = self.with_placeholder(word, name)?;
            let place = Place::of(&hir, placeholder);
            Some((hir, place))
        };
        match read(PLACEHOLDER)? {
            // Only a module or a constructor may be able to stand here.
            small @ (_, Place::Skipped(_) | Place::Type(None)) if self.hir.rules.modules => {
                read(CAPITAL_PLACEHOLDER).filter(|(_, place)| !matches!(place, Place::Skipped(_))).or(Some(small))
            }
            small => Some(small),
        }
    }

    fn describe_offers(&self, offers: Vec<Offer>, inference: &Inference, offset: u32) -> Vec<Completion> {
        let module = self.definition_at(offset).map_or(&[][..], |definition| &definition.module);
        let printer = Printer { types: &inference.types, ..self.printer(module, TYPE_LENGTH) };
        // Parameters are numbered in the order of their binding, which is how the definition's type has them.
        let mut shared = Names::default();
        let monomorphic =
            inference.probed.scope.iter().rev().filter_map(|(entry, is_polymorphic)| match entry.meaning {
                Meaning::Value(ty, _) if !is_polymorphic => Some(ty),
                _ => None,
            });
        shared.reserve(&inference.types, monomorphic, self.language.notation);
        let describe = |offer: Offer| Completion {
            label: offer.label.to_string(),
            kind: offer.kind,
            ty: offer.ty.map(|ty| match offer.is_polymorphic {
                true => printer.print_definition(ty, TOP, &mut Names::default()),
                false => printer.print(ty, &mut shared),
            }),
            documentation: offer.resolution.and_then(|resolution| documentation(self.language, inference, resolution)),
        };
        offers.into_iter().map(describe).collect()
    }
}

/// Where a definition is visible in the whole file, the scope lacks those that were inferred after the cursor's.
fn add_later_definitions(inference: &mut Inference) {
    let scope = &mut inference.probed.scope;
    let known: FxHashSet<SmolStr> = scope.iter().map(|(entry, _)| entry.name.clone()).collect();
    let later = inference.signature.visible().filter(|entry| !known.contains(&entry.name));
    scope.extend(later.map(|entry| (entry.clone(), true)));
}

/// The user's own names stay in their order, which is innermost first. The library's go by the alphabet.
fn rank(offer: &Offer, typed: &str, inference: &Inference) -> impl Ord + use<> {
    let site = offer.resolution.and_then(|resolution| resolution.site);
    let has_path = |unit: UnitId| inference.world.unit(unit).is_some_and(|hir| hir.path.is_some());
    let is_own = site.is_some_and(|site| site.unit == UnitId::MAIN || has_path(site.unit));
    let is_keyword = offer.kind == CompletionKind::Keyword;
    let name = offer.label.trim_start_matches(['~', '?']);
    let keeps_order = is_own || is_keyword || matches!(offer.kind, CompletionKind::Label | CompletionKind::Field);
    let alphabetical = (!keeps_order).then(|| (offer.kind == CompletionKind::Module, offer.label.clone()));
    (name != typed, !name.starts_with(typed), offer.fit, !is_own, !is_keyword, alphabetical)
}
