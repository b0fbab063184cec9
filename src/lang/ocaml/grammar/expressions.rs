//! Sequences, operators, applications, and the expressions that start with a keyword.

use super::atoms::starts_atom;
use super::*;

const TUPLE_LEVEL: u8 = 2;
const SIGN_LEVEL: u8 = 12;

/// How tightly the operator binds, and the least level of operator that its right side may hold.
#[inline]
fn infix(kind: Kind) -> Option<(u8, u8)> {
    Some(match kind {
        COLON_EQUAL => (1, 1),
        COMMA => (TUPLE_LEVEL, TUPLE_LEVEL + 1),
        DISJUNCTION => (3, 3),
        CONJUNCTION => (4, 4),
        EQUAL | LESS | GREATER | COMPARE_OP => (5, 6),
        APPEND_OP => (6, 6),
        L_ATTRIBUTE => (7, 7),
        COLON_COLON => (8, 8),
        PLUS | PLUS_DOT | PLUS_EQUAL | MINUS | MINUS_DOT | SUM_OP => (9, 10),
        STAR | PERCENT | PRODUCT_OP => (10, 11),
        POWER_OP => (11, 11),
        _ => return None,
    })
}

pub fn starts_expr(kind: Kind) -> bool {
    starts_atom(kind)
        || matches!(kind, LET | LET_OP | MATCH | TRY | FUN | FUNCTION | IF | WHILE | FOR | ASSERT | LAZY)
        || matches!(kind, MINUS | MINUS_DOT | PLUS | PLUS_DOT | LABEL | TILDE)
}

#[inline]
pub(super) fn starts_argument(kind: Kind) -> bool {
    starts_atom(kind) || matches!(kind, LABEL | OPTIONAL_LABEL | TILDE | QUESTION)
}

