//! Syntax of other languages, and misspelt keywords.

use super::site::{Site, ends_operand, starts_operand};
use crate::lang::ocaml::kinds::*;
use crate::lang::proposals::{Change, Clue, Proposal};
use crate::syntax::Kind;
use crate::text::{Edit, Span};

/// How many tokens before the parser's stop are looked at.
const REACH: usize = 60;

pub(super) fn propose(site: &Site<'_>, stop: usize, list: &mut Vec<Proposal>) {
    let mut seen: Vec<&str> = Vec::new();
    for index in stop.saturating_sub(REACH)..(stop + 2).min(site.tokens.len()) {
        list.extend(comment_end(site, index));
        list.extend(conditional_operator(site, index));
        list.extend(negative_number(site, index));
        list.extend(single_quotes(site, index));
        // These change every token of the same text.
        if !seen.contains(&site.text(index)) {
            seen.push(site.text(index));
            list.extend(comments(site, index));
            list.extend(foreign_word(site, index));
            list.extend(type_variables(site, index));
        }
        misspelt_keyword(site, index, list);
    }
    list.extend(braces(site));
    list.extend(type_line(site, stop));
    list.extend(typed_parameters(site, stop));
    list.extend(curried_constructor(site, stop));
}

fn habit(span: Span, title: impl Into<String>, edits: Vec<Edit>, message: impl Into<String>) -> Proposal {
    Proposal::new(Change::Habit, span, title, edits).saying(message)
}

/// `// note`, `# note`, `-- note` and `/* note */`
pub(super) fn comments(site: &Site<'_>, first: usize) -> Option<Proposal> {
    let mark = ["//", "/*", "#", "--"].into_iter().find(|mark| site.text(first).starts_with(mark))?;
    let mut edits: Vec<Edit> = Vec::new();
    for token in site.tokens[first..].iter().filter(|token| token.text.starts_with(mark)) {
        if edits.last().is_some_and(|last| token.span.start < last.span.end) {
            continue;
        }
        let rest = site.hir.source(Span::new(token.span.start + mark.len() as u32, site.passage.span.end));
        let (note, closer) = match mark {
            "/*" => (rest.split_once("*/")?.0, "*/"),
            _ => (rest.split(['\n', '\r']).next()?, ""),
        };
        // After code, `a // b` may be a division, and a prompt has code after it.
        let is_word = |word: &str| {
            word.trim_end_matches([',', '.', ':']).chars().all(char::is_alphabetic) && !site.is_bound(word)
        };
        let is_prose = token.starts_line || note.split_whitespace().next().is_some_and(is_word);
        if note.contains(";;") || !is_prose && mark != "/*" {
            return None;
        }
        let end = token.span.start + (mark.len() + note.len() + closer.len()) as u32;
        edits.push(Edit::replace(Span::new(token.span.start, end), format!("(* {} *)", note.trim())));
    }
    let message = format!("`{mark}` starts no comment in OCaml. Write `(* like this *)`.");
    Some(habit(site.span(first), "Write `(* ... *)`", edits, message))
}

/// Haskell's `size : int list -> int`, on the line above the definition.
fn type_line(site: &Site<'_>, stop: usize) -> Option<Proposal> {
    let last = site.tokens.len().checked_sub(1)?;
    let is_one_line = (stop..=last).all(|index| !site.is_line_break(index));
    if site.kind(stop) != COLON || site.kind_before(stop) != LOWER || !site.is_line_break(stop - 1) || !is_one_line {
        return None;
    }
    let rest = site.hir.text[site.passage.span.end as usize..].split_whitespace();
    rest.take(3).any(|word| word == site.text(stop - 1)).then(|| {
        let edits = vec![site.prepend(stop - 1, "(*"), site.append(last + 1, "*)")];
        let message = "A type cannot stand on a line of its own. Write it in the definition, as in `let f (x : int) : int \
                       = ...`, or in a comment.";
        habit(site.span(stop), "Make the line a comment", edits, message)
    })
}

