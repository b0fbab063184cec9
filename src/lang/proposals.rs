//! What a language offers to the search for a repair: edits that might be the fix, and a way to parse their results.

use crate::hir::Hir;
use crate::syntax::{Element, Kind, Node};
use crate::text::{Diagnostic, Edit, Related, Span};

/// Reads a whole text in the document's language.
pub type Read<'r> = &'r dyn Fn(&str) -> Hir;

pub struct Repairs {
    /// Edits that might remove a syntax error.
    pub of_syntax: fn(&Hir, &Diagnostic) -> Option<Proposals>,
    /// Other readings of code that parses, around an error or a warning. The slice holds all of those.
    pub of_reading: fn(&Hir, &Diagnostic, &[Diagnostic]) -> Option<Proposals>,
    /// Parses the text of a changed passage. None if it has a syntax error.
    pub parse: fn(Read<'_>, &Passage, &str) -> Option<Reading>,
}

pub struct Proposals {
    pub passage: Passage,
    pub list: Vec<Proposal>,
}

/// A part of a document that can be parsed on its own, so that an edit is cheap to try.
#[derive(Clone, Copy)]
pub struct Passage {
    pub span: Span,
    /// What stands in for the text on each side.
    pub before: &'static str,
    pub after: &'static str,
    pub is_interface: bool,
}

/// How a passage parses.
pub struct Reading {
    /// Equal for texts that differ only in layout and spare brackets.
    pub shape: u64,
    /// How often the indentation disagrees with the parse.
    pub disagreements: usize,
}

#[derive(Clone)]
pub struct Proposal {
    pub change: Change,
    /// In source order.
    pub edits: Vec<Edit>,
    pub title: String,
    /// Where the squiggle goes.
    pub span: Span,
    /// None where the parser's own message and place say it best.
    pub message: Option<String>,
    pub related: Option<Related>,
    pub clues: Vec<Clue>,
}

/// Declares an enum with the list of its values, whose names are those of the learnt weights.
macro_rules! listed {
    ($(#[$doc:meta])* $name:ident { $($(#[$value_doc:meta])* $value:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name { $($(#[$value_doc])* $value),* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$value),*];
        }
    };
}

listed! {
    /// The kind of an edit.
    Change {
        InsertIn,
        InsertSemicolon,
        InsertTerminator,
        InsertEquals,
        InsertArrow,
        InsertBar,
        InsertElse,
        /// A keyword whose partner is there, such as `then` after `if`.
        InsertPartner,
        InsertLet,
        InsertFun,
        InsertFunction,
        InsertMatch,
        InsertWildcard,
        InsertBody,
        InsertOther,
        DeleteKeyword,
        DeleteSeparator,
        DeleteOperator,
        DeleteMatch,
        /// A token becomes one that it is often taken for.
        ReplaceConfused,
        ReplaceOther,
        Close,
        Open,
        DeleteOpener,
        DeleteCloser,
        ReplaceBracket,
        Wrap,
        /// Brackets around a `match`, `try` or `fun` that takes what follows it.
        Enclose,
        GroupSteps,
        Habit,
        Spelling,
        /// The fix that the parser gives.
        ParsersOwn,
        /// An expression is still to be written. It competes with the others, and is never offered.
        Unfinished,
    }
}

listed! {
    /// Kinds of edits that a clue bears on alike.
    Family { Insert, Delete, Replace, Close, Open, Unbracket, Other, }
}

listed! {
    /// Something that speaks for or against an edit.
    Clue {
        // Its distance in tokens from where the parser stopped.
        AtStop,
        OneBefore,
        Near,
        Far,
        VeryFar,
        AfterStop,
        // Its surroundings.
        AtLineBreak,
        /// The next line is indented as the edit would have it.
        Aligned,
        /// The next line is not.
        Misaligned,
        /// It ends a definition before a line that is indented as a part of it.
        Indented,
        /// It comes between tokens that have no space between them.
        Tight,
        BesideBracket,
        BeforeKeyword,
        AfterKeyword,
        BeforeOperator,
        /// What follows could be a call of its own.
        BeforeCall,
        /// It makes the same change in several places.
        Repeated,
        // Its result.
        /// Another edit leaves the indentation in better agreement with the parse.
        WorseLayout,
        IllTyped,
        Warns,
    }
}

impl Change {
    pub fn family(self) -> Family {
        use Change::*;
        match self {
            InsertIn | InsertSemicolon | InsertTerminator | InsertEquals | InsertArrow | InsertBar | InsertElse
            | InsertPartner | InsertLet | InsertFun | InsertFunction | InsertMatch | InsertWildcard | InsertBody
            | InsertOther => Family::Insert,
            DeleteKeyword | DeleteSeparator | DeleteOperator | DeleteMatch => Family::Delete,
            ReplaceConfused | ReplaceOther | ReplaceBracket => Family::Replace,
            Close => Family::Close,
            Open => Family::Open,
            DeleteOpener | DeleteCloser => Family::Unbracket,
            Wrap | Enclose | GroupSteps | Habit | Spelling | ParsersOwn | Unfinished => Family::Other,
        }
    }
}

impl Clue {
    /// For an edit at the token `index`, when the parser stopped at the token `stop`.
    pub(super) fn distance(index: usize, stop: usize) -> Clue {
        match stop.checked_sub(index) {
            None => Clue::AfterStop,
            Some(0) => Clue::AtStop,
            Some(1) => Clue::OneBefore,
            Some(2..=4) => Clue::Near,
            Some(5..=12) => Clue::Far,
            Some(_) => Clue::VeryFar,
        }
    }
}

impl Proposal {
    pub fn new(change: Change, span: Span, title: impl Into<String>, edits: Vec<Edit>) -> Proposal {
        Proposal { change, edits, title: title.into(), span, message: None, related: None, clues: Vec::new() }
    }

