//! The definitions on trial as one list of locations, each of which knows its parent and its part there.

use rustc_hash::FxHashMap;

use crate::blame::category::category;
use crate::hir::{
    CallStyle, Case, ExprId, ExprKind, Group, Hir, Item, ItemKind, NameId, NodeId, PatId, PatKind, TypeExprId,
};
use crate::infer::{Tables, UnitId};
use crate::text::Span;

/// An index into [`Tree::locations`].
pub type LocationId = usize;

category! {
    /// What a node is to its parent.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum Role {
        Other,
        Callee,
        Operator,
        Argument,
        LeftOperand,
        RightOperand,
        Head,
        Tail,
        Element,
        Component,
        Test,
        Then,
        Else,
        Scrutinee,
        FirstCase,
        LaterCase,
        Value,
        LetBody,
        FunctionBody,
        Payload,
        Step,
        FirstPattern,
        LaterPattern,
        Binder,
        PatternPart,
    }
}

pub struct Location {
    pub node: NodeId,
    pub parent: Option<LocationId>,
    pub role: Role,
    /// One past its last descendant.
    pub end: LocationId,
    pub depth: usize,
    /// Which of the definitions on trial it is in.
    pub definition: usize,
}

/// A variable that is bound in one of the definitions.
#[derive(Clone, Copy)]
pub struct Variable {
    pub name: NameId,
    pub pat: PatId,
    pub uses: usize,
    /// Whether the location is inside the variable's own definition.
    pub is_recursive: bool,
}

pub struct Tree<'a> {
    pub hir: &'a Hir,
    /// In source order, each before its descendants.
    pub locations: Vec<Location>,
    ids: FxHashMap<NodeId, LocationId>,
    /// How often each binder is used.
    uses: FxHashMap<NameId, usize>,
    items: Vec<&'a Item>,
}

impl<'a> Tree<'a> {
    pub fn new(hir: &'a Hir, tables: &Tables, items: Vec<&'a Item>) -> Tree<'a> {
        let mut locations: Vec<Location> = Vec::new();
        for (definition, item) in items.iter().enumerate() {
            let root_role = |root| if matches!(root, NodeId::Pat(_)) { Role::Binder } else { Role::Value };
            let mut pending: Vec<(NodeId, Option<LocationId>, Role)> =
                item.roots().into_iter().rev().map(|root| (root, None, root_role(root))).collect();
            while let Some((node, parent, role)) = pending.pop() {
                let (id, first_child) = (locations.len(), pending.len());
                let depth = parent.map_or(0, |parent| locations[parent].depth + 1);
                locations.push(Location { node, parent, role, end: id + 1, depth, definition });
                hir.for_each_child(node, |child| pending.push((child, Some(id), role_of(hir, node, child))));
                pending[first_child..].reverse();
            }
        }
        for id in (0..locations.len()).rev() {
            if let Some(parent) = locations[id].parent {
                locations[parent].end = locations[parent].end.max(locations[id].end);
            }
        }
        let ids = locations.iter().enumerate().map(|(id, location)| (location.node, id)).collect();
        let mut uses = FxHashMap::default();
        for binder in locations.iter().filter_map(|location| binder_of(hir, tables, location.node)) {
            *uses.entry(binder).or_default() += 1;
        }
        Tree { hir, locations, ids, uses, items }
    }

    pub fn find(&self, node: NodeId) -> Option<LocationId> {
        self.ids.get(&node).copied()
    }

    pub fn span(&self, location: LocationId) -> Span {
        self.hir.span(self.locations[location].node)
    }

    pub fn expr(&self, location: LocationId) -> Option<(ExprId, &'a ExprKind)> {
        match self.locations[location].node {
            NodeId::Expr(expr) => Some((expr, &self.hir.exprs[expr].kind)),
            NodeId::Pat(_) => None,
        }
    }

    /// The type that `location` is annotated with.
    pub fn annotation(&self, location: LocationId) -> Option<TypeExprId> {
        match self.locations[location].node {
            NodeId::Expr(expr) => {
                if let ExprKind::Annotated { ty, .. } = self.hir.exprs[expr].kind {
                    Some(ty)
                } else {
                    None
                }
            }
            NodeId::Pat(pat) => {
                if let PatKind::Annotated { ty, .. } = self.hir.pats[pat].kind {
                    Some(ty)
                } else {
                    None
                }
            }
        }
    }

    /// What `location` calls, if it is a call or an operation.
    pub fn callee(&self, location: LocationId) -> Option<LocationId> {
        let (_, &ExprKind::Apply { func, .. }) = self.expr(location)? else { return None };
        self.find(NodeId::Expr(func))
    }

    pub fn is_called(&self, location: LocationId) -> bool {
        matches!(self.locations[location].role, Role::Callee | Role::Operator)
    }

    /// Whether `inner` is `outer` or lies below it.
    pub fn holds(&self, outer: LocationId, inner: LocationId) -> bool {
        (outer..self.locations[outer].end).contains(&inner)
    }

    /// `location` itself comes first.
    pub fn ancestors(&self, location: LocationId) -> impl Iterator<Item = LocationId> {
        std::iter::successors(Some(location), |&location| self.locations[location].parent)
    }

    pub fn children(&self, location: LocationId) -> impl Iterator<Item = LocationId> {
        let within = move |child: LocationId| (child < self.locations[location].end).then_some(child);
        std::iter::successors(within(location + 1), move |&child| within(self.locations[child].end))
    }

    pub fn uses(&self, binder: NameId) -> usize {
        self.uses.get(&binder).copied().unwrap_or(0)
    }

    /// The bindings that the top-level definition around `location` makes.
    pub fn top_group(&self, location: LocationId) -> Option<&'a Group> {
        if let ItemKind::Let(group) = &self.items[self.locations[location].definition].kind {
            Some(group)
        } else {
            None
        }
    }

    pub fn top_span(&self, location: LocationId) -> Span {
        self.items[self.locations[location].definition].span
    }

    /// The nearest variables that `location` can see, innermost first.
    pub fn scope(&self, location: LocationId) -> Vec<Variable> {
        const MOST: usize = 24;
        const REACH: usize = 200;
        let hir = self.hir;
        let binders = |group: &'a Group, is_recursive| group.bindings.iter().map(move |it| (it.pat, is_recursive));
        let mut patterns: Vec<(PatId, bool)> = Vec::new();
        for inner in self.ancestors(location).take(REACH) {
            let NodeId::Expr(child) = self.locations[inner].node else { continue };
            match self.locations[inner].parent.and_then(|parent| self.expr(parent)).map(|(_, kind)| kind) {
                Some(ExprKind::Fun { params, body }) if *body == child => {
                    patterns.extend(params.iter().rev().take(MOST).map(|param| (param.pat, false)));
                }
                Some(ExprKind::Function(cases) | ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. }) => {
                    let own = |case: &&Case| case.body == child || case.guard == Some(child);
                    patterns.extend(cases.iter().take(REACH).find(own).map(|case| (case.pat, false)));
                }
                Some(ExprKind::Let { group, body }) if group.recursive || *body == child => {
                    patterns.extend(binders(group, *body != child).take(MOST));
                }
                Some(ExprKind::For { index, body, .. }) if *body == child => patterns.push((*index, false)),
                Some(_) => {}
                None => {
                    let group = self.top_group(location).filter(|group| group.recursive);
                    patterns.extend(group.into_iter().flat_map(|group| binders(group, true)).take(MOST));
                }
            }
        }
        let mut scope: Vec<Variable> = Vec::new();
        for (pattern, is_recursive) in patterns {
            for node in hir.descendants(vec![NodeId::Pat(pattern)]).take(REACH) {
                if let NodeId::Pat(pat) = node
                    && let PatKind::Var(name) = hir.pats[pat].kind
                    && scope.iter().all(|inner| hir.name(inner.name) != hir.name(name))
                {
                    scope.push(Variable { name, pat, uses: self.uses(name), is_recursive });
                    if scope.len() == MOST {
                        return scope;
                    }
                }
            }
        }
        scope
    }
}