/// `let f (x : int, y : int)` and `let f x : int y : int`
fn typed_parameters(site: &Site<'_>, stop: usize) -> Option<Proposal> {
    let keyword = site.last_before(stop, &[LET, REC, AND, EQUAL]).filter(|&index| site.kind(index) != EQUAL)?;
    let equals = (stop..site.tokens.len()).find(|&index| site.kind(index) == EQUAL)?;
    let is_typed = |index: usize| site.kind(index) == LOWER && site.kind(index + 1) == COLON;
    let mut edits = Vec::new();
    for name in (keyword + 2..equals).filter(|&index| is_typed(index)) {
        let mut depth = 0;
        let end = (name + 2..=equals).find(|&index| {
            depth += i32::from(site.kind(index) == L_PAREN) - i32::from(site.kind(index) == R_PAREN);
            depth < 0 || depth == 0 && (is_typed(index) || matches!(site.kind(index), COMMA | EQUAL))
        })?;
        if (site.kind_before(name), site.kind(end)) != (L_PAREN, R_PAREN) {
            edits.extend([site.prepend(name, "("), site.append(end, ")")]);
        }
    }
    let message = "A parameter with a type needs parentheses of its own, as in `(x : int) (y : int)`.";
    (!edits.is_empty()).then(|| habit(site.span(stop), "Add parentheses", edits, message))
}

/// Haskell's `Pair a b`. The parser's message explains it.
fn curried_constructor(site: &Site<'_>, stop: usize) -> Option<Proposal> {
    let is_simple =
        |&index: &usize| matches!(site.kind(index), LOWER | UPPER | UNDERSCORE | INT | FLOAT | CHAR | STRING);
    let constructor = stop.checked_sub(2).filter(|&index| site.kind(index) == UPPER && is_simple(&(index + 1)))?;
    let last = (stop..site.tokens.len()).take_while(|index| is_simple(index) && !site.is_line_break(*index)).last()?;
    let mut edits = vec![site.prepend(constructor + 1, "(")];
    edits.extend((stop..=last).map(|gap| site.append(gap, ",")));
    edits.push(site.append(last + 1, ")"));
    Some(
        Proposal::new(Change::Wrap, site.span(constructor), "Write the arguments as a tuple", edits)
            .with([Clue::AtStop]),
    )
}

/// `{ x = 1, y = 2 }`, which parses as one field with a pair.
pub(super) fn commas_between_fields(site: &Site<'_>, first: usize) -> Option<Proposal> {
    let closer = site.closer_of(site.last_before(first, &[L_BRACE])?)?;
    let is_comma =
        |&index: &usize| (site.kind(index), site.kind(index + 1), site.kind(index + 2)) == (COMMA, LOWER, EQUAL);
    let edits: Vec<Edit> = (first..closer).filter(is_comma).map(|index| site.replace(index, ";")).collect();
    let message = "Fields are separated by `;`. A `,` makes a tuple.";
    (!edits.is_empty()).then(|| habit(site.span(first), "Write `;`", edits, message))
}

/// The `*)` of a comment whose start is gone.
fn comment_end(site: &Site<'_>, index: usize) -> Option<Proposal> {
    let is_end = site.text(index).bytes().all(|byte| byte == b'*') && site.kind(index + 1) == R_PAREN;
    (is_end && site.is_tight(index + 1)).then(|| {
        let span = site.span(index).to(site.span(index + 1));
        habit(span, "Remove `*)`", vec![site.delete(index, index + 1)], "This `*)` has no comment to close.")
    })
}

/// `test ? a : b`
fn conditional_operator(site: &Site<'_>, mark: usize) -> Option<Proposal> {
    if site.kind(mark) != QUESTION || !ends_operand(site.kind_before(mark)) {
        return None;
    }
    let colon = (mark..site.tokens.len()).find(|&index| site.kind(index) == COLON)?;
    let mut depth = 0;
    let before_test = (0..mark).rev().find(|&index| {
        let kind = site.kind(index);
        depth += i32::from(is_closing_bracket(kind)) - i32::from(is_opening_bracket(kind));
        let defines = kind == EQUAL && site.last_before(index, &[LET, EQUAL]).is_some_and(|at| site.kind(at) == LET);
        depth < 0 || depth == 0 && (defines || matches!(kind, IN | THEN | ELSE | ARROW | SEMI | SEMI_SEMI))
    });
    let test = before_test.map_or(0, |index| index + 1);
    let edits = vec![site.prepend(test, "if"), site.replace(mark, "then"), site.replace(colon, "else")];
    let message = "OCaml has no `? :`. Write `if test then a else b`.";
    Some(habit(site.span(mark), "Write `if ... then ... else`", edits, message))
}

