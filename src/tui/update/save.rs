//! Saving. Writes are atomic, ask before they replace a file, and never replace one that has changed meanwhile.

use std::path::{Path, PathBuf};

use ratatui::buffer::Buffer;

use crate::error::{Error, ErrorKind, Result};
use crate::files::{self, Existing};
use crate::progress::Progress;
use crate::time::Run;
use crate::trace::write_csv;
use crate::tui::action::Ask;
use crate::tui::app::{App, Item, Menu, Overlay};
use crate::tui::complete::expand;
use crate::tui::document::OnDisk;
use crate::tui::jobs::Lane;
use crate::tui::status::Tone;
use crate::tui::{picture, screen};

/// Where to write, and the file there that the user has agreed to replace.
struct Destination {
    path: PathBuf,
    replaces: Option<OnDisk>,
}

impl Destination {
    /// How to write, unless the file is no longer the one that we read or asked about.
    fn check(&self) -> Result<Existing> {
        match &self.replaces {
            Some(file) if file.has_changed() && file.path.exists() => {
                let message = format!(
                    "{} has changed on disk since it was read, so it was not replaced",
                    file.path.display()
                );
                Err(Error::new(ErrorKind::Io, message)
                    .help("S saves under another name; undoing your edits loads the new version"))
            }
            Some(_) => Ok(Existing::Replace),
            None => Ok(Existing::Keep),
        }
    }
}

impl App {
    pub(super) fn ask_to_save(&mut self, ask: Ask) {
        let Some(analysis) = self.session.accepted.clone() else {
            return self
                .session
                .say("there is no formula yet; e writes one", Tone::Info);
        };
        let whole = Run::of(0..analysis.trace().len());
        let range = self.session.marked();
        let trace = self
            .session
            .document
            .trace_disk
            .as_ref()
            .map(|disk| disk.path.with_extension("").display().to_string());
        let stem = trace.unwrap_or_else(|| "trace".to_owned());
        let (title, suggestion, rows) = match (ask, range) {
            (Ask::SaveSpecAs, _) => ("Save the spec as", format!("{stem}.mtl"), None),
            (Ask::SaveTrace, _) => ("Save the trace as", format!("{stem}-edited.csv"), whole),
            (Ask::SaveRange, Some(run)) => (
                "Save the range as",
                format!("{stem}-{}-{}.csv", run.first, run.last),
                range,
            ),
            _ => return self.offer_saves(range),
        };
        self.prompt(
            title,
            &suggestion,
            "a path; Tab completes, and Ctrl-U clears",
            true,
            move |app, typed| {
                let path = expand(typed);
                if typed.is_empty() || path.is_dir() {
                    return Err("name a file".to_owned());
                }
                let write = move |app: &mut Self, destination| match rows {
                    Some(rows) => app.save_trace(destination, rows),
                    None => app.save_spec(destination),
                };
                app.confirm_replacing(path, write);
                Ok(())
            },
        );
    }

    fn offer_saves(&mut self, range: Option<Run>) {
        let further = |label: String, ask: Ask| Item::new(label, move |app| app.ask(ask));
        let back = self
            .session
            .document
            .spec
            .disk
            .clone()
            .filter(|_| self.session.document.spec.is_edited())
            .map(|disk| {
                let label = format!("The requirement, back into {}", disk.path.display());
                Item::new(label, move |app| {
                    app.save_spec(Destination {
                        path: disk.path.clone(),
                        replaces: Some(disk),
                    })
                })
                .aside("replaces that file")
                .key('y')
            });
        let mut items: Vec<Item> = back.into_iter().collect();
        items.push(further("The spec, as a new file…".into(), Ask::SaveSpecAs));
        // What has changed, or been selected, comes first.
        let at = if self.session.document.has_unsaved_cells()
            && !self.session.document.spec.is_edited()
        {
            0
        } else {
            items.len()
        };
        items.insert(
            at,
            further("The trace, as a new CSV…".into(), Ask::SaveTrace).aside(if range.is_none() {
                "v selects a range"
            } else {
                ""
            }),
        );
        items.splice(
            0..0,
            range.map(|run| further(format!("Positions {run}, as a new CSV…"), Ask::SaveRange)),
        );
        self.overlay = Overlay::Menu(Menu::new("Save", "", items));
    }

