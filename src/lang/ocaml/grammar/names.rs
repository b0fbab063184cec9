//! Names and paths. Their tokens lie flat in one node.

use super::*;

impl Grammar<'_> {
    /// The number of tokens in the `name` or `( + )` that starts `n` tokens from here, or 0.
    #[inline]
    pub(super) fn value_name_length(&self, n: usize) -> usize {
        match self.nth(n) {
            LOWER => 1,
            L_PAREN if is_operator(self.nth(n + 1)) && self.nth(n + 2) == R_PAREN => 3,
            L_PAREN if self.nth(n + 1) == DOT_OP && matches!(self.nth(n + 2), L_PAREN | L_BRACKET | L_BRACE) => {
                let mut length = if (self.nth(n + 3), self.nth(n + 4)) == (SEMI, DOT_DOT) { 5 } else { 3 };
                let is_closed = is_closing_bracket(self.nth(n + length));
                length += 1 + usize::from(self.nth(n + length + 1) == LEFT_ARROW);
                if is_closed && self.nth(n + length) == R_PAREN { length + 1 } else { 0 }
            }
            _ => 0,
        }
    }

    /// Whether `(::)` starts `n` tokens from here.
    pub(super) fn at_cons_name(&self, n: usize) -> bool {
        (self.nth(n), self.nth(n + 1), self.nth(n + 2)) == (L_PAREN, COLON_COLON, R_PAREN)
    }

    /// The number of tokens in the `true`, `false`, `()` or `[]` here, or 0.
    pub(super) fn built_in_constructor_length(&self) -> usize {
        match (self.peek(), self.nth(1)) {
            (TRUE | FALSE, _) => 1,
            (L_PAREN, R_PAREN) | (L_BRACKET, R_BRACKET) => 2,
            _ => 0,
        }
    }

    pub(super) fn value_name(&mut self, kind: Kind) {
        match self.value_name_length(0) {
            0 => self.name(LOWER, kind, "a name"),
            length => _ = self.node(kind, |this| this.bump_many(length)),
        }
    }

    /// A node of `kind` with a name in the given `case`. It is empty if the name is absent.
    pub(super) fn name(&mut self, case: Kind, kind: Kind, what: &str) {
        self.node(kind, |this| this.name_token(case, what));
    }

    /// Takes a name in the wrong case too, after reporting it.
    pub(super) fn name_token(&mut self, case: Kind, what: &str) {
        if self.eat(case) {
            return;
        }
        if matches!(self.peek(), LOWER | UPPER) {
            self.fail(|this| this.wrong_case(this.span(), what));
            self.bump();
        } else if is_keyword(self.peek()) && matches!(self.nth(1), EQUAL | COLON) {
            self.fail(|this| this.keyword_as_name());
            self.bump();
        } else {
            self.fail(|this| this.absent(what));
        }
    }

    pub(super) fn wrong_case(&self, span: Span, what: &str) -> Diagnostic {
        let name = span.of(self.source());
        let case = if name.starts_with(char::is_uppercase) { "a small" } else { "a capital" };
        syntax_error(span, format!("`{name}` cannot be {what}, which must start with {case} letter."))
    }

    /// Takes `A.B.C`.
    #[inline]
    pub(super) fn upper_names(&mut self) {
        self.bump();
        while self.at(DOT) && self.nth(1) == UPPER {
            self.bump_many(2);
        }
    }

    /// The number of tokens in the `A.B.` here.
    pub(super) fn qualifier_length(&self) -> usize {
        (0..).step_by(2).find(|&n| (self.nth(n), self.nth(n + 1)) != (UPPER, DOT)).unwrap_or(0)
    }

    /// `A.B.name`, with the last name in the given `case`.
    pub(super) fn path(&mut self, case: Kind, what: &str) -> Completed {
        self.node(PATH, |this| {
            this.bump_many(this.qualifier_length());
            this.name_token(case, what);
        })
    }

    /// A path in which functors may be applied, as in `Set.Make(String).t`. It ends at the first small name,
    /// or before a dot that no name follows.
    pub(super) fn extended_path(&mut self, what: &str) -> Completed {
        let mut path = self.node(PATH, |this| {
            if this.at(UPPER) {
                this.upper_names();
                if this.at(DOT) && this.nth(1) != L_PAREN {
                    this.bump();
                    this.name_token(LOWER, what);
                }
            } else {
                this.name_token(LOWER, what);
            }
        });
        while matches!(self.previous().0, UPPER | R_PAREN) {
            path = match (self.peek(), self.nth(1)) {
                (L_PAREN, UPPER) => self.node_around(path, MODULE_APPLY, |this| {
                    this.bracketed(R_PAREN, |this| _ = this.extended_path("a module's name"));
                }),
                (DOT, UPPER | LOWER) => self.node_around(path, MEMBER, |this| this.bump_many(2)),
                _ => break,
            };
        }
        path
    }

    /// An extended path whose last name must be in the given `case`.
    pub(super) fn extended_path_to(&mut self, case: Kind, what: &str) {
        self.extended_path(what);
        self.check_last_name(case, what);
    }

    pub(super) fn check_last_name(&mut self, case: Kind, what: &str) {
        match self.previous() {
            (last, _) if last == case => {}
            (R_PAREN, _) if case == UPPER => {}
            (LOWER | UPPER, span) => self.fail(|this| this.wrong_case(span, what)),
            _ => self.fail(|this| this.absent(what)),
        }
    }

    /// Takes a backquote or a quote, and the name after it.
    pub(super) fn marked_name(&mut self) {
        self.bump();
        if !self.eat(UPPER) {
            self.name_token(LOWER, "a name");
        }
    }
}
