//! The items of files, structures and signatures.

use super::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Items {
    Structure,
    Signature,
}

#[inline]
pub(super) fn starts_item(kind: Kind) -> bool {
    matches!(
        kind,
        LET | TYPE
            | EXCEPTION
            | EXTERNAL
            | VAL
            | MODULE
            | OPEN
            | INCLUDE
            | CLASS
            | L_FLOATING_ATTRIBUTE
            | L_ITEM_EXTENSION
            | QUOTED_ITEM_EXTENSION
    )
}

/// All that the parse of an item without errors depends on, besides its tokens. The pairing of `let` and `in`
/// inside such an item is the same whatever stands around it.
fn context(items: Items, closer: Kind, indentation: u32, may_be_expr: bool) -> u64 {
    u64::from(indentation) << 32 | u64::from(closer.0) << 16 | (items as u64) << 1 | u64::from(may_be_expr)
}

impl Grammar<'_> {
    /// Items up to `closer`. Tells whether the last was broken and may have swallowed the closer.
    pub(super) fn items(&mut self, items: Items, closer: Kind) -> bool {
        let is_nested = closer != END;
        self.item.broken |= is_nested && self.pass_lexical_errors(self.previous().1.end);
        let outer = self.item;
        self.item = ItemState { indentation: outer.indentation, ..ItemState::default() };
        // A bare expression may come first, or after `;;`.
        let mut may_be_expr = true;
        loop {
            while self.eat(SEMI_SEMI) {
                may_be_expr = true;
            }
            if self.at(closer) || self.at(END) {
                break;
            }
            let (last, column) = (self.item, self.indentation(0));
            let is_outdented = column.is_some_and(|column| column <= outer.indentation && column < last.indentation);
            if is_nested && is_outdented {
                self.recoveries += 1;
                if self.pairing().lacks_end {
                    break;
                }
            }
            let is_indented = column.is_some_and(|column| column > last.indentation);
            let is_rest_of_last =
                last.broken && (last.may_continue || is_indented || !may_be_expr && self.is_paired(0));
            let indentation = column.filter(|_| !is_rest_of_last).unwrap_or(last.indentation);
            self.item = ItemState { broken: outer.broken || is_rest_of_last, indentation, ..ItemState::default() };
            self.item.is_only_adjacent =
                is_rest_of_last && !outer.broken && column.is_some() && !is_indented && !self.is_paired(0);
            self.item.is_value = starts_expr(self.peek());
            let start = self.span().start;
            self.pass_lexical_errors(start);
            let checkpoint = self.checkpoint(context(items, closer, indentation, may_be_expr));
            let (recoveries, trusted_end) = (self.recoveries, self.trusted_end());
            if self.item.broken || !self.parser.reuse(&self.old_items, checkpoint, trusted_end) {
                self.item(items, may_be_expr, closer);
            }
            self.end_item(start, closer, outer.indentation);
            if !self.item.broken && self.recoveries == recoveries {
                self.remember(checkpoint, trusted_end);
            }
            may_be_expr = false;
        }
        let last = std::mem::replace(&mut self.item, outer);
        last.broken && !self.at(closer)
    }

    fn end_item(&mut self, start: u32, closer: Kind, outer_indentation: u32) {
        let next = self.peek();
        let is_directive = next == HASH && closer == END;
        let may_follow = starts_item(next) || is_directive || next == closer || matches!(next, END | SEMI_SEMI);
        // A deeper `let ... in` was meant to go on from this item, and cannot be an item itself.
        let goes_on =
            next == LET && self.indentation(0).is_none_or(|at| at > self.item.indentation) && self.is_paired(0);
        if !may_follow || goes_on {
            self.fail(|this| this.misplaced());
        }
        let has_lexical_error = self.pass_lexical_errors(self.previous().1.end);
        self.item.broken |= has_lexical_error;
        if self.item.broken {
            let end = self.position();
            self.skip_rest_of_item(closer, outer_indentation);
            if self.span().start == start {
                self.leaf(Kind::ERROR);
            }
            let is_only_adjacent = self.item.is_only_adjacent && !has_lexical_error && self.position() == end;
            self.damaged.push(Damage { span: Span::new(start, self.previous().1.end.max(start)), is_only_adjacent });
        }
    }

    fn item(&mut self, items: Items, may_be_expr: bool, closer: Kind) {
        let kind = match (self.peek(), self.nth(1)) {
            (TYPE, _) => TYPE_ITEM,
            (EXCEPTION, _) => EXCEPTION_ITEM,
            (VAL | EXTERNAL, _) => VALUE_ITEM,
            (OPEN, _) => OPEN_ITEM,
            (INCLUDE, _) => INCLUDE_ITEM,
            (CLASS, _) => CLASS_ITEM,
            (MODULE, TYPE) => MODULE_TYPE_ITEM,
            (MODULE, _) => return self.module_item(items),
            (L_FLOATING_ATTRIBUTE, _) => {
                self.annotation_node(ATTRIBUTE);
                return;
            }
            (L_ITEM_EXTENSION | QUOTED_ITEM_EXTENSION, _) => {
                self.annotation_node(EXTENSION);
                return self.item_attributes();
            }
            (HASH, _) if closer == END => DIRECTIVE,
            _ if items == Items::Signature => {
                let message =
                    "A signature only declares, as in `val name : type`. Definitions go in the implementation.";
                self.fail(|this| if this.at(LET) { syntax_error(this.span(), message) } else { this.misplaced() });
                return self.bump_as_error();
            }
            (LET, _) => return self.let_item(may_be_expr),
            (kind, _) if starts_expr(kind) => EVAL_ITEM,
            _ => {
                self.fail(|this| this.misplaced());
                return self.bump_as_error();
            }
        };
        let marker = self.open();
        match kind {
            TYPE_ITEM => self.type_item(items),
            EXCEPTION_ITEM => self.exception_item(),
            VALUE_ITEM => self.value_item(),
            OPEN_ITEM => self.open_item(items),
            INCLUDE_ITEM => self.include_item(items),
            CLASS_ITEM => self.class_item(items),
            MODULE_TYPE_ITEM => self.module_type_item(items),
            DIRECTIVE => self.directive(),
            _ => _ = self.sequence(),
        }
        self.item_attributes();
        self.close(marker, kind);
    }

    fn bump_as_error(&mut self) {
        self.leaf(Kind::ERROR);
    }

    /// A definition, or an expression if `in` follows.
    fn let_item(&mut self, may_be_expr: bool) {
        let (keyword, before) = (self.span(), self.previous().1);
        let step = self.let_step();
        if step.kind == LET_ITEM && !self.at(IN) {
            return;
        }
        let word = self.span();
        if self.at(IN) && self.ends_item(1) {
            let error =
                syntax_error(word, "No expression follows this `in`. A definition at the top level has no `in`.");
            // It stays a definition, so that later items can use it.
            return self.fail(|_| error.with_fix("Remove `in`", vec![Edit::replace(word, "")]));
        }
        if self.at(IN) && !may_be_expr {
            let message = "A definition at the top level has no `in`. To use `let ... in` as an expression there, \
                           put `;;` before the `let`.";
            let error = syntax_error(word, message).with_related(keyword, "the `let` is here");
            self.fail(|_| error.with_fix("Add `;;` before the `let`", vec![Edit::insert(before.end, ";;")]));
        }
        let block = self.node_around(step, BLOCK, |this| {
            this.expect_partner(keyword, IN);
            this.steps();
        });
        self.node_around(block, EVAL_ITEM, Self::item_attributes);
    }

    fn directive(&mut self) {
        let hash = self.take();
        if !matches!(self.peek(), LOWER | UPPER) {
            let message =
                "`#` is the toplevel's prompt, and no part of a program. A comment is written `(* like this *)`.";
            return self.fail_at(hash, message);
        }
        self.bump();
        self.bump_many(self.qualifier_length());
        match self.peek() {
            STRING | INT | UPPER | TRUE | FALSE => self.bump(),
            _ => self.bump_many(self.value_name_length(0)),
        }
    }
}
