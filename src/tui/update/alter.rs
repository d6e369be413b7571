//! What if: changing cells, times and bounds, and taking changes back.

use super::load::Purpose;
use crate::explain::Change;
use crate::formula::{Atom, Usage};
use crate::trace::Edit;
use crate::tui::action::{Alter, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::App;
use crate::tui::document::Document;
use crate::tui::mode::{Item, Menu, Mode};
use crate::tui::theme::{DOUBT, MUTED};

impl App {
    pub(super) fn alter(&mut self, change: Alter) {
        let document = self.document.clone();
        match (change, self.accepted.clone()) {
            (Alter::Formula, _) => self.open_editor(),
            (Alter::Undo, _) => self.revisit(Way::Back),
            (Alter::Redo, _) => self.revisit(Way::Forward),
            (_, None) => {}
            (Alter::Cell, Some(analysis)) => self.change_cell(&analysis),
            (Alter::Time, Some(analysis))
                if analysis.trace().time_column.is_none()
                    && analysis.trace().format.has_columns() =>
            {
                self.say(
                    "these times only count the rows; c chooses a time column",
                    MUTED,
                );
            }
            (Alter::Time, Some(analysis)) => {
                self.ask_value(None, analysis.times().format(self.cursor.position))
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
                Err(error) => self.say(error.message(), DOUBT),
            },
            (Alter::Repair(index), _) => {
                match self
                    .why
                    .as_ref()
                    .and_then(|why| why.repairs.as_ref()?.found.get(index))
                    .map(|repair| repair.change.clone())
                {
                    Some(Change::Cell(edit)) => {
                        self.analyse(document.with_edit(edit), Purpose::Edit)
                    }
                    Some(Change::Interval { span, text }) => {
                        self.analyse(document.with_text(span, &text), Purpose::Edit)
                    }
                    None => self.say(
                        "there is no repair to apply here; n goes to a violation",
                        MUTED,
                    ),
                }
            }
        }
    }

    fn revisit(&mut self, way: Way) {
        match if way == Way::Back {
            &self.undo
        } else {
            &self.redo
        }
        .last()
        {
            Some(revision) => self.analyse(
                self.document.at_revision(revision.clone()),
                Purpose::History(way),
            ),
            None => self.say(
                if way == Way::Back {
                    "nothing to undo"
                } else {
                    "nothing to redo"
                },
                MUTED,
            ),
        }
    }

    /// Changes a column under the selected subformula, asking which if there are several.
    fn change_cell(&mut self, analysis: &Analysis) {
        let (formula, position) = (analysis.formula(), self.cursor.position);
        let mut seen = rustc_hash::FxHashSet::default();
        let atoms = formula
            .subtree(self.cursor.node)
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
                    app.document.with_edit(Edit {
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
            0 => self.say("a constant has no cell to change", MUTED),
            1 => (items.remove(0).choose)(self),
            _ => {
                self.mode = Mode::Menu(Menu::new(
                    "What if",
                    format!("Which column should change at position {position}?"),
                    items,
                ))
            }
        }
    }

    /// Asks for a new value of `column`, or a new timestamp, at the cursor.
    fn ask_value(&mut self, column: Option<String>, current: String) {
        let position = self.cursor.position;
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
                app.trace()
                    .map_or(Ok(()), |trace| trace.check_edit(&edit))
                    .map_err(|error| error.summary())?;
                app.analyse(app.document.with_edit(edit), Purpose::Edit);
                Ok(())
            },
        );
    }
}
