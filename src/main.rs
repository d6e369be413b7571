//! The `pathfold` program.

fn main() -> std::process::ExitCode {
    pathfold::internal::run()
}
