use super::{Formula, NodeId};
use crate::engine::direct;
use crate::progress::Progress;
use crate::testing::{bind, bind_with};
use crate::trace::ReadOptions;

#[test]
fn a_long_name_leaves_room_for_the_operators() {
    let formula = Formula::parse("conveyor_belt_speed_sensor_17 > 4 -> ok").unwrap();
    assert_eq!(formula.brief(formula.root(), 22), "conveyor…7 > 4 -> ok");
}

#[test]
fn brief_texts_drop_the_deepest_parts_first() {
    let formula = Formula::parse("G (req -> (busy U[0,3] (ack & !err)))").unwrap();
    let root = formula.root();
    let ack = Some(NodeId::new(2));
    assert_eq!(formula.brief(root, 30), "G (req -> (busy U[0,3] …))");
    assert_eq!(
        formula.context(root, ack, 60),
        "G (req -> (busy U[0,3] (• & !err)))"
    );
    assert_eq!(formula.context(root, ack, 16), "G (req -> …•…)");
}

#[test]
fn english_shows_the_grouping() {
    let english = |text| bind("p,q,x,m\n1,1,1,a\n", text).formula.english(400);
    assert_eq!(
        english("G (p -> F[0,3] q)"),
        "at every position from now on, if p holds, \
        then at some position within the next 3, q holds"
    );
    assert_eq!(
        english("G x > 1 -> !q"),
        "if at every position from now on, x is above 1\nthen q is false"
    );
    let nested = english("G (rise(x > 1) & (p | q) -> (F[0,3] !(p & q)) U[1,2] q)");
    let lines = [
        "at every position from now on,",
        "  if",
        "    all of these:",
        "    - x > 1 becomes true",
        "    - p holds or q holds",
        "  then",
        "    this:",
        "      at some position within the next 3,",
        "        it is not so that",
        "          p holds and q holds",
        "    until q holds",
        "    which must happen (1 to 2 later)",
    ];
    assert_eq!(nested, lines.join("\n"));
    assert_eq!(
        english("!FIRST -> past(x) < x"),
        "if this is not the first position, then the previous x is below x"
    );
    assert_eq!(
        english("x in {1, 4} | m not in {'a'}"),
        "x is one of 1, 4 or m is not \"a\""
    );
}

#[test]
fn a_formula_belongs_to_the_smallest_fragment_that_has_its_operators() {
    let fragment = |text| {
        let fragment = Formula::parse(text).unwrap().fragment();
        format!("{fragment}, {}", fragment.bound())
    };
    assert_eq!(fragment("G F p xor Y q"), "UTL+xor, in AC¹");
    assert_eq!(fragment("F[2,inf) X[0,1] p"), "UTL≥, in AC¹");
    assert_eq!(fragment("p W q"), "LTL, in AC¹[logDCFL]");
    assert_eq!(fragment("F[0,2] p <-> q"), "MTL+xor, P-complete");
}

/// The values of `formula` on `file`, as ones and zeros.
fn values(file: &str, formula: &str) -> String {
    let problem = bind(file, formula);
    let truths = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    let values = truths.root().value.iter();
    values.map(|value| if value { '1' } else { '0' }).collect()
}

fn notices(file: &str, formula: &str) -> String {
    let problem = bind(file, formula);
    problem.notices.iter().map(ToString::to_string).collect()
}

fn error(file: &str, formula: &str) -> String {
    let result = bind_with(file, formula, ReadOptions::default());
    result.expect_err(formula).to_string()
}

/// Three positions in each format, with `name` true at the second only.
fn files_with(name: &str) -> [String; 4] {
    [
        format!("time,{name}\n0,0\n1,1\n2,0\n"),
        format!("{{\"time\":[0,1,2],\"{name}\":[0,1,0]}}"),
        format!("@0\n@1 {name}\n@2\n"),
        format!(
            "$timescale 1ns $end\n$scope module tb $end\n$var wire 1 a {name} $end\n\
            $upscope $end\n$enddefinitions $end\n#0\n0a\n#1\n1a\n#2\n0a\n"
        ),
    ]
}

#[test]
fn first_and_last_are_the_ends_of_a_trace_without_such_columns() {
    for file in files_with("p") {
        assert_eq!(values(&file, "LAST & !p"), "001", "{file}");
        assert_eq!(values(&file, "FIRST | p"), "110", "{file}");
        assert_eq!(values(&file, "p & X LAST & Y FIRST"), "010", "{file}");
        assert_eq!(bind(&file, "p U LAST").formula.to_string(), "p U LAST");
    }
}

#[test]
fn a_column_or_a_definition_called_last_wins_in_any_letter_case() {
    for name in ["LAST", "last", "Last"] {
        for file in files_with(name) {
            assert_eq!(values(&file, "LAST"), "010", "{file}");
            assert_eq!(values(&file, "last | FIRST"), "110", "{file}");
        }
    }
    assert_eq!(values("p\n0\n1\n0\n", "let LAST = p\na: LAST"), "010");
}

#[test]
fn last_is_open_at_the_end_since_the_trace_may_go_on() {
    let problem = bind("p\n1\n1\n", "LAST");
    let truths = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    assert!(!truths.root().is_open(0));
    assert!(truths.root().is_open(1));
}

#[test]
fn last_is_not_quietly_taken_for_a_column_that_is_missing() {
    let [table, _, log, _] = files_with("p");
    assert_eq!(notices(&table, "F LAST"), "");
    assert_eq!(values(&table, "last"), "001");
    assert!(notices(&table, "F last").contains("there is no column `last`"));
    assert!(notices(&log, "F LAST").contains("for the event, write LAST()"));
    for event in ["last", "LAST()", "`LAST`"] {
        assert_eq!(values(&log, event), "000");
    }
    for column in ["`LAST`", "LAST > 0", "LAST & LAST()"] {
        assert!(error(&table, column).contains("has no column `LAST`"));
    }
    assert_eq!(Formula::parse("`LAST`").unwrap().to_string(), "`LAST`");
}

#[test]
fn a_column_that_looks_like_syntax_is_never_passed_over() {
    let file = "x,x[t],G[1],X\n1,5,5,5\n";
    assert_eq!(values(file, "`x[t]` + `G[1]` == 10"), "1");
    assert!(error(file, "x[t] > 2").contains("backticks, `x[t]`"));
    assert!(error(file, "G[1] - 1 > 0").contains("backticks, `G[1]`"));
    assert!(error(file, "X - 1 > 0").contains("backticks, `X`"));
    assert!(error(file, "x == idle").contains("a text needs quotes"));
}
