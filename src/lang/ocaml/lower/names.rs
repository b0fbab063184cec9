//! Names and paths.

use super::*;

/// The name without the `\#` that lets a keyword be one.
fn plain(text: &str) -> &str {
    text.strip_prefix("\\#").unwrap_or(text)
}

impl Lowering<'_> {
    #[inline]
    pub(super) fn token_name(&mut self, token: Token<'_>) -> NameId {
        self.builder.name(plain(token.text), token.span)
    }

    /// The name in `~name:` or `?name:`.
    pub(super) fn label_name(&mut self, token: Token<'_>) -> NameId {
        let span = Span::new(token.span.start + 1, token.span.end - 1);
        self.builder.name(plain(span.of(self.text)), span)
    }

    /// The names among a node's own tokens.
    pub(super) fn token_names(&mut self, node: Node<'_>) -> Box<[NameId]> {
        node.tokens().filter(|token| matches!(token.kind, LOWER | UPPER)).map(|token| self.token_name(token)).collect()
    }

    /// The first of those, which is empty if there is none.
    pub(super) fn first_name(&mut self, node: Node<'_>) -> NameId {
        match node.tokens().find(|token| matches!(token.kind, LOWER | UPPER)) {
            Some(token) => self.token_name(token),
            None => self.builder.name("", Span::empty(node.span().end)),
        }
    }

    /// A second occurrence of a name at the same place, for a pun.
    pub(super) fn copy_name(&mut self, name: NameId) -> NameId {
        let copy = self.builder.hir.names[name].clone();
        self.builder.hir.names.alloc(copy)
    }

    #[inline]
    pub(super) fn name(&mut self, node: Node<'_>) -> NameId {
        self.path(node).last
    }

    /// The path that a node's tokens spell. Its last name is empty where it has not been typed yet.
    pub(super) fn path(&mut self, node: Node<'_>) -> Path {
        let first = Id::new(self.builder.hir.names.len());
        let mut tokens = node.tokens();
        let last = loop {
            match tokens.next() {
                None => break self.builder.name("", Span::empty(node.span().end)),
                Some(token) if matches!(token.kind, L_PAREN | L_BRACKET) => break self.bracketed_name(token, tokens),
                Some(token) => {
                    let name = self.token_name(token);
                    if token.kind != UPPER || tokens.next().is_none() {
                        break name;
                    }
                }
            }
        };
        Path { first, last }
    }

    /// `()`, `[]`, or an operator in parentheses, which are no part of its name.
    fn bracketed_name<'t>(&mut self, opener: Token<'t>, rest: impl Iterator<Item = Token<'t>>) -> NameId {
        let mut tokens: Vec<Token<'t>> = rest.collect();
        if tokens.len() > 1 {
            tokens.pop();
        } else {
            tokens.insert(0, opener);
        }
        let text: String = tokens.iter().map(|token| token.text).collect();
        self.builder.name(&text, tokens[0].span.to(tokens[tokens.len() - 1].span))
    }

    /// A path that the program does not spell, such as the `Array.get` of `a.(i)`.
    pub(super) fn made_up_path(&mut self, module: &str, name: &str, at: u32) -> Path {
        let first = self.builder.name(module, Span::empty(at));
        Path { first, last: self.builder.name(name, Span::empty(at)) }
    }
}
