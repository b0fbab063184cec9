//! String literals, which are formats where `Printf`, `Format` or `Scanf` needs one.

use super::expectation::Expectation;
use crate::hir::{ExprId, NodeId};
use crate::infer::context::InferCtx;
use crate::infer::error::TypeError;
use crate::text::Span;
use crate::types::{ConId, Ty};

/// What one `%` conversion takes.
#[derive(Clone, Copy)]
enum Takes {
    Value(Ty),
    /// `%a`: a printer and its value.
    Printer,
    /// `%t`
    Action,
    /// `%r`, which also needs a reader.
    Read {
        is_kept: bool,
    },
}

impl InferCtx<'_> {
    pub fn string_literal(&mut self, expr: ExprId, expected: Option<Expectation>) -> Ty {
        let (Some(expected), true) = (expected, self.hir.rules.format_strings) else { return Ty::STRING };
        let span = self.expr_span(expr);
        if self.types.args_of(expected.ty, ConId::FORMAT).is_none() {
            let may_be_format = self.is_unknown(expected.ty) && self.hir.source(span).contains('%');
            return if may_be_format { Ty::UNKNOWN } else { Ty::STRING };
        }
        match conversions(self.hir.source(span)) {
            Ok(takes) => {
                let format = self.format_type(&takes);
                // The wanted type has the familiar name `format`.
                if self.try_unify(NodeId::Expr(expr), format, expected) { expected.ty } else { format }
            }
            Err(bad) => {
                let place = Span::new(span.start + bad.start, span.start + bad.end);
                self.emit(place, TypeError::BadConversion);
                Ty::UNKNOWN
            }
        }
    }

    fn format_type(&mut self, takes: &[Takes]) -> Ty {
        let [channel, printed, after_readers, result] = [(); 4].map(|()| self.fresh());
        let (mut function, mut readers) = (result, after_readers);
        for &conversion in takes.iter().rev() {
            let param = match conversion {
                Takes::Value(ty) => ty,
                Takes::Action => self.types.arrow(channel, printed),
                Takes::Printer => {
                    let value = self.fresh();
                    function = self.types.arrow(value, function);
                    let prints_value = self.types.arrow(value, printed);
                    self.types.arrow(channel, prints_value)
                }
                Takes::Read { is_kept } => {
                    let value = self.fresh();
                    let reader = self.types.arrow(channel, value);
                    readers = self.types.arrow(reader, readers);
                    if !is_kept {
                        continue;
                    }
                    value
                }
            };
            function = self.types.arrow(param, function);
        }
        self.types.apply(ConId::FORMAT, &[function, channel, printed, readers, after_readers, result])
    }
}

/// The conversions of a literal, quotes and all, or the place of a bad one.
fn conversions(literal: &str) -> Result<Vec<Takes>, Span> {
    let end = if literal.starts_with('{') { literal.rfind('|') } else { literal.rfind('"') };
    let text = &literal.as_bytes()[..end.unwrap_or(literal.len())];
    let mut takes = Vec::new();
    // The number of conversions before each open `%{`, whose contents only describe a format argument.
    let mut described: Vec<usize> = Vec::new();
    let mut at = 0;
    while let Some(start) = text[at..].iter().position(|&byte| byte == b'%').map(|offset| at + offset) {
        at = start + 1;
        let is_kept = text.get(at) != Some(&b'_');
        while let Some(&flag @ (b'_' | b'-' | b'+' | b' ' | b'#' | b'.' | b'*' | b'0'..=b'9')) = text.get(at) {
            takes.extend((flag == b'*').then_some(Takes::Value(Ty::INT)));
            at += 1;
        }
        let is_integer = |at: usize| text.get(at).is_some_and(|letter| b"diuxXo".contains(letter));
        let value = match text.get(at) {
            Some(&size @ (b'l' | b'n' | b'L')) if is_integer(at + 1) => {
                at += 1;
                Some(Ty::of(if size == b'l' {
                    ConId::INT32
                } else if size == b'n' {
                    ConId::NATIVE_INT
                } else {
                    ConId::INT64
                }))
            }
            Some(b'd' | b'i' | b'u' | b'x' | b'X' | b'o' | b'l' | b'n' | b'L' | b'N') => Some(Ty::INT),
            Some(b's' | b'S') => Some(Ty::STRING),
            Some(b'c' | b'C') => Some(Ty::CHAR),
            Some(b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H') => Some(Ty::FLOAT),
            Some(b'b' | b'B') => Some(Ty::BOOL),
            Some(b'[') => {
                // The first member of a set may be `]`.
                let members = at + 2 + usize::from(text.get(at + 1) == Some(&b'^'));
                let length = text.get(members..).and_then(|rest| rest.iter().position(|&byte| byte == b']'));
                at = members + length.ok_or(Span::new(start as u32, at as u32 + 1))?;
                Some(Ty::STRING)
            }
            Some(b'(') => Some(Ty::UNKNOWN),
            Some(b'{') => {
                described.push(takes.len() + usize::from(is_kept));
                Some(Ty::UNKNOWN)
            }
            Some(b'}') => {
                takes.truncate(described.pop().unwrap_or(takes.len()));
                None
            }
            Some(&letter @ (b'a' | b't' | b'r')) => {
                takes.push(if letter == b'a' {
                    Takes::Printer
                } else if letter == b't' {
                    Takes::Action
                } else {
                    Takes::Read { is_kept }
                });
                None
            }
            Some(b'%' | b'!' | b'@' | b',' | b')') => None,
            _ => {
                let width = literal[at..text.len()].chars().next().map_or(0, char::len_utf8);
                return Err(Span::new(start as u32, (at + width) as u32));
            }
        };
        if is_kept {
            takes.extend(value.map(Takes::Value));
        }
        at += 1;
    }
    Ok(takes)
}
