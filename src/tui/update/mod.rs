//! From input to actions, and from actions to new state.
//!
//! What concerns one view or one overlay is in its own folder. What concerns several is here.

mod adopt;
mod alter;
mod by_time;
mod cases;
mod columns;
mod dispatch;
mod editor;
mod enlarge;
mod follow;
mod gallery;
mod input;
mod inquiries;
mod margins;
mod menus;
mod navigate;
mod news;
mod open;
mod questions;
mod quit;
mod requirements;
mod save;
mod save_menus;
mod templates;
