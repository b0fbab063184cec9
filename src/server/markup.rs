//! Sentences and code as Markdown or plain text. Whatever they hold is shown as it is, never obeyed.

use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

use crate::ide::HoverPart;
use crate::lang::Language;

pub fn content(parts: &[HoverPart], language: &Language, as_markdown: bool) -> MarkupContent {
    let render = |part: &HoverPart| match part {
        HoverPart::Code(code) if as_markdown => code_block(code, language.id),
        HoverPart::Text(text) if as_markdown => sentences(text),
        HoverPart::Code(plain) | HoverPart::Text(plain) => plain.clone(),
    };
    let kind = if as_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    MarkupContent { kind, value: parts.iter().map(render).collect::<Vec<String>>().join("\n\n") }
}

fn code_block(code: &str, language_id: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(code).max(2) + 1);
    format!("{fence}{language_id}\n{code}\n{fence}")
}

fn sentences(text: &str) -> String {
    let (mut markdown, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('`') {
        let Some(end) = end_of_code(after) else { break };
        push_escaped(&mut markdown, before);
        if markdown.ends_with('`') {
            markdown.push(' ');
        }
        let code = after[..end].replace(['\r', '\n'], " ");
        let fence = "`".repeat(longest_backtick_run(&code) + 1);
        let padding = if fence.len() > 1 { " " } else { "" };
        markdown.extend([&fence, padding, &code, padding, &fence]);
        rest = &after[end + 1..];
    }
    push_escaped(&mut markdown, rest);
    markdown
}

/// The backtick that closes the code at the start of `text`. One that begins an OCaml tag, as in ``[> `A ]``,
/// or is a character constant, does not.
fn end_of_code(text: &str) -> Option<usize> {
    text.match_indices('`').map(|(at, _)| at).find(|&at| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let is_tag = after.starts_with(char::is_uppercase)
            || after.starts_with(char::is_alphabetic) && before.ends_with([' ', '(', '[', '|']);
        let is_constant = before.ends_with('\'') && after.starts_with('\'');
        at > 0 && !is_tag && !is_constant
    })
}

fn push_escaped(markdown: &mut String, text: &str) {
    // Whether the line so far is empty, or only digits: there, more characters have a meaning.
    let mut is_line_start = markdown.is_empty();
    for character in text.chars() {
        if matches!(character, ' ' | '\t') && (markdown.is_empty() || markdown.ends_with(['\n', '\r'])) {
            continue;
        }
        let starts_block = is_line_start && "-+=.)".contains(character);
        let starts_link = character == '/' && markdown.ends_with(':');
        if starts_block || starts_link || r"\`*_[]<>&|~$#".contains(character) {
            markdown.push('\\');
        }
        markdown.push(character);
        is_line_start = matches!(character, '\n' | '\r') || is_line_start && character.is_ascii_digit();
    }
}

fn longest_backtick_run(code: &str) -> usize {
    code.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_in_sentences_may_hold_backquotes() {
        assert_eq!(sentences("`a * b` and `int`s"), "`a * b` and `int`s");
        assert_eq!(sentences("``A` is a `[> `A | `b ]`."), "`` `A `` is a `` [> `A | `b ] ``.");
        assert_eq!(sentences("`'`'` is a character"), "`` '`' `` is a character");
        assert_eq!(sentences("a lone ` stays"), r"a lone \` stays");
    }

    #[test]
    fn sentences_are_never_markup() {
        assert_eq!(sentences("<b>*a*</b> [x](command:y) &lt;"), r"\<b\>\*a\*\</b\> \[x\](command:y) \&lt;");
        assert_eq!(sentences("# a\n    - b\n12. c - d.\n==="), "\\# a\n\\- b\n12\\. c - d.\n\\===");
        assert_eq!(sentences("`a\n\n# b`"), "`a  # b`");
    }

    #[test]
    fn code_cannot_close_its_block() {
        assert_eq!(code_block("a\n```\nb", "ocaml"), "````ocaml\na\n```\nb\n````");
    }
}