    pub(super) fn saying(self, message: impl Into<String>) -> Proposal {
        Proposal { message: Some(message.into()), ..self }
    }

    pub(super) fn noting(self, span: Span, message: impl Into<String>) -> Proposal {
        Proposal { related: Some(Related { span, message: message.into(), side: None }), ..self }
    }

    pub(super) fn with(mut self, clues: impl IntoIterator<Item = Clue>) -> Proposal {
        self.clues.extend(clues);
        self
    }
}

/// A token that is not trivia, with its place in the layout.
#[derive(Clone, Copy)]
pub(super) struct Placed<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    pub column: u32,
    /// The column of the first token of its line.
    pub indent: u32,
    pub starts_line: bool,
}

/// The tokens of the tree of `text`. Those that recovery has supplied are left out.
pub(super) fn placed_tokens<'t>(text: &'t str, root: Node<'_>) -> Vec<Placed<'t>> {
    let tokens = root.descendants().filter_map(|element| match element {
        Element::Token(token) if !token.kind.is_trivia() && !token.span.is_empty() => Some((token.kind, token.span)),
        _ => None,
    });
    place(text, tokens)
}

/// Finds the columns of `tokens`, which are in source order.
pub(super) fn place(text: &str, tokens: impl Iterator<Item = (Kind, Span)>) -> Vec<Placed<'_>> {
    let mut placed: Vec<Placed<'_>> = Vec::new();
    let (mut done, mut column, mut indent) = (0, 0, 0);
    for (kind, span) in tokens {
        let mut starts_line = false;
        if placed.is_empty() {
            done = text[..span.start as usize].rfind(['\n', '\r']).map_or(0, |end| end + 1);
            starts_line = true;
        }
        for byte in &text.as_bytes()[done..span.start as usize] {
            match byte {
                b'\n' | b'\r' => (column, starts_line) = (0, true),
                b'\t' => column = (column / 8 + 1) * 8,
                // The later bytes of a character take no room.
                0x80..0xc0 => {}
                _ => column += 1,
            }
        }
        done = span.start as usize;
        if starts_line {
            indent = column;
        }
        placed.push(Placed { kind, text: span.of(text), span, column, indent, starts_line });
    }
    placed
}
