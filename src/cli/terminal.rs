//! Standard output, standard error and the exit status.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Write};

use annotate_snippets::{Group, Level, Renderer};
use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};

/// Excerpts are cut before they are rendered, so the renderer has no need to cut them again.
pub const RENDER_WIDTH: usize = 10_000;

/// The worst one wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    Errors = 1,
    Failed = 2,
}

pub struct Terminal {
    pub out: Stream,
    pub err: Stream,
    status: Status,
}

pub struct Stream {
    pub writer: BufWriter<Box<dyn Write>>,
    pub renderer: Renderer,
    pub is_terminal: bool,
}

impl Terminal {
    pub fn new() -> Terminal {
        Terminal { out: Stream::new(io::stdout()), err: Stream::new(io::stderr()), status: Status::Clean }
    }

    /// Runs a subcommand. If the reader of its output goes away, it ends quietly.
    pub fn run(command: impl FnOnce(&mut Terminal) -> io::Result<()>) -> Status {
        let mut terminal = Terminal::new();
        match command(&mut terminal).and_then(|()| terminal.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                terminal.fail(&format!("The output cannot be written: {error}."));
            }
            _ => {}
        }
        terminal.status
    }

    pub fn status(&self) -> Status {
        self.status
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    /// Reports what kept a file from being checked.
    pub fn fail(&mut self, message: &str) {
        self.raise(Status::Failed);
        let report = [Group::with_title(Level::ERROR.primary_title(harmless(message)))];
        let line = self.err.renderer.render(&report);
        // With standard error gone too, the status is all that can be said.
        _ = writeln!(self.err.writer, "{line}").and_then(|()| self.err.writer.flush());
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.writer.flush()?;
        self.err.writer.flush()
    }
}

impl Stream {
    fn new(raw: impl RawStream + AsLockedWrite + IsTerminal + 'static) -> Stream {
        let is_terminal = IsTerminal::is_terminal(&raw);
        let (writer, renderer): (Box<dyn Write>, Renderer) =
            if is_terminal && AutoStream::choice(&raw) != ColorChoice::Never {
                (Box::new(AutoStream::always(raw)), Renderer::styled())
            } else {
                (Box::new(raw), Renderer::plain())
            };
        Stream { writer: BufWriter::new(writer), renderer: renderer.term_width(RENDER_WIDTH), is_terminal }
    }
}

/// Whether a terminal would obey this character, or reorder a line for it, and not show it.
pub fn is_command(character: char) -> bool {
    let reorders = matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    reorders || character.is_control() && !matches!(character, '\n' | '\t')
}

/// `text` with a visible sign in place of each character that could drive a terminal.
pub fn harmless(text: &str) -> Cow<'_, str> {
    if !text.contains(is_command) {
        return text.into();
    }
    let sign = |character: char| match character {
        _ if !is_command(character) => character,
        '\0'..='\x1F' => char::from_u32('␀' as u32 + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.replace("\r\n", "\n").chars().map(sign).collect()
}
