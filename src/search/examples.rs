//! A few traces that each teach something about a requirement.

use super::budget::{Halt, SearchBudget, Undecided};
use super::graph::{Graph, Property};
use super::lessons::{ExampleLesson, LessonPlan, Planner};
use super::options::{Extent, SearchOptions};

use super::space::{Request, SearchScene, Space};
use super::witness::{Judgement, Witness};
use crate::error::Result;
use crate::formula::{Formula, Requirement};
use crate::progress::Progress;

/// The most examples of a lone requirement.
const MOST_OF_ONE: usize = 12;
/// The examples that the requirements of a spec share. Each gets at least two.
const MOST_OF_ALL: usize = 36;
/// A lesson may take this many rows more than its formula's operators look at.
const SPARE_ROWS: usize = 6;
/// A formula with more nodes gets no lessons, each of which copies it several times.
const LARGEST_TAUGHT: usize = 2000;
/// Once the graph has this many nodes, further requirements get no lessons.
const MOST_NODES: usize = 200_000;

/// A trace, and what it shows about one requirement.
///
/// If that requirement holds on it, then so do all the others.
#[derive(Clone, Debug)]
pub struct Example {
    /// An index into the requirements.
    pub requirement: usize,
    pub lesson: ExampleLesson,
    pub witness: Witness,
}

impl Example {
    pub fn judgement(&self) -> &Judgement {
        &self.witness.judgements[self.requirement]
    }

    pub fn holds(&self) -> bool {
        self.judgement().outcome.holds
    }

    /// Whether `earlier` makes this one needless.
    fn repeats(&self, earlier: &Self) -> bool {
        if self.witness.csv == earlier.witness.csv {
            return self.holds() == earlier.holds();
        }
        let is_culprit = |example: &Self| matches!(example.lesson, ExampleLesson::Culprit { .. });
        let is_comparable = self.requirement == earlier.requirement && is_culprit(earlier);
        let shape = |example: &Self| {
            let judgement = example.judgement();
            judgement.reason.shape(&judgement.evaluated)
        };
        is_culprit(self) && is_comparable && shape(self) == shape(earlier)
    }
}

/// Why there are fewer examples than one would expect.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shortfall {
    NoneHolds,
    NoneFails,
    Undecided(Undecided),
}

/// The answer of [`examples`].
#[derive(Clone, Debug)]
pub struct Examples {
    /// By requirement, and for each those that hold first.
    pub list: Vec<Example>,
    pub shortfalls: Vec<Shortfall>,
    pub extent: Extent,
}

/// Finds examples for each of `requirements`, of which there is at least one.
pub fn examples(
    requirements: &[Requirement],
    options: &SearchOptions,
    progress: &Progress,
) -> Result<Examples> {
    progress.begin("finding examples", requirements.len() as u64);
    let budget = SearchBudget::new(options.timeout, progress);
    let formulas: Vec<&Formula> = requirements.iter().map(|each| &*each.formula).collect();
    let scene = SearchScene::new(&formulas, options)?;
    let mut found = examples_in(&scene, budget)?;
    let is_none = |shortfall: &Shortfall| shortfall.lacking_verdict().is_some();
    if found.shortfalls.iter().any(is_none)
        && let Some(finer) = scene.finer(options)?
    {
        progress.begin(
            "finding examples at a finer step",
            requirements.len() as u64,
        );
        found.fill_from(&examples_in(&finer, budget)?);
    }
    found
        .list
        .sort_by_key(|example| (example.requirement, !example.holds()));
    Ok(found)
}

