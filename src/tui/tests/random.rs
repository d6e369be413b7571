//! Random keys, clicks and sizes in every view.

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::testing::seeded;
use crate::tui::app::Overlay;
use crate::tui::lessons::LESSONS;

/// Every bound key but `x`, which writes a file.
const KEYS: &str = "1 2 3 4 1 2 3 4 Tab Space Space s b B < > p P E m a A y w n N Left Right Right Up Down Down PageUp PageDown \
    Home End [ ] + - - - : / r e f t u U S L o c v i W ? Esc Esc Esc Enter Enter Backspace F(1) C-u q & ! ( 温 X";

#[derive(Clone, Debug)]
enum Input {
    Key(&'static str),
    Mouse(MouseEventKind, u16, u16),
    Resize(u16, u16),
    Paste(&'static str),
}

fn input() -> impl Strategy<Value = Input> {
    use MouseEventKind::{Down, ScrollDown, ScrollUp};
    let side = |most: u16| prop_oneof![1..6u16, 1..most];
    prop_oneof![
        14 => select(KEYS.split_whitespace().collect::<Vec<_>>()).prop_map(Input::Key),
        3 => (select(vec![Down(MouseButton::Left), Down(MouseButton::Left), ScrollUp, ScrollDown]), 0..130u16, 0..40u16).prop_map(|(kind, x, y)| Input::Mouse(kind, x, y)),
        2 => (side(210), side(64)).prop_map(|(width, height)| Input::Resize(width, height)),
        1 => select(&["true", " U[0,2] true", "\n# é\n", "7", "\x1b"][..]).prop_map(Input::Paste),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 300, ..seeded(120) })]

    #[test]
    fn no_input_and_no_size_breaks_the_explorer(start in 0..LESSONS.len() + 3, inputs in prop::collection::vec((input(), prop::bool::weighted(0.9)), 60)) {
        let rows: String = (0..700).map(|i| format!("{},{},{}\n", i * i / 90, u8::from(i % 9 < 2), i % 50)).collect();
        let wide = "G (`非常に長い信号の名前 №1` -> O[1,40] x > 3) & ".repeat(29) + "X `非常に長い信号の名前 №1`";
        let formula = ["", "G (x < 40 S[2,300] x == 1)", &wide][start.saturating_sub(LESSONS.len())];
        let (own, _folder) = on(&format!("time,非常に長い信号の名前 №1,x\n{rows}"), formula, SMALL);
        let mut driver = if start < LESSONS.len() { lesson(start, SMALL) } else { own };
        for (input, waits) in inputs {
            let names_a_file = matches!(&driver.app.overlay, Overlay::Prompt(prompt) if prompt.is_path);
            match input {
                // Accepting a path would write a file, so it is never accepted, nor queued until it could be.
                _ if names_a_file => driver.key("Esc"),
                Input::Key(name) => driver.key(name),
                Input::Mouse(kind, column, row) => driver.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })),
                Input::Resize(width, height) => driver.send(Event::Resize(width, height)),
                Input::Paste(text) => driver.send(Event::Paste(text.to_owned())),
            }
            if waits || !driver.app.deferred.is_empty() {
                driver.settle();
            }
            prop_assert!(!driver.screen().contains(|c: char| c.is_control() && c != '\n'));
        }
        driver.send(Event::Resize(80, 24));
        prop_assert!(driver.screen().starts_with(" pathfold"));
    }
}
