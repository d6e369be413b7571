//! Mistakes in a spec that show without a trace.

use super::budget::{Halt, SearchBudget, Undecided};
use super::findings::{Finding, FindingKind, Lint, OpenQuestion};
use super::gates::Effort;
use super::graph::Property;
use super::options::SearchOptions;
use super::questions::{Question, TranslatedSpec};
use super::schedule::{Attempt, Schedule};
use super::searcher::{Answer, Searcher};
use super::space::{SearchScene, Space};
use crate::error::Result;
use crate::formula::{Formula, Requirement};
use crate::progress::Progress;

/// Looks for requirements that are impossible, trivial, in conflict, vacuous or redundant.
///
/// One with a finding of the first three kinds is left out of later questions.
pub fn lint(
    requirements: &[Requirement],
    options: &SearchOptions,
    progress: &Progress,
) -> Result<Lint> {
    progress.begin("looking for mistakes", 2 * requirements.len() as u64);
    let budget = SearchBudget::new(options.timeout, progress);
    let formulas: Vec<&Formula> = requirements.iter().map(|each| &*each.formula).collect();
    let scene = SearchScene::new(&formulas, options)?;
    let finer = scene.finer(options)?.map(TranslatedSpec::new).transpose()?;
    let spec = TranslatedSpec::new(scene)?;
    let mut lint = Lint {
        findings: Vec::new(),
        undecided: Vec::new(),
        extent: spec.scene.extent(spec.length(&spec.roots)),
    };
    match Space::new(&spec.scene, &spec.graph, budget) {
        Ok(space) => {
            let mut linter = Linter {
                spec: &spec,
                finer: finer.as_ref(),
                space: &space,
                whole: space.searcher(),
                budget,
                lint: &mut lint,
            };
            linter.run()?;
        }
        Err(halt) => lint.undecided.push(OpenQuestion {
            kind: FindingKind::Conflict,
            requirement: None,
            why: halt.undecided()?,
        }),
    }
    Ok(lint)
}

/// No trace of up to `length` rows has a question's goals and satisfies the requirements `causes`.
#[derive(Clone)]
struct Refutation {
    causes: Vec<usize>,
    length: usize,
}

impl Refutation {
    /// Whether it is also true of `finer`, on traces that are long enough for the windows there.
    fn holds_in(
        &self,
        finer: &TranslatedSpec,
        question: &Question,
        budget: SearchBudget,
    ) -> Result<bool, Halt> {
        let goals = finer.goals(question, &self.causes);
        let length = finer.length(&goals).max(self.length);
        let space = Space::new(&finer.scene, &finer.graph, budget)?;
        let answer = space.searcher().decide(&goals, length, budget)?;
        Ok(answer.is_none())
    }
}

struct Linter<'a> {
    spec: &'a TranslatedSpec,
    /// The spec at a finer step, where each finding must hold too.
    finer: Option<&'a TranslatedSpec>,
    space: &'a Space<'a>,
    /// For the questions about the whole spec.
    whole: Searcher<'a>,

    budget: SearchBudget<'a>,
    lint: &'a mut Lint,
}

impl<'a> Linter<'a> {
    fn run(&mut self) -> Result<()> {
        let mut sound = Vec::new();
        for index in 0..self.spec.roots.len() {
            if !self.is_wrong_alone(index)? {
                sound.push(index);
            }
            self.budget.progress.advance(1)?;
        }
        let sound = self.without_conflicts(sound)?;
        for &index in &sound {
            if self.budget.check().is_err() {
                if !self.spec.triggers[index].is_empty() {
                    self.leave_open(FindingKind::Vacuous, Some(index), Undecided::OutOfTime);
                }
                self.leave_open(FindingKind::Redundant, Some(index), Undecided::OutOfTime);
                self.budget.progress.advance(1)?;
                continue;
            }
            let mut others = sound.clone();
            others.retain(|&other| other != index);
            self.ask_beside(index, &others)?;
            self.budget.progress.advance(1)?;
        }
        Ok(())
    }

