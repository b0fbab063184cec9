//! What one run of a command costs.

use std::process::{Command, Stdio};

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    /// CPU time, user and system.
    pub milliseconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

pub fn cost(command: &mut Command, expected_status: i32) -> Cost {
    #[allow(clippy::zombie_processes, reason = "`wait4` waits for it")]
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("the command starts");
    let used = child.wait4().expect("the command ends");
    assert_eq!(used.status.code(), Some(expected_status), "{command:?}");
    let milliseconds = (used.rusage.utime + used.rusage.stime).as_secs_f64() * 1e3;
    Cost { milliseconds, megabytes: used.rusage.maxrss as f64 / 1e6 }
}

/// The value below which this fraction of the samples lie.
pub fn quantile(samples: impl IntoIterator<Item = f64>, fraction: f64) -> f64 {
    let mut sorted: Vec<f64> = samples.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * fraction).round() as usize]
}

pub fn median(costs: &[Cost]) -> Cost {
    let of = |part: fn(&Cost) -> f64| quantile(costs.iter().map(part), 0.5);
    Cost { milliseconds: of(|cost| cost.milliseconds), megabytes: of(|cost| cost.megabytes) }
}

/// The memory that a running process has now, where the system tells.
pub fn resident_megabytes(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmRSS:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1e3)
}
