//! Reporting an item's first error, and finding the way on.

use super::*;

/// What is known of the item being parsed.
#[derive(Clone, Copy, Default)]
pub(super) struct ItemState {
    /// Whether it has an error, so that further ones would only be echoes.
    pub broken: bool,
    /// Whether it counts as broken only because it comes right after an item that is.
    pub is_only_adjacent: bool,
    pub indentation: u32,
    /// Whether the item after it may really be the rest of it.
    pub may_continue: bool,
    /// A `;` that ended an `if` with no `else`.
    pub semicolon_after_if: Option<Span>,
    /// Whether it is a `let` or an expression, and not a declaration.
    pub is_value: bool,
    /// Whether a `match`, `function` or `try` has been seen.
    pub has_cases: bool,
}

/// How many tokens are searched for a closing bracket, and how often in one file. Bounds keep recovery quick.
const SEARCH: usize = 200;
pub(super) const SEARCHES: usize = 20_000;

impl Grammar<'_> {
    /// Whether a lexical error starts before `offset`. Each is passed only once.
    pub(super) fn pass_lexical_errors(&mut self, offset: u32) -> bool {
        let count = self.lexical_errors.len();
        while self.lexical_errors.pop_if(|start| *start < offset).is_some() {}
        self.recoveries += count - self.lexical_errors.len();
        self.lexical_errors.len() < count
    }

    /// The offset up to which no lexical error lies ahead.
    pub(super) fn trusted_end(&self) -> u32 {
        self.lexical_errors.last().copied().unwrap_or(u32::MAX)
    }

    /// Records that the token here cannot go on from those before it.
    pub(super) fn note_stop(&mut self) {
        self.first_stop = self.first_stop.or(Some(self.span().start));
    }

    /// Marks the item as broken, and reports `error` if it is the first.
    #[cold]
    pub(super) fn fail(&mut self, error: impl FnOnce(&Self) -> Diagnostic) {
        self.recoveries += 1;
        self.note_stop();
        let is_echo = self.pass_lexical_errors(self.span().end) || self.item.broken;
        (self.item.broken, self.item.is_only_adjacent) = (true, false);
        if !is_echo {
            let error = error(self);
            self.report(error);
        }
    }

    pub(super) fn fail_at(&mut self, span: Span, message: &str) {
        self.fail(|_| syntax_error(span, message));
    }

    /// Reports that `what` is absent, and puts a node of `kind` in its place.
    #[cold]
    pub(super) fn missing(&mut self, kind: Kind, what: &str) -> Completed {
        self.fail(|this| this.absent(what));
        self.node(kind, |_| {})
    }

    #[inline]
    pub(super) fn expect(&mut self, kind: Kind) {
        if !self.eat(kind) {
            self.fail(|this| this.absent(&format!("`{}`", messages::spelling(kind))));
        }
    }

    /// Expects `kind`, for which people write one of `mistakes`.
    #[inline]
    pub(super) fn expect_instead_of(&mut self, kind: Kind, mistakes: &[&str], reason: &str) {
        if self.eat(kind) {
            return;
        }
        let right = messages::spelling(kind);
        if mistakes.contains(&self.text()) {
            self.fail(|this| {
                syntax_error(this.span(), format!("{reason} Write `{right}` here, not `{}`.", this.text()))
                    .with_fix(format!("Write `{right}`"), vec![Edit::replace(this.span(), right)])
            });
            self.bump();
        } else {
            self.fail(|this| {
                let mut error = this.absent(&format!("`{right}`"));
                if error.message.contains(&format!("`{right}`")) && error.fixes.is_empty() {
                    error.message = format!("{} {reason}", error.message);
                }
                error
            });
        }
    }

    /// Expects the keyword that goes with the one at `opener`, as `then` goes with `if`.
    #[inline]
    pub(super) fn expect_partner(&mut self, opener: Span, partner: Kind) {
        if !self.eat(partner) {
            self.find_partner(opener, partner);
        }
    }

    #[inline]
    pub(super) fn expect_closer(&mut self, opener: Span, closer: Kind) {
        if self.eat(closer) {
            return;
        }
        if is_closing_bracket(self.peek()) && !self.is_paired(0) && self.distance_to(closer).is_none() {
            self.fail(|this| this.wrong_closer(opener, closer));
            self.bump();
        } else {
            self.find_partner(opener, closer);
        }
    }

    /// If `partner` comes later, the token here is the mistake and is skipped; otherwise the partner is lacking.
    #[cold]
    fn find_partner(&mut self, opener: Span, partner: Kind) {
        match self.distance_to(partner) {
            Some(distance) => {
                self.fail(|this| this.misplaced());
                let end = self.position() + distance;
                self.skip_until(|parser| parser.position() >= end);
                self.bump();
            }
            None => self.fail(|this| this.unpaired(opener, partner)),
        }
    }

    /// How far it is to the `partner` of something opened earlier.
    pub(super) fn distance_to(&mut self, partner: Kind) -> Option<usize> {
        self.recoveries += 1;
        self.searches_left = self.searches_left.checked_sub(1)?;
        let (mut brackets, mut rivals) = (0_usize, 0_usize);
        for n in (0..SEARCH).take_while(|&n| !self.ends_item(n)) {
            match self.nth(n) {
                kind if kind == partner && brackets == 0 && rivals == 0 => return Some(n),
                kind if is_opening_bracket(kind) || opens_block(kind) => brackets += 1,
                kind if is_closing_bracket(kind) || kind == END_KEYWORD => match brackets.checked_sub(1) {
                    Some(fewer) => brackets = fewer,
                    None if self.is_paired(n) => return None,
                    None => {}
                },
                _ if brackets > 0 => {}
                kind if kind == partner => rivals -= 1,
                kind => {
                    let is_rival = matches!(
                        (kind, partner),
                        (LET | LET_OP, IN) | (IF, THEN) | (MATCH | TRY, WITH) | (WHILE | FOR, DO | DONE)
                    );
                    rivals += usize::from(is_rival);
                }
            }
        }
        None
    }

    /// Skips what is left of a broken item in a list that `closer` ends.
    pub(super) fn skip_rest_of_item(&mut self, closer: Kind, outer_indentation: u32) {
        let marker = self.open();
        let mut depth = 0_usize;
        while !self.ends_item(0) {
            let kind = self.peek();
            let is_inner = || self.indentation(0).is_some_and(|column| column > outer_indentation);
            if kind == closer && depth == 0 && !is_inner() {
                break;
            }
            let opens = if closer == END_KEYWORD { opens_block(kind) } else { kind == L_BRACKET };
            depth = (depth + usize::from(opens)).saturating_sub(usize::from(kind == closer));
            self.bump();
        }
        self.close(marker, Kind::ERROR);
    }
}