/// Where the variable that `node` uses is bound, if that is in the document.
pub fn binder_of(hir: &Hir, tables: &Tables, node: NodeId) -> Option<NameId> {
    let name = hir.name_of(node).filter(|_| matches!(node, NodeId::Expr(_)))?;
    tables.names.get(name)?.site.filter(|site| site.unit == UnitId::MAIN).map(|site| site.name)
}

fn role_of(hir: &Hir, parent: NodeId, child: NodeId) -> Role {
    let NodeId::Expr(parent) = parent else { return Role::PatternPart };
    let kind = &hir.exprs[parent].kind;
    let child = match (child, kind) {
        (NodeId::Expr(child), _) => child,
        (NodeId::Pat(pat), ExprKind::Function(cases) | ExprKind::Match { cases, .. } | ExprKind::Try { cases, .. }) => {
            return if cases[0].pat == pat { Role::FirstPattern } else { Role::LaterPattern };
        }
        (NodeId::Pat(_), _) => return Role::Binder,
    };
    match *kind {
        ExprKind::Apply { func, style: CallStyle::Call, .. } if func == child => Role::Callee,
        ExprKind::Apply { func, .. } if func == child => Role::Operator,
        ExprKind::Apply { ref args, style: CallStyle::Infix, .. } if args[0].value == child => Role::LeftOperand,
        ExprKind::Apply { style: CallStyle::Infix, .. } => Role::RightOperand,
        ExprKind::Apply { .. } => Role::Argument,
        ExprKind::Cons { head, .. } if head == child => Role::Head,
        ExprKind::Cons { .. } => Role::Tail,
        ExprKind::List(_) | ExprKind::Array(_) => Role::Element,
        ExprKind::Tuple(_) | ExprKind::Record { .. } => Role::Component,
        ExprKind::If { test, .. } | ExprKind::While { test, .. } if test == child => Role::Test,
        ExprKind::If { then, .. } if then == child => Role::Then,
        ExprKind::If { .. } => Role::Else,
        ExprKind::Match { scrutinee, .. } if scrutinee == child => Role::Scrutinee,
        ExprKind::Function(ref cases) | ExprKind::Match { ref cases, .. } | ExprKind::Try { ref cases, .. } => {
            if cases.first().is_some_and(|case| case.body == child) { Role::FirstCase } else { Role::LaterCase }
        }
        ExprKind::Let { body, .. } if body == child => Role::LetBody,
        ExprKind::Let { .. } => Role::Value,
        ExprKind::Fun { .. } => Role::FunctionBody,
        ExprKind::Construct { .. } | ExprKind::Tag { .. } => Role::Payload,
        ExprKind::Sequence(_) => Role::Step,
        _ => Role::Other,
    }
}
