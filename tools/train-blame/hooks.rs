//! What the training needs from the binary: `blame::training`, which only the feature `training` compiles.

use std::sync::LazyLock;

use serde_json::json;

use crate::blame::features::{Row, schema};
use crate::blame::slice::Slice;
use crate::blame::tree::LocationId;
use crate::hir::Hir;
use crate::text::{Edit, Fix, Span};

/// The file that `WHYTYPE_MODEL` names. An empty one scores all suspects alike.
pub fn model() -> Option<&'static [u8]> {
    static MODEL: LazyLock<Option<Vec<u8>>> = LazyLock::new(|| {
        std::env::var_os("WHYTYPE_MODEL").map(|path| std::fs::read(path).expect("WHYTYPE_MODEL names a file"))
    });
    MODEL.as_deref()
}

/// Under an empty model, writes the suspects of one error to standard error as a line of JSON.
pub fn record(slice: &Slice<'_>, locations: &[LocationId], rows: &[Row]) {
    if model().is_some_and(<[u8]>::is_empty) {
        let spans = locations.iter().map(|&location| slice.tree.span(location));
        let line = json!({
            "path": slice.tree.hir.path,
            "names": rows[0].names,
            "schema": schema::hash(&rows[0]),
            "spans": spans.map(|span| [span.start, span.end]).collect::<Vec<[u32; 2]>>(),
            "rows": rows.iter().map(|row| &row.values).collect::<Vec<&Vec<u8>>>(),
        });
        eprintln!("{}", line.to_string().as_str());
    }
}

/// Where `WHYTYPE_NAMES` is set, writes the fixes that fit one unbound name to standard error as a line of JSON.
pub fn record_names<'f>(hir: &Hir, span: Span, fixes: impl Iterator<Item = (&'f Fix, &'f Vec<(&'static str, f64)>)>) {
    if std::env::var_os("WHYTYPE_NAMES").is_some() {
        let edit = |edit: &Edit| json!({ "span": [edit.span.start, edit.span.end], "text": edit.text });
        let describe = |(fix, features): (&Fix, _)| json!({ "edits": fix.edits.iter().map(edit).collect::<Vec<_>>(), "features": features });
        let line = json!({ "path": hir.path, "start": span.start, "fixes": fixes.map(describe).collect::<Vec<_>>() });
        eprintln!("{}", line.to_string().as_str());
    }
}
