//! What the command line hands to the explorer.

use super::document::{SpecFile, TraceOrigin};
use super::theme::Theme;
use crate::engine::{At, Engine};
use crate::formula::Setting;
use crate::search::SearchOptions;
use crate::trace::ReadOptions;

/// What the explorer starts on. With a spec alone that is the gallery, and with nothing the lessons.
#[derive(Default)]
pub struct Launch {
    pub trace: Option<TraceOrigin>,
    pub spec: Option<SpecFile>,
    pub requirement: Option<usize>,
    pub options: ReadOptions,
    /// The settings that the command line decides, whatever the spec says.
    pub chosen: Vec<Setting>,
    pub at: At,
    pub engine: Engine,
    pub nnf: bool,
    pub theme: Theme,
    /// The limits of the searches for traces.
    pub search: SearchOptions,
}
