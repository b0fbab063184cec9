//! Which files a run reads, as seen from the questions that it asks.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use crate::hir::Hir;
use crate::infer::{Files, Inputs, Interfaces, Mode, infer};
use crate::lang::Language;

#[derive(Default)]
struct Folder {
    files: Vec<Arc<Hir>>,
    asked: Mutex<Vec<String>>,
    interfaces: Interfaces,
}

fn read(name: &str, text: &str) -> Arc<Hir> {
    Arc::new(Language::by_id("ocaml").unwrap().read(text.into(), Some(format!("{name}.ml").into())))
}

impl Files for Folder {
    fn module(&self, _: &Hir, name: &str) -> Option<Result<Arc<Hir>, String>> {
        self.asked.lock().unwrap().push(name.to_owned());
        self.files.iter().find(|hir| hir.path.as_ref().unwrap().file_stem().unwrap() == name).cloned().map(Ok)
    }

    fn module_names(&self, _: &Hir) -> Vec<String> {
        Vec::new()
    }

    fn interface_file(&self, _: &Hir) -> Option<Result<Arc<Hir>, String>> {
        None
    }

    fn script(&self, _: &Hir, _: &str) -> Result<Arc<Hir>, String> {
        Err(String::new())
    }

    fn interfaces(&self) -> &Interfaces {
        &self.interfaces
    }
}

impl Folder {
    fn new(files: &[(&str, &str)]) -> Folder {
        Folder { files: files.iter().map(|(name, text)| read(name, text)).collect(), ..Folder::default() }
    }

    /// The next state of the same files, with a new text for one.
    fn edited(&self, name: &str, text: &str) -> Folder {
        let files = [read(name, text)].into_iter().chain(self.files.iter().cloned()).collect();
        Folder { files, interfaces: self.interfaces.fork(), ..Folder::default() }
    }

    /// The modules that were asked for, and the number of errors.
    fn check(&self, text: &str, cancelled: bool) -> (Vec<String>, usize) {
        let Language { library, library_names, library_homes, notation, .. } = *Language::by_id("ocaml").unwrap();
        let inputs = Inputs {
            files: self,
            library,
            library_names,
            library_homes,
            notation,
            cancelled: &AtomicBool::new(cancelled),
        };
        let errors = infer(&read("Main", text), &inputs, Mode::Check).faults.len();
        (std::mem::take(&mut self.asked.lock().unwrap()), errors)
    }

    fn interface(&self, name: &str) -> *const () {
        Arc::as_ptr(&self.interfaces.verified(name.as_ref()).unwrap()).cast()
    }
}

const CHAIN: [(&str, &str); 3] = [("A", "let a = B.b"), ("B", "let b = C.c"), ("C", "let c = 1")];

#[test]
fn a_second_run_on_the_same_files_asks_only_for_what_it_names() {
    let folder = Folder::new(&CHAIN);
    assert_eq!(folder.check("let n = A.a + 1", false), (vec!["A".into(), "B".into(), "C".into()], 0));
    assert_eq!(folder.check("let n = A.a + 2", false), (vec!["A".into()], 0));
}

#[test]
fn only_a_changed_file_and_its_users_are_inferred_again() {
    let before = Folder::new(&CHAIN);
    before.check("let n = A.a + 1", false);
    let after = before.edited("B", "let b = string_of_int C.c");
    assert_eq!(after.check("let n = A.a + 1", false).1, 1);
    let is_kept = ["A", "B", "C"].map(|name| before.interface(name) == after.interface(name));
    assert_eq!(is_kept, [false, false, true]);
}

#[test]
fn an_alias_is_followed_only_when_something_looks_inside() {
    let folder = Folder::new(&[("All", "module X = X\nmodule Y = Y"), ("X", "let x = 1"), ("Y", "let y = 1")]);
    assert_eq!(folder.check("open All\nlet n = Y.y + 1", false), (vec!["All".into(), "Y".into()], 0));
}

#[test]
fn a_cancelled_run_leaves_nothing_unfinished_in_the_cache() {
    let folder = Folder::new(&CHAIN);
    folder.check("open A open List", true);
    assert_eq!(folder.check("let n = A.a + List.length []", false).1, 0);
    assert_eq!(folder.check("let n = not A.a", false).1, 1);
}