/// Standard ML's `~1`
fn negative_number(site: &Site<'_>, index: usize) -> Option<Proposal> {
    (site.kind(index) == TILDE && matches!(site.kind(index + 1), INT | FLOAT)).then(|| {
        let (span, number) = (site.span(index).to(site.span(index + 1)), format!("(-{})", site.text(index + 1)));
        let message = format!("A negative number is written with `-`, as in `{number}`.");
        habit(span, format!("Write `{number}`"), vec![Edit::replace(span, number)], message)
    })
}

/// `'text'`
fn single_quotes(site: &Site<'_>, index: usize) -> Option<Proposal> {
    let start = site.span(index).start;
    let rest = site.hir.source(Span::new(start, site.passage.span.end)).strip_prefix('\'')?;
    let (text, _) = rest.split(['\n', '\r']).next()?.split_once('\'')?;
    if site.kind(index) == CHAR || text.contains('"') {
        return None;
    }
    let span = Span::new(start, start + text.len() as u32 + 2);
    let message = "Single quotes hold exactly one character. Write a string in double quotes.";
    Some(habit(span, "Write double quotes", vec![Edit::replace(span, format!("\"{text}\""))], message))
}

/// `'a` as the name of a value.
fn type_variables(site: &Site<'_>, first: usize) -> Option<Proposal> {
    let is_variable = |&index: &usize| site.kind(index) == QUOTE && site.kind(index + 1) == LOWER;
    if !is_variable(&first) || site.count(&[COLON, TYPE, VAL]) > 0 {
        return None;
    }
    let edits = (first..site.tokens.len()).filter(is_variable).map(|index| Edit::replace(site.span(index), ""));
    let message = "A name after `'` is a type variable, so it cannot stand for a value. Leave out the `'`.";
    let span = site.span(first).to(site.span(first + 1));
    Some(Proposal::new(Change::ReplaceConfused, span, "Remove `'`", edits.collect()).saying(message))
}

fn foreign_word(site: &Site<'_>, first: usize) -> Option<Proposal> {
    let old = site.text(first);
    let new = match old {
        "elif" | "elsif" | "elseif" => "else if",
        "lambda" | "fn" | "\\" | "λ" => "fun",
        "def" | "var" | "const" | "val" | "fun" | "func" if site.is_line_break(first) => "let",
        "letrec" => "let rec",
        "switch" | "case" => "match",
        "catch" | "except" => "with",
        "datatype" | "data" => "type",
        _ => return None,
    };
    let is_same = |&index: &usize| index == first || site.text(index) == old && new != "let";
    let mut edits: Vec<Edit> =
        (first..site.tokens.len()).filter(is_same).map(|index| site.replace(index, new)).collect();
    // The sign that goes with the word is foreign too.
    let partner = match old {
        "lambda" => Some((COLON, "->")),
        "λ" | "\\" => Some((DOT, "->")),
        "fn" => Some((COMPARE_OP, "->")),
        "def" => Some((COLON, "=")),
        "case" => Some((OF, "with")),
        _ => None,
    };
    if let Some((kind, text)) = partner
        && let Some(index) = (first + 1..site.tokens.len()).find(|&index| !is_parameter(site.kind(index)))
        && site.kind(index) == kind
    {
        let space = if site.is_tight(index) { " " } else { "" };
        edits.push(Edit::replace(site.span(index), format!("{space}{text}")));
        edits.sort_by_key(|edit| edit.span);
    }
    let message = format!("This `{old}` is probably meant as `{new}`, which is how OCaml writes it.");
    Some(habit(site.span(first), format!("Write `{new}`"), edits, message))
}

