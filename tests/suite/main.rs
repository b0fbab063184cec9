//! Tests of the built `whytype` binary. They are one crate, so that it is linked once.

mod ocaml_syntax;
#[allow(dead_code, unused_imports)]
mod support;
