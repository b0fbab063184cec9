//! Objects and classes. They are checked for syntax only, so their nodes have little structure.

use super::*;

const CLASS_NAME: &str = "a class's name";

impl Grammar<'_> {
    pub(super) fn class_item(&mut self, items: Items) {
        let is_class_type = self.nth(1) == TYPE;
        if is_class_type {
            self.bump();
        }
        self.keyword();
        self.separated(AND, |this| {
            this.attributes();
            this.eat(VIRTUAL);
            if this.at(L_BRACKET) {
                this.bracketed(R_BRACKET, |this| this.separated(COMMA, Self::type_parameter));
            }
            this.name(LOWER, NAME, CLASS_NAME);
            this.node(CLASS_PART, |this| {
                if is_class_type || items == Items::Signature {
                    this.expect(if is_class_type { EQUAL } else { COLON });
                    return this.class_type();
                }
                this.parameters(false);
                if this.eat(COLON) {
                    this.class_type();
                }
                this.expect(EQUAL);
                this.class_expr();
            });
            this.item_attributes();
        });
    }

    /// `new c`, `object ... end` or `{< x = e >}`.
    pub(super) fn object_expr(&mut self) -> Completed {
        self.node(OBJECT_EXPR, |this| match this.peek() {
            NEW => {
                let keyword = this.span();
                this.keyword();
                if !matches!(this.peek(), LOWER | UPPER) {
                    this.fail_at(keyword, "`new` is a keyword in OCaml, so it cannot be a name. Choose another name.");
                }
                this.path(LOWER, CLASS_NAME);
            }
            OBJECT => this.object_body(),
            _ => this.bracketed(R_GREATER_BRACE, |this| {
                while this.eat(LOWER) {
                    if this.eat(EQUAL) {
                        this.expr();
                    }
                    if !this.eat(SEMI) {
                        break;
                    }
                }
            }),
        })
    }

    fn class_expr(&mut self) {
        let (marker, keyword) = (self.open(), self.span());
        match self.peek() {
            FUN => {
                self.keyword();
                self.parameters(true);
                self.expect(ARROW);
                self.class_expr();
            }
            LET => {
                self.let_step();
                self.expect_partner(keyword, IN);
                self.class_expr();
            }
            L_EXTENSION | QUOTED_EXTENSION => _ = self.annotation_node(EXTENSION),
            first => {
                match first {
                    OBJECT => self.object_body(),
                    L_PAREN => self.bracketed(R_PAREN, |this| {
                        this.class_expr();
                        if this.eat(COLON) {
                            this.class_type();
                        }
                    }),
                    _ => self.class_path(),
                }
                self.arguments();
            }
        }
        self.attributes();
        self.close(marker, CLASS_PART);
    }

    fn class_path(&mut self) {
        if self.at(L_BRACKET) {
            self.bracketed(R_BRACKET, |this| this.separated(COMMA, Self::core_type));
        }
        self.extended_path_to(LOWER, CLASS_NAME);
    }

    fn object_body(&mut self) {
        let opener = self.span();
        self.keyword();
        if self.at(L_PAREN) {
            self.simple_pattern();
        }
        self.members(opener, |this, member, is_virtual| match member {
            INHERIT => {
                this.class_expr();
                if this.eat(AS) {
                    this.name_token(LOWER, "a name");
                }
            }
            INITIALIZER => _ = this.sequence(),
            _ if is_virtual => this.member_type(),
            _ => this.definition(),
        });
    }

    fn class_type(&mut self) {
        let (marker, keyword) = (self.open(), self.span());
        match self.peek() {
            OBJECT => {
                self.keyword();
                if self.at(L_PAREN) {
                    self.bracketed(R_PAREN, Self::core_type);
                }
                self.members(
                    keyword,
                    |this, member, _| if member == INHERIT { this.class_type() } else { this.member_type() },
                );
            }
            LET if self.nth(1) == OPEN => {
                self.let_step();
                self.expect_partner(keyword, IN);
                self.class_type();
            }
            L_BRACKET if !matches!(self.nth(1), BACKQUOTE | BAR) && self.nth(2) != BAR => self.class_path(),
            _ => {
                // The name of a class type reads as a type too.
                self.type_label();
                self.tuple_type();
                if self.eat(ARROW) {
                    self.class_type();
                }
            }
        }
        self.attributes();
        self.close(marker, CLASS_PART);
    }

    fn member_type(&mut self) {
        self.expect(COLON);
        self.poly_type();
    }

    /// The members of an object or its type, and the `end`. `rest` reads what follows a member's keywords and
    /// name, given its first keyword and whether it is virtual.
    fn members(&mut self, opener: Span, rest: fn(&mut Self, Kind, bool)) {
        loop {
            match self.peek() {
                member @ (INHERIT | INITIALIZER | VAL | METHOD) => {
                    self.bump();
                    self.eat(BANG);
                    self.attributes();
                    let mut is_virtual = false;
                    if matches!(member, VAL | METHOD) {
                        while self.eat(if member == VAL { MUTABLE } else { PRIVATE }) || self.eat(VIRTUAL) {
                            is_virtual |= self.previous().0 == VIRTUAL;
                        }
                        self.name_token(LOWER, "a name");
                    }
                    rest(self, member, is_virtual);
                }
                CONSTRAINT => self.type_equations(),
                L_FLOATING_ATTRIBUTE => _ = self.annotation_node(ATTRIBUTE),
                L_ITEM_EXTENSION | QUOTED_ITEM_EXTENSION => _ = self.annotation_node(EXTENSION),
                _ => return self.expect_closer(opener, END_KEYWORD),
            }
            self.item_attributes();
        }
    }
}
