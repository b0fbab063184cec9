//! The installed compiler judges the built-in declarations of the OCaml standard library.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

type Version = (u32, u32);

const OLDEST: Version = (0, 0);
const NEWEST: Version = (u32::MAX, 0);
const ALWAYS: Range<Version> = OLDEST..NEWEST;

/// Modules that ship with the compiler but are not part of `Stdlib`.
const OTHER_LIBRARIES: [&str; 2] = ["Str", "Unix"];

/// A place where our text differs from the compiler's on purpose, and how to undo that.
struct Departure {
    modules: &'static [&'static str],
    versions: Range<Version>,
    ours: &'static str,
    exact: &'static str,
}

const DEPARTURES: &[Departure] = &[
    // The Camlinternal modules are left out, so their types are abstract.
    Departure {
        modules: &["Stdlib"],
        versions: ALWAYS,
        ours: "type ('a, 'b, 'c, 'd, 'e, 'f) format6",
        exact: "type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
                  ('a, 'b, 'c, 'd, 'e, 'f) CamlinternalFormatBasics.format6",
    },
    Departure { modules: &["Oo"], versions: ALWAYS, ours: "type tag", exact: "type tag := CamlinternalOO.tag" },
    // Attributes are left out, and these few take part in inclusion.
    Departure {
        modules: &["Sys"],
        versions: ALWAYS,
        ours: "module type Immediate = sig\n    type t",
        exact: "module type Immediate = sig type t [@@immediate]",
    },
    Departure {
        modules: &["Sys"],
        versions: ALWAYS,
        ours: "Non_immediate) : sig\n    type t",
        exact: "Non_immediate) : sig type t [@@immediate64]",
    },
    Departure {
        modules: &["Uchar"],
        versions: (4, 14)..NEWEST,
        ours: "type utf_decode",
        exact: "type utf_decode [@@immediate]",
    },
    Departure { modules: &["Uchar"], versions: (4, 14)..NEWEST, ours: "type t\n", exact: "type t [@@immediate]\n" },
    // 5.0 renamed `hash` to `seeded_hash`. The functors ask for neither, so they accept both.
    Departure {
        modules: &["Hashtbl", "MoreLabels"],
        versions: ALWAYS,
        ours: "sig type t val equal : t -> t -> bool end",
        exact: "SeededHashedType",
    },
    Departure {
        modules: &["Ephemeron"],
        versions: ALWAYS,
        ours: "sig type t val equal : t -> t -> bool end",
        exact: "Hashtbl.SeededHashedType",
    },
    Departure {
        modules: &["Hashtbl", "MoreLabels"],
        versions: (5, 0)..NEWEST,
        ours: "val hash : int -> t -> int",
        exact: "val seeded_hash : int -> t -> int",
    },
    // Mutable fields accept every program that immutable ones do.
    Departure { modules: &["Gc"], versions: (5, 0)..NEWEST, ours: "mutable ", exact: "" },
    // With the new field, every older program that builds this record would be rejected.
    Departure {
        modules: &["Format"],
        versions: (5, 4)..NEWEST,
        ours: "out_flush :",
        exact: "out_width : string -> pos:int -> len:int -> int; out_flush :",
    },
    // These types became predefined in 5.3.
    Departure {
        modules: &["Effect"],
        versions: (5, 0)..(5, 3),
        ours: "type 'a t = 'a eff = ..",
        exact: "type _ t = ..",
    },
    Departure {
        modules: &["Effect"],
        versions: (5, 0)..(5, 3),
        ours: "type nonrec ('a, 'b) continuation = ('a, 'b) continuation",
        exact: "type ('a, 'b) continuation",
    },
];

