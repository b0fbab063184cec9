//! Tuning of the C allocator.

/// Has all threads allocate from one arena. Call it before the first thread starts.
///
/// By default glibc gives each thread its own. What one worker frees is then of no use to the next, so a few
/// edits to a very large document use up an address space that has ample room for one analysis.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
pub fn share_between_threads() {
    use std::ffi::c_int;

    const M_ARENA_MAX: c_int = -8;
    // SAFETY: this is the signature in glibc's `malloc.h`, and the call only sets a limit.
    unsafe extern "C" {
        safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
    }
    mallopt(M_ARENA_MAX, 1);
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn share_between_threads() {}
