//! Every answer is held against all the traces of a few rows, judged by the plain definitions.

use proptest::prelude::*;
use proptest::sample::select;

use super::{compare, examples, free, holds_on, lint, stepped, up_to};
use crate::formula::{Formula, Op};
use crate::progress::Progress;
use crate::search::budget::SearchBudget;
use crate::search::edits::{Prover, Translated, edits};
use crate::search::graph::Graph;
use crate::search::implications::{Implication, Implications};
use crate::search::space::SearchScene;
use crate::search::{Difference, FindingKind, SearchOptions, Shortfall};
use crate::testing::plain::{Ending, kleene};
use crate::testing::{Sample, seeded};

/// The traces to enumerate, over two or three atoms.
struct World {
    /// What the search gets in place of `p`, `q` and `r`.
    atoms: [&'static str; 3],
    /// The values that these can have together in one row.
    letters: &'static [[bool; 3]],
    /// In half units.
    gaps: &'static [i64],
    rows: usize,
    options: SearchOptions,
}

const TWO_FLAGS: &[[bool; 3]] = &[
    [false, false, false],
    [false, true, false],
    [true, false, false],
    [true, true, false],
];

const THREE_FLAGS: &[[bool; 3]] = &[
    [false, false, false],
    [false, false, true],
    [false, true, false],
    [false, true, true],
    [true, false, false],
    [true, false, true],
    [true, true, false],
    [true, true, true],
];

impl World {
    /// The bounds are 0, 2 and 4. Between three rows, these gaps stand to them in every way.
    fn of_free_gaps() -> Self {
        Self {
            gaps: &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
            rows: 3,
            options: free(),
            ..Self::of_fixed_gaps()
        }
    }

    fn of_fixed_gaps() -> Self {
        Self {
            atoms: ["p", "q", "false"],
            letters: TWO_FLAGS,
            gaps: &[4],
            rows: 4,
            options: stepped("2"),
        }
    }

    /// The letters are for x below 1, at 1, below 2.5, and from there on.
    fn of_numbers() -> Self {
        Self {
            atoms: ["(x > 1)", "(2.5 <= x)", "(x in {1})"],
            letters: &[
                [false, false, false],
                [false, false, true],
                [true, false, false],
                [true, true, false],
            ],
            gaps: &[3],
            options: stepped("1.5"),
            ..Self::of_fixed_gaps()
        }
    }

