//! `pathfold` without a command: the explorer.

use super::Status;
use super::args::Explore;
use super::output::Stop;

pub fn run(_args: Explore) -> Result<Status, Stop> {
    Ok(Status::Error)
}
