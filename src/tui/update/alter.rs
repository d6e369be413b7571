//! What if: changing cells, times and bounds, and taking changes back.

use super::load::Purpose;
use crate::explain::Change;
use crate::formula::{Atom, Usage};
use crate::trace::Edit;
use crate::tui::action::{Alter, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Item, Menu, Overlay};
use crate::tui::document::Document;
use crate::tui::status::Tone;

impl App {
    pub(super) fn alter(&mut self, change: Alter) {
        let document = self.session.document.clone();
        match (change, self.session.accepted.clone()) {
            (Alter::Formula, _) => self.open_editor(),
            (Alter::Undo, _) => self.revisit(Way::Back),
            (Alter::Redo, _) => self.revisit(Way::Forward),
            (_, None) => {}
            (Alter::Cell, Some(analysis)) => self.change_cell(&analysis),
            (Alter::Time, Some(analysis))
                if analysis.trace().time_column.is_none()
                    && analysis.trace().format.has_columns() =>
            {
                self.session.say(
                    "these times only count the rows; c chooses a time column",
                    Tone::Info,
                );
            }
            (Alter::Time, Some(analysis)) => {
                self.ask_value(None, analysis.times().format(self.session.cursor.position))
            }
            (Alter::NormalForm, _) => self.analyse(
                Document {
                    nnf: !document.nnf,
                    ..document
                },
                Purpose::Switch,
            ),
            (Alter::Engine, Some(analysis)) => match analysis.other_engine() {
                Ok(engine) => self.analyse(Document { engine, ..document }, Purpose::Switch),
                Err(error) => self.session.say(error.message(), Tone::Warning),
            },
            (Alter::Repair(index), _) => {
                match self
                    .views
                    .why
                    .repairs()
                    .get(index)
                    .map(|repair| repair.change.clone())
                {
                    Some(Change::Cell(edit)) => {
                        self.analyse(document.with_edit(edit), Purpose::Edit)
                    }
                    Some(Change::Interval { span, text }) => {
                        self.analyse(document.with_text(span, &text), Purpose::Edit)
                    }
                    None => self.session.say(
                        "there is no repair to apply here; n goes to a violation",
                        Tone::Info,
                    ),
                }
            }
        }
    }

    fn revisit(&mut self, way: Way) {
        match if way == Way::Back {
            &self.session.undo
        } else {
            &self.session.redo
        }
        .last()
        {
            Some(revision) => self.analyse(
                self.session.document.at_revision(revision.clone()),
                Purpose::History(way),
            ),
            None => self.session.say(
                if way == Way::Back {
                    "nothing to undo"
                } else {
                    "nothing to redo"
                },
                Tone::Info,
            ),
        }
    }

    /// Changes a column under the selected subformula, asking which if there are several.
    fn change_cell(&mut self, analysis: &Analysis) {
        let (formula, position) = (analysis.formula(), self.session.cursor.position);
        let mut seen = rustc_hash::FxHashSet::default();
        let atoms = formula
            .subtree(self.session.cursor.node)
            .filter_map(|id| formula.atom(id));
        let columns = atoms
            .flat_map(|(atom, _)| Atom::columns(atom))
            .filter(|(name, _)| seen.insert(*name));
        let items = columns.take(200).filter_map(|(name, usage)| {
            let column = analysis.trace().column(name, usage)?;
            let (column, value) = (
                Some(column.name.clone()),
                column.cell(position.index()).unwrap_or_default(),
            );
            let shown = if usage == Usage::Flag {
                format!("{}, flip to {}", value == "1", value != "1")
            } else {
                value.clone()
            };
            let change = move |app: &mut Self| match usage {
                Usage::Flag => app.analyse(
                    app.session.document.with_edit(Edit {
                        column,
                        position,
                        text: (value != "1").to_string(),
                    }),
                    Purpose::Edit,
                ),
                _ => app.ask_value(column, value),
            };
            Some(Item::new(name, change).aside(shown))
        });
        let mut items: Vec<Item> = items.collect();
        match items.len() {
            0 => self
                .session
                .say("a constant has no cell to change", Tone::Info),
            1 => (items.remove(0).choose)(self),
            _ => {
                self.overlay = Overlay::Menu(Menu::new(
                    "What if",
                    format!("Which column should change at position {position}?"),
                    items,
                ))
            }
        }
    }

    /// Asks for a new value of `column`, or a new timestamp, at the cursor.
    fn ask_value(&mut self, column: Option<String>, current: String) {
        let position = self.session.cursor.position;
        let title = format!(
            "What if: {} at position {position}",
            column.as_deref().unwrap_or("the time")
        );
        self.prompt(
            title,
            "",
            format!("it is {current} now; the file is not touched"),
            false,
            move |app, typed| {
                let edit = Edit {
                    column: column.clone(),
                    position,
                    text: typed.to_owned(),
                };
                app.session
                    .trace()
                    .map_or(Ok(()), |trace| trace.check_edit(&edit))
                    .map_err(|error| error.summary())?;
                app.analyse(app.session.document.with_edit(edit), Purpose::Edit);
                Ok(())
            },
        );
    }
}
