//! The text of each module, built into the program.

/// The types and exceptions that the compiler itself defines, in scope before `Stdlib`.
pub const PREDEFINED: &str = include_str!("predef.mli");

/// Each module's name and declarations, sorted by name for binary search.
///
/// `Stdlib` is read for every file, so it names no other module, not even as an alias:
/// `Stdlib.List` is the `List` of this table.
pub const MODULES: &[(&str, &str)] = &[
    ("Arg", include_str!("arg.mli")),
    ("Array", include_str!("array.mli")),
    ("ArrayLabels", include_str!("arrayLabels.mli")),
    ("Atomic", include_str!("atomic.mli")),
    ("Bigarray", include_str!("bigarray.mli")),
    ("Bool", include_str!("bool.mli")),
    ("Buffer", include_str!("buffer.mli")),
    ("Bytes", include_str!("bytes.mli")),
    ("BytesLabels", include_str!("bytesLabels.mli")),
    ("Callback", include_str!("callback.mli")),
    ("Char", include_str!("char.mli")),
    ("Complex", include_str!("complex.mli")),
    ("Condition", include_str!("condition.mli")),
    ("Digest", include_str!("digest.mli")),
    ("Domain", include_str!("domain.mli")),
    ("Dynarray", include_str!("dynarray.mli")),
    ("Effect", include_str!("effect.mli")),
    ("Either", include_str!("either.mli")),
    ("Ephemeron", include_str!("ephemeron.mli")),
    ("Filename", include_str!("filename.mli")),
    ("Float", include_str!("float.mli")),
    ("Format", include_str!("format.mli")),
    ("Fun", include_str!("fun.mli")),
    ("Gc", include_str!("gc.mli")),
    ("Genlex", include_str!("genlex.mli")),
    ("Hashtbl", include_str!("hashtbl.mli")),
    ("Iarray", include_str!("iarray.mli")),
    ("In_channel", include_str!("in_channel.mli")),
    ("Int", include_str!("int.mli")),
    ("Int32", include_str!("int32.mli")),
    ("Int64", include_str!("int64.mli")),
    ("Lazy", include_str!("lazy.mli")),
    ("Lexing", include_str!("lexing.mli")),
    ("List", include_str!("list.mli")),
    ("ListLabels", include_str!("listLabels.mli")),
    ("Map", include_str!("map.mli")),
    ("Marshal", include_str!("marshal.mli")),
    ("MoreLabels", include_str!("moreLabels.mli")),
    ("Mutex", include_str!("mutex.mli")),
    ("Nativeint", include_str!("nativeint.mli")),
    ("Obj", include_str!("obj.mli")),
    ("Oo", include_str!("oo.mli")),
    ("Option", include_str!("option.mli")),
    ("Out_channel", include_str!("out_channel.mli")),
    ("Pair", include_str!("pair.mli")),
    ("Parsing", include_str!("parsing.mli")),
    ("Pervasives", include_str!("pervasives.mli")),
    ("Pqueue", include_str!("pqueue.mli")),
    ("Printexc", include_str!("printexc.mli")),
    ("Printf", include_str!("printf.mli")),
    ("Queue", include_str!("queue.mli")),
    ("Random", include_str!("random.mli")),
    ("Repr", include_str!("repr.mli")),
    ("Result", include_str!("result.mli")),
    ("Scanf", include_str!("scanf.mli")),
    ("Semaphore", include_str!("semaphore.mli")),
    ("Seq", include_str!("seq.mli")),
    ("Set", include_str!("set.mli")),
    ("Stack", include_str!("stack.mli")),
    ("StdLabels", include_str!("stdLabels.mli")),
    ("Stdlib", include_str!("stdlib.mli")),
    ("Str", include_str!("str.mli")),
    ("Stream", include_str!("stream.mli")),
    ("String", include_str!("string.mli")),
    ("StringLabels", include_str!("stringLabels.mli")),
    ("Sys", include_str!("sys.mli")),
    ("Type", include_str!("type.mli")),
    ("Uchar", include_str!("uchar.mli")),
    ("Unit", include_str!("unit.mli")),
    ("Unix", include_str!("unix.mli")),
    ("Weak", include_str!("weak.mli")),
];

/// The modules that learners use, the most usual first.
const USUAL: [&str; 16] = [
    "List", "String", "Printf", "Array", "Char", "Hashtbl", "Option", "Float", "Buffer", "Random", "Stack", "Queue",
    "Result", "Either", "Fun", "Sys",
];

/// The usual modules that may declare `name`. Their text is searched, since reading them all would take too long.
pub fn homes(name: &str) -> Vec<&'static str> {
    let declaration = if name.starts_with(char::is_uppercase) { format!(" {name}") } else { format!("val {name} :") };
    let text = |module: &str| MODULES.binary_search_by_key(&module, |file| file.0).map_or("", |index| MODULES[index].1);
    USUAL.into_iter().filter(|module| text(module).contains(&declaration)).collect()
}

#[cfg(test)]
mod tests {
    use super::MODULES;
    use std::{fs, path::Path};

    #[test]
    fn modules_are_sorted() {
        assert!(MODULES.is_sorted_by(|a, b| a.0 < b.0));
    }

    #[test]
    fn each_file_is_listed_under_its_own_name() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lang/ocaml/stdlib");
        for (name, text) in MODULES {
            let file = format!("{}{}.mli", name[..1].to_lowercase(), &name[1..]);
            assert_eq!(fs::read_to_string(folder.join(file)).unwrap(), *text);
        }
        let interfaces = fs::read_dir(folder)
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .filter(|path| path.extension().is_some_and(|it| it == "mli"))
            .filter(|path| !path.ends_with("predef.mli"));
        assert_eq!(interfaces.count(), MODULES.len());
    }
}
