fn main() -> std::process::ExitCode {
    whytype::run()
}
