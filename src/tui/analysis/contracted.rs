//! The record of a contraction, tied to the formula that the user wrote.

use std::sync::Arc;

use super::census::{Census, Nearby};
use crate::engine::contraction::{History, Live, Method};
use crate::error::Result;
use crate::explain::Evaluated;
use crate::formula::NodeId;
use crate::progress::Progress;
use crate::tui::document::Document;

/// A contraction, which may be of the formula's negation normal form.
pub struct Contracted {
    pub history: History,
    /// The truth of the contracted formula's nodes. Attachments never come from here.
    pub evaluated: Arc<Evaluated>,
    /// For each of the user's nodes, the contracted formula's.
    nnf_ids: Vec<NodeId>,
    /// For each of the contracted formula's nodes, the innermost of the user's that became it.
    origins: Vec<NodeId>,
    pub census: Census,
    /// The operators that become stages, with the innermost first.
    pub staged: Vec<NodeId>,
    /// What contracting saves over evaluating level by level, in words.
    pub gain: String,
}

impl Contracted {
    /// Contracts the formula of `user` with the engine and in the form that `document` asks for.
    pub(super) fn new(
        user: &Arc<Evaluated>,
        document: &Document,
        progress: &Progress,
    ) -> Result<Self> {
        let formula = &user.problem.formula;
        let mut evaluated = user.clone();
        let mut nnf_ids: Vec<NodeId> = formula.ids().collect();
        if document.nnf {
            let (problem, ids) = user.problem.in_normal_form()?;
            evaluated = Evaluated::new(Arc::new(problem), progress)?;
            nnf_ids = ids;
        }
        // An edit can take the formula out of the chosen engine's reach.
        let method = document.engine.method(&user.problem);
        let method = method.unwrap_or(Method::Transducers);
        let history = History::new(evaluated.problem.clone(), method, progress)?;

        let mut origins = vec![NodeId::default(); history.formula().len()];
        for id in formula.ids().rev() {
            let contracted = nnf_ids[id.index()];
            origins[contracted.index()] = id;
        }
        Ok(Self {
            census: Census::new(&history),
            staged: history.formula().untils().collect(),
            gain: history.gain(),
            history,
            evaluated,
            nnf_ids,
            origins,
        })
    }

    /// The contracted formula's node for one of the user's.
    pub fn nnf_id(&self, user: NodeId) -> NodeId {
        self.nnf_ids[user.index()]
    }

    /// The user's node for one of the contracted formula's.
    pub fn origin(&self, contracted: NodeId) -> NodeId {
        self.origins[contracted.index()]
    }

    /// `centre`, and up to `reach` live nodes on either side of it in the order of an outline.
    pub fn near<'a>(&'a self, centre: Live<'a>, moment: usize, reach: usize) -> Nearby<'a> {
        self.census.near(&self.history, centre, moment, reach)
    }
}
