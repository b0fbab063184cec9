//! The expressions that can be arguments: names, constants, brackets, and their fields and elements.

use super::expressions::starts_expr;
use super::*;

#[inline]
pub(super) fn starts_atom(kind: Kind) -> bool {
    matches!(
        kind,
        LOWER
            | UPPER
            | INT
            | FLOAT
            | CHAR
            | STRING
            | TRUE
            | FALSE
            | UNDERSCORE
            | BACKQUOTE
            | BANG
            | PREFIX_OP
            | L_PAREN
            | L_BRACKET
            | L_ARRAY
            | L_BRACE
            | L_BRACE_LESS
            | BEGIN
            | NEW
            | OBJECT
            | L_EXTENSION
            | QUOTED_EXTENSION
    )
}

impl Grammar<'_> {
    #[inline]
    pub(super) fn simple_expr(&mut self) -> Completed {
        let atom = self.atom();
        if matches!(self.peek(), DOT | DOT_OP | HASH | HASH_OP) { self.suffixes(atom, true) } else { atom }
    }

    fn suffixes(&mut self, mut left: Completed, with_hashes: bool) -> Completed {
        loop {
            left = match self.peek() {
                DOT | DOT_OP => self.dot_suffix(left),
                HASH if with_hashes => self.node_around(left, METHOD_CALL, Self::method_name),
                HASH_OP if with_hashes => self.node_around(left, BINARY, |this| {
                    this.bump();
                    let right = this.atom();
                    this.suffixes(right, false);
                }),
                _ => return left,
            };
        }
    }

    fn method_name(&mut self) {
        let hash = self.take();
        if !self.eat(LOWER) {
            self.fail_at(hash, "`#` calls a method, and needs its name. A comment is written `(* like this *)`.");
        }
    }

    fn dot_suffix(&mut self, left: Completed) -> Completed {
        let marker = self.open_around(left);
        if self.at(DOT) && self.nth(1) == INT {
            self.fail(|this| this.misplaced());
        }
        if self.eat(DOT) && !matches!(self.peek(), L_PAREN | L_BRACKET | L_BRACE) {
            let qualifier = self.qualifier_length();
            if (self.nth(qualifier), self.nth(qualifier + 1)) != (UPPER, DOT_OP) {
                self.path(LOWER, "a field's name");
                return self.close(marker, FIELD);
            }
            self.node(PATH, Self::upper_names);
        }
        self.eat(DOT_OP);
        match self.peek() {
            L_PAREN => self.bracketed(R_PAREN, |this| _ = this.sequence()),
            L_BRACKET => self.bracketed(R_BRACKET, |this| _ = this.sequence()),
            L_BRACE => self.bracketed(R_BRACE, |this| _ = this.sequence()),
            _ => _ = self.missing(MISSING_EXPR, "an index in brackets"),
        }
        self.close(marker, INDEX)
    }

    #[inline]
    fn atom(&mut self) -> Completed {
        match self.peek() {
            LOWER => self.leaf(VAR),
            INT | FLOAT | CHAR | STRING => self.leaf(LITERAL),
            UPPER => self.qualified(),
            _ => self.compound_atom(),
        }
    }

    fn compound_atom(&mut self) -> Completed {
        if let length @ 1.. = self.built_in_constructor_length() {
            return self.node(BUILT_IN_CONSTRUCTOR, |this| this.bump_many(length));
        }
        match self.peek() {
            L_PAREN => self.parenthesised(),
            L_BRACKET => self.node(LIST, |this| this.elements(R_BRACKET)),
            L_ARRAY => self.node(ARRAY, |this| this.elements(R_ARRAY)),
            L_BRACE => self.node(RECORD, |this| this.bracketed(R_BRACE, Self::record)),
            BEGIN => self.keyword_node(GROUP, |this, keyword| {
                if !this.at(END_KEYWORD) {
                    this.sequence();
                }
                this.expect_closer(keyword, END_KEYWORD);
            }),
            BANG | PREFIX_OP => self.node(PREFIX, |this| {
                this.bump();
                this.atom();
            }),
            UNDERSCORE => self.leaf(HOLE),
            BACKQUOTE => self.node(TAG, Self::marked_name),
            NEW | OBJECT | L_BRACE_LESS => self.object_expr(),
            L_EXTENSION | QUOTED_EXTENSION => self.annotation_node(EXTENSION),
            kind if starts_expr(kind) && !self.ends_item(0) => {
                self.fail(|this| syntax_error(this.span(), "This expression needs parentheses around it here."));
                self.node(GROUP, |this| _ = this.expr())
            }
            _ => self.missing_expr(),
        }
    }

    /// What starts with a capital: a constructor, `M.value` or `M.(expression)`.
    fn qualified(&mut self) -> Completed {
        let marker = self.open();
        self.upper_names();
        if !self.at(DOT) {
            return self.close(marker, CONSTRUCTOR);
        }
        if self.at_cons_name(1) {
            self.bump_many(4);
            return self.close(marker, CONSTRUCTOR);
        }
        let length = self.value_name_length(1);
        if length == 0 && matches!(self.nth(1), L_PAREN | L_BRACKET | L_ARRAY | L_BRACE | L_BRACE_LESS) {
            let module = self.close(marker, PATH);
            return self.node_around(module, LOCAL_OPEN, |this| {
                this.bump();
                this.compound_atom();
            });
        }
        self.bump_many(1 + length);
        if length == 0 {
            self.fail(|this| this.absent("a name"));
        }
        self.close(marker, VAR)
    }

    fn parenthesised(&mut self) -> Completed {
        if let length @ 1.. = self.value_name_length(0) {
            return self.node(VAR, |this| this.bump_many(length));
        }
        if self.at_cons_name(0) {
            return self.node(CONSTRUCTOR, |this| this.bump_many(3));
        }
        if self.nth(1) == MODULE {
            return self.node(PACK, |this| {
                this.bracketed(R_PAREN, |this| {
                    this.keyword();
                    this.module_expr();
                    if this.eat(COLON) {
                        this.module_type();
                    }
                });
            });
        }
        self.node(GROUP, |this| {
            this.bracketed(R_PAREN, |this| {
                this.sequence();
                this.annotation();
            });
        })
    }

    /// `: t`, `:> t` or `: t :> u`, if one is here.
    #[inline]
    pub(super) fn annotation(&mut self) -> bool {
        let found = matches!(self.peek(), COLON | COLON_GREATER);
        if found {
            self.node(ANNOTATION, |this| {
                for mark in [COLON, COLON_GREATER] {
                    if this.eat(mark) {
                        this.core_type();
                    }
                }
            });
        }
        found
    }

    fn elements(&mut self, closer: Kind) {
        self.bracketed(closer, |this| {
            if !this.at(closer) && !this.ends_item(0) {
                this.semicolon_list(starts_expr, |this| _ = this.expr());
            }
        });
    }

    fn record(&mut self) {
        let name = self.qualifier_length();
        let starts_with_field = matches!(self.nth(name), LOWER | UPPER)
            && matches!(self.nth(name + 1), EQUAL | SEMI | R_BRACE | COLON | COLON_GREATER);
        if !starts_with_field && !self.at(R_BRACE) {
            let brace = self.previous().1;
            self.simple_expr();
            if !self.eat(WITH) {
                let message = "Braces make a record, as in `{ name = value }` or `{ old with name = value }`. To \
                               group code, use parentheses.";
                self.fail_at(brace, message);
            }
        }
        self.semicolon_list(
            |kind| matches!(kind, LOWER | UPPER),
            |this| {
                this.node(RECORD_FIELD, |this| {
                    this.path(LOWER, "a field's name");
                    this.annotation();
                    if this.eat(EQUAL) {
                        this.expr();
                    }
                });
            },
        );
    }
}