    fn is_wrong_alone(&mut self, index: usize) -> Result<bool> {
        for kind in [FindingKind::Impossible, FindingKind::Trivial] {
            let question = Question {
                kind,
                subject: Some(index),
                trigger: None,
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
    fn ask_beside(&mut self, index: usize, others: &[usize]) -> Result<()> {
        for trigger in 0..self.spec.triggers[index].len() {
            self.ask(&Question {
                kind: FindingKind::Vacuous,
                subject: Some(index),
                trigger: Some(trigger),
                others,
            })?;
        }
        if !others.is_empty() {
            self.ask(&Question {
                kind: FindingKind::Redundant,
                subject: Some(index),
                trigger: None,
                others,
            })?;
        }
        Ok(())
    }

    /// Records the answer to `question`, and gives the causes if it is a finding.
    fn ask(&mut self, question: &Question) -> Result<Option<Vec<usize>>> {
        let budget = self.budget.half();
        let refutation = match self.refute_at_each_step(question, budget) {
            Ok(Some(refutation)) => refutation,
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
            trigger: self.spec.trigger(question).map(|each| each.text.clone()),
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

    /// Whether no trace of up to `length` rows has `goals`, by a solver that knows nothing else.
    fn is_refuted(
        &self,
        goals: &[Property],
        length: usize,
        budget: SearchBudget,
    ) -> Result<bool, Halt> {
        let mut searcher = self.space.searcher();
        let answer = searcher.decide(goals, length, budget)?;
        Ok(answer.is_none())
    }

    /// Like [`Self::is_refuted`], but it gives up and says no while most of the time is left.
    fn is_soon_refuted(
        &self,
        goals: &[Property],
        length: usize,
        budget: SearchBudget,
    ) -> Result<bool> {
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
        budget: SearchBudget<'a>,
    ) -> Result<Vec<usize>, Halt> {
        let attempt = Attempt {
            rows,
            effort: Effort::BRIEF,
        };
        for position in (0..causes.len()).rev() {
            let mut fewer = causes.clone();
            fewer.remove(position);
            let goals = self.spec.goals(question, &fewer);
            if let Answer::None(_) = self.whole.attempt(&goals, attempt, budget)? {
                causes = fewer;
            }
        }
        Ok(causes)
    }

    /// The fewest causes for which no trace answers `question`, at the finer step either.
    fn refute_at_each_step(
        &mut self,
        question: &Question,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Refutation>, Halt> {
        let Some(refutation) = self.refute(question, budget)? else {
            return Ok(None);
        };
        let refutation = self.minimal(question, refutation, budget, None)?;
        let Some(finer) = self.finer else {
            return Ok(Some(refutation));
        };
        if refutation.holds_in(finer, question, budget)? {
            return Ok(Some(refutation));
        }
        // The finer step may need more of the others.
        let widest = Refutation {
            causes: question.others.to_vec(),
            length: refutation.length,
        };
        if widest.causes == refutation.causes || !widest.holds_in(finer, question, budget)? {
            return Ok(None);
        }
        Ok(Some(self.minimal(question, widest, budget, Some(finer))?))
    }

    /// Why no trace answers `question`, if none does.
    ///
    /// The whole spec is costly on long traces. So the few requirements that rule out all short
    /// ones are tried alone on long ones first.
    fn refute(
        &mut self,
        question: &Question,
        budget: SearchBudget<'a>,
    ) -> Result<Option<Refutation>, Halt> {
        budget.check()?;
        let goals = self.spec.goals(question, question.others);
        let length = self.spec.length(&goals);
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
            causes.retain(|&index| core.contains(&self.spec.roots[index]));
            let causes = self.fewest_causes(question, causes, rows, budget)?;
            let few = self.spec.goals(question, &causes);
            let length = self.spec.length(&few).max(rows);
            if length == rows || self.is_soon_refuted(&few, length, budget)? {
                return Ok(Some(Refutation { causes, length }));
            }
            schedule.rule_out(rows);
        }
        unreachable!("ruling out the whole length is a refutation")
    }

    /// Drops each cause that the others can do without, here and in `finer`, the last first.
    fn minimal(
        &self,
        question: &Question,
        mut refutation: Refutation,
        budget: SearchBudget,
        finer: Option<&TranslatedSpec>,
    ) -> Result<Refutation> {
        for position in (0..refutation.causes.len()).rev() {
            let mut fewer = refutation.clone();
            fewer.causes.remove(position);
            let goals = self.spec.goals(question, &fewer.causes);
            let mut is_enough = self.is_refuted(&goals, fewer.length, budget);
            if let Some(finer) = finer
                && matches!(is_enough, Ok(true))
            {
                is_enough = fewer.holds_in(finer, question, budget);
            }
            match is_enough {
                Ok(true) => refutation = fewer,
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
