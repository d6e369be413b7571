//! Sentences for examples, comparisons and lint's findings.

use std::fmt;

use crate::explain::Reason;
use crate::formula::{Formula, NodeId, Requirement};
use crate::search::{
    Comparison, Difference, End, Example, ExampleLesson, Extent, Finding, FindingKind, Judgement,
    OpenQuestion, Shortfall, Strength, Undecided, Witness,
};
use crate::text::{counted, listed};

/// The columns that a quoted subformula may take.
const WIDTH: usize = 48;
/// The requirements that a sentence names.
const MOST_NAMES: usize = 12;

/// "up to 24 rows", and how far apart they are if that is fixed.
impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "up to {}", counted(self.length, "row"))?;
        if let Some(step) = self.step {
            write!(f, " at steps of {step}")?;
        }
        if let Some(finer) = self.finer_step {
            write!(f, " or {finer} (other ticks may differ: try --step)")?;
        }
        Ok(())
    }
}

impl Extent {
    /// What the search had to guess, if anything.
    pub fn caveat(&self) -> Option<String> {
        let unit = self.assumed_unit?;
        Some(format!(
            "some durations have a unit and some have none; those without are taken to count \
             {unit}, unless --time-unit names another"
        ))
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfTime => "the search ran out of time",
            Self::TooLarge => "the search needs too much memory",
            Self::Unwritable => "the trace that was found cannot be written as a file",
            Self::NoCells => "no cells were found that give the comparisons the values needed",
        })
    }
}

impl Undecided {
    /// What to try on the command line.
    pub fn advice(self) -> &'static str {
        match self {
            Self::OutOfTime => "try a longer --timeout or a smaller --length",
            Self::TooLarge => "try a smaller --length or a longer --step",
            Self::Unwritable => "try bounds with fewer digits, or plainer names",
            Self::NoCells => {
                "they differ that way only if real cells can give the truth values shown"
            }
        }
    }
}

impl Judgement {
    /// Why the formula has its verdict on the trace.
    pub fn sentence(&self) -> String {
        let account = |reason: &Reason| reason.account(&self.problem);
        if self.answered.is_empty() {
            return account(&self.reason) + ".";
        }
        let accounts: Vec<String> = self.answered.iter().map(account).collect();
        accounts.join(", and ") + "."
    }
}

impl Witness {
    /// What to say beside a sketch.
    pub fn caveat(&self) -> Option<&'static str> {
        self.is_sketch.then_some(
            "these are the truth values of the comparisons: \
             no cells were found that give them, and there may be none",
        )
    }
}

impl Example {
    /// What it shows, in a line without a full stop.
    pub fn caption(&self) -> String {
        let formula = &*self.judgement().problem.formula;
        let quote = |id| format!("`{}`", formula.brief(id, WIDTH));
        match self.lesson {
            ExampleLesson::Typical { triggered: true } => {
                "every trigger fires and is answered".to_owned()
            }
            ExampleLesson::Typical { triggered: false } => "a typical pass".to_owned(),
            ExampleLesson::Culprit { atom, value } => match value {
                Some(false) => format!("because {} is false", quote(atom)),
                Some(true) => format!("because {} holds", quote(atom)),
                None => format!("because of the value of {}", quote(atom)),
            },
            ExampleLesson::Unfinished => "the trace ends too soon".to_owned(),
            ExampleLesson::Edge {
                operator,
                end,
                distance,
                is_inside,
            } => {
                let place = match (is_inside, end) {
                    (true, End::Near) => "already inside",
                    (true, End::Far) => "still inside",
                    (false, End::Near) => "just short of",
                    (false, End::Far) => "just past",
                };
                format!(
                    "a distance of {distance} is {place} {}",
                    label(formula, operator)
                )
            }
            ExampleLesson::SameRow(operator) => {
                format!("{} includes the present moment", label(formula, operator))
            }
            ExampleLesson::Threshold(atom) => {
                format!("exactly at the threshold of {}", quote(atom))
            }
            ExampleLesson::Vacuous(trigger) => {
                format!("a vacuous pass: {} never holds", quote(trigger))
            }
            ExampleLesson::NeverComes { operator, awaited } => {
                format!(
                    "{} does not need {} to come",
                    label(formula, operator),
                    quote(awaited)
                )
            }
            ExampleLesson::Plain if self.holds() => "a shortest pass".to_owned(),
            ExampleLesson::Plain => "a shortest failure".to_owned(),
        }
    }
}

