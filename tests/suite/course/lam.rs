use super::*;

#[test]
fn precedence() {
    check(
        "lam",
        &[
            ("\\f x. - f !x * 2", "(α → int) → α ref → int"),
            ("λr. !r 1", "(int → α) ref → α"),
            ("λr. r := 1 + 2 :: 3 :: nil = []", "bool ref → unit"),
            ("λr s. r := s := 1", "unit ref → int ref → unit"),
            ("λx. x; 1", "int"),
            ("let f = 1 in true; f", "int"),
            ("if true then 1 else 2; ()", "unit"),
            ("λx. let y = 1 in (); x", "α → α"),
            ("1 (* a (* b *) *) -- c", "int"),
        ],
    );
}

#[test]
fn items() {
    check(
        "lam",
        &[
            ("id = λx. x", "∀α.α → α"),
            ("id = λx. x;; id", "α → α"),
            ("x = 1;; (x = 1)", "bool"),
            ("x = 1;; x = true;; x;;", "bool"),
            ("y;; y = 1", UNBOUND),
            ("f = λx. f x", UNBOUND),
            ("let rec f : int → ? = λx. f x", "∀α.int → α"),
            ("let f : int →\nt = λx. x", "int → int"),
            ("f = λx.\nx = 1", "int → bool"),
            ("f = λx.\nlet y = x in\ny", "∀α.α → α"),
        ],
    );
}

#[test]
fn primitives() {
    check(
        "lam",
        &[
            ("(fst, snd)", "((α × β) → α) × ((γ × δ) → δ)"),
            ("cons", "(α × α list) → α list"),
            ("λl. if null l then tail l else tl (hd l :: l)", "α list → α list"),
            ("λx y. x = y", "α → α → bool"),
            ("negate 1 > 2 / 3", "bool"),
            ("let not = 1 in not", "int"),
            ("λx:real. x", "real → real"),
            ("λx:real. x + 1", MISMATCH),
        ],
    );
}

#[test]
fn only_values_are_generalised() {
    check(
        "lam",
        &[
            ("p = (λx. x, [nil])", "∀α.∀β.(α → α) × β list list"),
            ("p = (-1, nil)", "∀α.int × α list"),
            ("let f = (λx. x) (λx. x) in (f 1, f true)", MISMATCH),
            ("r = ref nil;; r := [1];; r := [true]", MISMATCH),
            ("λx. let y = x in (y 1, y true)", MISMATCH),
            ("letrec f = λx. (f 1; f true; x) in f", MISMATCH),
            ("letrec f = λx. x in (f 1, f true)", "int × bool"),
        ],
    );
}

#[test]
fn square_brackets_hold_a_type_or_a_list() {
    check(
        "lam",
        &[
            ("(Λa. λx:a. x) [int list * bool]", "(int list × bool) → (int list × bool)"),
            ("/\\b. (/\\a. \\x:a. x) [b]", "∀α.α → α"),
            ("(Λa. λx:a. x) [forall b. b -> b]", "(∀α.α → α) → (∀β.β → β)"),
            ("λf a. f [a]", "(α list → β) → α → β"),
            ("λf a b. f [a * b]", "(int list → α) → int → int → α"),
            ("Λa. λa:int. hd ([a])", "∀α.int → int"),
            ("(Λa. 1); λa. hd [a]", "α → α"),
            ("null []", "bool"),
        ],
    );
}

#[test]
fn system_f() {
    check(
        "lam",
        &[
            ("Λα β. λx:α. λy:β. x", "∀α.∀β.α → β → α"),
            ("λf:∀α β.α → β. (f : ∀'b ∀'c.'b → 'c) [int]", "(∀α.∀β.α → β) → (∀γ.int → γ)"),
            ("λf:∀α.α → α. f 1", MISMATCH),
            ("λf. f [int]", MISMATCH),
            ("(λf:∀α.α → α. 1) (λx. x)", MISMATCH),
            ("Λα. λx:α. x + 1", MISMATCH),
            ("λy. Λα. (y : α)", MISMATCH),
            ("let id = λx. x in id [int]", MISMATCH),
            ("hd [int]", MISMATCH),
            ("let id = Λα. λx:α. x in (id [int] 1, id [bool] true)", "int × bool"),
        ],
    );
}
