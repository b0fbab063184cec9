/// The kind of a token or node. Beyond the few shared here, each language numbers its own with [`kinds!`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kind(pub u16);

impl Kind {
    pub const WHITESPACE: Kind = Kind(0);
    pub const COMMENT: Kind = Kind(1);
    /// What the parser sees past the last token. It is never in a tree.
    pub const END: Kind = Kind(2);
    /// Characters that form no token.
    pub const STRAY: Kind = Kind(3);
    /// Tokens that fit nowhere, or, when empty, the place of something that is missing.
    pub const ERROR: Kind = Kind(4);
    pub const ROOT: Kind = Kind(5);
    pub const FIRST_FREE: u16 = 6;

    #[inline]
    pub const fn is_trivia(self) -> bool {
        self.0 <= Kind::COMMENT.0
    }
}

/// Declares one constant for each of a language's kinds: `kinds! { NAME NUMBER CALL }`.
macro_rules! kinds {
    ($($name:ident)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Numbering { $($name),* }
        $(pub const $name: $crate::syntax::Kind =
            $crate::syntax::Kind($crate::syntax::Kind::FIRST_FREE + Numbering::$name as u16);)*
    };
}
pub(crate) use kinds;