fn examples_in(scene: &SearchScene, budget: SearchBudget) -> Result<Examples> {
    let mut graph = Graph::new();
    let translators = scene.translators()?;
    let roots: Vec<Property> = translators
        .iter()
        .map(|each| each.root(&mut graph))
        .collect();
    let all_hold = conjunction(&mut graph, &roots);
    let mut courses = Vec::new();
    for (index, translator) in translators.iter().enumerate() {
        let mut plans = Vec::new();
        let has_room = graph.nodes.len() < MOST_NODES && budget.check().is_ok();
        if has_room && translator.formula.len() <= LARGEST_TAUGHT {
            plans = Planner::new(translator, &scene.grid, &mut graph).plans();
            respect_the_others(&mut plans, index, &roots, &mut graph);
        }
        courses.push(plans);
    }

    let mut found = Examples {
        list: Vec::new(),
        shortfalls: Vec::new(),
        extent: scene.extent(scene.length(&graph, &[all_hold, !all_hold])),
    };
    let finished = Space::new(scene, &graph, budget).and_then(|space| {
        let mut teacher = Teacher {
            space: &space,
            roots: &roots,
            found: &mut found,
        };
        teacher.run(&courses, all_hold, budget)
    });
    if let Err(halt) = finished {
        found.note(Shortfall::Undecided(halt.undecided()?));
    }
    Ok(found)
}

impl Shortfall {
    /// The verdict that no trace has, if that is the shortfall.
    fn lacking_verdict(self) -> Option<bool> {
        match self {
            Self::NoneHolds => Some(true),
            Self::NoneFails => Some(false),
            Self::Undecided(_) => None,
        }
    }
}

impl Examples {
    /// Replaces each "none" by what the search at a `finer` step made of that verdict.
    fn fill_from(&mut self, finer: &Self) {
        self.extent.length = self.extent.length.min(finer.extent.length);
        for shortfall in std::mem::take(&mut self.shortfalls) {
            let verdict = shortfall.lacking_verdict();
            if verdict.is_none() || finer.shortfalls.contains(&shortfall) {
                self.note(shortfall);
                continue;
            }
            let has_verdict = |example: &&Example| Some(example.holds()) == verdict;
            self.list
                .extend(finer.list.iter().filter(has_verdict).cloned());
            for &other in &finer.shortfalls {
                if matches!(other, Shortfall::Undecided(_)) {
                    self.note(other);
                }
            }
        }
    }

    fn note(&mut self, shortfall: Shortfall) {
        if !self.shortfalls.contains(&shortfall) {
            self.shortfalls.push(shortfall);
        }
    }

    fn has(&self, verdict: bool) -> bool {
        self.list.iter().any(|example| example.holds() == verdict)
    }
}

fn conjunction(graph: &mut Graph, properties: &[Property]) -> Property {
    let mut all = Property::TRUE;
    for &property in properties {
        all = graph.and(all, property);
    }
    all
}

/// The others must hold if the requirement `index` does, and should hold if it fails.
fn respect_the_others(
    plans: &mut [LessonPlan],
    index: usize,
    roots: &[Property],
    graph: &mut Graph,
) {
    let before = conjunction(graph, &roots[..index]);
    let after = conjunction(graph, &roots[index + 1..]);
    let others_hold = graph.and(before, after);
    let is_no_false_pass = graph.or(!roots[index], others_hold);
    for plan in plans {
        plan.goal = graph.and(plan.goal, is_no_false_pass);
        plan.wishes.insert(0, others_hold);
    }
}

struct Teacher<'a> {
    space: &'a Space<'a>,
    /// By requirement.
    roots: &'a [Property],
    found: &'a mut Examples,
}

