//! Which cases are listed, and which of them is selected.

use std::sync::Arc;

use super::reasons::Reasons;
use crate::error::Result;
use crate::explain::Shape;
use crate::progress::Progress;
use crate::tui::action::Way;
use crate::tui::analysis::{Analysis, CaseList};
use crate::tui::canvas::Drawn;
use crate::tui::jobs::{JobId, Lane, Pending};
use crate::tui::panes::PaneId;
use crate::tui::session::Session;
use crate::tui::widgets::Pane;

/// The pane that lists the cases.
pub(super) const TABLE: PaneId = PaneId("cases");

/// Which cases to list.
#[derive(Default)]
pub(super) enum CaseFilter {
    #[default]
    All,
    /// Those that fail in this way.
    Reason(Shape),
    /// Those whose keys contain this.
    Search(String),
}

/// A case, and the list in which it was selected.
struct Selection {
    list: Arc<CaseList>,
    case: usize,
}

/// The state of the Cases view.
#[derive(Default)]
pub struct CasesView {
    /// That of the analysis on screen.
    list: Option<Arc<CaseList>>,
    pub(super) filter: CaseFilter,
    /// The cases that pass the filter, or `None` for all. It is never empty.
    narrowed: Option<Vec<u32>>,
    /// An index of the rows.
    pub(super) selected: usize,
    /// The selection to come back to, if the formula that is being typed is dropped.
    before_draft: Option<Selection>,
    /// They may be of an earlier list.
    reasons: Option<Reasons>,
    pending_reasons: Option<Pending<Result<Reasons>>>,
}

impl CasesView {
    /// The cases that are listed.
    pub(super) fn rows(&self) -> &[u32] {
        match (&self.narrowed, &self.list) {
            (Some(narrowed), _) => narrowed,
            (None, Some(list)) => &list.order,
            (None, None) => &[],
        }
    }

    pub(super) fn is_narrowed(&self) -> bool {
        self.narrowed.is_some()
    }

    /// The reasons of the list on screen, once they have been found.
    pub(super) fn reasons(&self) -> Option<&Reasons> {
        let reasons = self.reasons.as_ref()?;
        self.shows(&reasons.list).then_some(reasons)
    }

    fn shows(&self, list: &Arc<CaseList>) -> bool {
        self.list.as_ref().is_some_and(|own| Arc::ptr_eq(own, list))
    }

    pub fn selected_case(&self) -> Option<usize> {
        self.rows().get(self.selected).map(|&case| case as usize)
    }

    pub fn move_selection(&mut self, way: Way, steps: usize) {
        self.selected = way.moved(self.selected, steps, self.rows().len());
    }

    /// Moves by as many rows as the last frame has shown.
    pub fn turn_page(&mut self, way: Way, drawn: &Drawn) {
        let pane = drawn.panes.area(TABLE).unwrap_or_default();
        // One row has the headings.
        let rows = Pane::inner_height(pane).saturating_sub(1);
        self.move_selection(way, rows.max(1));
    }

    /// Selects `case`, and tells whether it is listed.
    pub fn select_case(&mut self, case: usize) -> bool {
        let row = self.rows().iter().position(|&own| own as usize == case);
        self.selected = row.unwrap_or(self.selected);
        row.is_some()
    }

    /// Lists all cases, and selects the open one.
    pub fn restart(&mut self, analysis: &Analysis) {
        self.set_filter(CaseFilter::All);
        if let Some(case) = analysis.trace().as_case() {
            self.select_case(case.index);
        }
    }

    /// Lists all cases again. The selected one stays selected.
    pub fn drop_filter(&mut self) {
        self.filter = CaseFilter::All;
        self.refilter();
    }

    /// Lists only the cases whose keys contain `wanted`, and tells whether there are any.
    pub fn search(&mut self, wanted: &str) -> bool {
        let found = self.list.as_ref().map(|list| list.search(wanted));
        if found.as_ref().is_none_or(Vec::is_empty) {
            return false;
        }
        self.filter = CaseFilter::Search(wanted.to_owned());
        self.narrowed = found;
        self.selected = 0;
        true
    }

    /// The index of the group that is listed, if one is.
    pub(super) fn listed_group(&self) -> Option<usize> {
        match &self.filter {
            CaseFilter::Reason(shape) => self.reasons()?.index_of(shape),
            CaseFilter::All | CaseFilter::Search(_) => None,
        }
    }

    /// Lists the group at `index`, or else all cases.
    pub fn list_group(&mut self, index: Option<usize>) {
        let groups = self.reasons().map(Reasons::groups).unwrap_or_default();
        match index.and_then(|index| groups.get(index)) {
            Some(group) => self.set_filter(CaseFilter::Reason(group.shape.clone())),
            None => self.set_filter(CaseFilter::All),
        }
    }

