//! What the values that learners use most do, in one line each.

/// One value a line: its path, spaces, and its summary.
const SUMMARIES: &str = include_str!("summaries.txt");

/// One line of Markdown about the value at `path`, such as `List.map`, `print_endline` or `+.`.
///
/// An operator is named without brackets. A leading `Stdlib.` makes no difference.
pub fn summary(path: &str) -> Option<&'static str> {
    let path = path.strip_prefix("Stdlib.").unwrap_or(path);
    entries().find_map(|(name, text)| (name == path).then_some(text))
}

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    SUMMARIES.lines().filter_map(|line| line.split_once(' ')).map(|(path, text)| (path, text.trim_start()))
}

#[cfg(test)]
mod tests {
    use super::super::MODULES;
    use super::{entries, summary};

    fn is_declared(path: &str) -> bool {
        let (module, name) = match path.split_once('.') {
            Some(parts) if path.starts_with(char::is_uppercase) => parts,
            _ => ("Stdlib", path),
        };
        let starts =
            ["val", "external"].map(|word| [format!("{word} {name} : "), format!("{word} ( {name} ) : ")]).concat();
        MODULES
            .iter()
            .filter(|(name, _)| *name == module)
            .flat_map(|(_, text)| text.lines())
            .any(|line| starts.iter().any(|start| line.starts_with(start)))
    }

    #[test]
    fn each_documented_value_is_declared() {
        for (path, _) in entries() {
            assert!(is_declared(path), "{path}");
        }
        assert!(!is_declared("List.size"));
    }

    #[test]
    fn each_value_has_one_summary_with_its_code_spans_closed() {
        for (path, text) in entries() {
            assert_eq!(summary(path), Some(text), "{path} is listed twice");
            assert!(text.ends_with('.'), "{path}");
            assert_eq!(text.matches('`').count() % 2, 0, "{path}");
        }
    }

    #[test]
    fn a_summary_is_found_by_its_whole_path() {
        assert!(summary("+.").unwrap().starts_with("Adds two floats"));
        assert!(summary("List.hd").unwrap().contains("`Failure`"));
        assert_eq!(summary("Stdlib.List.hd"), summary("List.hd"));
        assert_eq!(summary("hd"), None);
        assert_eq!(summary("List"), None);
    }
}
