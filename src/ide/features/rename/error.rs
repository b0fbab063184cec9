//! Why a renaming is refused.

use crate::ide::Analysis;
use crate::ide::project::FileSpan;

/// Sentences for the user.
pub type RenameError = String;

pub(super) const CANCELLED: &str = "The renaming was cancelled.";

/// The place's line, and its file unless that is the document.
pub(super) fn describe_line(document: &Analysis, place: &FileSpan) -> String {
    let line =
        place.file.text.as_bytes()[..place.span.start as usize].iter().filter(|&&byte| byte == b'\n').count() + 1;
    match place.file.path.as_deref().filter(|_| place.file.path != document.hir.path).and_then(|path| path.file_name())
    {
        Some(name) => format!("line {line} of `{}`", name.display()),
        None => format!("line {line}"),
    }
}
