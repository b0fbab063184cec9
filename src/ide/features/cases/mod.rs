//! Actions on OCaml's matches.

mod layout;
mod missing;
mod split;
