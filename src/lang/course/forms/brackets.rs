//! Makes brackets balance: it supplies those that are missing, and turns those too many into stray tokens.

use crate::lang::course::kinds::*;
use crate::lang::course::scanner::Lexed;
use crate::lang::course::words::Word;
use crate::syntax::Kind;
use crate::text::{Code, Diagnostic, Edit, Span, limits};

const OPENERS: [char; 3] = ['(', '[', '{'];
const CLOSERS: [char; 3] = [')', ']', '}'];

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    /// An opener that is still open at the end of its top-level form.
    Dangling,
    /// An opener that is still open at this closer of an outer bracket.
    CutOff {
        by: usize,
    },
    /// A closer of another shape than this opener.
    WrongShape {
        opener: usize,
    },
    Extra,
}

struct Matcher<'t> {
    text: &'t str,
    words: Vec<Word>,
    /// The column in which top-level forms start.
    margin: u32,
    /// For each word, the opener of the brackets that it is in, or that it closes.
    parents: Vec<Option<usize>>,
    faults: Vec<Option<Fault>>,
}

/// Repairs `lexed`, and returns the top-level forms that needed it. A file may be inside `(wrapper ...)`.
pub fn balance(text: &str, lexed: &mut Lexed, wrapper: Option<&str>) -> Vec<Span> {
    let mut words = lexed.words(text);
    if is_balanced(text, &words) {
        return Vec::new();
    }
    let is_wrapped = matches!(&words[..], [open, name, ..] if open.kind == OPEN && Some(name.span.of(text)) == wrapper);
    let wrapper_start: Vec<Word> = words.drain(..if is_wrapped { 2 } else { 0 }).collect();
    let last_lexeme = words.last().or(wrapper_start.last()).map_or(0, |word| word.lexeme);

    let mut matcher = Matcher::new(text, words);
    let is_wrapper_closed = is_wrapped && matcher.faults.pop_if(|fault| *fault == Some(Fault::Extra)).is_some();
    matcher.words.truncate(matcher.faults.len());
    let (regions, mut missing) = matcher.repair(lexed);
    if let Some(opener) = wrapper_start.first().filter(|_| !is_wrapper_closed) {
        missing.push((last_lexeme, CLOSE));
        if regions.is_empty() {
            lexed.errors.push(matcher.unclosed(&[opener.span], lexed.lexemes[last_lexeme].end));
        }
    } else if regions.is_empty() {
        // The wrapper's own brackets differ in shape.
        let message = "This bracket is closed by one of another shape.";
        lexed.errors.extend(wrapper_start.first().map(|opener| Diagnostic::new(Code::Syntax, opener.span, message)));
    }
    lexed.supply(missing);
    regions
}

/// 0, 1 or 2, for a round, square or curly bracket.
fn shape(text: &str, bracket: Span) -> usize {
    match bracket.of(text) {
        "(" | ")" => 0,
        "[" | "]" => 1,
        _ => 2,
    }
}

fn is_balanced(text: &str, words: &[Word]) -> bool {
    let mut open = Vec::new();
    let all_closers_fit = words.iter().all(|word| {
        if word.kind == OPEN {
            open.push(shape(text, word.span));
        }
        word.kind != CLOSE || open.pop() == Some(shape(text, word.span))
    });
    all_closers_fit && open.is_empty()
}