fn is_parameter(kind: Kind) -> bool {
    matches!(kind, LOWER | L_PAREN | R_PAREN | COMMA | UNDERSCORE)
}

const KEYWORDS: [&str; 18] = [
    "let", "rec", "in", "if", "then", "else", "match", "with", "fun", "function", "begin", "end", "type", "while",
    "done", "when", "module", "struct",
];

/// `esle`, `If`, and `xin` for `x in`.
fn misspelt_keyword(site: &Site<'_>, index: usize, list: &mut Vec<Proposal>) {
    let word = site.text(index);
    let is_single = || site.tokens.iter().filter(|token| token.text == word).count() == 1;
    if !matches!(site.kind(index), LOWER | UPPER) || word.len() > 20 || site.kind_before(index) == DOT {
        return;
    }
    for keyword in KEYWORDS {
        let is_close =
            || word.len() >= 2 && word.len().abs_diff(keyword.len()) <= 1 && strsim::osa_distance(word, keyword) == 1;
        let (new, message) = if word.eq_ignore_ascii_case(keyword) {
            (keyword.to_owned(), format!("This is probably the keyword `{keyword}`, which has only small letters."))
        } else if is_close() && is_single() {
            (keyword.to_owned(), format!("`{word}` is probably a misspelling of `{keyword}`."))
        } else if let Some(name) = word.strip_suffix(keyword)
            && site.tokens.iter().any(|token| token.text == name)
        {
            (format!("{name} {keyword}"), format!("A space is probably missing between `{name}` and `{keyword}`."))
        } else {
            continue;
        };
        let (title, edits) = (format!("Write `{new}`"), vec![Edit::replace(site.span(index), new)]);
        list.push(Proposal::new(Change::Spelling, site.span(index), title, edits).saying(message));
    }
}

/// `let f(x) { ... }`, `if test { ... } else { ... }` and the like, all at once.
fn braces(site: &Site<'_>) -> Option<Proposal> {
    let mut edits = Vec::new();
    let mut first = None;
    for opener in (1..site.tokens.len()).filter(|&index| site.kind(index) == L_BRACE).take(REACH) {
        let is_record = site.kind(opener + 1) == LOWER && matches!(site.kind(opener + 2), EQUAL | COLON | WITH);
        if is_record || !ends_operand(site.kind_before(opener)) && site.kind_before(opener) != ELSE {
            continue;
        }
        let owner = site.last_before(opener, &[LET, IF, ELSE, WHILE, FOR, MATCH, FUN, THEN, DO, WITH, ARROW, IN])?;
        let (open, close) = match site.kind(owner) {
            LET => ("=", ""),
            FUN => ("->", ""),
            IF => ("then begin", "end"),
            ELSE => ("begin", "end"),
            WHILE | FOR => ("do", "done"),
            MATCH => ("with", ""),
            _ => continue,
        };
        let closer = site.closer_of(opener)?;
        first.get_or_insert(opener);
        edits.push(site.replace(opener, open));
        edits.push(if close.is_empty() { remove_last(site, closer) } else { site.replace(closer, close) });
    }
    let first = first?;
    let is_return = |&index: &usize| site.text(index) == "return" && starts_operand(site.kind(index + 1));
    edits.extend((first..site.tokens.len()).filter(is_return).map(|index| site.delete(index, index)));
    edits.sort_by_key(|edit| edit.span);
    let message = "Braces make a record in OCaml, not a block. Write `let f x = ...`, `if ... then ... else ...` or \
                   `while ... do ... done`.";
    Some(habit(site.span(first), "Write it without braces", edits, message))
}

/// Removes the `}` of a block, and the `;` that ends its last statement.
fn remove_last(site: &Site<'_>, closer: usize) -> Edit {
    let first = if site.kind_before(closer) == SEMI { closer - 1 } else { closer };
    let between = site.hir.source(Span::new(site.span(first).start, site.span(closer).start));
    if between.contains("(*") { site.delete(closer, closer) } else { site.delete(first, closer) }
}
