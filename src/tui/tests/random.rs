//! Random keys, clicks and sizes in every view.

use crossterm::event::{MouseButton, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use tempfile::TempDir;

use super::*;
use crate::testing::seeded;
use crate::tui::action::Action;
use crate::tui::app::Overlay;
use crate::tui::keys::{self, Key};
use crate::tui::lessons::LESSONS;

const INPUTS_PER_CASE: usize = 60;
/// Keys for the editor and the prompts, which the table does not list.
const TYPING: &[&str] = &[
    "&",
    "!",
    "(",
    "温",
    "X",
    "p",
    "7",
    "Backspace",
    "Left",
    "C-u",
];
const PASTES: &[&str] = &["true", " U[0,2] true", "\n# é\n", "7", "\x1b"];
const SEARCH_TIMEOUT: std::time::Duration = std::time::Duration::from_millis(50);
const WIDE_NAME: &str = "非常に長い信号の名前 №1";

/// What the explorer is opened on.
#[derive(Clone, Debug)]
enum Start {
    Lesson(usize),
    /// This formula, on a long trace with a column of wide characters.
    Formula(String),
    /// This spec, on a file with a case for each job.
    Cases(String),
    /// This formula, typed with no trace.
    Gallery(&'static str),
}

#[derive(Clone, Debug)]
enum Input {
    /// One of the keys that the table has for the explorer as it then is.
    BoundKey(Index),
    Typing(&'static str),
    Mouse {
        kind: MouseEventKind,
        column: u16,
        row: u16,
    },
    Resize {
        width: u16,
        height: u16,
    },
    Paste(&'static str),
}

#[derive(Clone, Debug)]
struct Step {
    input: Input,
    /// Whether the work that it starts ends before the next step.
    waits: bool,
}

fn start() -> impl Strategy<Value = Start> {
    let clause = format!("G (`{WIDE_NAME}` -> O[1,40] x > 3) & ");
    let large = format!("{}X `{WIDE_NAME}`", clause.repeat(29));
    let mut starts: Vec<Start> = (0..LESSONS.len()).map(Start::Lesson).collect();
    for formula in ["", "G (x < 40 S[2,300] x == 1)", &large] {
        starts.push(Start::Formula(formula.to_owned()));
    }
    for spec in [
        "a: F done\nb: G (start -> X done)",
        cases::IN_TIME,
        "G !start",
        "",
    ] {
        starts.push(Start::Cases(spec.to_owned()));
    }
    starts.push(Start::Gallery("G (p -> F[1,3] x > 2)"));
    starts.push(Start::Gallery("a: G `温`\nb: F !`温`"));
    select(starts)
}

fn mouse() -> impl Strategy<Value = Input> {
    let click = MouseEventKind::Down(MouseButton::Left);
    let kind = select(vec![
        click,
        click,
        MouseEventKind::ScrollUp,
        MouseEventKind::ScrollDown,
    ]);
    (kind, 0..130u16, 0..40u16).prop_map(|(kind, column, row)| Input::Mouse { kind, column, row })
}

/// Half of all widths and heights are tiny.
fn resize() -> impl Strategy<Value = Input> {
    let side = |limit: u16| prop_oneof![1..6u16, 1..limit];
    (side(210), side(64)).prop_map(|(width, height)| Input::Resize { width, height })
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let input = prop_oneof![
        13 => any::<Index>().prop_map(Input::BoundKey),
        2 => select(TYPING).prop_map(Input::Typing),
        3 => mouse(),
        2 => resize(),
        1 => select(PASTES).prop_map(Input::Paste),
    ];
    let waits = prop::bool::weighted(0.9);
    let step = (input, waits).prop_map(|(input, waits)| Step { input, waits });
    prop::collection::vec(step, INPUTS_PER_CASE)
}

fn open(start: &Start, folder: &TempDir) -> Driver {
    match start {
        Start::Lesson(index) => lesson(LESSONS[*index].title(), SMALL),
        Start::Gallery(formula) => {
            let mut driver = Driver::launch(Default::default(), SMALL);
            driver.app.session.inquiries.limits.length = Some(2);
            driver.press("e").paste(formula).press("Enter");
            driver
        }
        Start::Cases(spec) => {
            let path = folder.path().join("t.csv");
            std::fs::write(
                &path,
                cases::JOBS.replace(",c,", &format!(",{WIDE_NAME}\x1b,")),
            )
            .unwrap();
            let mut driver = Driver::open(&path, spec, SMALL);
            driver.press("y");
            driver
        }
        Start::Formula(formula) => {
            let mut trace = format!("time,{WIDE_NAME},x\n");
            for row in 0..700 {
                let time = row * row / 90;
                let flag = u8::from(row % 9 < 2);
                trace += &format!("{time},{flag},{}\n", row % 50);
            }
            let path = folder.path().join("t.csv");
            std::fs::write(&path, trace).unwrap();
            Driver::open(&path, formula, SMALL)
        }
    }
}

/// The keys that mean something now, but for the one that writes a picture to the current folder.
fn bound_keys(driver: &Driver) -> Vec<Key> {
    keys::shortcuts(&driver.app.scopes())
        .filter(|shortcut| shortcut.action != Action::SavePicture)
        .flat_map(|shortcut| shortcut.keys)
        .copied()
        .collect()
}

fn take_step(driver: &mut Driver, step: Step) {
    let asks_for_path = matches!(&driver.app.overlay, Overlay::Prompt(prompt) if prompt.is_path);
    match step.input {
        // Accepting a path could write a file.
        _ if asks_for_path => driver.key("Esc"),
        Input::BoundKey(index) => {
            let key = *index.get(&bound_keys(driver));
            driver.send(Event::Key(key.event()));
        }
        Input::Typing(name) => driver.key(name),
        Input::Mouse { kind, column, row } => driver.mouse(kind, column, row),
        Input::Resize { width, height } => driver.send(Event::Resize(width, height)),
        Input::Paste(text) => driver.send(Event::Paste(text.to_owned())),
    }
    // No key stays in the queue, where it could later accept a path.
    if step.waits || !driver.app.deferred.is_empty() {
        driver.settle();
    }
    // There is no terminal to obey it, and the case goes on even after a quit.
    driver.app.session.terminal_command = None;
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 300, ..seeded(80) })]

    #[test]
    fn no_input_and_no_size_breaks_the_explorer(start in start(), steps in steps()) {
        let folder = tempfile::tempdir().unwrap();
        let mut driver = open(&start, &folder);
 driver.app.session.inquiries.limits.length = Some(2);
 driver.app.session.inquiries.limits.timeout = SEARCH_TIMEOUT;
        for step in steps {
            take_step(&mut driver, step);
            let has_control = driver.screen().contains(|c: char| c.is_control() && c != '\n');
            prop_assert!(!has_control);
        }
        driver.send(Event::Resize(80, 24));
        prop_assert!(driver.screen().starts_with(" pathfold"));
    }
}
