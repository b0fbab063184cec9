//! The few lines that a diagnostic shows. The renderer takes time for all the text that it is given, so it
//! gets a small copy, whose size does not depend on the file's.

use std::ops::Range;

use super::terminal::harmless;
use crate::text::{LineIndex, Span};

/// Places with more lines than this between them go in separate excerpts.
const FARTHEST_NEIGHBOUR: u32 = 40;

/// A place with more lines than this is marked on its first line alone.
const TALLEST_MARK: u32 = 60;

/// A line with more bytes than this is cut to `CONTEXT` characters on either side of each end of a place.
const LONGEST_LINE: u32 = 160;
const CONTEXT: usize = 30;

pub struct Excerpt {
    pub first_line: u32,
    pub text: String,
    /// For each place in it, its index among those that were asked for, and where it is in `text`.
    pub marks: Vec<(usize, Range<usize>)>,
}

impl Excerpt {
    /// Excerpts that together show all of `spans`, in source order.
    pub fn around(spans: &[Span], lines: &LineIndex) -> Vec<Excerpt> {
        let mut places: Vec<(usize, Span)> = spans.iter().map(|&span| visible(span, lines)).enumerate().collect();
        places.sort_by_key(|&(_, span)| span);
        let mut reach = 0;
        let is_near = |one: &(usize, Span), next: &(usize, Span)| {
            reach = lines.line_of(one.1.end).max(reach);
            lines.line_of(next.1.start) <= reach + FARTHEST_NEIGHBOUR
        };
        places.chunk_by(is_near).map(|near| Excerpt::of(near, lines)).collect()
    }

    fn of(places: &[(usize, Span)], lines: &LineIndex) -> Excerpt {
        let source: &str = lines.text();
        let mut ends: Vec<u32> = places.iter().flat_map(|(_, span)| [span.start, span.end]).collect();
        ends.sort_unstable();
        let (first_line, last_line) = (lines.line_of(ends[0]), lines.line_of(ends[ends.len() - 1]));

        let mut text = String::new();
        let mut moved: Vec<usize> = Vec::with_capacity(ends.len());
        for line in (first_line..=last_line).map(|line| lines.line_span(line)) {
            let (mut done, mut head) = (line.start, 0);
            while let Some(&end) = ends.get(moved.len()).filter(|&&end| end <= line.end) {
                copy(&mut text, Span::new(done, end).of(source), line, head, CONTEXT);
                moved.push(text.len());
                (done, head) = (end, CONTEXT);
            }
            copy(&mut text, Span::new(done, line.end).of(source), line, CONTEXT, 0);
            text.push('\n');
        }
        let new_offset = |old: u32| moved[ends.partition_point(|&end| end < old)];
        let marks = places.iter().map(|&(index, span)| (index, new_offset(span.start)..new_offset(span.end)));
        Excerpt { first_line, marks: marks.collect(), text }
    }
}

/// Adds a stretch of `line` to `text`. Of a long line, only so many characters at the stretch's ends are kept.
fn copy(text: &mut String, stretch: &str, line: Span, head: usize, tail: usize) {
    let head_end = stretch.char_indices().nth(head).map_or(stretch.len(), |(at, _)| at);
    let tail_start = stretch.char_indices().rev().take(tail).last().map_or(stretch.len(), |(at, _)| at);
    if line.len() > LONGEST_LINE && head_end + "…".len() < tail_start {
        text.extend([harmless(&stretch[..head_end]), "…".into(), harmless(&stretch[tail_start..])]);
    } else {
        text.push_str(&harmless(stretch));
    }
}

/// The part of `span` to mark: both its ends are on a line, and not in a line ending or past the text.
pub fn visible(span: Span, lines: &LineIndex) -> Span {
    let text: &str = lines.text();
    // The end of the file is easier to find after its last word than on an empty line.
    let start = if span.start as usize >= text.len() { text.trim_end().len() as u32 } else { span.start };
    let first = lines.line_of(start);
    let last = if span.is_empty() { first } else { lines.line_of(span.end - 1) };
    let last = if last - first > TALLEST_MARK { first } else { last };
    let start = start.min(lines.line_span(first).end);
    let end = if span.is_empty() { start } else { span.end.min(lines.line_span(last).end) };
    Span::new(start, end)
}
