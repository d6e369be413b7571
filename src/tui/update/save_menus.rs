//! Asking what to save, and where.

use std::path::PathBuf;

use super::save::{Content, Rows, SaveForm, all_of};
use crate::time::Run;
use crate::trace::Format;
use crate::tui::action::Ask;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::complete::expand;
use crate::tui::destination::{Destination, uncompressed_name};
use crate::tui::document::{Document, OnDisk};
use crate::tui::load::Purpose;
use crate::tui::status::Tone;

impl App {
    pub(super) fn ask_to_save(&mut self, ask: Ask) {
        if self.session.bare_spec.is_some() {
            return match ask {
                Ask::SaveSpecAs => self.ask_where_to_save(Content::Spec),
                _ => self.offer_saves(),
            };
        }
        let Some(analysis) = &self.session.accepted else {
            let text = "there is no formula yet; e writes one";
            self.session.say(text, Tone::Info);
            return;
        };
        let trace = analysis.trace();
        let form = if trace.format.has_time_column() {
            SaveForm::Own
        } else {
            SaveForm::Csv
        };
        let rows = match ask {
            Ask::SaveSpecAs => return self.ask_where_to_save(Content::Spec),
            Ask::SaveTrace => Some(Rows::All),
            Ask::SaveCase => Some(Rows::Shown(all_of(trace))),
            Ask::SaveRange => self.session.marked().map(Rows::Shown),
            _ => None,
        };
        match rows {
            Some(rows) if trace.format == Format::Xes => self.offer_csv(rows),
            Some(rows) => self.ask_where_to_save(Content::Trace { rows, form }),
            None => self.offer_saves(),
        }
    }

    /// Lists what can be saved. What has been selected, or has changed, comes first.
    fn offer_saves(&mut self) {
        let asking = |label: &str, ask: Ask| Item::new(label, move |app| app.ask(ask));
        let document = &self.session.document;
        let mut items = Vec::new();
        if let Some(disk) = &document.spec.disk
            && document.spec.is_edited()
        {
            items.push(save_back_item(disk));
        }
        items.push(asking("The spec, as a new file…", Ask::SaveSpecAs));
        if document.lacks_trace {
            self.overlay = Overlay::Menu(Menu::new("Save", "", items));
            return;
        }

        let range = self.session.marked();
        let mut trace = asking("The trace, as a new file…", Ask::SaveTrace);
        let is_case = self
            .session
            .trace()
            .is_some_and(|shown| shown.as_case().is_some());
        if is_case {
            trace = trace.aside("with all its cases");
        } else if range.is_none() {
            trace = trace.aside("v selects a range");
        }
        if document.has_unsaved_cells() && !document.spec.is_edited() {
            items.insert(0, trace);
        } else {
            items.push(trace);
        }
        if is_case {
            items.push(asking("The open case, as a new file…", Ask::SaveCase));
        }
        if let Some(stated) = document.with_choices_in_spec() {
            items.push(choices_item(stated));
        }
        if let Some(run) = range
            && let Some(shown) = self.session.trace()
        {
            let run = shown.rows_of(run);
            let label = format!("Positions {run}, as a new file…");
            items.insert(0, asking(&label, Ask::SaveRange));
        }
        self.overlay = Overlay::Menu(Menu::new("Save", "", items));
    }

    /// Offers to convert `rows`, which cannot be saved as the file's own text.
    pub(super) fn offer_csv(&mut self, rows: Rows) {
        let intro = match self.session.trace().map(|trace| trace.format) {
            Some(Format::Xes) => {
                "Nothing was saved: XES is not written. CSV keeps the attributes of each event and \
                 of its trace, but not their types, the log's own attributes, or traces without \
                 events. Convert it?"
            }
            Some(Format::Text) => {
                "Nothing was saved: the pattern would not read these lines back the same. CSV keeps \
                 only the pattern's columns, without the text between them or the skipped lines. \
                 Convert it?"
            }
            _ => {
                "Nothing was saved: these positions cannot be written in the file's own layout \
                 so that they read back the same. Convert them to plain CSV?"
            }
        };
        let convert = move |app: &mut Self| {
            let form = SaveForm::Csv;
            app.ask_where_to_save(Content::Trace { rows, form });
        };
        let items = vec![
            Item::new("Yes, as plain CSV…", convert).key('y'),
            Item::new("No", |_| {}).key('n'),
        ];
        self.overlay = Overlay::Menu(Menu::new("Save", intro, items));
    }

