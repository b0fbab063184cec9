// Each keystroke builds and frees a whole tree. This allocator does that faster than the system's, and what one
// worker frees is of use to the next, which with glibc's arenas it is not.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    whytype::run()
}
