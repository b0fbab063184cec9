//! What an install from source needs of the repository.

use std::path::Path;

use ignore::WalkBuilder;

/// `cargo install --git URL` fails if it finds binaries in two packages. Like this walk, it passes over links and
/// hidden folders, and its checkout lacks what git ignores.
#[test]
fn cargo_install_finds_one_package() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = WalkBuilder::new(root).parents(false).require_git(false).build().map(Result::unwrap);
    let manifests: Vec<_> =
        entries.filter(|entry| entry.file_name() == "Cargo.toml").map(|entry| entry.into_path()).collect();
    assert_eq!(manifests, [root.join("Cargo.toml")]);
}
