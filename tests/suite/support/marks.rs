//! Programs with marks in them, and positions in UTF-16. The conversions share no code with the server's.

use std::ops::Range;

use serde_json::{Value, json};

/// A text with its marks taken out.
///
/// `$0` is the cursor, and a second `$0` makes a selection. A line of `^^^`, with or without a label after it,
/// marks the characters above it.
pub struct Marked {
    pub text: String,
    pub cursors: Vec<usize>,
    pub marks: Vec<(Range<usize>, String)>,
}

impl Marked {
    pub fn new(marked: &str) -> Marked {
        let (mut text, mut cursors, mut marks) = (String::new(), Vec::new(), Vec::new());
        let mut line_start = 0;
        for line in marked.split_inclusive('\n') {
            let carets = line.trim_start_matches(' ');
            let label = carets.trim_start_matches('^');
            if label.len() < carets.len() && !text.is_empty() {
                let offset = |rest: &str| {
                    let above = text[line_start..].char_indices().nth(line.len() - rest.len());
                    line_start + above.expect("a mark lies under the line above it").0
                };
                marks.push((offset(carets)..offset(label), label.trim().to_owned()));
                continue;
            }
            line_start = text.len();
            for (index, piece) in line.split("$0").enumerate() {
                cursors.extend((index > 0).then_some(text.len()));
                text.push_str(piece);
            }
        }
        Marked { text, cursors, marks }
    }

    /// The cursor, as a position.
    pub fn position(&self) -> Value {
        position_at(&self.text, *self.cursors.first().expect("the text has a `$0`"))
    }

    /// The selection, or the cursor as an empty range.
    pub fn selection(&self) -> Value {
        json!({ "start": self.position(), "end": position_at(&self.text, self.cursors[self.cursors.len() - 1]) })
    }

    /// Each `^^^` as a range, with its label.
    pub fn ranges(&self) -> Vec<(Value, String)> {
        let at = |offset: usize| position_at(&self.text, offset);
        self.marks
            .iter()
            .map(|(span, label)| (json!({ "start": at(span.start), "end": at(span.end) }), label.clone()))
            .collect()
    }
}

fn line_starts(text: &str) -> Vec<usize> {
    let ends = text.match_indices(['\r', '\n']).filter(|(at, _)| !text[*at..].starts_with("\r\n"));
    std::iter::once(0).chain(ends.map(|(at, _)| at + 1)).collect()
}

pub fn position_at(text: &str, offset: usize) -> Value {
    let starts = line_starts(text);
    let line = starts.iter().rposition(|&start| start <= offset).unwrap();
    json!({ "line": line, "character": text[starts[line]..offset].encode_utf16().count() })
}

pub fn offset_at(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|field| position[field].as_u64().unwrap() as usize);
    let start = line_starts(text)[line];
    let units: Vec<u16> = text[start..].encode_utf16().take(character).collect();
    start + String::from_utf16(&units).unwrap().len()
}

pub fn text_at<'a>(text: &'a str, range: &Value) -> &'a str {
    &text[offset_at(text, &range["start"])..offset_at(text, &range["end"])]
}
