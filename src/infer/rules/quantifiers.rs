//! Polymorphism that the user writes: System F, `'a.` annotations and locally abstract types.

use crate::hir::{ExprId, NameId, NodeId, TypeExprId, TypeExprKind};
use crate::infer::context::InferCtx;
use crate::infer::error::TypeError;
use crate::infer::reason::Reason;
use crate::infer::scope::Meaning;
use crate::types::{GENERIC, Head, Ty};

impl<'a> InferCtx<'a> {
    pub fn type_function(&mut self, name: NameId, body: ExprId) -> Ty {
        let (var, body) = self.deeper(|this| {
            let var = this.types.leaf(Head::Rigid(None), this.position.level);
            (var, this.with_type_vars(&[name], &[var], |this| this.infer(body)))
        });
        self.types.quantify(var, body, self.position.level)
    }

    pub fn type_application(&mut self, func: ExprId, ty: TypeExprId) -> Ty {
        let (callee, arg) = (self.infer(func), self.annotation(ty));
        if self.types.head(callee) == Head::Forall {
            return self.types.substitute(self.types.args(callee)[1], self.types.args(callee)[0], arg);
        }
        if !self.types.is_unknown(callee) {
            self.mismatch(NodeId::Expr(func), TypeError::NotQuantified { ty: callee });
            self.types.taint(callee);
        }
        Ty::UNKNOWN
    }

    fn local_type(&mut self, name: NameId) -> Ty {
        let symbol = self.types.symbol(self.hir.name(name));
        let rigid = self.types.leaf(Head::Rigid(Some(symbol)), self.position.level);
        self.define(name, Meaning::LocalType(rigid));
        self.definition.has_abstract_types = true;
        rigid
    }

    /// The type is abstract inside the body, and a variable outside.
    pub fn new_type(&mut self, name: NameId, body: ExprId) -> Ty {
        let (rigid, ty) = self.deeper(|this| this.scoped(|this| (this.local_type(name), this.infer(body))));
        let var = self.fresh();
        self.types.substitute(ty, rigid, var)
    }

    /// The type of `'a 'b. t` with generic variables for those names, and the variables.
    pub fn written_scheme(&mut self, annotation: TypeExprId) -> (Ty, Vec<Ty>) {
        let TypeExprKind::Poly { vars, abstract_types, body } = &self.hir.type_exprs[annotation].kind else {
            return (self.annotation(annotation), Vec::new());
        };
        let generic: Vec<Ty> = vars.iter().map(|_| self.types.var(GENERIC)).collect();
        let scheme = self.scoped(|this| {
            if *abstract_types {
                vars.iter().zip(&generic).for_each(|(&name, &var)| this.define(name, Meaning::LocalType(var)));
            }
            this.with_type_vars(vars, &generic, |this| this.annotation(*body))
        });
        (scheme, generic)
    }

    /// Checks that `value` has the type `'a 'b. t` whatever those are.
    pub fn check_polymorphic(&mut self, value: ExprId, annotation: TypeExprId) {
        let TypeExprKind::Poly { vars, abstract_types, body } = &self.hir.type_exprs[annotation].kind else { return };
        let (depth, faults) = (self.env.len(), self.findings.faults.len());
        self.deeper(|this| {
            let make = |&name: &NameId| {
                if *abstract_types {
                    this.local_type(name)
                } else {
                    this.types.leaf(Head::Rigid(None), this.position.level)
                }
            };
            let rigid: Vec<Ty> = vars.iter().map(make).collect();
            let ty = this.with_type_vars(vars, &rigid, |this| this.annotation(*body));
            // The annotation has been read once before, for the name's scheme.
            this.findings.faults.truncate(faults);
            this.require(value, ty, Reason::Annotation(annotation));
        });
        self.env.truncate(depth);
    }

    /// Generalises the variables that a written scheme does not quantify itself.
    pub fn generalise_within_scheme(&mut self, scheme: Ty) {
        for part in self.types.reachable([scheme]).collect::<Vec<Ty>>() {
            self.types.generalise(part, self.position.level);
        }
    }
}
