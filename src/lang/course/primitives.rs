//! Tables of primitives, and the preludes made from them.

use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use crate::hir::{BUILDS_DATA, Builder, Contents, Hir, Item, ItemKind, Label, Path, Rules, TypeExprId, TypeExprKind};
use crate::syntax::{Parse, Tree};
use crate::text::Span;

/// The name under which a unary `-` is declared.
pub const NEGATION: &str = "~-";

pub enum Type {
    Variable(&'static str),
    /// A variable that can only become `int` or `bool`.
    Comparable,
    Base(&'static str),
    List(&'static Type),
    Ref(&'static Type),
    Pair(&'static Type, &'static Type),
    /// In a curried language, a chain of functions.
    Function(&'static [Type], &'static Type),
}

pub const A: Type = Type::Variable("a");
pub const B: Type = Type::Variable("b");
pub const INT: Type = Type::Base("int");
pub const BOOL: Type = Type::Base("bool");
pub const UNIT: Type = Type::Base("unit");
pub const LIST: Type = Type::List(&A);
pub const PAIR: Type = Type::Pair(&A, &B);
pub const ARITHMETIC: Type = Type::Function(&[INT, INT], &INT);
pub const COMPARISON: Type = Type::Function(&[INT, INT], &BOOL);

pub struct Primitive {
    pub name: &'static str,
    ty: Type,
    summary: &'static str,
    builds_data: bool,
}

pub const fn primitive(name: &'static str, ty: Type, summary: &'static str) -> Primitive {
    Primitive { name, ty, summary, builds_data: false }
}

/// A primitive whose application to values is a value, and so can be polymorphic.
pub const fn constructor(name: &'static str, ty: Type, summary: &'static str) -> Primitive {
    Primitive { name, ty, summary, builds_data: true }
}

/// The operators that have one name and one type in all the languages that have them.
pub const ADD: Primitive = primitive("+", ARITHMETIC, "The sum of two numbers.");
pub const SUBTRACT: Primitive = primitive("-", ARITHMETIC, "The first number minus the second.");
pub const MULTIPLY: Primitive = primitive("*", ARITHMETIC, "The product of two numbers.");
pub const DIVIDE: Primitive = primitive("/", ARITHMETIC, "The first number divided by the second.");
pub const NEGATE: Primitive = primitive(NEGATION, Type::Function(&[INT], &INT), "The number with its sign changed.");
pub const IS_LESS: Primitive = primitive("<", COMPARISON, "Whether the first number is less than the second.");
pub const IS_GREATER: Primitive = primitive(">", COMPARISON, "Whether the first number is greater than the second.");
pub const NOT: Primitive = primitive("not", Type::Function(&[BOOL], &BOOL), "True for false, and false for true.");

pub struct Prelude {
    tables: &'static [&'static [Primitive]],
    hir: OnceLock<Arc<Hir>>,
}

impl Prelude {
    pub const fn new(tables: &'static [&'static [Primitive]]) -> Prelude {
        Prelude { tables, hir: OnceLock::new() }
    }

    pub fn primitives(&self) -> impl Iterator<Item = &'static Primitive> {
        self.tables.iter().copied().flatten()
    }

    pub fn summary(&self, name: &str) -> Option<&'static str> {
        self.primitives().find(|primitive| primitive.name == name).map(|primitive| primitive.summary)
    }

    /// `rules` are the language's own, before any option.
    pub fn hir(&self, rules: Rules) -> Arc<Hir> {
        self.hir.get_or_init(|| Arc::new(self.declare(rules))).clone()
    }

    fn declare(&self, rules: Rules) -> Hir {
        let mut builder =
            Builder::new("".into(), Parse { tree: Tree::unparsed(""), errors: Vec::new() }, rules, Contents::Program);
        for declared in self.primitives() {
            let name = builder.name(declared.name, Span::default());
            let ty = written(&mut builder, &declared.ty);
            let primitive = declared.builds_data.then(|| SmolStr::new_static(BUILDS_DATA));
            builder.hir.items.push(Item { kind: ItemKind::Value { name, ty, primitive }, span: Span::default() });
        }
        builder.finish()
    }
}

fn written(builder: &mut Builder, ty: &Type) -> TypeExprId {
    let nowhere = Span::default();
    let named = |builder: &mut Builder, name: &str, argument: Option<&Type>| {
        let args = argument.map(|argument| written(builder, argument)).into_iter().collect();
        TypeExprKind::Named { path: Path::simple(builder.name(name, nowhere)), args }
    };
    let kind = match *ty {
        Type::Variable(name) => TypeExprKind::Var(builder.name(name, nowhere)),
        Type::Comparable => TypeExprKind::Comparable(builder.name("c", nowhere)),
        Type::Base(name) => named(builder, name, None),
        Type::List(element) => named(builder, "list", Some(element)),
        Type::Ref(contents) => named(builder, "ref", Some(contents)),
        Type::Pair(first, second) => TypeExprKind::Tuple([written(builder, first), written(builder, second)].into()),
        Type::Function([first, rest @ ..], result) if builder.hir.rules.curried && !rest.is_empty() => {
            let params = [written(builder, first)].into();
            TypeExprKind::Arrow { label: Label::None, params, result: written(builder, &Type::Function(rest, result)) }
        }
        Type::Function(params, result) => {
            let params = params.iter().map(|param| written(builder, param)).collect();
            TypeExprKind::Arrow { label: Label::None, params, result: written(builder, result) }
        }
    };
    builder.type_expr(kind, nowhere)
}
