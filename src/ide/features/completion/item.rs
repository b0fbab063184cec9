//! What completion gives.

use crate::text::Span;

pub struct Completions {
    /// What each replaces: the part of the word before the cursor.
    pub span: Span,
    /// Best first.
    pub items: Vec<CompletionItem>,
}

pub struct CompletionItem {
    pub label: String,
    pub kind: CompletionItemKind,
    pub ty: Option<String>,
    /// Plain sentences, with code between backticks.
    pub documentation: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CompletionItemKind {
    Variable,
    Function,
    Constructor,
    Field,
    Label,
    Type,
    Module,
    Keyword,
}
