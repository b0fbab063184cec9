//! Actions on OCaml's matches. This file adds the missing cases, in the layout of those that are there.

mod split;

use super::Analysis;
use super::documentation::line_before;
use crate::hir::{Case, ExprId, ExprKind, NodeId};
use crate::infer::MissingCases;
use crate::syntax::Kind;
use crate::text::{Edit, Fix};

impl Analysis {
    pub(super) fn add_missing_cases(&self, missing: &MissingCases) -> Option<Fix> {
        let (ExprKind::Match { cases, .. } | ExprKind::Function(cases)) = &self.hir.exprs[missing.expr].kind else {
            return None;
        };
        let last = cases.last().filter(|_| !self.hir.is_damaged(self.hir.exprs[missing.expr].span))?;
        let (body, separator) = (self.hir.exprs[last.body].outer, self.case_separator(last));
        let added: String = missing.patterns.iter().map(|pattern| format!("{separator}{pattern} -> _")).collect();
        let rest = self.hir.text[body.end as usize..].trim_start_matches([' ', '\t']);
        let has_semicolon = rest.starts_with(';') && !rest.starts_with(";;");
        let end = if has_semicolon { (self.hir.text.len() - rest.len()) as u32 + 1 } else { body.end };
        let end = if separator.starts_with(' ') { end } else { self.end_of_trailing_comment(end) };
        let edits = match self.ends_in_open_cases(last.body) {
            true if end == body.end => vec![Edit::insert(body.start, "("), Edit::insert(end, format!("){added}"))],
            true => vec![Edit::insert(body.start, "("), Edit::insert(body.end, ")"), Edit::insert(end, added)],
            false => vec![Edit::insert(end, added)],
        };
        let title = if missing.patterns.len() == 1 { "Add the missing case" } else { "Add the missing cases" };
        Some(Fix { title: title.to_owned(), edits })
    }

    /// What goes between `case` and the pattern of a case after it.
    fn case_separator(&self, case: &Case) -> String {
        let before = line_before(&self.hir, self.hir.pats[case.pat].outer.start);
        let is_on_several_lines = || {
            let span = self.hir.pats[case.pat].outer.to(self.hir.exprs[case.body].outer);
            self.hir.source(span).contains(['\n', '\r'])
        };
        let indentation = &before[..before.len() - before.trim_start().len()];
        match before.trim() {
            "|" => format!("{}{before}", self.line_end()),
            "" => format!("{}{}| ", self.line_end(), indentation.strip_suffix("  ").unwrap_or(indentation)),
            rest if rest.starts_with('|') => format!("{}{indentation}| ", self.line_end()),
            _ if is_on_several_lines() => format!("{}{indentation}  | ", self.line_end()),
            _ => " | ".to_owned(),
        }
    }

    fn line_end(&self) -> &'static str {
        let text = &self.hir.text;
        match text.find(['\n', '\r']).map(|end| &text[end..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// The end of a comment that follows `offset` on its line, or else `offset`.
    fn end_of_trailing_comment(&self, offset: u32) -> u32 {
        let rest = &self.hir.text[offset as usize..];
        let next = offset + (rest.len() - rest.trim_start_matches([' ', '\t']).len()) as u32;
        self.hir.tree.token_at(next).filter(|token| token.0 == Kind::COMMENT).map_or(offset, |token| token.1.end)
    }

    /// Whether a case written after `body` would join a match inside it.
    fn ends_in_open_cases(&self, body: ExprId) -> bool {
        let hir = &self.hir;
        let end = hir.exprs[body].outer.end;
        let mut last = Some(body);
        while let Some(expr) = last.map(|expr| &hir.exprs[expr]).filter(|expr| expr.span.end >= end) {
            if matches!(expr.kind, ExprKind::Match { .. } | ExprKind::Try { .. } | ExprKind::Function(_)) {
                return true;
            }
            last = None;
            expr.kind.for_each_child(|child| last = if let NodeId::Expr(child) = child { Some(child) } else { None });
        }
        false
    }
}
