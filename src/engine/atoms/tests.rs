use std::cmp::Ordering;
use std::fmt::Write;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::formula::{Arithmetic, Relation, TermStep};
use crate::number::{Bounds, Number};
use crate::testing::{bind, bind_with, seeded};
use crate::trace::{Edit, Missing, ReadOptions};

/// Families of cells that lie so close together that ties are common and floats go wrong.
const FAMILIES: [&[&str]; 5] = [
    &["0", "0.1", "0.2", "0.3", "-0.1", "1.1", "1", "2", ""],
    &["20.01", "20.02", "20.03", "0.01", "2e-2", "40.04", "2"],
    &["9007199254740992", "9007199254740993", "1", "2", "0", ""],
    &[
        "0.1",
        "0.1000000000000000000001",
        "1e-22",
        "1e-400",
        "1e400",
    ],
    &[
        "340282366920938463463374607431768211456",
        "340282366920938463463374607431768211457",
        "1766188800.000000099",
        "1766188800",
        "99e-9",
        "1.0",
    ],
];

const RELATIONS: [Relation; 6] = [
    Relation::Less,
    Relation::AtMost,
    Relation::Greater,
    Relation::AtLeast,
    Relation::Equal,
    Relation::Unequal,
];

fn rational_operations() -> Vec<Arithmetic> {
    use Arithmetic::*;
    vec![
        Add, Subtract, Multiply, Divide, Negate, Abs, Delta, Past, Min, Max, Floor, Ceil, Round,
        Sign, Mod,
    ]
}

/// A term in the columns `a` and `b`.
fn term(
    family: &'static [&'static str],
    ops: Vec<Arithmetic>,
) -> impl Strategy<Value = Term> + use<> {
    let column = select(vec!["a", "b"]).prop_map(|name| TermStep::Column(name.into()));
    let number = select(family).prop_filter_map("no number", Number::parse);
    let leaf = prop_oneof![2 => column, 1 => number.prop_map(TermStep::Number)];
    let steps = leaf.prop_map(|step| vec![step]);
    let nested = steps.prop_recursive(3, 8, 2, move |inner| {
        (select(ops.clone()), inner.clone(), inner).prop_map(|(op, mut steps, second)| {
            if !op.is_unary() {
                steps.extend(second);
            }
            steps.push(TermStep::Apply(op));
            steps
        })
    });
    nested.prop_map(Term)
}

#[derive(Debug)]
struct Case {
    a: Vec<&'static str>,
    b: Vec<&'static str>,
    left: Term,
    right: Term,
}

const ROWS: usize = 12;

fn case(ops: Vec<Arithmetic>) -> impl Strategy<Value = Case> {
    select(&FAMILIES[..]).prop_flat_map(move |family| {
        let cells = || prop::collection::vec(select(family), ROWS);
        let side = || term(family, ops.clone());
        (cells(), cells(), side(), side()).prop_map(|(a, b, left, right)| Case {
            a,
            b,
            left,
            right,
        })
    })
}

fn with_missing(missing: Missing) -> ReadOptions {
    ReadOptions {
        missing,
        ..ReadOptions::default()
    }
}

impl Case {
    fn trace(&self) -> Trace {
        let mut file = String::from("time,a,b\n");
        for (index, (a, b)) in self.a.iter().zip(&self.b).enumerate() {
            writeln!(file, "{index},{a},{b}").unwrap();
        }
        let problem = bind_with(file, "a < b", with_missing(Missing::False)).unwrap();
        problem.trace.clone()
    }

    /// The value of `term` at each position, read plainly from the definitions.
    fn plain(&self, term: &Term) -> Vec<Plain> {
        let mut stack: Vec<Vec<Plain>> = Vec::new();
        for step in &term.0 {
            let values = match step {
                TermStep::Column(name) => {
                    let cells = if **name == *"a" { &self.a } else { &self.b };
                    cells.iter().map(|cell| Plain::read(cell)).collect()
                }
                TermStep::Number(number) => vec![Plain::read(&number.to_string()); ROWS],
                TermStep::Apply(op) => {
                    let right = stack.pop().unwrap();
                    let left = match op {
                        Arithmetic::Delta | Arithmetic::Past => {
                            [&right[..1], &right[..ROWS - 1]].concat()
                        }
                        _ if op.is_unary() => right.clone(),
                        _ => stack.pop().unwrap(),
                    };
                    let pairs = left.into_iter().zip(right);
                    pairs.map(|(left, right)| left.apply(*op, right)).collect()
                }
            };
            stack.push(values);
        }
        stack.pop().unwrap()
    }

