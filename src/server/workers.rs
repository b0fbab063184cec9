//! The threads that do everything slow.

use std::io;

use tokio::runtime::{Builder, Runtime};

use crate::text::limits;
use crate::workspace::faults;

/// Each reserves its stack. With the main thread, this many take 1.9 GB of address space, which leaves room to
/// work under a cap of 4 GB. They start on demand.
const WORKERS: usize = 6;

/// With its one analysis, a document can hold half of the workers and no more.
pub const REQUESTS_PER_DOCUMENT: usize = WORKERS / 2 - 1;

pub fn runtime() -> io::Result<Runtime> {
    Builder::new_current_thread()
        .enable_time()
        .max_blocking_threads(WORKERS)
        .thread_stack_size(limits::STACK_BYTES)
        .thread_name("worker")
        .build()
}

/// Runs `work` on a worker. The error describes a panic.
pub async fn run<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T, String> {
    tokio::task::spawn_blocking(|| faults::contain(work)).await.unwrap_or_else(|error| Err(error.to_string()))
}

/// Frees something large without holding up the messages.
pub fn discard(value: impl Send + 'static) {
    tokio::task::spawn_blocking(|| drop(value));
}