impl Teacher<'_> {
    fn run(
        &mut self,
        courses: &[Vec<LessonPlan>],
        all_hold: Property,
        budget: SearchBudget,
    ) -> Result<(), Halt> {
        let most = (MOST_OF_ALL / courses.len()).clamp(2, MOST_OF_ONE);
        let lessons_budget = budget.half();
        for (requirement, plans) in courses.iter().enumerate() {
            let enough = self.found.list.len() + most;
            for plan in plans {
                if self.found.list.len() < enough
                    && let Err(halt) = self.teach(requirement, plan, lessons_budget)
                {
                    self.found.note(Shortfall::Undecided(halt.undecided()?));
                }
            }
            budget.progress.advance(1)?;
        }
        if !self.found.has(true) {
            self.add_plain(all_hold, Shortfall::NoneHolds, budget.half())?;
        }
        if !self.found.has(false) {
            self.add_plain(!all_hold, Shortfall::NoneFails, budget)?;
        }
        Ok(())
    }

    /// Adds the example for `plan`, if a brief search finds one that is new.
    fn teach(
        &mut self,
        requirement: usize,
        plan: &LessonPlan,
        budget: SearchBudget,
    ) -> Result<(), Halt> {
        budget.check()?;
        let space = self.space;
        let root = self.roots[requirement];
        let looked_at = space
            .graph
            .rows_looked_at(&[root, !root], space.scene.grid.step);
        let length = looked_at
            .saturating_add(SPARE_ROWS)
            .min(self.found.extent.length);
        let Some(mut searcher) = space.real_searcher(budget) else {
            return Ok(());
        };
        let mut goals = vec![plan.goal];
        let Some(mut found) = searcher.glance(&goals, length, budget)? else {
            return Ok(());
        };
        for &wish in &plan.wishes {
            goals.push(wish);
            match searcher.glance(&goals, length, budget)? {
                Some(better) => found = better,
                None => goals.truncate(goals.len() - 1),
            }
        }
        let is_confirmed = |witness: &Witness| fits(plan.lesson, requirement, witness);
        let request = Request {
            goals: &goals,
            length,
            is_confirmed: &is_confirmed,
        };
        let example = Example {
            requirement,
            lesson: plan.lesson,
            witness: space.witness(&mut searcher, found, &request, budget)?,
        };
        if !self
            .found
            .list
            .iter()
            .any(|earlier| example.repeats(earlier))
        {
            self.found.list.push(example);
        }
        Ok(())
    }

    /// Searches in full for any trace with `goal`. If there is none, that is the `shortfall`.
    fn add_plain(
        &mut self,
        goal: Property,
        shortfall: Shortfall,
        budget: SearchBudget,
    ) -> Result<()> {
        let should_hold = shortfall == Shortfall::NoneHolds;
        match self.plain(goal, should_hold, budget) {
            Ok(Some(witness)) => {
                let mut judgements = witness.judgements.iter();
                let failing = judgements.position(|judgement| !judgement.outcome.holds);
                self.found.list.push(Example {
                    requirement: failing.unwrap_or(0),
                    lesson: ExampleLesson::Plain,
                    witness,
                });
            }
            Ok(None) => self.found.note(shortfall),
            Err(halt) => self.found.note(Shortfall::Undecided(halt.undecided()?)),
        }
        Ok(())
    }

    fn plain(
        &self,
        goal: Property,
        should_hold: bool,
        budget: SearchBudget,
    ) -> Result<Option<Witness>, Halt> {
        let request = Request {
            goals: &[goal],
            length: self.found.extent.length,
            is_confirmed: &|witness| all_hold_on(witness) == should_hold,
        };
        let mut searcher = self.space.searcher();
        let answer = searcher.decide(request.goals, request.length, budget)?;
        let Some(found) = answer else {
            return Ok(None);
        };
        self.space
            .witness(&mut searcher, found, &request, budget)
            .map(Some)
    }
}

fn all_hold_on(witness: &Witness) -> bool {
    let mut judgements = witness.judgements.iter();
    judgements.all(|judgement| judgement.outcome.holds)
}

/// Whether the direct engine's verdicts on `witness` are as `lesson` says.
fn fits(lesson: ExampleLesson, requirement: usize, witness: &Witness) -> bool {
    let outcome = witness.judgements[requirement].outcome;
    match lesson {
        ExampleLesson::Typical { .. }
        | ExampleLesson::Vacuous(_)
        | ExampleLesson::NeverComes { .. } => all_hold_on(witness),
        ExampleLesson::Culprit { .. } => !outcome.holds,
        ExampleLesson::Unfinished => !outcome.holds && !outcome.settled,
        _ => !outcome.holds || all_hold_on(witness),
    }
}
