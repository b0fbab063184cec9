//! The items of files, structures and signatures.

use super::*;

/// An item that defines nothing that we know of. With `anything`, it may define any name.
fn opaque(anything: bool) -> ItemKind {
    ItemKind::Opaque { values: Box::default(), types: Box::default(), modules: Box::default(), anything }
}

impl Lowering<'_> {
    pub(super) fn items(&mut self, node: Node<'_>, in_signature: bool) -> Vec<Item> {
        let mut items = Vec::new();
        let mut last_kind = Kind::ERROR;
        for child in node.children() {
            let span = child.span();
            match child.kind() {
                ATTRIBUTE => {}
                Kind::ERROR if span.is_empty() => {}
                Kind::ERROR => {
                    // What was skipped may be the arguments of a functor.
                    if let Some(Item { kind: ItemKind::Module { body, .. }, .. }) = items.last_mut()
                        && matches!(body.kind, ModuleExprKind::Path(_) | ModuleExprKind::Apply { .. })
                    {
                        body.kind = ModuleExprKind::Opaque;
                    }
                    items.push(Item { kind: self.skipped(child, last_kind), span });
                }
                DIRECTIVE => items.extend(directive(child).map(|kind| Item { kind, span })),
                kind => {
                    items.push(self.item(child, in_signature));
                    if matches!(kind, TYPE_ITEM | EXCEPTION_ITEM | MODULE_TYPE_ITEM) {
                        items.extend(self.derived(child));
                    }
                    last_kind = kind;
                }
            }
        }
        items
    }

    /// What text that recovery skipped may have defined, so that later uses are no errors.
    fn skipped(&mut self, node: Node<'_>, after_item: Kind) -> ItemKind {
        let mut anything = matches!(after_item, TYPE_ITEM | EXCEPTION_ITEM | MODULE_ITEM | OPEN_ITEM | INCLUDE_ITEM);
        let mut values = Vec::new();
        for (before, token) in node.tokens().zip(node.tokens().skip(1)) {
            anything |= matches!(before.kind, TYPE | EXCEPTION | MODULE | OPEN | INCLUDE);
            if matches!(before.kind, LET | REC | AND | VAL | EXTERNAL) && token.kind == LOWER {
                values.push(self.token_name(token));
            }
        }
        ItemKind::Opaque { values: values.into(), types: Box::default(), modules: Box::default(), anything }
    }

    fn derived(&mut self, item: Node<'_>) -> Option<Item> {
        let attribute = std::iter::once(item).chain(parts(item)).find_map(attributes::deriving)?;
        self.unsupported_at(attribute, attribute.token(LOWER)?.span, "derived code");
        Some(Item { kind: opaque(true), span: attribute.span() })
    }

    pub(super) fn item(&mut self, node: Node<'_>, in_signature: bool) -> Item {
        let [first, second] = first_parts(node);
        let kind = match (node.kind(), first) {
            (kind, _) if kind == EXTENSION || node.child(EXTENSION_SUFFIX).is_some() => self.extension_item(node),
            (LET_ITEM, _) => ItemKind::Let(self.binding_group(node)),
            (EVAL_ITEM, _) => ItemKind::Eval(self.expr_in(node, first)),
            (TYPE_ITEM, _) => self.type_item(node),
            (EXCEPTION_ITEM, Some(constructor)) => ItemKind::Exception(self.constructor(constructor)),
            (VALUE_ITEM, Some(name)) => {
                if let Some(keyword) = node.token(VAL).filter(|_| !in_signature) {
                    let message = "`val` belongs in a signature or an `.mli` file. Here, define the value with `let`.";
                    self.report(Code::Invalid, keyword.span, message);
                }
                let primitive = node.token(STRING).map(|token| literals::string_value(token.text));
                ItemKind::Value { name: self.name(name), ty: self.inner_type(node), primitive }
            }
            (MODULE_ITEM, Some(binding)) => self.module_binding(binding),
            (MODULE_TYPE_ITEM, Some(name)) => {
                ItemKind::ModuleType { name: self.name(name), body: second.map(|body| self.module_type(body)) }
            }
            (OPEN_ITEM, _) => ItemKind::Open(self.module_in(node, first)),
            (INCLUDE_ITEM, Some(ty)) if in_signature => ItemKind::Include(self.declared_module(ty)),
            (INCLUDE_ITEM, _) => ItemKind::Include(self.module_in(node, first)),
            (RECURSIVE_MODULES, _) => {
                self.unsupported_at(node, node.token(REC).map_or(node.span(), |word| word.span), "recursive modules");
                let modules = parts(node).filter_map(|binding| Some(self.name(binding.child(NAME)?))).collect();
                ItemKind::Opaque { values: Box::default(), types: Box::default(), modules, anything: false }
            }
            (CLASS_ITEM, _) => {
                self.unsupported(node, "classes");
                let types = parts(node).filter(|part| part.kind() == NAME).map(|name| self.name(name)).collect();
                ItemKind::Opaque { values: Box::default(), types, modules: Box::default(), anything: false }
            }
            _ => opaque(true),
        };
        Item { kind, span: node.span() }
    }

    /// The names that a `let%ext` or `module%ext` spells hide earlier ones, whatever else it defines.
    fn extension_item(&mut self, node: Node<'_>) -> ItemKind {
        self.unsupported_extension(node);
        let mut names = |binder: Kind, name: Kind| {
            let binders = parts(node).filter(|part| part.kind() == binder);
            binders
                .filter_map(|part| Some(self.name(parts(part).next().filter(|first| first.kind() == name)?)))
                .collect()
        };
        let (values, modules) = (names(BINDING, VAR_PAT), names(MODULE_BINDING, NAME));
        ItemKind::Opaque { values, types: Box::default(), modules, anything: true }
    }
}

fn directive(node: Node<'_>) -> Option<ItemKind> {
    let as_module = match node.token(LOWER)?.text {
        "use" => false,
        "mod_use" => true,
        _ => return None,
    };
    Some(ItemKind::Use { file: literals::string_value(node.token(STRING)?.text), as_module })
}
