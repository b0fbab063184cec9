//! Typed views of the course languages' nodes. They say which child is which part, so lowering never counts children.

use super::kinds::*;
use crate::syntax::Kind;
use crate::syntax::ast::{self, ast_enums, ast_nodes};

ast_enums! {
    /// What stands at the top of a file, or between the `in`s and `;`s of a block.
    Step { Group(Group), Expr(Expr) }

    /// What stands at the top of a file in which every definition sees all the others.
    Form { Definition(Binding), Expr(Expr) }

    Expr {
        Variable(Variable),
        Primitive(Primitive),
        Literal(Literal),
        Function(Function),
        RecFunction(RecFunction),
        TypeFunction(TypeFunction),
        Call(Call),
        Infix(Infix),
        Prefix(Prefix),
        Conditional(Conditional),
        Block(Block),
        Brackets(Brackets),
        Pair(Pair),
        List(List),
        Annotated(Annotated),
        Assignment(Assignment),
        Quote(Quote),
        QuotedList(QuotedList),
        Broken(Broken),
    }

    Arg { Type(TypeArgument), Value(Expr) }

    Type {
        Named(NamedType),
        Unknown(UnknownType),
        Function(FunctionType),
        Pair(PairType),
        List(ListType),
        Ref(RefType),
        ForAll(ForAllType),
        Bracketed(BracketedType),
        Broken(BrokenType),
    }
}

ast_nodes! {
    SourceFile(Kind::ROOT) { steps: children(Step), forms: children(Form) }

    Variable(VARIABLE) { name: first_token() }

    /// An operator or a constant that is syntax.
    Primitive(PRIMITIVE) { name: first_token() }

    Literal(NUMBER | BOOLEAN | STRING | UNIT | SYMBOL) { token: first_token() }

    Function(FUNCTION) { params: children(Binder), result_type: child(Type), body: children(Expr) }

    /// `{recfun {f x} e}`
    RecFunction(REC_FUNCTION) {}

    /// `Λα β. e` has one for each variable, and only the first has the keyword.
    TypeFunction(TYPE_FUNCTION) {
        has_keyword: has(BIG_LAMBDA),
        variable: token(NAME | TYPE_VARIABLE),
        body: child(Expr),
    }

    Call(CALL) { function: child(Expr), args: rest(Arg) }

    TypeArgument(TYPE_ARGUMENT) { ty: child(Type) }

    Infix(INFIX) { left: child(Expr), operator: nth(Expr, 1), right: nth(Expr, 2) }

    /// `-a`, `iszero a` and `-(a, b)`.
    Prefix(PREFIX) { operator: child(Expr), operands: rest(Expr) }

    Conditional(CONDITIONAL | ZERO_CONDITIONAL) {
        condition: child(Expr),
        then_branch: nth(Expr, 1),
        else_branch: nth(Expr, 2),
    }

    /// A group scopes over all the steps after it.
    Block(BLOCK) { is_bracketed: has(OPEN), steps: children(Step) }

    Brackets(BRACKETS) { inner: child(Expr) }

    Pair(PAIR) { parts: children(Expr) }

    List(LIST) { elements: children(Expr) }

    Annotated(ANNOTATED) { inner: child(Expr), ty: child(Type) }

    Assignment(ASSIGNMENT) { target: child(Expr), value: nth(Expr, 1) }

    Quote(QUOTE) { datum: child(Expr) }

    /// With a dot, the last element is the tail.
    QuotedList(QUOTED_LIST) { elements: children(Expr), has_dot: has(DOT) }

    /// Whatever was found in the place of an expression.
    Broken(BROKEN) { parts: children(Expr) }

    /// Bindings made together.
    Group(GROUP | REC_GROUP) { bindings: children(Binding) }

    Binding(BINDING) { binder: child(Binder), params: rest(Binder), result_type: child(Type), body: children(Expr) }

    Binder(BINDER) { name: token(NAME), ty: child(Type) }

    /// A base type or a type variable.
    NamedType(NAMED_TYPE) { name: first_token() }

    /// `?`
    UnknownType(UNKNOWN_TYPE) {}

    FunctionType(FUNCTION_TYPE) { result: last(Type) }

    PairType(PAIR_TYPE) { parts: children(Type) }

    ListType(LIST_TYPE) { keyword: token(NAME), element: child(Type) }

    RefType(REF_TYPE) { keyword: token(NAME), contents: child(Type) }

    ForAllType(FOR_ALL_TYPE) { variable: token(NAME | TYPE_VARIABLE), body: child(Type) }

    BracketedType(BRACKETED_TYPE) { inner: child(Type) }

    BrokenType(BROKEN_TYPE) {}
}

impl<'t> RecFunction<'t> {
    /// It has the parts of a binding: a name, a parameter and a body.
    pub fn as_binding(self) -> Binding<'t> {
        Binding(self.0)
    }
}

impl Conditional<'_> {
    /// Whether it is an `if0`.
    pub fn tests_zero(self) -> bool {
        self.0.kind() == ZERO_CONDITIONAL
    }
}

impl Group<'_> {
    pub fn is_recursive(self) -> bool {
        self.0.kind() == REC_GROUP
    }
}

impl<'t> FunctionType<'t> {
    pub fn params(self) -> impl Iterator<Item = Type<'t>> {
        let parts = ast::children(self.0);
        parts.clone().take(parts.count().saturating_sub(1))
    }
}