    /// The letters are for the texts a, b and any other.
    fn of_texts() -> Self {
        Self {
            atoms: [r#"(m == "a")"#, r#"(m != "b")"#, r#"(m in {"a", "b"})"#],
            letters: &[
                [true, true, true],
                [false, false, true],
                [false, true, false],
            ],
            ..Self::of_fixed_gaps()
        }
    }

    /// This world, in which a cell may also have no value.
    fn with_missing(mut self, letters: &'static [[bool; 3]]) -> Self {
        self.options.allows_missing = true;
        self.letters = letters;
        self.rows = 3;
        self
    }

    /// The letters are for x up to 1, below 2.5, from there on, and missing.
    fn of_missing_numbers() -> Self {
        let world = Self {
            atoms: ["(x > 1)", "(x <= 1)", "(x < 2.5)"],
            ..Self::of_fixed_gaps()
        };
        world.with_missing(&[
            [false, true, true],
            [true, false, true],
            [true, false, false],
            [false, false, false],
        ])
    }

    fn of_missing_texts() -> Self {
        Self::of_texts().with_missing(&[
            [true, true, true],
            [false, false, true],
            [false, true, false],
            [false, false, false],
        ])
    }

    /// The letters are for the texts a, b, another with an a in front, and any other.
    fn of_patterns() -> Self {
        Self {
            atoms: [r#"(m == "a")"#, r#"matches(m, "^a")"#, r#"(m == "b")"#],
            letters: &[
                [true, true, false],
                [false, false, true],
                [false, true, false],
                [false, false, false],
            ],
            rows: 3,
            ..Self::of_fixed_gaps()
        }
    }

    fn options(&self) -> SearchOptions {
        up_to(self.rows, self.options.clone())
    }

    fn spelled(&self, formula: &str) -> String {
        let spell = |word: &str| match ["p", "q", "r"].iter().position(|name| *name == word) {
            Some(index) => self.atoms[index].to_owned(),
            None => word.to_owned(),
        };
        let words: Vec<String> = formula.split(' ').map(spell).collect();
        words.join(" ")
    }

    /// All its traces, the shortest first.
    fn traces(&self) -> Vec<Sample> {
        let single = |letter: &[bool; 3]| Sample {
            times: vec![0],
            columns: letter.map(|value| vec![value]),
        };
        let mut traces: Vec<Sample> = self.letters.iter().map(single).collect();
        let mut next = 0;
        while traces[next].times.len() < self.rows {
            for gap in self.gaps {
                for letter in self.letters {
                    let mut longer = traces[next].clone();
                    longer.times.push(longer.times.last().unwrap() + gap);
                    for (column, &value) in longer.columns.iter_mut().zip(letter) {
                        column.push(value);
                    }
                    traces.push(longer);
                }
            }
            next += 1;
        }
        traces
    }
}

fn verdicts(formula: &str, traces: &[Sample]) -> Vec<bool> {
    let formula = Formula::parse(formula).unwrap();
    let verdict = |trace| kleene(&formula, trace, Ending::Final)[formula.root().index()][0].surely;
    traces.iter().map(verdict).collect()
}

fn interval() -> impl Strategy<Value = &'static str> {
    const INTERVALS: &[&str] = &[
        "", "", "", "[0,0]", "[0,2]", "[0,2)", "(0,2)", "(0,4]", "[2,2]", "[2,4]", "(2,4)",
        "(0,inf)", "[2,inf)", "(4,inf)",
    ];
    select(INTERVALS)
}

fn unary() -> impl Strategy<Value = String> {
    let symbols = select(&["X", "wX", "Y", "wY", "F", "G", "F", "G", "O", "H"][..]);
    let timed = (symbols, interval()).prop_map(|(symbol, interval)| format!("{symbol}{interval}"));
    prop_oneof![1 => Just("!".to_owned()), 5 => timed]
}

fn binary() -> impl Strategy<Value = String> {
    let symbols = select(&["U", "R", "S", "T"][..]);
    let timed = (symbols, interval()).prop_map(|(symbol, interval)| format!("{symbol}{interval}"));
    let untimed = select(&["&", "|", "->", "->", "xor", "<->", "W", "M"][..]);
    prop_oneof![timed, untimed.prop_map(String::from)]
}

/// Each name has blanks around it.
fn formula() -> impl Strategy<Value = String> {
    let leaf = select(&["p", "q", "p", "q", "r"][..]).prop_map(String::from);
    leaf.prop_recursive(3, 8, 2, |operand| {
        let one = (unary(), operand.clone());
        let two = (operand.clone(), binary(), operand);
        prop_oneof![
            one.prop_map(|(op, operand)| format!("( {op} {operand} )")),
            two.prop_map(|(left, op, right)| format!("( {left} {op} {right} )")),
        ]
    })
}

/// Two formulas that are unrelated, or that differ in one place only.
fn pair() -> impl Strategy<Value = [String; 2]> {
    let in_context = (formula(), unary(), unary(), formula());
    let edited = in_context.prop_map(|(context, first, second, part)| {
        [first, second].map(|op| context.replacen('p', &format!("( {op} {part} )"), 1))
    });
    let invariant = || formula().prop_map(|body| format!("( G {body} )"));
    prop_oneof![[formula(), formula()], [invariant(), invariant()], edited]
}

/// A trace is found just if there is one, and none is shorter.
fn check_comparison(world: &World, [a, b]: &[String; 2]) {
    let traces = world.traces();
    let of_a = verdicts(a, &traces);
    let of_b = verdicts(b, &traces);
    let comparison = compare(&world.spelled(a), &world.spelled(b), &world.options());
    for (difference, a_holds) in [(&comparison.only_a, true), (&comparison.only_b, false)] {
        let differs = |&index: &usize| of_a[index] == a_holds && of_b[index] != a_holds;
        let shortest = (0..traces.len()).find(differs);
        let found = match difference {
            Difference::Found(witness) => Some(witness.table.len()),
            Difference::None => None,
            other => panic!("{other:?}"),
        };
        assert_eq!(found, shortest.map(|index| traces[index].times.len()));
    }
}

/// No shortcut of `compare` may claim what some trace refutes, not even where a short trace
/// would have been found before the shortcut was tried.
fn check_proofs(world: &World, pair: &[String; 2]) {
    let formulas = pair.each_ref().map(|text| Formula::parse(text).unwrap());
    let scene = SearchScene::new(&[&formulas[0], &formulas[1]], &world.options()).unwrap();
    let mut graph = Graph::new();
    let translators = scene.translators().unwrap();
    let [a, b] = [0, 1].map(|index| Translated {
        formula: translators[index].formula,
        properties: translators[index].nodes(&mut graph),
    });
    let mut prover = Prover {
        graph: &graph,
        grid: &scene.grid,
        length: world.rows,
        known: Implications::new(&graph, &[a.root(), b.root()]).unwrap(),
        edits: edits(&a, &b).into_iter(),
    };
    let claim = Implication {
        premise: a.root(),
        conclusion: b.root(),
    };
    let progress = Progress::default();
    if prover
        .proves(claim, SearchBudget::new(free().timeout, &progress))
        .unwrap()
    {
        let always = format!("G ({} -> {})", pair[0], pair[1]);
        assert!(!verdicts(&always, &world.traces()).contains(&false));
    }
}

/// For each implication of `formula`, whether its left side holds somewhere, by trace.
fn firings(formula: &str, traces: &[Sample]) -> Vec<Vec<bool>> {
    let formula = Formula::parse(formula).unwrap();
    let implications = formula
        .ids()
        .filter(|&id| formula[id].op() == Some(Op::Implies));
    let lefts = implications.filter_map(|id| formula[id].left());
    let somewhere = |left| format!("F ({})", formula.brief(left, usize::MAX));
    lefts
        .map(|left| verdicts(&somewhere(left), traces))
        .collect()
}

/// The requirements of a spec on all traces.
struct Truths {
    /// By requirement and then by trace.
    holds: Vec<Vec<bool>>,
    /// By requirement: see [`firings`].
    fires: Vec<Vec<Vec<bool>>>,
}

impl Truths {
    fn is_possible(&self, requirements: &[usize], also: impl Fn(usize) -> bool) -> bool {
        let all_hold = |trace: usize| requirements.iter().all(|&index| self.holds[index][trace]);
        (0..self.holds[0].len()).any(|trace| all_hold(trace) && also(trace))
    }