    fn confirm_replacing(
        &mut self,
        path: PathBuf,
        write: impl FnOnce(&mut Self, Destination) + 'static,
    ) {
        let same = |other: &Path| {
            std::fs::canonicalize(other)
                .is_ok_and(|other| std::fs::canonicalize(&path).is_ok_and(|path| path == other))
        };
        let read = self
            .session
            .document
            .files()
            .into_iter()
            .flatten()
            .find(|file| same(&file.path))
            .cloned();
        let Some(existing) = read.or_else(|| OnDisk::at(&path)) else {
            return write(
                self,
                Destination {
                    path,
                    replaces: None,
                },
            );
        };
        let intro = format!("{} exists. Replace it?", path.display());
        let replace = Item::new("Yes, replace it", move |app| {
            write(
                app,
                Destination {
                    path,
                    replaces: Some(existing),
                },
            )
        });
        self.overlay = Overlay::Menu(Menu::new(
            "Replace",
            intro,
            vec![Item::new("No, keep it", |_| {}).key('n'), replace.key('y')],
        ));
    }

    fn save_spec(&mut self, destination: Destination) {
        let spec = self.session.document.spec.clone();
        let work = move |_: &Progress| {
            // A formula that was typed has no line end, and a text file wants one.
            let ending = if spec.disk.is_none() && !spec.text.ends_with('\n') {
                "\n"
            } else {
                ""
            };
            files::write_bytes(
                &destination.path,
                destination.check()?,
                &spec.storage.encode(&format!("{}{ending}", spec.text)),
            )?;
            Ok((OnDisk::at(&destination.path), spec.text))
        };
        self.start_job(Lane::Saving, work, |app, saved| match saved {
            Ok((disk, text)) => {
                app.seen[1] = disk.as_ref().map(|disk| disk.stamp);
                (
                    app.session.document.spec.disk,
                    app.session.document.spec.saved,
                    app.session.problem,
                ) = (disk, text, None);
                let flags = app.session.document.loader.options.flags();
                let reminder = if flags.is_empty() {
                    flags
                } else {
                    format!("; on this trace, `check` needs `{flags}`")
                };
                app.session.say(
                    format!(
                        "saved {}{reminder}",
                        app.session.document.spec.name().unwrap_or_default()
                    ),
                    Tone::Success,
                );
            }
            Err(error) => app.fail(error),
        });
    }

    fn save_trace(&mut self, destination: Destination, rows: Run) {
        let Some(analysis) = self.session.accepted.clone() else {
            return;
        };
        let edits = analysis.document.edits.clone();
        let has_all = edits
            .iter()
            .all(|edit| rows.indices().contains(&edit.position.index()));
        let work = move |progress: &Progress| {
            let inputs = (
                &*analysis.document.loader,
                &analysis.needs()[..],
                &analysis.document.edits[..],
            );
            // A long write leaves time for the file to change, so it is checked again at the end.
            let write = |out: &mut dyn std::io::Write| {
                write_csv(inputs, analysis.trace(), rows, out, progress)
                    .and_then(|()| destination.check().map(drop))
            };
            files::write_atomically(&destination.path, destination.check()?, write)
                .map(|()| destination.path.clone())
        };
        self.start_job(Lane::Saving, work, move |app, saved| match saved {
            Ok(path) => {
                if has_all {
                    app.session.document.saved_edits = edits;
                }
                (app.session.mark, app.session.problem) = (None, None);
                app.session.say(
                    format!("saved positions {rows} as {}", path.display()),
                    Tone::Success,
                );
            }
            Err(error) => app.fail(error),
        });
    }

    /// Saves the screen in the current folder, under the first free number.
    pub(super) fn save_picture(&mut self) {
        let mut buffer = Buffer::empty(self.session.drawn.size);
        screen::draw(self, &mut buffer);
        let free = (1..)
            .map(|number| PathBuf::from(format!("pathfold-{number}.svg")))
            .find(|path| path.symlink_metadata().is_err());
        let path = free.unwrap_or_default();
        match files::write_bytes(&path, Existing::Keep, picture::svg(&buffer).as_bytes()) {
            Ok(()) => self.session.say(
                format!("saved this view as {}", path.display()),
                Tone::Success,
            ),
            Err(error) => self.fail(error),
        }
    }
}
