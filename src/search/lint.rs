//! Mistakes in a spec that show without a trace.

use super::budget::{Budget, Halt, Undecided};
use super::findings::{Finding, FindingKind, Lint, OpenQuestion};
use super::gates::Effort;
use super::graph::{Graph, Property};
use super::options::SearchOptions;
use super::schedule::{Attempt, Schedule};
use super::searcher::{Answer, Searcher};
use super::space::{Scene, Space};
use super::translate::Translator;
use crate::error::Result;
use crate::formula::{Formula, Kind, Op, Requirement};
use crate::progress::Progress;

/// The columns that a quoted trigger may take.
const TRIGGER_WIDTH: usize = 60;

/// The left side of an implication.
struct Trigger {
    text: String,
    /// That it holds at some row.
    fires: Property,
}

/// Looks for requirements that are impossible, trivial, in conflict, vacuous or redundant.
///
/// One with a finding of the first three kinds is left out of later questions.
pub fn lint(
    requirements: &[Requirement],
    options: &SearchOptions,
    progress: &Progress,
) -> Result<Lint> {
    progress.begin("looking for mistakes", 2 * requirements.len() as u64);
    let budget = Budget::new(options.timeout, progress);
    let formulas: Vec<&Formula> = requirements.iter().map(|each| &*each.formula).collect();
    let scene = Scene::new(&formulas, options)?;
    let mut graph = Graph::new();
    let mut roots = Vec::new();
    let mut all_triggers = Vec::new();
    for translator in scene.translators()? {
        roots.push(translator.root(&mut graph));
        all_triggers.push(triggers(&translator, &mut graph));
    }
    let mut lint = Lint {
        findings: Vec::new(),
        undecided: Vec::new(),
        extent: scene.extent(scene.length(&graph, &roots)),
    };
    match Space::new(&scene, &graph, budget) {
        Ok(space) => {
            let mut linter = Linter {
                space: &space,
                whole: space.searcher(),
                roots,
                budget,
                lint: &mut lint,
            };
            linter.run(&all_triggers)?;
        }
        Err(halt) => lint.undecided.push(OpenQuestion {
            kind: FindingKind::Conflict,
            requirement: None,
            why: halt.undecided()?,
        }),
    }
    Ok(lint)
}

fn triggers(translator: &Translator, graph: &mut Graph) -> Vec<Trigger> {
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

/// Whether some trace has all the `goals` and satisfies the requirements `others`.
struct Question<'a> {
    /// What it means if none has.
    kind: FindingKind,
    subject: Option<usize>,
    trigger: Option<&'a str>,
    goals: &'a [Property],
    others: &'a [usize],
}

/// No trace of up to `length` rows has a question's goals and satisfies the requirements `causes`.
struct Refutation {
    causes: Vec<usize>,
    length: usize,
}

struct Linter<'a> {
    space: &'a Space<'a>,
    /// For the questions about the whole spec.
    whole: Searcher<'a>,
    /// By requirement.
    roots: Vec<Property>,
    budget: Budget<'a>,
    lint: &'a mut Lint,
}

impl<'a> Linter<'a> {
    fn run(&mut self, triggers: &[Vec<Trigger>]) -> Result<()> {
        let mut sound = Vec::new();
        for index in 0..self.roots.len() {
            if !self.is_wrong_alone(index)? {
                sound.push(index);
            }
            self.budget.progress.advance(1)?;
        }
        let sound = self.without_conflicts(sound)?;
        for &index in &sound {
            if self.budget.check().is_err() {
                if !triggers[index].is_empty() {
                    self.leave_open(FindingKind::Vacuous, Some(index), Undecided::OutOfTime);
                }
                self.leave_open(FindingKind::Redundant, Some(index), Undecided::OutOfTime);
                self.budget.progress.advance(1)?;
                continue;
            }
            let mut others = sound.clone();
            others.retain(|&other| other != index);
            self.ask_beside(index, &triggers[index], &others)?;
            self.budget.progress.advance(1)?;
        }
        Ok(())
    }

