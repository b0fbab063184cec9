//! What the training needs from the binary: `blame::training`, which only the feature `training` compiles.

use std::sync::LazyLock;

use serde_json::json;

use crate::blame::features::{Row, schema};
use crate::blame::slice::Slice;
use crate::blame::tree::LocationId;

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