#[test]
#[ignore = "needs ocamlc"]
fn each_module_and_the_real_one_include_each_other() {
    let compiler = Compiler::new();
    let faults: Vec<String> = compiler
        .our_modules()
        .iter()
        .filter_map(|(name, text)| {
            let fault = compiler.compare(name, text).err()?;
            Some(format!("{name}: {fault}"))
        })
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs ocamlc"]
fn the_comparison_rejects_wrong_missing_and_invented_values() {
    let compiler = Compiler::new();
    let array = &compiler.our_modules()["Array"];
    for wrong in [
        "val length : int array -> int",
        "val length : 'a -> int",
        "",
        "val length : 'a array -> int val size : 'a array -> int",
    ] {
        let text = array.replace("val length : 'a array -> int", wrong);
        let fault = compiler.compare("Array", &text).unwrap_err();
        assert!(fault.contains("Signature mismatch"), "{fault}");
    }
}

#[test]
#[ignore = "needs ocamlc"]
fn no_module_is_missing() {
    let compiler = Compiler::new();
    let stdlib = fs::read_to_string(compiler.library.join("stdlib.mli")).unwrap();
    let mut real: BTreeSet<&str> = stdlib.lines().filter_map(alias_name).collect();
    real.insert("Stdlib");
    real.extend(OTHER_LIBRARIES);
    let ours = compiler.our_modules();
    assert_eq!(real, ours.keys().map(String::as_str).collect());
}

#[test]
#[ignore = "needs ocamlc"]
fn predefined_types_have_the_real_variances_and_constructors() {
    let compiler = Compiler::new();
    let mut program = String::new();
    for line in lines_in(&predefined(), compiler.version).lines() {
        let Some(declaration) = line.strip_prefix("type ") else {
            continue;
        };
        // Re-exporting a type makes the compiler check whatever is said about it.
        let (head, body) = declaration.split_at(declaration.find('=').unwrap_or(declaration.len()));
        let real = head.replace(['+', '-', '!'], "");
        program += &format!("type nonrec {head} = {real} {body}\n");
    }
    assert!(program.contains("'a list"));
    compiler.check(&program).unwrap();
}

/// This reaches the declarations that are newer than the compiler, and shows that the files
/// need nothing but each other and have no cycle.
#[test]
#[ignore = "needs ocamlc"]
fn the_files_compile_without_the_real_library() {
    let compiler = Compiler::new();
    let mut files = Vec::new();
    for (name, text) in modules() {
        if name != "Stdlib" {
            let file = format!("{name}.mli");
            compiler.write(&file, &text);
            files.push(file);
        }
    }
    let newer_types: String =
        predefined().split_inclusive('\n').filter(|line| !versions_of(line).contains(&compiler.version)).collect();
    compiler.write("stdlib.mli", &(newer_types + &modules()["Stdlib"]));

    let files = files.iter().map(String::as_str);
    let order = compiler.run(["-depend", "-sort"].into_iter().chain(files));
    let order = order.unwrap();
    assert_eq!(order.split_whitespace().count() + 1, modules().len());
    let alone = ["-nostdlib", "-nopervasives", "-c"].into_iter();
    compiler.run(alone.clone().chain(["stdlib.mli"])).unwrap();
    let opened = alone.chain(["-open", "Stdlib"]);
    compiler.run(opened.chain(order.split_whitespace())).unwrap();
}

/// The installed `ocamlc`, with a scratch folder to run in.
struct Compiler {
    version: Version,
    library: PathBuf,
    scratch: TempDir,
}

impl Compiler {
    fn new() -> Self {
        let ask = |flag| ocamlc(Path::new("."), [flag]).unwrap();
        Self {
            version: parse_version(&ask("-version")),
            library: ask("-where").trim().into(),
            scratch: TempDir::new().unwrap(),
        }
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.scratch.path().join(file), text).unwrap();
    }

    fn run<'a>(&self, arguments: impl IntoIterator<Item = &'a str>) -> Result<String, String> {
        ocamlc(self.scratch.path(), arguments)
    }

    fn check(&self, program: &str) -> Result<(), String> {
        self.write("check.ml", program);
        let flags = "-w -a -alert -all -I +str -I +unix -stop-after typing -c check.ml";
        self.run(flags.split(' ')).map(drop)
    }

    /// What our files say that this compiler's library is, by module name.
    fn our_modules(&self) -> BTreeMap<String, String> {
        let mut modules = modules();
        for text in modules.values_mut() {
            *text = lines_in(text, self.version);
        }
        modules.retain(|_, text| !text.is_empty());
        for departure in DEPARTURES {
            if departure.versions.contains(&self.version) {
                for &name in departure.modules {
                    let text = modules.get_mut(name).unwrap();
                    assert!(text.contains(departure.ours), "{name}: {}", departure.ours);
                    *text = text.replace(departure.ours, departure.exact);
                }
            }
        }
        // The real Stdlib repeats the predefined exceptions.
        let predefined = predefined();
        let exceptions = predefined.split_inclusive('\n').filter(|line| line.starts_with("exception "));
        modules.get_mut("Stdlib").unwrap().extend(exceptions);
        modules
    }

    /// Checks that the real module has all that `ours` declares, and nothing more.
    fn compare(&self, name: &str, ours: &str) -> Result<(), String> {
        let mut ours = ours.to_owned();
        let mut real = externals_as_values(&self.real_interface(name));
        // 5.1 reordered the values of Map.S and Set.S, and named signatures must agree in order.
        // Inlined, they are compared as the result of `Make`, where order does not count.
        if ["Map", "Set", "MoreLabels"].contains(&name) {
            for text in [&mut ours, &mut real] {
                *text = text.replace("module type S =", "module type S :=");
            }
        }
        self.check(&format!(
            "module type Ours = sig\n{ours}\nend
             module type Real = sig\n{real}\nend
             module Nothing_wrong : Ours = {name}
             module Nothing_missing (M : Ours) : Real = M"
        ))
    }

    fn real_interface(&self, name: &str) -> String {
        // Before 5.0, one of these has no interface file, and the other's is a wrapper.
        if ["Pervasives", "Bigarray"].contains(&name) && self.version < (5, 0) {
            self.write("print.ml", &format!("module type T = module type of Stdlib__{name}"));
            return self.run(["-i", "print.ml"]).unwrap().replacen("module type T =", "include", 1);
        }
        let stem = name[..1].to_lowercase() + &name[1..];
        // Since 5.0, Str and Unix have folders of their own.
        let text = [self.library.clone(), self.library.join(&stem)]
            .iter()
            .find_map(|folder| fs::read_to_string(folder.join(format!("{stem}.mli"))).ok())
            .unwrap();
        if name != "Stdlib" {
            return text;
        }
        // Stdlib ends with the aliases, which `no_module_is_missing` covers.
        text.split_inclusive('\n').take_while(|line| alias_name(line).is_none()).collect()
    }
}