    /// Lists the next or the previous group. All cases come between the last and the first.
    pub fn list_next_group(&mut self, way: Way) {
        let count = self.reasons().map_or(0, |reasons| reasons.groups().len());
        let next = match (way, self.listed_group()) {
            (Way::Forward, Some(index)) => Some(index + 1),
            (Way::Forward, None) => Some(0),
            (Way::Back, Some(index)) => index.checked_sub(1),
            (Way::Back, None) if self.is_narrowed() => None,
            (Way::Back, None) => count.checked_sub(1),
        };
        self.list_group(next);
    }

    fn set_filter(&mut self, filter: CaseFilter) {
        self.filter = filter;
        self.narrowed = self.passing();
        self.selected = 0;
    }

    /// The cases that pass the filter, unless that is all of them or none.
    fn passing(&self) -> Option<Vec<u32>> {
        let passing = match &self.filter {
            CaseFilter::All => return None,
            CaseFilter::Search(wanted) => self.list.as_ref()?.search(wanted),
            CaseFilter::Reason(_) => {
                let group = &self.reasons()?.groups()[self.listed_group()?];
                group.cases.iter().map(|&case| case as u32).collect()
            }
        };
        (!passing.is_empty()).then_some(passing)
    }

    /// Applies the filter anew, and keeps the selected case if it passes.
    fn refilter(&mut self) {
        let selected = self.selected_case();
        self.narrowed = self.passing();
        self.move_selection(Way::Forward, 0);
        if let Some(case) = selected {
            self.select_case(case);
        }
    }

    /// Takes in the session's analysis, which has replaced `old`.
    pub(super) fn follow_analysis(&mut self, old: Option<&Analysis>, session: &mut Session) {
        let Some(analysis) = session.analysis.clone() else {
            *self = Self::default();
            return;
        };
        let Some(list) = &analysis.cases else {
            *self = Self::default();
            session.jobs.cancel(Lane::Reasons);
            return;
        };
        let accepted = session.accepted.as_ref();
        let is_draft = !accepted.is_some_and(|accepted| Arc::ptr_eq(accepted, &analysis));
        if is_draft && self.before_draft.is_none() {
            self.before_draft = self.selection();
        }
        if !self.shows(list) {
            session.jobs.cancel(Lane::Reasons);
            self.replace_list(list.clone());
        }
        let is_other_case = old.is_none_or(|old| old.document.case != analysis.document.case);
        if is_other_case
            && let Some(case) = analysis.trace().as_case()
            && !self.select_case(case.index)
        {
            self.restart(&analysis);
        }
        if !is_draft
            && let Some(earlier) = self.before_draft.take()
            && self.shows(&earlier.list)
        {
            self.select_case(earlier.case);
        }
        self.look_for_reasons(session);
    }

    fn selection(&self) -> Option<Selection> {
        Some(Selection {
            list: self.list.clone()?,
            case: self.selected_case()?,
        })
    }

    /// The selection follows its case, unless a new verdict takes that to another part of the list.
    fn replace_list(&mut self, list: Arc<CaseList>) {
        let mut kept = None;
        if let Some(case) = self.selected_case()
            && let Some(old) = &self.list
            && case < list.counts.total
            && old.verdicts.outcome_of(case).holds == list.verdicts.outcome_of(case).holds
        {
            kept = Some(case);
        }
        self.list = Some(list);
        self.narrowed = self.passing();
        self.move_selection(Way::Forward, 0);
        if let Some(case) = kept {
            self.select_case(case);
        }
    }

    /// Starts to group the failing cases. A formula that is still being typed is not worth it.
    pub(super) fn look_for_reasons(&mut self, session: &mut Session) {
        let accepted = session.accepted.as_ref();
        let Some(list) = accepted.and_then(|analysis| analysis.cases.clone()) else {
            return;
        };
        if !self.shows(&list) || self.reasons().is_some() || session.jobs.is_busy(Lane::Reasons) {
            return;
        }
        let work = move |progress: &Progress| Reasons::quickly(list, progress);
        self.pending_reasons = Some(session.jobs.start(Lane::Reasons, work));
    }

    /// Starts to examine every failing case, if a group is listed that has only a sample of its own.
    pub fn complete_listed_group(&mut self, session: &mut Session) {
        if let Some(reasons) = self.reasons()
            && reasons.failures.is_sample()
            && self.listed_group().is_some()
            && !session.jobs.is_busy(Lane::Reasons)
        {
            let list = reasons.list.clone();
            let work = move |progress: &Progress| Reasons::of_all(list, progress);
            self.pending_reasons = Some(session.jobs.start(Lane::Reasons, work));
        }
    }

    pub(super) fn collect_reasons(&mut self, job: JobId, session: &mut Session) {
        let pending = self.pending_reasons.as_ref();
        match pending.and_then(|pending| pending.result_of(job)) {
            Some(Ok(reasons)) => self.reasons = Some(reasons),
            Some(Err(error)) => session.problem = Some(error),
            None => return,
        }
        if let CaseFilter::Reason(_) = self.filter {
            self.refilter();
            if !self.is_narrowed() {
                self.filter = CaseFilter::All;
            }
            self.complete_listed_group(session);
        }
    }
}
