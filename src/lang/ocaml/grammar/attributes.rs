//! `[@attributes]` and `[%extensions]`.

use super::*;

impl Grammar<'_> {
    /// Any number of `[@...]`.
    #[inline]
    pub(super) fn attributes(&mut self) {
        while self.at(L_ATTRIBUTE) {
            self.annotation_node(ATTRIBUTE);
        }
    }

    /// Any number of `[@@...]`.
    #[inline]
    pub(super) fn item_attributes(&mut self) {
        while self.at(L_ITEM_ATTRIBUTE) {
            self.annotation_node(ATTRIBUTE);
        }
    }

    /// Takes a keyword with the `%name` and attributes that may follow it. Tells whether it had a `%name`.
    #[inline]
    pub(super) fn keyword(&mut self) -> bool {
        self.bump();
        let is_extended = self.at(PERCENT);
        if is_extended {
            self.extension_suffix();
        }
        self.attributes();
        is_extended
    }

    /// A node that starts with a keyword. `body` gets the keyword's place. With a `%name` it is an `EXTENSION`.
    #[inline]
    pub(super) fn keyword_node(&mut self, kind: Kind, body: impl FnOnce(&mut Self, Span)) -> Completed {
        let (marker, keyword) = (self.open(), self.span());
        let is_extended = self.keyword();
        body(self, keyword);
        self.close(marker, if is_extended { EXTENSION } else { kind })
    }

    pub(super) fn extension_suffix(&mut self) {
        self.node(EXTENSION_SUFFIX, |this| {
            this.bump();
            this.attribute_name();
        });
    }

    /// An attribute or extension in brackets, or a quoted extension.
    pub(super) fn annotation_node(&mut self, kind: Kind) -> Completed {
        if matches!(self.peek(), QUOTED_EXTENSION | QUOTED_ITEM_EXTENSION) {
            return self.leaf(kind);
        }
        self.node(kind, |this| {
            this.bracketed(R_BRACKET, |this| {
                this.attribute_name();
                this.payload();
            });
        })
    }

    fn attribute_name(&mut self) {
        self.separated(DOT, |this| {
            if is_keyword(this.peek()) || matches!(this.peek(), LOWER | UPPER) || this.text() == "or" {
                this.bump();
            } else {
                this.fail(|this| this.absent("a name"));
            }
        });
    }

    fn payload(&mut self) {
        if self.eat(QUESTION) {
            self.pattern();
            if self.eat(WHEN) {
                self.sequence();
            }
        } else if !self.eat(COLON) {
            self.item.broken |= self.items(Items::Structure, R_BRACKET);
        } else if items::starts_item(self.peek()) || self.at(R_BRACKET) {
            self.item.broken |= self.items(Items::Signature, R_BRACKET);
        } else {
            self.core_type();
        }
    }
}