fn ocamlc<'a>(folder: &Path, arguments: impl IntoIterator<Item = &'a str>) -> Result<String, String> {
    let output =
        Command::new("ocamlc").args(arguments).current_dir(folder).output().expect("ocamlc should be installed");
    if output.status.success() {
        Ok(String::from_utf8_lossy(&output.stdout).into_owned())
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into_owned())
    }
}

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lang/ocaml/stdlib")
}

fn predefined() -> String {
    fs::read_to_string(folder().join("predef.mli")).unwrap()
}

/// The whole text of each of our modules, by name.
fn modules() -> BTreeMap<String, String> {
    let mut modules = BTreeMap::new();
    for entry in fs::read_dir(folder()).unwrap() {
        let path = entry.unwrap().path();
        let file = path.file_name().unwrap().to_str().unwrap();
        if let Some(stem) = file.strip_suffix(".mli").filter(|&stem| stem != "predef") {
            let name = stem[..1].to_uppercase() + &stem[1..];
            modules.insert(name, fs::read_to_string(&path).unwrap());
        }
    }
    modules
}

fn parse_version(text: &str) -> Version {
    let mut numbers = text.split('.').map(|number| number.parse().unwrap());
    (numbers.next().unwrap(), numbers.next().unwrap())
}

/// The releases that have `line`, going by its trailing `(* 5.1 *)` or `(* before 5.0 *)`.
fn versions_of(line: &str) -> Range<Version> {
    let Some((_, mark)) = line.split_once(" (* ") else {
        return ALWAYS;
    };
    let mark = mark.trim_end().trim_end_matches(" *)");
    match mark.strip_prefix("before ") {
        Some(removed) => OLDEST..parse_version(removed),
        None => parse_version(mark)..NEWEST,
    }
}

fn lines_in(text: &str, version: Version) -> String {
    text.split_inclusive('\n').filter(|line| versions_of(line).contains(&version)).collect()
}

/// The `List` of `module List = List`.
fn alias_name(line: &str) -> Option<&str> {
    let (name, _) = line.strip_prefix("module ")?.split_once('=')?;
    Some(name.trim())
}

/// A `val` never satisfies an `external`, though both give a program the same type.
fn externals_as_values(interface: &str) -> String {
    let mut result = String::new();
    let mut rest = interface;
    while let Some((before, after)) = rest.split_once("external ") {
        result += before;
        rest = after;
        let starts_a_line = before.trim_end_matches(' ').ends_with('\n') || result.is_empty();
        let in_prose = !rest.lines().next().is_some_and(|line| line.contains(':'));
        if !starts_a_line || in_prose {
            result += "external ";
            continue;
        }
        let (declaration, _) = rest.split_once('"').unwrap();
        result += "val ";
        result += declaration.trim_end().strip_suffix('=').unwrap();
        rest = &rest[declaration.len()..];
        while let Some(primitive) = rest.trim_start().strip_prefix('"') {
            rest = primitive.split_once('"').unwrap().1;
        }
    }
    result + rest
}