    fn lacks_cell(&self, atom: &Atom, index: usize) -> bool {
        atom.columns()
            .iter()
            .any(|crate::formula::ColumnUse { name, .. }| {
                let cells = if *name == "a" { &self.a } else { &self.b };
                cells[index].is_empty()
            })
    }
}

/// A value of the reference arithmetic.
#[derive(Clone, Debug)]
enum Plain {
    Number(BigRational),
    Missing,
    /// A division by zero was on the way. A test of its own covers those.
    Special,
}

impl Plain {
    fn read(cell: &str) -> Self {
        if cell.is_empty() {
            return Self::Missing;
        }
        let (mantissa, power) = cell.split_once('e').unwrap_or((cell, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: BigInt = [whole, fraction].concat().parse().unwrap();
        let exponent = power.parse::<i32>().unwrap() - fraction.len() as i32;
        let ten = BigRational::from_integer(10.into());
        Self::Number(ten.pow(exponent) * digits)
    }

    /// For `delta` and `past`, `self` is the previous value.
    fn apply(self, op: Arithmetic, right: Self) -> Self {
        let (a, b) = match (self, right) {
            (previous, _) if op == Arithmetic::Past => return previous,
            (Self::Number(a), Self::Number(b)) => (a, b),
            (Self::Missing, _) | (_, Self::Missing) => return Self::Missing,
            _ => return Self::Special,
        };
        Self::Number(match op {
            Arithmetic::Divide | Arithmetic::Mod if b.is_zero() => return Self::Special,
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            Arithmetic::Divide => a / b,
            Arithmetic::Mod => &a - (&a / &b).floor() * b,
            Arithmetic::Delta => b - a,
            Arithmetic::Min => a.min(b),
            Arithmetic::Max => a.max(b),
            Arithmetic::Negate => -a,
            Arithmetic::Abs => a.abs(),
            Arithmetic::Floor => a.floor(),
            Arithmetic::Ceil => a.ceil(),
            Arithmetic::Round => a.round(),
            Arithmetic::Sign => a.signum(),
            _ => unreachable!("{op:?} is not generated"),
        })
    }
}

fn truths(atom: &Atom, trace: &Trace) -> Arc<Bits> {
    let labelled = LabelledAtom {
        atom: atom.clone(),
        text: atom.to_string(),
    };
    vector(&labelled, trace, &mut Vec::new()).unwrap()
}

fn check_against_fractions(case: &Case, relation: Relation) {
    let atom = Atom::Compare {
        left: case.left.clone(),
        relation,
        right: case.right.clone(),
    };
    let found = truths(&atom, &case.trace());
    let lefts = case.plain(&case.left);
    let rights = case.plain(&case.right);
    for index in 0..ROWS {
        let expected = match (&lefts[index], &rights[index]) {
            _ if case.lacks_cell(&atom, index) => false,
            (Plain::Number(a), Plain::Number(b)) => relation.accepts(a.cmp(b)),
            (Plain::Missing, _) | (_, Plain::Missing) => false,
            _ => continue,
        };
        assert_eq!(found.get(index), expected, "{atom} at {index}");
    }
}

/// Checks that the bounds of the left side never contradict its exact values.
fn check_bounds(case: &Case) {
    let trace = case.trace();
    let program = Program::new(&case.left, &trace).unwrap();
    let mut machine = program.machine::<Bounds>();
    let values = term_values(&case.left, &trace, 0..ROWS);
    for (bounds, value) in machine.run(0..ROWS).iter().zip(values) {
        let order = match value.finite() {
            Some(number) => bounds.compare(Bounds::of(number), 0.0),
            None => bounds.compare(Bounds::of_integer(0), f64::INFINITY),
        };
        assert_eq!(order, None::<Ordering>, "{} is {value}", case.left);
    }
}

fn every_operation() -> Vec<Arithmetic> {
    [rational_operations(), Arithmetic::FUNCTIONS.to_vec()].concat()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn comparisons_are_those_of_fractions(
        case in case(rational_operations()),
        relation in select(&RELATIONS[..]),
    ) {
        check_against_fractions(&case, relation);
    }

    #[test]
    fn bounds_enclose_the_value_of_every_function(case in case(every_operation())) {
        check_bounds(&case);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_set_is_a_choice_of_equalities(case in case(rational_operations())) {
        let trace = case.trace();
        let numbers: Vec<Number> = case.b.iter().filter_map(|cell| Number::parse(cell)).collect();
        let mut expected = Bits::repeat(false, ROWS);
        for number in &numbers {
            let equality = Atom::Compare {
                left: case.left.clone(),
                relation: Relation::Equal,
                right: Term(vec![TermStep::Number(number.clone())]),
            };
            expected = &expected | &*truths(&equality, &trace);
        }
        let set = Atom::InNumbers { term: case.left, numbers };
        prop_assert_eq!(&*truths(&set, &trace), &expected);
    }

    #[test]
    fn an_edit_is_a_rewritten_cell_also_among_held_ones(
        mut cells in prop::collection::vec(select(vec!["0", "1", "", ""]), 2..10),
        edits in prop::collection::vec((0usize..10, select(vec!["0", "1", "1.0"])), 1..4),
    ) {
        let read = |cells: &[&str]| {
            let rows = cells.iter().enumerate().map(|(time, cell)| format!("{time},{cell}\n"));
            let file = format!("time,a\n{}", rows.collect::<String>());
            let formula = "a & a > 0 & a == \"1\"";
            bind_with(file, formula, with_missing(Missing::Hold)).unwrap().trace.clone()
        };
        cells[0] = "1";
        let mut edited = read(&cells);
        for (index, text) in edits {
            let index = index % cells.len();
            cells[index] = text;
            let edit = Edit {
                column: Some("a".to_owned()),
                position: Position::from_index(index),
                text: text.to_owned(),
            };
            edited = edited.edited(&[edit]).unwrap();
        }
        let rewritten = read(&cells);
        for usage in [Usage::Flag, Usage::Number, Usage::Text] {
            let found = edited.column("a", usage).unwrap();
            let expected = rewritten.column("a", usage).unwrap();
            for index in 0..cells.len() {
                prop_assert_eq!(found.cell(index), expected.cell(index));
                prop_assert_eq!(found.is_held(index), expected.is_held(index));
            }
        }
    }
}

/// The truth of the first atom of `formula` at each position, as digits.
fn digits(file: &str, formula: &str) -> String {
    let problem = bind_with(file, formula, with_missing(Missing::False)).unwrap();
    let values = truths(&problem.formula.atoms()[0].atom, &problem.trace);
    let digit = |value: bool| if value { '1' } else { '0' };
    values.iter().map(digit).collect()
}

fn notices(file: &str, formula: &str) -> Vec<String> {
    let problem = bind(file, formula);
    problem.notices.iter().map(Notice::text).collect()
}

#[test]
fn division_by_zero_and_infinities_follow_floats() {
    let file = "time,x\n0,1\n1,0\n2,-1\n3,inf\n4,1e400\n";
    for (formula, expected) in [
        ("x / 0 > 1e999", "10011"),
        ("x / 0 < -1e999", "00100"),
        ("1 / x == 0", "00010"),
        ("x - x == 0", "11101"),
        ("x * 0 != 1", "11101"),
        ("x > 1e400", "00010"),
        ("1 / (1 / (x - x)) == 0", "11101"),
    ] {
        assert_eq!(digits(file, formula), expected, "{formula}");
    }
}

#[test]
fn a_change_from_a_missing_value_is_false_without_a_warning() {
    let file = "time,x\n0,1\n1,\n2,3\n3,4\n4,5\n";
    assert_eq!(digits(file, "delta(x) >= 0"), "10011");
    assert_eq!(digits(file, "delta(delta(x)) >= 0"), "10001");
    let options = with_missing(Missing::False);
    let problem = bind_with(file, "delta(delta(x)) >= 0", options).unwrap();
    assert!(!problem.notices.iter().any(Notice::is_warning));
}

#[test]
fn changes_carry_over_blocks_threads_and_skipped_positions() {
    let rows = 70_000;
    let step = |index: usize| if index % 7 == 3 { 99 } else { 1_000_000 };
    let mut file = String::from("x\n");
    let mut stamp: u64 = 1_766_188_800_000_000_000;
    for index in 0..rows {
        stamp += step(index);
        writeln!(file, "{stamp}").unwrap();
    }
    let found = digits(&file, "delta(delta(x)) == 999901");
    let expected = (0..rows).map(|index| if index % 7 == 4 { '1' } else { '0' });
    assert!(found.chars().eq(expected));
}

#[test]
fn numbers_past_the_limits_are_reported() {
    let file = "time,x\n0,1e999999999\n";
    assert_eq!(digits(file, "x > 1e300"), "1");
    assert!(notices(file, "x > 1")[0].ends_with("it is read as inf"));
    let product = ["x"; 9].join(" * ");
    let formula = format!("{product} > 1");
    let error = bind_with("time,x\n0,1e9999\n", &formula, ReadOptions::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn a_comparison_that_rounding_may_decide_gets_a_warning() {
    let file = "time,x,zero,huge\n0,999.99999999999999999,0,1e500\n";
    for doubtful in [
        "floor(log10(x)) <= 2",
        "sqrt(x) * sqrt(x) == x",
        "exp(-x) > 0",
    ] {
        assert!(
            notices(file, doubtful)[0].contains("is not certain"),
            "{doubtful}"
        );
    }
    for certain in [
        "sqrt(zero * 0.1) + ln(x) < 7",
        "ln(huge) > 1151",
        "ln(x) < 1 / zero",
    ] {
        assert_eq!(digits(file, certain), "1", "{certain}");
        assert_eq!(notices(file, certain), [""; 0], "{certain}");
    }
}

#[test]
fn two_columns_are_compared_as_texts_if_they_hold_texts() {
    let file = "time,a,b,n,m\n0,idle,idle,1,1.0\n1,off,none,2,2\n2,run,,3,3x\n";
    assert_eq!(digits(file, "a == b"), "100");
    assert_eq!(digits(file, "A != b"), "010");
    assert_eq!(digits(file, "a != n & n > 1"), "111");
    for faulty in ["n == m", "a == b & a > 0", "a < b"] {
        let error = bind_with(file, faulty, with_missing(Missing::False)).unwrap_err();
        assert!(error.message().ends_with("not a number"), "{faulty}");
    }
}

#[test]
fn a_text_that_differs_only_in_blanks_or_case_gets_a_warning() {
    let file = "{\"s\":\"error\"}\n{\"s\":\"error \"}\n{\"s\":\"OK\"}\n";
    assert_eq!(digits(file, "s == \"error\""), "100");
    assert!(notices(file, "s == \"error\"")[0].contains("is also `error `"));
    assert!(notices(file, "s == \"ok\"")[0].contains("is also `OK`"));
}

#[test]
fn a_selection_keeps_exact_values_and_gaps() {
    let file = "time,x\n0,0.1000000000000000000001\n1,\n2,2.5\n";
    let problem = bind_with(file, "x > 0 & x == \"a\"", with_missing(Missing::False)).unwrap();
    for usage in [Usage::Number, Usage::Text] {
        let column = problem.trace.column("x", usage).unwrap();
        let mut selected = column.select(&[1, 2, 0, 1]);
        selected.hold();
        let cells: Vec<Option<String>> = (0..4).map(|index| selected.cell(index)).collect();
        let first = column.cell(0);
        assert_eq!(first.as_deref(), Some("0.1000000000000000000001"));
        assert_eq!(cells, [None, column.cell(2), first.clone(), first]);
    }
}