impl<'t> Matcher<'t> {
    fn new(text: &'t str, words: Vec<Word>) -> Matcher<'t> {
        let leading = words.iter().filter(|word| word.starts_line && word.kind == OPEN);
        let margin = leading.map(|word| word.indent).min().unwrap_or(0);
        let mut matcher = Matcher { text, margin, parents: Vec::new(), faults: vec![None; words.len()], words };
        matcher.find_faults();
        matcher
    }

    fn shape(&self, index: usize) -> usize {
        shape(self.text, self.words[index].span)
    }

    fn word(&self, index: usize) -> &str {
        self.words.get(index).map_or("", |word| word.span.of(self.text))
    }

    fn is_at_margin(&self, index: usize) -> bool {
        let word = self.words[index];
        word.starts_line && word.indent <= self.margin && word.kind != CLOSE
    }

    fn starts_definition(&self, index: usize) -> bool {
        self.is_at_margin(index) && self.words[index].kind == OPEN && self.word(index + 1) == "define"
    }

    fn find_faults(&mut self) {
        // For each shape, how many more closers than openers the file has.
        let mut surplus = [0_isize; 3];
        for (index, word) in self.words.iter().enumerate().filter(|(_, word)| matches!(word.kind, OPEN | CLOSE)) {
            surplus[self.shape(index)] += if word.kind == CLOSE { 1 } else { -1 };
        }
        let mut open: Vec<usize> = Vec::new();
        let mut open_of_shape = [0_usize; 3];
        for index in 0..self.words.len() {
            if self.starts_definition(index) {
                open.drain(..).for_each(|opener| self.faults[opener] = Some(Fault::Dangling));
                open_of_shape = [0; 3];
            }
            self.parents.push(open.last().copied());
            let own = self.shape(index);
            match (self.words[index].kind, open.last().copied()) {
                (OPEN, _) => {
                    open.push(index);
                    open_of_shape[own] += 1;
                }
                (CLOSE, Some(top)) if self.shape(top) == own || (open_of_shape[own] > 0 && surplus[own] <= 0) => {
                    while let Some(opener) = open.pop() {
                        open_of_shape[self.shape(opener)] -= 1;
                        if self.shape(opener) == own {
                            break;
                        }
                        self.faults[opener] = Some(Fault::CutOff { by: index });
                    }
                }
                (CLOSE, Some(top)) if surplus[self.shape(top)] < 0 => {
                    open.pop();
                    open_of_shape[self.shape(top)] -= 1;
                    self.faults[index] = Some(Fault::WrongShape { opener: top });
                }
                (CLOSE, _) => self.faults[index] = Some(Fault::Extra),
                _ => {}
            }
        }
        open.into_iter().for_each(|opener| self.faults[opener] = Some(Fault::Dangling));
    }

    /// Whether a top-level form starts at this word.
    fn starts_form(&self, index: usize) -> bool {
        let Some(parent) = self.parents[index] else { return self.is_at_margin(index) };
        // The body of a `let` is often not indented.
        let is_body = matches!(self.word(parent + 1), "let" | "letrec" | "with" | "rec")
            && self.words[index - 1].kind == CLOSE
            && self.parents[index - 1] == Some(parent + 2);
        self.is_at_margin(index) && self.faults[parent] == Some(Fault::Dangling) && !is_body
    }

    /// Reports one fault of each top-level form. Returns those forms, and the closers that they lack.
    fn repair(&self, lexed: &mut Lexed) -> (Vec<Span>, Vec<(usize, Kind)>) {
        let (mut regions, mut missing) = (Vec::new(), Vec::new());
        let mut start = 0;
        for end in (1..=self.words.len()).filter(|&end| end == self.words.len() || self.starts_form(end)) {
            let last = self.words[end - 1];
            let (mut error, mut dangling) = (None, Vec::new());
            for (index, fault) in (start..end).filter_map(|index| Some((index, self.faults[index]?))) {
                match fault {
                    Fault::Dangling => {
                        missing.push((last.lexeme, CLOSE));
                        dangling.push(self.words[index].span);
                    }
                    Fault::CutOff { by } => missing.push((self.words[by - 1].lexeme, CLOSE)),
                    Fault::Extra => lexed.lexemes[self.words[index].lexeme].kind = Kind::STRAY,
                    Fault::WrongShape { .. } => {}
                }
                error = error.or_else(|| self.describe(index, fault));
            }
            let error = error.or_else(|| (!dangling.is_empty()).then(|| self.unclosed(&dangling, last.span.end)));
            if let Some(error) = error {
                regions.push(self.words[start].span.to(last.span));
                lexed.errors.extend((lexed.errors.len() <= limits::DIAGNOSTICS).then_some(error));
            }
            start = end;
        }
        (regions, missing)
    }

    /// Dangling openers are described together, by `unclosed`.
    fn describe(&self, index: usize, fault: Fault) -> Option<Diagnostic> {
        let (span, bracket) = (self.words[index].span, self.word(index));
        Some(match fault {
            Fault::Dangling => return None,
            Fault::CutOff { by } => self
                .unclosed(&[span], self.words[by - 1].span.end)
                .with_related(self.words[by].span, "it is still open at this bracket of another shape"),
            Fault::WrongShape { opener } => {
                let (open, close) = (OPENERS[self.shape(opener)], CLOSERS[self.shape(opener)]);
                Diagnostic::new(
                    Code::Syntax,
                    span,
                    format!("This `{bracket}` cannot close a `{open}`. Write `{close}`."),
                )
                .with_related(self.words[opener].span, "the bracket that is open")
                .with_fix(format!("Write `{close}`"), vec![Edit::replace(span, close)])
            }
            Fault::Extra => Diagnostic::new(Code::Syntax, span, format!("This `{bracket}` has no bracket to close."))
                .with_fix("Remove it", vec![Edit::replace(span, "")]),
        })
    }

    /// The error for `openers`, outermost first, that are still open at `end`.
    fn unclosed(&self, openers: &[Span], end: u32) -> Diagnostic {
        let innermost = openers[openers.len() - 1];
        let bracket = innermost.of(self.text);
        let message = match openers.len() {
            1 => format!("This `{bracket}` is never closed."),
            2 => format!("This `{bracket}` is never closed, nor is one around it."),
            count => format!("This `{bracket}` is never closed, nor are {} around it.", count - 1),
        };
        let closers: String = openers.iter().rev().map(|&opener| CLOSERS[shape(self.text, opener)]).collect();
        let title = if openers.len() == 1 { format!("Add `{closers}`") } else { "Close the brackets".to_owned() };
        Diagnostic::new(Code::Syntax, innermost, message).with_fix(title, vec![Edit::insert(end, closers)])
    }
}
