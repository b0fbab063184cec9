//! The server's log, on standard error.
//!
//! Nothing above the debug level may hold program text: users paste their logs into bug reports.

use std::backtrace::Backtrace;
use std::io::{self, Write};
use std::panic::PanicHookInfo;
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::time::Duration;
use std::{env, thread};

use tracing::level_filters::LevelFilter;
use tracing::{debug, error, warn};
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::format::FmtSpan;
use tracing_subscriber::layer::SubscriberExt;

use crate::workspace::faults;

const VARIABLE: &str = "WHYTYPE_LOG";
const DEFAULT_LEVEL: LevelFilter = LevelFilter::WARN;

/// Lines that may wait to be written. More are dropped, so a client that never reads the log holds up nothing.
const WAITING_LINES: usize = 1_024;

/// How long the end waits for the last lines to be written.
const GRACE: Duration = Duration::from_millis(200);

/// The way to the thread that writes.
#[derive(Clone)]
pub struct Log(SyncSender<Message>);

enum Message {
    Line(Vec<u8>),
    /// Signalled once all before it is written.
    Marker(std::sync::mpsc::Sender<()>),
}

impl Log {
    /// Makes this the log of the process, at the level that the environment asks for.
    pub fn start() -> io::Result<Log> {
        let (sender, receiver) = sync_channel(WAITING_LINES);
        thread::Builder::new().name("log".into()).spawn(move || write_lines(receiver))?;

        let asked = env::var_os(VARIABLE).unwrap_or_default().to_string_lossy().trim().to_owned();
        let level = if asked.is_empty() { Some(DEFAULT_LEVEL) } else { asked.parse().ok() };
        // The libraries' own lines quote whole messages.
        let only_ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), level.unwrap_or(DEFAULT_LEVEL));
        let log = Log(sender);
        let writer = log.clone();
        let lines = tracing_subscriber::fmt::layer()
            .with_writer(move || writer.clone())
            .with_target(false)
            .with_span_events(FmtSpan::CLOSE);
        // A program that calls `whytype::run` may have a subscriber of its own, which then gets the lines.
        _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(lines).with(only_ours));
        std::panic::set_hook(Box::new(report_panic));
        if level.is_none() {
            warn!("{VARIABLE} is {asked:?}, but the levels are off, error, warn, info, debug and trace");
        }
        Ok(log)
    }

    /// Gives the last lines a moment to be written.
    pub fn finish(self) {
        let (marker, written) = channel();
        _ = self.0.try_send(Message::Marker(marker));
        _ = written.recv_timeout(GRACE);
    }
}

/// The subscriber writes each line in one call.
impl Write for Log {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        _ = self.0.try_send(Message::Line(line.to_vec()));
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_lines(messages: Receiver<Message>) {
    for message in messages {
        match message {
            Message::Line(line) => _ = io::stderr().write_all(&line),
            Message::Marker(marker) => _ = marker.send(()),
        }
    }
}

/// The message of a panic can quote the program, as that of a wrong slice does.
fn report_panic(panic: &PanicHookInfo<'_>) {
    error!(at = panic.location().map(tracing::field::display), "a panic, which is a bug in whytype");
    debug!("{}\n{}", faults::cause(panic.payload()), Backtrace::force_capture());
}