    fn ask_where_to_save(&mut self, content: Content) {
        let trace_name = match &self.session.document.file.disk {
            Some(disk) => uncompressed_name(&disk.path),
            None => PathBuf::from("trace"),
        };
        let stem = trace_name.with_extension("").display().to_string();
        let extension = match (content, trace_name.extension()) {
            (Content::Spec, _) => "mtl".into(),
            (
                Content::Trace {
                    form: SaveForm::Own,
                    ..
                },
                Some(own),
            ) => own.to_string_lossy(),
            (Content::Trace { .. }, _) => "csv".into(),
        };
        let (title, suffix) = match content {
            Content::Spec => ("Save the spec as", String::new()),
            Content::Trace { rows, .. } => match rows {
                Rows::All => ("Save the trace as", "-edited".to_owned()),
                Rows::Shown(run) if self.is_whole_case(run) => {
                    ("Save the case as", "-case".to_owned())
                }
                Rows::Shown(run) => ("Save the range as", format!("-{}-{}", run.first, run.last)),
            },
        };
        let accept = move |app: &mut Self, typed: &str| {
            let path = expand(typed);
            if typed.is_empty() || path.is_dir() {
                return Err("name a file".to_owned());
            }
            app.save_or_confirm(content, path);
            Ok(())
        };
        let prompt = Prompt::new(title, "a path; Tab completes, and Ctrl-U clears", accept);
        self.overlay = Overlay::Prompt(prompt.for_path(&format!("{stem}{suffix}.{extension}")));
    }

    fn is_whole_case(&self, run: Run) -> bool {
        let shown = self.session.trace();
        shown.is_some_and(|trace| trace.as_case().is_some() && run == all_of(trace))
    }

    /// Saves `content` at `path`, but asks first if a file is there.
    fn save_or_confirm(&mut self, content: Content, path: PathBuf) {
        // One of the open files counts as it was read, so that a change since then is noticed.
        let open_file = self.session.document.files().find(|file| file.is_at(&path));
        let replaces = open_file.cloned().or_else(|| OnDisk::at(&path));
        let destination = Destination { path, replaces };
        if destination.replaces.is_none() {
            self.save(content, destination);
            return;
        }
        let intro = format!("{} exists. Replace it?", destination.path.display());
        let items = vec![
            Item::new("No, keep it", |_| {}).key('n'),
            Item::new("Yes, replace it", move |app| app.save(content, destination)).key('y'),
        ];
        self.overlay = Overlay::Menu(Menu::new("Replace", intro, items));
    }
}

/// The item that saves the spec of `stated`, which has the user's choices as `set` lines.
fn choices_item(stated: Document) -> Item {
    let label = match &stated.spec.disk {
        Some(file) => format!(
            "The spec and how the trace is read, into {}",
            file.path.display()
        ),
        None => "The spec and how the trace is read, as a new file…".to_owned(),
    };
    let save = |app: &mut App| match app.session.document.spec.disk.clone() {
        Some(file) => app.save(Content::Spec, Destination::back_into(file)),
        None => app.ask_where_to_save(Content::Spec),
    };
    let choose = move |app: &mut App| app.analyse_then(stated, Purpose::Edit, save);
    Item::new(label, choose).aside("adds set lines").key('c')
}

/// The item that saves the spec into the `file` that it came from.
fn save_back_item(file: &OnDisk) -> Item {
    let label = format!("The requirement, back into {}", file.path.display());
    let destination = Destination::back_into(file.clone());
    Item::new(label, |app| app.save(Content::Spec, destination))
        .aside("replaces that file")
        .key('y')
}
