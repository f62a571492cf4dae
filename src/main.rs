fn main() -> std::process::ExitCode {
    toral::run_cli()
}
