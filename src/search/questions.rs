//! The questions that lint asks, and their goals in the graph of one scene.

use super::findings::FindingKind;
use super::graph::{Graph, Property};
use super::space::SearchScene;
use super::translate::Translator;
use crate::error::Result;
use crate::formula::{Kind, Op};

/// The columns that a quoted trigger may take.
const TRIGGER_WIDTH: usize = 60;

/// Whether some trace that satisfies the requirements `others` shows that `subject` is not of `kind`.
pub struct Question<'a> {
    /// What it means if there is none.
    pub kind: FindingKind,
    pub subject: Option<usize>,
    /// An index into the subject's triggers.
    pub trigger: Option<usize>,
    pub others: &'a [usize],
}

/// The left side of an implication.
pub struct Trigger {
    pub text: String,
    /// That it holds at some row.
    fires: Property,
}

/// The requirements of a spec as properties, with the intervals of one scene.
pub struct TranslatedSpec {
    pub scene: SearchScene,
    pub graph: Graph,
    /// By requirement.
    pub roots: Vec<Property>,
    /// By requirement.
    pub triggers: Vec<Vec<Trigger>>,
}

impl TranslatedSpec {
    pub fn new(scene: SearchScene) -> Result<Self> {
        let mut graph = Graph::new();
        let mut roots = Vec::new();
        let mut triggers = Vec::new();
        for translator in scene.translators()? {
            roots.push(translator.root(&mut graph));
            triggers.push(triggers_of(&translator, &mut graph));
        }
        Ok(Self {
            scene,
            graph,
            roots,
            triggers,
        })
    }

    pub fn trigger(&self, question: &Question) -> Option<&Trigger> {
        Some(&self.triggers[question.subject?][question.trigger?])
    }

    /// What a trace must have to answer `question`, with `requirements` in place of its others.
    pub fn goals(&self, question: &Question, requirements: &[usize]) -> Vec<Property> {
        let must_fail = matches!(question.kind, FindingKind::Trivial | FindingKind::Redundant);
        let mut goals = Vec::new();
        if let Some(subject) = question.subject {
            goals.push(self.roots[subject].negated_if(must_fail));
        }
        goals.extend(self.trigger(question).map(|trigger| trigger.fires));
        goals.extend(requirements.iter().map(|&index| self.roots[index]));
        goals
    }

    /// The most rows to search for a trace with `goals`.
    pub fn length(&self, goals: &[Property]) -> usize {
        self.scene.length(&self.graph, goals)
    }
}

fn triggers_of(translator: &Translator, graph: &mut Graph) -> Vec<Trigger> {
    let formula = translator.formula;
    let properties = translator.nodes(graph);
    let mut triggers = Vec::new();
    for row in formula.outline_rows() {
        if let Kind::Binary { op, left, .. } = formula[row.node].kind
            && op == Op::Implies
        {
            triggers.push(Trigger {
                text: formula.brief(left, TRIGGER_WIDTH),
                fires: graph.somewhere(properties[left.index()]),
            });
        }
    }
    triggers
}
