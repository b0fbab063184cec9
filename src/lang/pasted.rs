//! Characters that come with text pasted from slides, PDFs and word processors.

use crate::text::{Code, Diagnostic, Edit, Span};

/// The syntax error for a character that forms no token. It names the character and offers the plain one.
pub fn stray_character(character: char, span: Span) -> Diagnostic {
    let code = format!("U+{:04X}", u32::from(character));
    let Some((name, plain)) = look_alike(character) else {
        let shown = match character {
            '`' => "A backquote".to_owned(),
            _ if character.is_ascii_graphic() => format!("The character `{character}`"),
            _ if character.is_control() => format!("The control character {code}"),
            _ => format!("The character `{character}` ({code})"),
        };
        return Diagnostic::new(Code::Syntax, span, format!("{shown} has no meaning here."))
            .with_fix("Remove it", vec![Edit::replace(span, "")]);
    };
    let (what, advice) = match plain.as_str() {
        "" => (format!("There is an invisible {name} ({code}) here"), "Remove it".to_owned()),
        " " => (format!("This is a {name} ({code})"), "Write an ordinary space".to_owned()),
        _ => (format!("`{character}` is a {name} ({code})"), format!("Write `{plain}`")),
    };
    Diagnostic::new(Code::Syntax, span, format!("{what}, which often comes with pasted text. {advice}."))
        .with_fix(advice, vec![Edit::replace(span, plain)])
}

/// The plain text that `character` stands for, if it is a known look-alike. It is empty for an invisible one.
pub fn plain_spelling(character: char) -> Option<String> {
    look_alike(character).map(|(_, plain)| plain)
}

pub fn is_look_alike(character: char) -> bool {
    !character.is_ascii() && look_alike(character).is_some()
}

fn look_alike(character: char) -> Option<(&'static str, String)> {
    let (name, plain) = match character {
        '“' | '”' | '„' | '‟' | '″' => ("curly double quote", "\""),
        '‘' | '’' | '‚' | '‛' => ("curly single quote", "'"),
        '′' => ("prime", "'"),
        '´' => ("lone accent", "'"),
        '−' => ("typographic minus sign", "-"),
        '‐' | '‑' | '‒' | '–' | '—' | '―' => ("typographic dash", "-"),
        '→' | '⟶' | '↦' | '➔' | '\u{F0E0}' | '\u{F0AE}' => ("typeset arrow", "->"),
        '←' | '⟵' => ("typeset arrow", "<-"),
        '⇒' | '⟹' => ("double arrow", "->"),
        '×' | '·' | '⋅' => ("multiplication sign", "*"),
        '∗' | '⋆' => ("typographic asterisk", "*"),
        '÷' | '∕' | '⁄' => ("division sign", "/"),
        '≤' | '⩽' => ("less-or-equal sign", "<="),
        '≥' | '⩾' => ("greater-or-equal sign", ">="),
        '≠' => ("not-equal sign", "<>"),
        '∣' | '│' => ("typographic bar", "|"),
        '∶' => ("ratio sign", ":"),
        '∷' => ("proportion sign", "::"),
        '≔' => ("colon-equals sign", ":="),
        'ˆ' => ("modifier circumflex", "^"),
        '˜' | '∼' => ("typographic tilde", "~"),
        '\u{037E}' => ("Greek question mark", ";"),
        '…' => ("typographic ellipsis", "..."),
        'ﬀ' => ("ligature", "ff"),
        'ﬁ' => ("ligature", "fi"),
        'ﬂ' => ("ligature", "fl"),
        'ﬃ' => ("ligature", "ffi"),
        'ﬄ' => ("ligature", "ffl"),
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("no-break space", " "),
        '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}' => ("zero-width space", ""),
        '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => ("text-direction mark", ""),
        '\u{AD}' => ("soft hyphen", ""),
        'ℎ' => ("mathematical italic letter", "h"),
        '𝐴'..='𝑍' => return in_alphabet("mathematical italic letter", character, '𝐴', 'A'),
        '𝑎'..='𝑧' => return in_alphabet("mathematical italic letter", character, '𝑎', 'a'),
        '𝛼'..='𝜔' => return in_alphabet("mathematical italic letter", character, '𝛼', 'α'),
        '！'..='～' => return in_alphabet("full-width character", character, '！', '!'),
        _ if character.is_whitespace() && !character.is_ascii() => ("typographic space", " "),
        _ => return None,
    };
    Some((name, plain.to_owned()))
}

/// For a block of characters that starts at `first` and is in the order of the plain ones from `plain_first`.
fn in_alphabet(name: &'static str, character: char, first: char, plain_first: char) -> Option<(&'static str, String)> {
    let plain = char::from_u32(u32::from(character) - u32::from(first) + u32::from(plain_first))?;
    Some((name, plain.into()))
}