    fn is_wrong_alone(&mut self, index: usize) -> Result<bool> {
        let root = self.roots[index];
        for (kind, goal) in [
            (FindingKind::Impossible, root),
            (FindingKind::Trivial, !root),
        ] {
            let question = Question {
                kind,
                subject: Some(index),
                trigger: None,
                goals: &[goal],
                others: &[],
            };
            if self.ask(&question)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reports conflicts until the rest have none, and gives the requirements that are in none.
    fn without_conflicts(&mut self, mut sound: Vec<usize>) -> Result<Vec<usize>> {
        let mut remaining = sound.clone();
        while remaining.len() > 1 {
            let question = Question {
                kind: FindingKind::Conflict,
                subject: None,
                trigger: None,
                goals: &[],
                others: &remaining,
            };
            let Some(members) = self.ask(&question)? else {
                break;
            };
            sound.retain(|index| !members.contains(index));
            remaining.retain(|index| Some(index) != members.last());
        }
        Ok(sound)
    }

    /// Asks whether the requirement `index` is vacuous or redundant beside `others`.
    fn ask_beside(&mut self, index: usize, triggers: &[Trigger], others: &[usize]) -> Result<()> {
        let root = self.roots[index];
        for trigger in triggers {
            self.ask(&Question {
                kind: FindingKind::Vacuous,
                subject: Some(index),
                trigger: Some(&trigger.text),
                goals: &[root, trigger.fires],
                others,
            })?;
        }
        if !others.is_empty() {
            self.ask(&Question {
                kind: FindingKind::Redundant,
                subject: Some(index),
                trigger: None,
                goals: &[!root],
                others,
            })?;
        }
        Ok(())
    }

    /// Records the answer to `question`, and gives the causes if it is a finding.
    fn ask(&mut self, question: &Question) -> Result<Option<Vec<usize>>> {
        let budget = self.budget.half();
        let refutation = match self.refute(question, budget) {
            Ok(Some(refutation)) => self.minimal(question, refutation, budget)?,
            Ok(None) => return Ok(None),
            Err(halt) => {
                self.leave_open(question.kind, question.subject, halt.undecided()?);
                return Ok(None);
            }
        };
        let requirements = question.subject.iter().chain(&refutation.causes);
        let finding = Finding {
            kind: question.kind,
            requirements: requirements.copied().collect(),
            trigger: question.trigger.map(str::to_owned),
            extent: self.space.scene.extent(refutation.length),
        };
        if !self.lint.findings.contains(&finding) {
            self.lint.findings.push(finding);
        }
        Ok(Some(refutation.causes))
    }

    fn leave_open(&mut self, kind: FindingKind, requirement: Option<usize>, why: Undecided) {
        let open = OpenQuestion {
            kind,
            requirement,
            why,
        };
        if self.lint.undecided.last() != Some(&open) {
            self.lint.undecided.push(open);
        }
    }

    fn goals(&self, question: &Question, requirements: &[usize]) -> Vec<Property> {
        let mut goals = question.goals.to_vec();
        goals.extend(requirements.iter().map(|&index| self.roots[index]));
        goals
    }

    fn length(&self, goals: &[Property]) -> usize {
        self.space.scene.length(self.space.graph, goals)
    }

    /// Whether no trace of up to `length` rows has `goals`, by a solver that knows nothing else.
    fn is_refuted(&self, goals: &[Property], length: usize, budget: Budget) -> Result<bool, Halt> {
        let mut searcher = self.space.searcher();
        let answer = searcher.decide(goals, length, budget)?;
        Ok(answer.is_none())
    }

    /// Like [`Self::is_refuted`], but it gives up and says no while most of the time is left.
    fn is_soon_refuted(&self, goals: &[Property], length: usize, budget: Budget) -> Result<bool> {
        let share = budget.half().half();
        let answer = self.is_refuted(goals, length, share);
        answer.or_else(|halt| halt.undecided().map(|_| false))
    }

    /// Those of `causes` that are needed to rule out the traces of up to `rows` rows.
    fn fewest_causes(
        &mut self,
        question: &Question,
        mut causes: Vec<usize>,
        rows: usize,
        budget: Budget<'a>,
    ) -> Result<Vec<usize>, Halt> {
        let attempt = Attempt {
            rows,
            effort: Effort::BRIEF,
        };
        for position in (0..causes.len()).rev() {
            let mut fewer = causes.clone();
            fewer.remove(position);
            let goals = self.goals(question, &fewer);
            if let Answer::None(_) = self.whole.attempt(&goals, attempt, budget)? {
                causes = fewer;
            }
        }
        Ok(causes)
    }

    /// Why no trace answers `question`, if none does.
    ///
    /// The whole spec is costly on long traces. So the few requirements that rule out all short
    /// ones are tried alone on long ones first.
    fn refute(
        &mut self,
        question: &Question,
        budget: Budget<'a>,
    ) -> Result<Option<Refutation>, Halt> {
        budget.check()?;
        let goals = self.goals(question, question.others);
        let length = self.length(&goals);
        if question.others.is_empty() {
            let causes = Vec::new();
            let is_refuted = self.is_refuted(&goals, length, budget)?;
            return Ok(is_refuted.then_some(Refutation { causes, length }));
        }
        let mut schedule = Schedule::new(length);
        while let Some(attempt) = schedule.next_attempt() {
            let rows = attempt.rows;
            let core = match self.whole.attempt(&goals, attempt, budget)? {
                Answer::Found(_) => return Ok(None),
                Answer::GaveUp => continue,
                Answer::None(core) => core,
            };
            let mut causes = question.others.to_vec();
            causes.retain(|&index| core.contains(&self.roots[index]));
            let causes = self.fewest_causes(question, causes, rows, budget)?;
            let few = self.goals(question, &causes);
            let length = self.length(&few).max(rows);
            if length == rows || self.is_soon_refuted(&few, length, budget)? {
                return Ok(Some(Refutation { causes, length }));
            }
            schedule.rule_out(rows);
        }
        unreachable!("ruling out the whole length is a refutation")
    }

    /// Drops each cause that the others can do without, the last first.
    fn minimal(
        &self,
        question: &Question,
        mut refutation: Refutation,
        budget: Budget,
    ) -> Result<Refutation> {
        for position in (0..refutation.causes.len()).rev() {
            let mut fewer = refutation.causes.clone();
            fewer.remove(position);
            match self.is_refuted(&self.goals(question, &fewer), refutation.length, budget) {
                Ok(true) => refutation.causes = fewer,
                Ok(false) => {}
                Err(halt) => {
                    halt.undecided()?;
                    break;
                }
            }
        }
        Ok(refutation)
    }
}