    /// Whether a finding of `kind` about `requirements` is true.
    fn bears_out(&self, kind: FindingKind, requirements: &[usize]) -> bool {
        let subject = requirements[0];
        match kind {
            FindingKind::Impossible | FindingKind::Conflict => {
                !self.is_possible(requirements, |_| true)
            }
            FindingKind::Trivial | FindingKind::Redundant => {
                !self.is_possible(&requirements[1..], |trace| !self.holds[subject][trace])
            }
            FindingKind::Vacuous => {
                let mut triggers = self.fires[subject].iter();
                triggers.any(|fires| !self.is_possible(requirements, |trace| fires[trace]))
            }
        }
    }
}

fn spec_text(world: &World, formulas: &[String]) -> String {
    let line =
        |(index, formula): (usize, &String)| format!("n{index}: {}\n", world.spelled(formula));
    formulas.iter().enumerate().map(line).collect()
}

fn check_lint(world: &World, formulas: &[String]) {
    let traces = world.traces();
    let truths = Truths {
        holds: formulas
            .iter()
            .map(|each| verdicts(each, &traces))
            .collect(),
        fires: formulas.iter().map(|each| firings(each, &traces)).collect(),
    };
    let lint = lint(&spec_text(world, formulas), &world.options());
    assert_eq!(lint.undecided, []);
    let mut sound = Vec::from_iter(0..formulas.len());
    for finding in &lint.findings {
        let members = &finding.requirements;
        assert!(truths.bears_out(finding.kind, members), "{finding:?}");
        // With several triggers, fewer requirements may silence another one.
        let has_one_reading = truths.fires[members[0]].len() < 2;
        for position in 1..members.len() {
            let fewer = [&members[..position], &members[position + 1..]].concat();
            if has_one_reading {
                assert!(!truths.bears_out(finding.kind, &fewer), "{finding:?}");
            }
        }
        if !matches!(finding.kind, FindingKind::Vacuous | FindingKind::Redundant) {
            sound.retain(|index| !members.contains(index));
        }
    }
    assert!(truths.is_possible(&sound, |_| true));
    for position in 0..sound.len() {
        let mut members = sound.clone();
        members.swap(0, position);
        for kind in [FindingKind::Vacuous, FindingKind::Redundant] {
            let mut findings = lint.findings.iter();
            let is_reported =
                findings.any(|each| each.kind == kind && each.requirements[0] == members[0]);
            assert_eq!(
                is_reported,
                truths.bears_out(kind, &members),
                "{kind:?} {members:?}"
            );
        }
    }
}

fn check_examples(world: &World, formulas: &[String]) {
    let traces = world.traces();
    let expected = verdicts(&formulas.join(" & "), &traces);
    let found = examples(&spec_text(world, formulas), &world.options());
    let mut shortfalls = Vec::new();
    for (verdict, shortfall) in [(true, Shortfall::NoneHolds), (false, Shortfall::NoneFails)] {
        let has_one = found.list.iter().any(|example| example.holds() == verdict);
        assert_eq!(has_one, expected.contains(&verdict));
        if !has_one {
            shortfalls.push(shortfall);
        }
    }
    assert_eq!(found.shortfalls, shortfalls);
    let whole = world.spelled(&formulas.join(" & "));
    for example in &found.list {
        assert_eq!(holds_on(&example.witness, &whole), example.holds());
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn comparisons_with_free_gaps_are_as_enumerated(pair in pair()) {
        check_comparison(&World::of_free_gaps(), &pair);
    }

    #[test]
    fn comparisons_with_fixed_gaps_are_as_enumerated(pair in pair()) {
        check_comparison(&World::of_fixed_gaps(), &pair);
    }

    #[test]
    fn comparisons_of_numbers_and_texts_are_as_enumerated(pair in pair()) {
        check_comparison(&World::of_numbers(), &pair);
        check_comparison(&World::of_texts(), &pair);
    }

    #[test]
    fn missing_cells_are_as_enumerated(pair in pair()) {
        check_comparison(&World::of_missing_numbers(), &pair);
        check_comparison(&World::of_missing_texts(), &pair);
        check_lint(&World::of_missing_numbers(), &pair);
    }

    #[test]
    fn patterns_beside_named_texts_are_as_enumerated(pair in pair()) {
        check_comparison(&World::of_patterns(), &pair);
    }

    #[test]
    fn what_the_edits_prove_holds_at_every_row(pair in pair()) {
        let with_three_flags = World {
            letters: THREE_FLAGS,
            rows: 3,
            ..World::of_fixed_gaps()
        };
        check_proofs(&with_three_flags, &pair);
    }

    #[test]
    fn findings_are_true_minimal_and_complete(formulas in [formula(), formula(), formula()]) {
        check_lint(&World::of_fixed_gaps(), &formulas);
        check_lint(&World::of_texts(), &formulas);
    }
}

proptest! {
    #![proptest_config(seeded(15))]

    #[test]
    fn findings_with_free_gaps_are_as_enumerated(formulas in [formula(), formula()]) {
        check_lint(&World::of_free_gaps(), &formulas);
    }

    #[test]
    fn examples_have_their_verdicts_and_lack_none(formulas in [formula(), formula()]) {
        check_examples(&World::of_free_gaps(), &formulas[..1]);
        check_examples(&World::of_numbers(), &formulas);
    }
}
