//! Byte offsets as lines and columns, and back. LF, CRLF and a lone CR each end a line.

use std::sync::{Arc, OnceLock};

use super::span::Span;

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unit {
    Byte,
    #[default]
    Utf16,
    Char,
}

/// Both count from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

/// Bytes between two running totals of units. They keep many look-ups in one long line linear.
const STRIDE: usize = 128;

pub struct LineIndex {
    text: Arc<str>,
    unit: Unit,
    starts: Vec<u32>,
    totals: OnceLock<Vec<u32>>,
}

impl LineIndex {
    pub fn new(text: Arc<str>, unit: Unit) -> LineIndex {
        let starts = std::iter::once(0).chain(starts_after(&text, 0..text.len())).collect();
        LineIndex { text, unit, starts, totals: OnceLock::new() }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn line_of(&self, offset: u32) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32 - 1
    }

    /// A line without its ending. Past the last line, it is the end of the text.
    pub fn line_span(&self, line: u32) -> Span {
        line_span(&self.text, &self.starts, line)
    }

    pub fn position(&self, offset: u32) -> LineColumn {
        let line = self.line_of(offset);
        let span = self.line_span(line);
        LineColumn { line, column: self.units_before(offset.min(span.end)) - self.units_before(span.start) }
    }

    /// A column past the end of its line means that end, and one inside a character means its start.
    pub fn offset(&self, position: LineColumn) -> u32 {
        offset(&self.text, &self.starts, self.unit, position)
    }

    /// The text after replacements, each of which is placed in the result of those before it.
    /// One without a range replaces everything.
    pub fn edited<'a>(&self, changes: impl Iterator<Item = (Option<[LineColumn; 2]>, &'a str)>) -> LineIndex {
        let (mut text, mut starts) = (self.text.to_string(), self.starts.clone());
        for (range, inserted) in changes {
            let ends = range.map(|range| range.map(|end| offset(&text, &starts, self.unit, end)));
            let [one, other] = ends.unwrap_or([0, text.len() as u32]);
            let removed = Span::new(one.min(other), one.max(other));
            text.replace_range(removed.range(), inserted);

            // The byte before the change is scanned again, as a CR there can gain or lose its LF.
            let rescan = removed.start.saturating_sub(1);
            let first = starts.partition_point(|&start| start <= rescan);
            let after = starts.partition_point(|&start| start <= removed.end);
            let growth = (inserted.len() as u32).wrapping_sub(removed.len());
            starts[after..].iter_mut().for_each(|start| *start = start.wrapping_add(growth));
            starts.splice(first..after, starts_after(&text, rescan as usize..removed.start as usize + inserted.len()));
        }
        LineIndex { text: text.into(), unit: self.unit, starts, totals: OnceLock::new() }
    }

    fn units_before(&self, offset: u32) -> u32 {
        let (bytes, offset) = (self.text.as_bytes(), offset as usize);
        let totals = self.totals.get_or_init(|| {
            let running = bytes.chunks(STRIDE).scan(0, |total, chunk| {
                *total += self.unit.count(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(running).collect()
        });
        totals[offset / STRIDE] + self.unit.count(&bytes[offset - offset % STRIDE..offset])
    }
}

impl Unit {
    /// A character's units all go to its first byte, so `bytes` may be cut anywhere.
    fn count(self, bytes: &[u8]) -> u32 {
        if self == Unit::Byte || bytes.is_ascii() {
            return bytes.len() as u32;
        }
        let units = |byte: &u8| match byte {
            0x80..=0xBF => 0,
            0xF0.. if self == Unit::Utf16 => 2,
            _ => 1,
        };
        bytes.iter().map(units).sum()
    }
}

/// The starts of the lines that follow an ending whose last byte is in `range`.
fn starts_after(text: &str, range: std::ops::Range<usize>) -> impl Iterator<Item = u32> {
    let (bytes, base) = (text.as_bytes(), range.start);
    memchr::memchr2_iter(b'\n', b'\r', &bytes[range])
        .map(move |found| base + found)
        .filter(move |&at| !bytes[at..].starts_with(b"\r\n"))
        .map(|at| at as u32 + 1)
}

fn line_span(text: &str, starts: &[u32], line: u32) -> Span {
    let start_of = |line: usize| starts.get(line).copied().unwrap_or(text.len() as u32);
    let whole = Span::new(start_of(line as usize), start_of((line as usize).saturating_add(1)));
    Span::new(whole.start, whole.start + whole.of(text).trim_end_matches(['\r', '\n']).len() as u32)
}

fn offset(text: &str, starts: &[u32], unit: Unit, position: LineColumn) -> u32 {
    let line = line_span(text, starts, position.line);
    let plain = Span::new(line.start, line.start + position.column.min(line.len()));
    if text.as_bytes()[plain.range()].is_ascii() {
        return plain.end;
    }
    let mut column = 0;
    for (at, character) in line.of(text).char_indices() {
        column += unit.count(character.encode_utf8(&mut [0; 4]).as_bytes());
        if column > position.column {
            return line.start + at as u32;
        }
    }
    line.end
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_text(random: &mut fastrand::Rng, pieces: usize) -> String {
        (0..random.usize(..=pieces))
            .map(|_| ["a", "bc", "λ", "→", "😀", "\n", "\r", "\r\n"][random.usize(..8)])
            .collect()
    }

    #[test]
    fn columns_count_the_chosen_unit() {
        let text: Arc<str> = format!("a\r\nb\r{}x\n", "λ😀".repeat(100)).into();
        for (unit, column) in [(Unit::Byte, 600), (Unit::Utf16, 300), (Unit::Char, 200)] {
            let index = LineIndex::new(text.clone(), unit);
            assert_eq!(index.position(605), LineColumn { line: 2, column });
            assert_eq!(index.offset(LineColumn { line: 2, column }), 605);
        }
    }

    #[test]
    fn positions_out_of_range_are_clamped() {
        let index = LineIndex::new("ab\r\n😀".into(), Unit::Utf16);
        assert_eq!(index.offset(LineColumn { line: 0, column: u32::MAX }), 2);
        assert_eq!(index.offset(LineColumn { line: 1, column: 1 }), 4);
        assert_eq!(index.offset(LineColumn { line: u32::MAX, column: 0 }), 8);
        assert_eq!(index.position(3), LineColumn { line: 0, column: 2 });
        assert_eq!(index.position(99), LineColumn { line: 1, column: 2 });
    }

    #[test]
    fn an_edited_index_equals_a_new_one() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut index = LineIndex::new("".into(), Unit::Utf16);
        for _ in 0..5_000 {
            let range = [(); 2].map(|()| LineColumn { line: random.u32(..5), column: random.u32(..4) });
            let inserted = random_text(&mut random, 5);
            index = index.edited([(Some(range), inserted.as_str())].into_iter());
            assert_eq!(index.starts, LineIndex::new(index.text.clone(), Unit::Utf16).starts, "{:?}", index.text);
        }
    }
}
