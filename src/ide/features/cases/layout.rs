//! How the cases of a match are laid out, so that new ones can follow suit.

use crate::hir::{Case, ExprId, ExprKind, NodeId};
use crate::ide::Analysis;
use crate::ide::cursor::line_before;
use crate::syntax::Kind;

impl Analysis {
    /// What goes between `case` and the pattern of a case after it.
    pub(super) fn case_separator(&self, case: &Case) -> String {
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

    pub(super) fn line_end(&self) -> &'static str {
        let text = &self.hir.text;
        match text.find(['\n', '\r']).map(|end| &text[end..]) {
            Some(rest) if rest.starts_with("\r\n") => "\r\n",
            Some(rest) if rest.starts_with('\r') => "\r",
            _ => "\n",
        }
    }

    /// The end of a comment that follows `offset` on its line, or else `offset`.
    pub(super) fn end_of_trailing_comment(&self, offset: u32) -> u32 {
        let rest = &self.hir.text[offset as usize..];
        let next = offset + (rest.len() - rest.trim_start_matches([' ', '\t']).len()) as u32;
        self.hir.tree.token_at(next).filter(|token| token.0 == Kind::COMMENT).map_or(offset, |token| token.1.end)
    }

    /// Whether a case written after `body` would join a match inside it.
    pub(super) fn ends_in_open_cases(&self, body: ExprId) -> bool {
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
