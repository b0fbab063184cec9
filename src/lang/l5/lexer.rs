use crate::lang::course::forms::lexing;
use crate::lang::course::kinds::*;
use crate::lang::course::{Lexed, Scanner};
use crate::lang::pasted;
use crate::syntax::Kind;
use crate::text::{Code, Diagnostic};

/// A string may span lines. But when one is left open, the mistake is most likely on the line where it starts.
pub fn lex(text: &str) -> Lexed {
    match lex_with(text, true) {
        (_, true) => lex_with(text, false).0,
        (lexed, false) => lexed,
    }
}

/// Also returns whether a string is left open.
fn lex_with(text: &str, strings_span_lines: bool) -> (Lexed, bool) {
    let (mut has_open_string, mut has_curly_bracket) = (false, false);
    let lexed = Scanner::run(text, |s, first| match first {
        '"' | '“' | '”' => {
            let kind = lexing::string(s, strings_span_lines);
            has_open_string |= kind == Kind::STRAY;
            kind
        }
        '\'' | '‘' | '’' => {
            s.bump();
            if first != '\'' {
                s.report(pasted::stray_character(first, s.span()));
            }
            TICK
        }
        '{' if !std::mem::replace(&mut has_curly_bracket, true) => {
            s.bump();
            s.report(Diagnostic::new(Code::Syntax, s.span(), "L5 has no curly brackets. Write `( )` or `[ ]`."));
            OPEN
        }
        _ => lexing::token(s, first, lexing::is_constituent),
    });
    (lexed, has_open_string)
}