impl Grammar<'_> {
    /// An expression that may hold `;`.
    pub(super) fn sequence(&mut self) -> Completed {
        let first = self.expr();
        if !self.at(SEMI) {
            return first;
        }
        self.node_around(first, BLOCK, |this| {
            if this.semicolon() {
                this.steps();
            }
        })
    }

    /// The rest of a block. Its `let ... in` and `;` steps are siblings, so that a long one is not deep.
    pub(super) fn steps(&mut self) {
        loop {
            if self.at_local_let() {
                let keyword = self.span();
                self.let_step();
                self.expect_partner(keyword, IN);
            } else {
                self.expr();
                if !self.semicolon() {
                    break;
                }
            }
        }
    }

    /// Takes a `;`, and tells whether another step follows.
    fn semicolon(&mut self) -> bool {
        if !self.eat(SEMI) {
            return false;
        }
        if self.at(PERCENT) {
            self.extension_suffix();
            return true;
        }
        if self.at(LET) && !self.at_local_let() {
            let semicolon = self.previous().1;
            let message = "This `;` makes the next `let` a part of this definition. End a definition with `;;`, or \
                           with nothing.";
            self.fail(|_| {
                syntax_error(semicolon, message).with_fix("Write `;;`", vec![Edit::replace(semicolon, ";;")])
            });
            return false;
        }
        starts_expr(self.peek())
    }

    /// An expression without a `;` at its top.
    #[inline]
    pub(super) fn expr(&mut self) -> Completed {
        self.expr_from(0)
    }

    /// An expression whose operators are of at least this level.
    fn expr_from(&mut self, least: u8) -> Completed {
        let mut left = if least <= TUPLE_LEVEL && self.at_tuple_label() {
            self.node(LABELLED_TUPLE, |this| {
                this.tuple_part();
                this.expect(COMMA);
                this.separated(COMMA, |this| _ = this.tuple_part());
            })
        } else {
            self.operand()
        };
        while let Some((_, right)) = infix(self.peek()).filter(|&(level, _)| level >= least) {
            let marker = self.open_around(left);
            let kind = match self.peek() {
                COMMA => {
                    let mut is_labelled = false;
                    while self.eat(COMMA) {
                        is_labelled |= self.tuple_part();
                    }
                    if is_labelled { LABELLED_TUPLE } else { TUPLE }
                }
                L_ATTRIBUTE => {
                    self.attributes();
                    ATTRIBUTED
                }
                _ => {
                    self.bump();
                    self.expr_from(right);
                    BINARY
                }
            };
            left = self.close(marker, kind);
        }
        left
    }

    #[inline]
    pub(super) fn at_tuple_label(&self) -> bool {
        match self.peek() {
            LABEL => true,
            TILDE => self.nth(1) == LOWER || (self.nth(1), self.nth(2), self.nth(3)) == (L_PAREN, LOWER, COLON),
            _ => false,
        }
    }

    /// Tells whether the part had a label.
    fn tuple_part(&mut self) -> bool {
        let is_labelled = self.at_tuple_label();
        if is_labelled {
            self.argument();
        } else {
            self.expr_from(TUPLE_LEVEL + 1);
        }
        is_labelled
    }

    fn operand(&mut self) -> Completed {
        match self.peek() {
            kind if starts_atom(kind) => self.application(),
            LET | LET_OP if self.at_local_let() => self.node(BLOCK, Self::steps),
            IF => self.keyword_node(IF_EXPR, Self::conditional),
            MATCH => self.keyword_node(MATCH_EXPR, Self::scrutinee_and_cases),
            TRY => self.keyword_node(TRY_EXPR, Self::scrutinee_and_cases),
            FUNCTION => self.keyword_node(FUNCTION_EXPR, |this, _| this.cases()),
            FUN => self.keyword_node(FUN_EXPR, |this, _| this.function()),
            WHILE => self.keyword_node(WHILE_EXPR, |this, keyword| {
                this.sequence();
                this.loop_body(keyword);
            }),
            FOR => self.keyword_node(FOR_EXPR, Self::for_loop),
            ASSERT => self.keyword_node(ASSERT_EXPR, |this, _| _ = this.simple_expr()),
            LAZY => self.keyword_node(LAZY_EXPR, |this, _| _ = this.simple_expr()),
            MINUS | MINUS_DOT | PLUS | PLUS_DOT => self.node(SIGNED, |this| {
                this.bump();
                this.expr_from(SIGN_LEVEL);
            }),
            _ => self.missing_expr(),
        }
    }

    #[cold]
    pub(super) fn missing_expr(&mut self) -> Completed {
        // With no blank line before it, the `let` may be a local one that lacks its `in`.
        if self.at(LET) && self.line_ends_before(0) < 2 {
            self.item.may_continue = true;
            let (last, next) = (self.previous().1, self.span());
            self.fail(|this| {
                let reason = "this `let` has no `in`, so it starts a new definition";
                let error = this.absent("an expression");
                if error.span == last { error.with_related(next, reason) } else { error }
            });
        }
        self.missing(MISSING_EXPR, "an expression")
    }

    fn application(&mut self) -> Completed {
        let head = self.simple_expr();
        if self.at(LEFT_ARROW) {
            let is_plain_name = head.kind == VAR && self.first_span(head) == self.previous().1;
            if is_plain_name || matches!(head.kind, FIELD | INDEX) {
                return self.node_around(head, SET, |this| {
                    this.bump();
                    this.expr();
                });
            }
        }
        if !starts_argument(self.peek()) {
            return head;
        }
        if matches!(head.kind, CONSTRUCTOR | TAG | BUILT_IN_CONSTRUCTOR) && starts_atom(self.peek()) {
            return self.constructor_application(head);
        }
        self.node_around(head, APPLY, Self::arguments)
    }

    fn constructor_application(&mut self, head: Completed) -> Completed {
        let name = self.first_span(head).to(self.previous().1);
        let built = self.node_around(head, CONSTRUCT, |this| _ = this.simple_expr());
        if !starts_argument(self.peek()) {
            return built;
        }
        self.fail(|this| {
            let text = name.of(this.source());
            let message = if head.kind == BUILT_IN_CONSTRUCTOR {
                format!("`{text}` is not a function, so it takes no arguments. An operator or a `|` may be missing after it.")
            } else {
                let text = text.trim_start_matches('`');
                format!(
                    "`{text}` is a constructor, so only one argument can follow it. Write several values as \
                     `{text} (a, b)`, and a call as `{text} (f x)`."
                )
            };
            syntax_error(name, message).with_related(this.span(), "this would be a second argument")
        });
        self.node_around(built, APPLY, Self::arguments)
    }

    pub(super) fn arguments(&mut self) {
        while starts_argument(self.peek()) {
            self.argument();
        }
    }

    #[inline]
    fn argument(&mut self) {
        match self.peek() {
            LABEL | OPTIONAL_LABEL => self.node(LABELLED_ARG, |this| {
                this.bump();
                this.simple_expr();
            }),
            TILDE if self.nth(1) == L_PAREN => self.node(LABELLED_ARG, |this| {
                this.bump();
                this.bracketed(R_PAREN, |this| {
                    this.name(LOWER, VAR, "a label");
                    if !this.annotation() {
                        this.expect(COLON);
                    }
                });
            }),
            TILDE | QUESTION => self.node(LABELLED_ARG, |this| {
                this.bump();
                this.name(LOWER, VAR, "a label");
            }),
            _ => self.simple_expr(),
        };
    }

    fn conditional(&mut self, keyword: Span) {
        self.sequence();
        self.expect_partner(keyword, THEN);
        self.expr();
        if self.eat(ELSE) {
            self.expr();
        } else if self.at(SEMI) {
            self.item.semicolon_after_if = Some(self.span());
        }
    }

    fn scrutinee_and_cases(&mut self, keyword: Span) {
        self.sequence();
        self.expect_partner(keyword, WITH);
        self.cases();
    }

    fn cases(&mut self) {
        self.item.has_cases = true;
        self.eat(BAR);
        self.separated(BAR, |this| _ = this.node(CASE, Self::case));
    }

    fn case(&mut self) {
        self.pattern();
        let has_guard = self.eat(WHEN);
        if has_guard {
            self.sequence();
        } else if !self.at(ARROW) {
            self.after_pattern(ARROW);
        }
        self.expect_instead_of(ARROW, &["=", "=>", "then", ":"], "A case is written `| pattern -> result`.");
        if self.at(DOT) && !has_guard && self.nth(1) != INT {
            self.leaf(REFUTATION);
        } else {
            self.sequence();
        }
    }

    fn function(&mut self) {
        self.parameters(true);
        if self.at(COLON) {
            self.node(ANNOTATION, |this| {
                this.bump();
                this.applied_type();
            });
        }
        self.expect_instead_of(ARROW, &["=", "=>", "."], "A function is written `fun x -> result`.");
        self.sequence();
    }

    fn for_loop(&mut self, keyword: Span) {
        self.pattern();
        self.expect_instead_of(EQUAL, &["in", ":="], "A loop is written `for i = first to last do ... done`.");
        self.sequence();
        if !self.eat(DOWNTO) {
            self.expect(TO);
        }
        self.sequence();
        self.loop_body(keyword);
    }

    fn loop_body(&mut self, keyword: Span) {
        self.expect_partner(keyword, DO);
        self.sequence();
        self.expect_partner(keyword, DONE);
    }
}
