//! What if: changing cells, times and bounds, and taking changes back.

use rustc_hash::FxHashSet;

use crate::explain::Change;
use crate::formula::{ColumnUse, Usage};
use crate::time::{Position, Run};
use crate::trace::{Column, Edit, Trace};
use crate::tui::action::{Alter, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::load::Purpose;
use crate::tui::session::Cursor;
use crate::tui::status::Tone;

/// No more columns than this are offered for a change.
const MOST_COLUMNS: usize = 200;

impl App {
    pub(super) fn alter(&mut self, change: Alter) {
        match (change, self.session.accepted.clone()) {
            (Alter::Formula, _) => self.open_editor(),
            (Alter::Undo, _) => self.revisit(Way::Back),
            (Alter::Redo, _) => self.revisit(Way::Forward),
            (_, None) => {}
            (Alter::Cell, Some(analysis)) => self.change_cell(&analysis),
            (Alter::Time, Some(analysis)) => self.change_time(&analysis),
            (Alter::Engine, Some(analysis)) => self.switch_engine(&analysis),
            (Alter::NormalForm, Some(_)) => self.switch_normal_form(),
            (Alter::Held, Some(_)) => self.switch_held(),
            (Alter::Repair(index), Some(_)) => self.apply_repair(index),
        }
    }

    fn revisit(&mut self, way: Way) {
        if let Some(revision) = self.session.revisions.nearest(way) {
            let document = self.session.document.at_revision(revision);
            self.analyse(document, Purpose::Revisit(way));
            return;
        }
        let text = match way {
            Way::Back => "nothing to undo",
            Way::Forward => "nothing to redo",
        };
        self.session.say(text, Tone::Info);
    }

    fn switch_engine(&mut self, analysis: &Analysis) {
        match analysis.other_engine() {
            Ok(engine) => {
                let mut document = self.session.document.clone();
                document.engine = engine;
                self.analyse(document, Purpose::Switch);
            }
            Err(error) => self.session.say(error.message(), Tone::Warning),
        }
    }

    fn switch_normal_form(&mut self) {
        let mut document = self.session.document.clone();
        document.nnf = !document.nnf;
        self.analyse(document, Purpose::Switch);
    }

    fn switch_held(&mut self) {
        let document = &self.session.document;
        let switched = document.with_options(|options| options.held = !options.held);
        self.analyse(switched, Purpose::Switch);
    }

    /// Applies the repair at `index` of those that the Why view lists.
    pub(super) fn apply_repair(&mut self, index: usize) {
        let Some(repair) = self.views.why.repairs().get(index) else {
            self.look_for_repairs();
            return;
        };
        match repair.change.clone() {
            Change::Cell(edit) => self.make_edit(edit),
            Change::Interval { span, text } | Change::Number { span, text } => {
                let document = self.session.document.with_text(span, &text);
                self.analyse(document, Purpose::Edit);
            }
        }
    }

    /// Repairs belong to a violation, so if a part of one is selected, this explains the whole.
    pub(super) fn look_for_repairs(&mut self) {
        let cursor = self.session.cursor;
        let analysis = self.session.analysis.as_ref();
        let violated = analysis.and_then(|analysis| analysis.violated_at(cursor.position));
        let explained = self.views.why.explained_cell();
        let whole = violated.map(|node| Cursor { node, ..cursor });
        let text = match whole {
            Some(whole) if explained != Some(whole) => {
                self.views.why.explain(whole, &mut self.session);
                "this is the whole violation; press the key again for its repairs"
            }
            Some(_) => "there is no repair to apply here",
            None => "there is no repair to apply here; n goes to a violation",
        };
        self.session.say(text, Tone::Info);
    }

    /// Makes `edit`, whose position is one of the trace on screen. Every change to a cell or a
    /// time comes through here.
    fn make_edit(&mut self, edit: Edit) {
        let Some(trace) = self.session.trace() else {
            return;
        };
        let in_file = Edit {
            position: Position::from_index(trace.file_row(edit.position)),
            ..edit
        };
        self.analyse(self.session.document.with_edit(in_file), Purpose::Edit);
    }

    /// Changes a column under the selected subformula, asking which if there are several.
    fn change_cell(&mut self, analysis: &Analysis) {
        let cursor = self.session.cursor;
        let mut items = cell_items(analysis, cursor);
        if items.len() > 1 {
            let intro = format!(
                "Which column should change {}?",
                cell_place(analysis.trace(), cursor.position)
            );
            self.overlay = Overlay::Menu(Menu::new("What if", intro, items));
        } else if let Some(only) = items.pop() {
            (only.choose)(self);
        } else {
            let text = "a constant has no cell to change";
            self.session.say(text, Tone::Info);
        }
    }

    fn change_time(&mut self, analysis: &Analysis) {
        let trace = analysis.trace();
        if trace.time_column.is_none() && trace.format.has_time_column() {
            let text = "these times only count the rows; c chooses a time column";
            self.session.say(text, Tone::Info);
            return;
        }
        let row = trace.row_of(self.session.cursor.position);
        let current = trace.rows().times.format(row);
        self.ask_value(None, &current);
    }

    /// Asks for a new value of `column`, or for a new timestamp, at the cursor.
    fn ask_value(&mut self, column: Option<String>, current: &str) {
        let position = self.session.cursor.position;
        let subject = column.as_deref().unwrap_or("the time");
        let Some(trace) = self.session.trace() else {
            return;
        };
        let title = format!("What if: {subject} {}", cell_place(trace, position));
        let note = format!("it is {current} now; the file is not touched");
        let accept = move |app: &mut Self, typed: &str| {
            let edit = Edit {
                column: column.clone(),
                position,
                text: typed.to_owned(),
            };
            if let Some(trace) = app.session.trace() {
                trace.check_edit(&edit).map_err(|error| error.summary())?;
            }
            app.make_edit(edit);
            Ok(())
        };
        self.overlay = Overlay::Prompt(Prompt::new(title, note, accept));
    }
}

/// Where an edit at `position` goes. That of a piece changes the whole row that is in force.
fn cell_place(trace: &Trace, position: Position) -> String {
    if !trace.times.is_held() {
        return format!("at position {position}");
    }
    let row = Run::at(trace.row_of(position));
    format!("in row {}", trace.rows().times.place(row))
}

/// An item for each column that the subformula at `cursor` reads.
fn cell_items(analysis: &Analysis, cursor: Cursor) -> Vec<Item> {
    let formula = analysis.formula();
    let mut seen = FxHashSet::default();
    let columns = formula
        .subtree(cursor.node)
        .filter_map(|node| formula.atom_at(node))
        .flat_map(|labelled| labelled.atom.columns())
        .filter(|column| seen.insert(column.name))
        .take(MOST_COLUMNS);
    let mut items = Vec::new();
    for ColumnUse { name, usage } in columns {
        let Some(column) = analysis.trace().column(name, usage) else {
            continue;
        };
        items.push(match usage {
            Usage::Flag => flip_item(name, column, cursor.position),
            _ => value_item(name, column, cursor.position),
        });
    }
    items
}

fn flip_item(name: &str, column: &Column, position: Position) -> Item {
    let value = column.is_true(position.index());
    let flipped = !value;
    let edit = Edit {
        column: Some(column.name.clone()),
        position,
        text: flipped.to_string(),
    };
    Item::new(name, |app| app.make_edit(edit)).aside(format!("{value}, flip to {flipped}"))
}

fn value_item(name: &str, column: &Column, position: Position) -> Item {
    let value = column.cell(position.index()).unwrap_or_default();
    let aside = value.clone();
    let column = column.name.clone();
    Item::new(name, move |app| app.ask_value(Some(column), &value)).aside(aside)
}
