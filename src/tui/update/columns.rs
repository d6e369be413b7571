//! Looking at what the formula does not mention: the whole row, and added columns.

use std::sync::Arc;

use crate::progress::Progress;
use crate::trace::RowReader;
use crate::tui::action::ViewId;
use crate::tui::app::{App, Overlay};
use crate::tui::jobs::Lane;
use crate::tui::load::Purpose;
use crate::tui::overlays::columns::ColumnPicker;
use crate::tui::row_watch::{ReadyFile, RowRequest};
use crate::tui::widgets::RowPane;

impl App {
    pub(super) fn ask_column(&mut self) {
        if let Some(analysis) = &self.session.accepted {
            let names = analysis.trace().names.clone();
            let added = self.session.document.added.clone();
            self.overlay = Overlay::Columns(ColumnPicker::new(names, added));
        }
    }

    /// Adds the selected column to the timeline, or takes it off if it is there.
    pub(super) fn toggle_column(&mut self, picker: ColumnPicker) {
        let Some(name) = picker.selected_name() else {
            self.overlay = Overlay::Columns(picker);
            return;
        };
        let mut document = self.session.document.clone();
        if picker.is_added(name) {
            document.added.retain(|added| added != name);
        } else {
            document.added.push(name.to_owned());
        }
        self.analyse(document, Purpose::Switch);
    }

    pub(super) fn toggle_row(&mut self) {
        let session = &mut self.session;
        let is_on_screen = session.drawn.panes.area(RowPane::ID).is_some();
        let shows_row = is_on_screen && session.row.shown.is_some();
        session.row.is_wanted = Some(!shows_row);
        session.row.requested = None;
        if shows_row {
            session.enlarged.take_if(|pane| *pane == RowPane::ID);
        }
    }

    /// Starts reading the row at the cursor, if it may be shown and has not been asked for yet.
    pub(super) fn watch_row(&mut self) {
        let has_pane = matches!(self.views.current, ViewId::Timeline | ViewId::Why);
        let Some(analysis) = self.session.accepted.clone() else {
            return;
        };
        if !has_pane || self.session.jobs.is_busy(Lane::Row) {
            return;
        }
        let loader = analysis.document.loader.clone();
        let watch = &mut self.session.row;
        let other_file = watch
            .file
            .take_if(|file| file.loader.as_ptr() != Arc::as_ptr(&loader));
        let is_cheap = RowReader::is_cheap(&loader, analysis.trace());
        let is_enlarged = self.session.enlarged == Some(RowPane::ID);
        if !is_enlarged && !watch.is_wanted.unwrap_or(is_cheap) {
            watch.shown = None;
            watch.requested = None;
            return;
        }
        if other_file.is_some() && !is_cheap {
            watch.shown = None;
        }
        let position = self.session.cursor.position;
        let is_requested = watch.requested.as_ref().is_some_and(|request| {
            request.position == position && request.analysis.as_ptr() == Arc::as_ptr(&analysis)
        });
        if is_requested || position.index() >= analysis.trace().len() {
            return;
        }
        watch.requested = Some(RowRequest {
            analysis: Arc::downgrade(&analysis),
            position,
        });

        let ready = watch.file.clone();
        let work = move |progress: &Progress| {
            let trace = analysis.trace();
            let file = ready.unwrap_or_else(|| ReadyFile {
                loader: Arc::downgrade(&loader),
                reader: RowReader::new(&loader, trace, progress).map(Arc::new),
            });
            let reader = file.reader.clone();
            let row = reader.and_then(|reader| reader.row(&loader, trace, position));
            (file, row)
        };
        self.start_job(Lane::Row, work, |app, (file, row)| {
            app.session.row.file = Some(file);
            app.session.row.shown = Some(row);
        });
    }
}
