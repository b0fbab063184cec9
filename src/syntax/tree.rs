//! Read-only views of a rowan tree. They are `Copy` and never allocate, unlike rowan's own cursors,
//! because lowering visits every node on every keystroke.

use std::sync::Arc;

use rowan::{GreenNode, GreenNodeData, GreenToken, GreenTokenData, NodeOrToken, SyntaxKind, SyntaxNode, TextRange};

use super::kind::Kind;
use super::reuse::{OldItems, Reusable};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Tree {
    root: GreenNode,
    reusable: Arc<Vec<Reusable>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Node<'t> {
    green: &'t GreenNodeData,
    start: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Element<'t> {
    Node(Node<'t>),
    Token(Token<'t>),
}

impl Tree {
    pub(super) fn new(root: GreenNode, reusable: Vec<Reusable>) -> Tree {
        Tree { root, reusable: Arc::new(reusable) }
    }

    /// A tree that holds `text` as one stray token.
    pub fn unparsed(text: &str) -> Tree {
        let stray = GreenToken::new(SyntaxKind(Kind::STRAY.0), text);
        Tree::new(GreenNode::new(SyntaxKind(Kind::ROOT.0), [stray.into()]), Vec::new())
    }

    /// What a parse of `new_text` may take from this tree, which is that of `old_text`.
    pub fn old_items(&self, old_text: &str, new_text: &str) -> OldItems<'_> {
        OldItems::new(&self.reusable, old_text, new_text)
    }

    pub fn root(&self) -> Node<'_> {
        Node { green: &self.root, start: 0 }
    }

    /// The kind and span of the token that holds the byte at `offset`. It takes logarithmic time.
    pub fn token_at(&self, offset: u32) -> Option<(Kind, Span)> {
        let byte = self.root().span().contains(offset).then(|| TextRange::at(offset.into(), 1.into()))?;
        let token = SyntaxNode::<AnyLanguage>::new_root(self.root.clone()).covering_element(byte).into_token()?;
        Some((Kind(token.kind()), Span::new(token.text_range().start().into(), token.text_range().end().into())))
    }

    /// The kinds and spans of the tokens that start within `span`, trivia left out.
    pub fn tokens_in(&self, span: Span) -> impl Iterator<Item = (Kind, Span)> {
        let first = self.token_at(span.start);
        let tokens = std::iter::successors(first, |&(_, token)| self.token_at(token.end));
        tokens.take_while(move |(_, token)| token.start < span.end).filter(|(kind, _)| !kind.is_trivia())
    }
}

/// rowan's cursors, which can search among siblings, need a language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum AnyLanguage {}

impl rowan::Language for AnyLanguage {
    type Kind = u16;

    fn kind_from_raw(raw: SyntaxKind) -> u16 {
        raw.0
    }

    fn kind_to_raw(kind: u16) -> SyntaxKind {
        SyntaxKind(kind)
    }
}

impl<'t> Node<'t> {
    #[inline]
    pub fn kind(self) -> Kind {
        Kind(self.green.kind().0)
    }

    #[inline]
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + u32::from(self.green.text_len()))
    }

    /// Whether the two are one node in memory, and not only equal.
    #[cfg(test)]
    pub fn is_shared_with(self, other: Node<'_>) -> bool {
        std::ptr::eq(self.green, other.green)
    }

    /// The direct children, trivia included.
    #[inline]
    pub fn elements(self) -> impl Iterator<Item = Element<'t>> + Clone {
        self.select(|child, span| match child {
            NodeOrToken::Node(green) => Some(Element::Node(Node { green, start: span.start })),
            NodeOrToken::Token(green) => Some(Element::Token(Token::new(green, span))),
        })
    }

    /// What `pick` makes of the direct children. Every accessor comes down to this loop, so it is kept flat.
    #[inline(always)]
    fn select<T>(
        self,
        pick: impl Fn(NodeOrToken<&'t GreenNodeData, &'t GreenTokenData>, Span) -> Option<T> + Clone,
    ) -> impl Iterator<Item = T> + Clone {
        let (mut children, mut offset) = (self.green.children(), self.start);
        std::iter::from_fn(
            #[inline(always)]
            move || loop {
                let (child, start) = (children.next()?, offset);
                offset += u32::from(child.text_len());
                if let Some(picked) = pick(child, Span::new(start, offset)) {
                    return Some(picked);
                }
            },
        )
    }

    /// The direct child nodes, `ERROR` nodes included.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children_where(|_| true)
    }

    /// Those of a `wanted` kind.
    #[inline]
    pub fn children_where(self, wanted: impl Fn(Kind) -> bool + Clone) -> impl Iterator<Item = Node<'t>> + Clone {
        self.select(move |child, span| match child {
            NodeOrToken::Node(green) if wanted(Kind(green.kind().0)) => Some(Node { green, start: span.start }),
            _ => None,
        })
    }

    /// The last child node of a `wanted` kind. It searches from the end.
    #[inline]
    pub fn last_child(self, wanted: impl Fn(Kind) -> bool) -> Option<Node<'t>> {
        let mut start = self.span().end;
        for child in self.green.children().rev() {
            start -= u32::from(child.text_len());
            if let NodeOrToken::Node(green) = child
                && wanted(Kind(green.kind().0))
            {
                return Some(Node { green, start });
            }
        }
        None
    }

    /// The direct child tokens that are not trivia.
    #[inline]
    pub fn tokens(self) -> impl Iterator<Item = Token<'t>> + Clone {
        self.tokens_where(|kind| !kind.is_trivia())
    }

    /// The direct child tokens of a `wanted` kind.
    #[inline]
    pub fn tokens_where(self, wanted: impl Fn(Kind) -> bool + Clone) -> impl Iterator<Item = Token<'t>> + Clone {
        self.select(move |child, span| match child {
            NodeOrToken::Token(green) if wanted(Kind(green.kind().0)) => Some(Token::new(green, span)),
            _ => None,
        })
    }

    pub fn child(self, kind: Kind) -> Option<Node<'t>> {
        self.children_where(|found| found == kind).next()
    }

    #[inline]
    pub fn token(self, kind: Kind) -> Option<Token<'t>> {
        self.tokens_where(|found| found == kind).next()
    }

    /// Everything below this node, in source order, each node before its children.
    pub fn descendants(self) -> impl Iterator<Item = Element<'t>> {
        let mut stack = vec![self.elements()];
        std::iter::from_fn(move || {
            loop {
                match stack.last_mut()?.next() {
                    None => drop(stack.pop()),
                    Some(element) => {
                        if let Element::Node(node) = element {
                            stack.push(node.elements());
                        }
                        return Some(element);
                    }
                }
            }
        })
    }

    /// Whether this is, or holds, an `ERROR` node or a stray token.
    pub fn has_errors(self) -> bool {
        self.kind() == Kind::ERROR
            || self.descendants().any(|element| matches!(element.kind(), Kind::ERROR | Kind::STRAY))
    }
}

impl<'t> Token<'t> {
    #[inline]
    fn new(green: &'t GreenTokenData, span: Span) -> Token<'t> {
        Token { kind: Kind(green.kind().0), text: green.text(), span }
    }
}

impl Element<'_> {
    #[inline]
    pub fn kind(self) -> Kind {
        match self {
            Element::Node(node) => node.kind(),
            Element::Token(token) => token.kind,
        }
    }

    #[inline]
    pub fn span(self) -> Span {
        match self {
            Element::Node(node) => node.span(),
            Element::Token(token) => token.span,
        }
    }
}