fn label(formula: &Formula, operator: NodeId) -> String {
    format!("`{}`", formula.label(operator))
}

impl Shortfall {
    pub fn text(self, extent: Extent) -> String {
        match self {
            Self::NoneHolds => format!("it holds on no trace of {extent}"),
            Self::NoneFails => format!("it fails on no trace of {extent}"),
            Self::Undecided(why) => format!("undecided whether there are more examples: {why}"),
        }
    }
}

impl Strength {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Stronger => "stronger",
            Self::Weaker => "weaker",
            Self::Neither => "neither",
            Self::Undecided => "undecided",
        }
    }
}

impl Comparison {
    /// What the formula called `a` is to that called `b`, without a full stop.
    pub fn text(&self, a: &str, b: &str) -> String {
        let extent = self.extent;
        let why = self
            .undecided()
            .map(|why| why.to_string())
            .unwrap_or_default();
        let implies = |strong: &str, weak: &str| {
            format!("no trace of {extent} satisfies {strong} and violates {weak}")
        };
        match (&self.only_a, &self.only_b) {
            (Difference::None, Difference::None) => {
                format!("no trace of {extent} tells {a} from {b}")
            }
            (Difference::None, Difference::Found(_)) => {
                format!("{a} asks more than {b}; {}", implies(a, b))
            }
            (Difference::Found(_), Difference::None) => {
                format!("{a} asks less than {b}; {}", implies(b, a))
            }
            (Difference::Found(_), Difference::Found(_)) => {
                format!("each of {a} and {b} accepts a trace that the other rejects")
            }
            (Difference::Found(_), _) | (_, Difference::Found(_)) => {
                format!("{a} and {b} differ one way; for the other, {why}")
            }
            _ => why,
        }
    }
}

impl FindingKind {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Impossible => "impossible",
            Self::Trivial => "trivial",
            Self::Conflict => "conflict",
            Self::Vacuous => "vacuous",
            Self::Redundant => "redundant",
        }
    }
}

fn name(requirements: &[Requirement], index: usize) -> String {
    let name = requirements[index].name.as_deref();
    name.unwrap_or("the formula").to_owned()
}

impl Finding {
    /// The sentence, without a full stop. `requirements` are those that were linted.
    pub fn text(&self, requirements: &[Requirement]) -> String {
        let names = |indices: &[usize]| {
            let names = indices.iter().map(|&index| name(requirements, index));
            listed(names, MOST_NAMES)
        };
        let subject = names(&self.requirements[..1]);
        let all = names(&self.requirements);
        let none = format!("no trace of {}", self.extent);
        match self.kind {
            FindingKind::Impossible => format!("{none} satisfies {subject}"),
            FindingKind::Trivial => format!("{none} violates {subject}"),
            FindingKind::Conflict => format!("{none} satisfies {all} together"),
            FindingKind::Vacuous => {
                let trigger = self.trigger.as_deref().unwrap_or_default();
                format!(
                    "{subject} is never put to the test: `{trigger}` holds in {none} \
                     that satisfies {all}"
                )
            }
            FindingKind::Redundant => {
                let others = names(&self.requirements[1..]);
                format!("{subject} adds nothing: {none} satisfies {others} and violates it")
            }
        }
    }
}

impl OpenQuestion {
    /// The sentence, without a full stop. `requirements` are those that were linted.
    pub fn text(&self, requirements: &[Requirement]) -> String {
        let why = self.why;
        let Some(index) = self.requirement else {
            return format!("whether the requirements can hold together: {why}");
        };
        let kind = self.kind.word();
        format!("whether {} is {kind}: {why}", name(requirements, index))
    }
}

impl ExampleLesson {
    /// Its kind, as JSON names it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Typical { .. } => "typical",
            Self::Culprit { .. } => "failure",
            Self::Unfinished => "unfinished",
            Self::Edge {
                is_inside: true, ..
            } => "inside",
            Self::Edge {
                is_inside: false, ..
            } => "outside",
            Self::SameRow(_) => "same-row",
            Self::Threshold(_) => "threshold",
            Self::Vacuous(_) => "vacuous",
            Self::NeverComes { .. } => "never-comes",
            Self::Plain => "plain",
        }
    }
}
