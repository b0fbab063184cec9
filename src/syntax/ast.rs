//! Typed views of nodes. A view is a [`Node`] of a known kind, and its accessors name the node's parts.
//!
//! An accessor picks children by their type, so it passes over trivia, attributes and what recovery skipped. Any
//! part may be absent, since broken text has a tree too.

use super::kind::Kind;
use super::tree::Node;
use crate::text::Span;

pub trait AstNode<'t>: Copy {
    fn can_cast(kind: Kind) -> bool;

    fn cast(node: Node<'t>) -> Option<Self>;

    fn syntax(self) -> Node<'t>;

    #[inline]
    fn span(self) -> Span {
        self.syntax().span()
    }
}

/// The children of `parent` that are a `T`.
#[inline]
pub fn children<'t, T: AstNode<'t>>(parent: Node<'t>) -> impl Iterator<Item = T> + Clone {
    let mut nodes = parent.children_where(T::can_cast);
    std::iter::from_fn(move || T::cast(nodes.next()?))
}

/// The one of those at `index`.
#[inline]
pub fn nth<'t, T: AstNode<'t>>(parent: Node<'t>, index: usize) -> Option<T> {
    T::cast(parent.children_where(T::can_cast).nth(index)?)
}

#[inline]
pub fn last<'t, T: AstNode<'t>>(parent: Node<'t>) -> Option<T> {
    T::cast(parent.last_child(T::can_cast)?)
}

/// Declares views, each with its kinds and its accessors:
///
/// ```text
/// IfExpr(IF_EXPR) {
///     condition: child(Expr),
///     then_branch: nth(Expr, 1),
/// }
/// ```
///
/// | Accessor | Gives |
/// | --- | --- |
/// | `child(T)`, `nth(T, index)`, `last(T)` | That one of the children that are a `T` |
/// | `children(T)`, `rest(T)` | All of them, or all but the first |
/// | `token(A \| B)`, `tokens(A \| B)` | The first, or all, of the node's own tokens of these kinds |
/// | `first_token()` | The first of its own tokens |
/// | `has(A)` | Whether it has such a token |
macro_rules! ast_nodes {
    ($(
        $(#[$doc:meta])*
        $name:ident($kinds:pat) { $($(#[$part_doc:meta])* $part:ident: $how:ident $what:tt),* $(,)? }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name<'t>($crate::syntax::Node<'t>);

        impl<'t> $crate::syntax::ast::AstNode<'t> for $name<'t> {
            #[inline(always)]
            fn can_cast(kind: $crate::syntax::Kind) -> bool {
                matches!(kind, $kinds)
            }

            #[inline(always)]
            fn cast(node: $crate::syntax::Node<'t>) -> Option<Self> {
                if Self::can_cast(node.kind()) { Some(Self(node)) } else { None }
            }

            #[inline(always)]
            fn syntax(self) -> $crate::syntax::Node<'t> {
                self.0
            }
        }

        impl<'t> $name<'t> {
            $($crate::syntax::ast::accessor! { 't $(#[$part_doc])* $part $how $what })*
        }
    )*};
}

macro_rules! accessor {
    ($t:lifetime $(#[$doc:meta])* $part:ident child($ty:ident)) => {
        $crate::syntax::ast::accessor! { $t $(#[$doc])* $part nth($ty, 0) }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident nth($ty:ident, $index:literal)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> Option<$ty<$t>> {
            $crate::syntax::ast::nth(self.0, $index)
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident last($ty:ident)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> Option<$ty<$t>> {
            $crate::syntax::ast::last(self.0)
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident children($ty:ident)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> impl Iterator<Item = $ty<$t>> + Clone {
            $crate::syntax::ast::children(self.0)
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident rest($ty:ident)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> impl Iterator<Item = $ty<$t>> + Clone {
            $crate::syntax::ast::children(self.0).skip(1)
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident token($kinds:pat)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> Option<$crate::syntax::Token<$t>> {
            self.0.tokens_where(|kind| matches!(kind, $kinds)).next()
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident tokens($kinds:pat)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> impl Iterator<Item = $crate::syntax::Token<$t>> + Clone {
            self.0.tokens_where(|kind| matches!(kind, $kinds))
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident first_token()) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> Option<$crate::syntax::Token<$t>> {
            self.0.tokens().next()
        }
    };
    ($t:lifetime $(#[$doc:meta])* $part:ident has($kind:ident)) => {
        $(#[$doc])*
        #[inline]
        pub fn $part(self) -> bool {
            self.0.token($kind).is_some()
        }
    };
}

/// Declares a view that is one of several: `Arg { Labelled(LabelledArg), Plain(Expr) }`. The first that fits is taken.
macro_rules! ast_enums {
    ($($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident($ty:ident)),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub enum $name<'t> {
            $($(#[$variant_doc])* $variant($ty<'t>)),*
        }

        impl<'t> $crate::syntax::ast::AstNode<'t> for $name<'t> {
            #[inline]
            fn can_cast(kind: $crate::syntax::Kind) -> bool {
                $($ty::can_cast(kind))||*
            }

            #[inline]
            fn cast(node: $crate::syntax::Node<'t>) -> Option<Self> {
                let kind = node.kind();
                $(if $ty::can_cast(kind) {
                    return $ty::cast(node).map(Self::$variant);
                })*
                None
            }

            #[inline]
            fn syntax(self) -> $crate::syntax::Node<'t> {
                match self {
                    $(Self::$variant(node) => node.syntax()),*
                }
            }
        }
    )*};
}

pub(crate) use {accessor, ast_enums, ast_nodes};
