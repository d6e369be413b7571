//! Practice, answered from the record of the contraction and read off the smallest screen.

use std::collections::BTreeSet;

use super::{Driver, SMALL, on};
use crate::engine::contraction::{Function, History, Method, Pattern, StageOutput};
use crate::time::Position;

const TRACE: &str = "time,p,q,r\n0,1,0,0\n1,1,0,1\n2,1,0,1\n4,0,1,0\n5,1,0,0\n\
                     6,1,0,1\n7,1,1,1\n12,0,0,0\n13,1,0,1\n";

/// The key of the one option on screen that reads `text`.
#[track_caller]
fn key_of(driver: &mut Driver, text: &str) -> &'static str {
    let screen = driver.screen();
    let mut keys = Vec::new();
    for key in ["a", "b", "c", "d"] {
        let start = format!("│ {key}) ");
        let Some((_, rest)) = screen.split_once(&start) else {
            panic!("no option {key} in\n{screen}");
        };
        if rest.split('│').next().unwrap().trim() == text {
            keys.push(key);
        }
    }
    assert_eq!(keys.len(), 1, "{text:?} in\n{screen}");
    keys[0]
}

/// The first eight leaves that go in the round from `moment`, numbered by counting the live ones.
fn leaves_option(history: &History, moment: usize) -> String {
    let live = history.all_live(moment);
    let leaves = live.filter(|live| live.attachment.function().is_none());
    let mut first = Vec::new();
    let mut second = Vec::new();
    for (index, leaf) in leaves.take(8).enumerate() {
        for step in &history.steps[history.coming(moment)] {
            if step.triple.leaf == leaf.vertex && step.triple.leaf_is_left {
                first.push((index + 1).to_string());
            } else if step.triple.leaf == leaf.vertex {
                second.push((index + 1).to_string());
            }
        }
    }
    if second.is_empty() {
        second.push("none".to_owned());
    }
    format!("{}, then {}", first.join(" "), second.join(" "))
}

fn output_option(history: &History, moment: usize, position: Position) -> String {
    let partial = &history.steps[moment].partial;
    if let Function::Filter(filter) = partial {
        return match (filter.pattern(position.index()), filter.offset) {
            (Pattern::Constant(value), _) => format!("always {value}"),
            (Pattern::Negate, _) => format!("negates input {position}"),
            (Pattern::Pass, 0) => format!("copies input {position}"),
            (Pattern::Pass, 1) => "copies the next input".to_owned(),
            (Pattern::Pass, _) => "copies the previous input".to_owned(),
        };
    }
    let stage = partial.stages().next().unwrap();
    match stage.output(history.problem.times(), position) {
        StageOutput::Constant(value) => format!("always {value}"),
        StageOutput::Window(run) if run.is_single() => format!("copies input {run}"),
        StageOutput::Window(run) => format!("{} of inputs {run}", stage.gate_name()),
    }
}

/// The key that the record gives for the question with `title`.
fn right_key(driver: &mut Driver, title: &str, history: &History) -> &'static str {
    let moment = driver.app.session.moment;
    let position = driver.app.session.cursor.position;
    let result = &history.steps[moment].result;
    let text = match title {
        "the leaves" => leaves_option(history, moment),
        "the kind" => format!("a {}", result.kind()).replace("monotone", "monotone function"),
        "a constant" if result.constant().unwrap().get(position.index()) => return "t",
        "a constant" => return "f",
        _ => output_option(history, moment, position),
    };
    key_of(driver, &text)
}

/// Answers every question, each third one wrongly, and gives the titles that came up.
fn practise(formula: &str, method: Method) -> BTreeSet<&'static str> {
    let (mut driver, _folder) = on(TRACE, formula, SMALL);
    if !driver
        .screen()
        .contains(&format!("{} engine", method.name()))
    {
        driver.press("E");
    }
    let analysis = driver.app.session.analysis.clone().unwrap();
    let history = &analysis.contracted.history;
    assert_eq!(history.method, method);

    let titles = [
        "the leaves",
        "the kind",
        "a filter",
        "a window",
        "a constant",
    ];
    let mut seen = BTreeSet::new();
    let mut answered = 0;
    driver.press("P");
    while driver.app.session.moment < history.steps.len() {
        let screen = driver.lacks("f′").lacks("becomes").screen();
        let is_asked = |title: &&str| screen.contains(&format!("Your turn: {title}"));
        let title = titles.into_iter().find(is_asked).expect(&screen);
        seen.insert(title);
        let right = right_key(&mut driver, title, history);
        answered += 1;
        if answered % 3 == 0 {
            let wrong = match right {
                "t" => "f",
                "f" => "t",
                "a" => "d",
                _ => "a",
            };
            driver.press(wrong).shows("Not quite");
        } else {
            driver.press(right).shows("Right");
        }
        let score = format!("{} of {answered} right", answered - answered / 3);
        driver.shows("because").shows(&score).press("Space");
    }
    driver.shows("Done");
    seen
}

#[test]
fn every_answer_is_that_of_the_record() {
    let mut seen = BTreeSet::new();
    for formula in [
        "p U[1,4] (q | X r)",
        "((p & Y q) S r) R (q xor !(r -> F[0,2] p))",
        "G (p -> ((q | r) W (p & H[0,3] (r <-> q)))) & ((p U q) | O r)",
    ] {
        seen.extend(practise(formula, Method::Transducers));
    }
    assert_eq!(seen.len(), 5, "{seen:?}");
}

#[test]
fn the_unary_engine_has_no_windows() {
    for formula in ["G (p -> F (q & X r))", "!(O (p & q) | Y H (r | !q))"] {
        let seen = practise(formula, Method::Unary);
        assert!(seen.contains("a filter") && !seen.contains("a window"));
    }
}

#[test]
fn the_round_stays_hidden_until_its_leaves_are_named() {
    let (mut driver, _folder) = on(TRACE, "p U (q & (r | p) & q)", (160, 48));
    let marks = ["[1]", "(5)", "━", "═", "1st half", "bottom-up"];
    for mark in marks {
        driver.shows(mark);
    }
    driver.press("P");
    for mark in marks {
        driver.lacks(mark);
    }
    driver.press("a").shows("[1]").lacks("becomes").lacks("f′");
}

#[test]
fn a_window_is_explained_by_the_known_operand() {
    let (mut driver, _folder) = on(TRACE, "p U (q | r)", (200, 48));
    driver.press("P a Space c Space h h h h h h h h");
    let key = key_of(&mut driver, "OR of inputs 1–4");
    driver.press(key).shows("Right").shows("p is false at 4");
}
