//! The lessons, played through on the smallest screen.

use super::{SMALL, lesson};
use crate::engine::contraction::AttachmentKind::{self, Constant, Filter, Monotone, Transducer};
use crate::tui::Driver;
use crate::tui::lessons::{LESSONS, Press};

/// What the screen shows beside a page, in support of its text.
struct Evidence {
    title: &'static str,
    /// Counted from 1.
    page: usize,
    shown: &'static str,
}

const fn on_page(title: &'static str, page: usize, shown: &'static str) -> Evidence {
    Evidence { title, page, shown }
}

const EVIDENCE: &[Evidence] = &[
    on_page("Reading", 5, "looks at 3–4"),
    on_page("first contraction", 2, "&* start -> •"),
    on_page("Which leaves", 1, "odd left  [1]"),
    on_page("Which leaves", 1, "odd right (3) (5)"),
    on_page("Filters", 1, "=  =  ⊥  =  =  =  ⊥  =  =  =  ⊥  ="),
    on_page("Filters", 3, "=  ¬  =  =  ¬  ¬  =  =  ¬  ¬  =  ¬"),
    on_page("Filters", 7, "filter +2"),
    on_page("s U x", 1, "output 1 is false whatever the input"),
    on_page("s U x", 5, "output 2 is the OR of inputs 3–6"),
    on_page("x U s", 5, "2–4      3–6      4–6       ⊥        ⊥"),
    on_page("deep chain", 4, "after round 3 of 3"),
    on_page("Monotone", 3, "g: cut  1  2  3  4  5  6"),
    on_page("Monotone", 4, "g: cut  0  0  2  2  2  5"),
    on_page("Monotone", 5, "contraction engine"),
    on_page("A circuit", 3, "g or = 1"),
    on_page("xor", 2, "!c R !d"),
    on_page("xor", 5, "=  =  ¬  =  =  ¬  ¬"),
];

fn keys(press: Press) -> &'static str {
    match press {
        Press::Step => "s",
        Press::Round => "Space",
        Press::Right => "Right",
        Press::Down => "Down",
        Press::Up => "Up",
        Press::Gates => "4",
        Press::Numbers => "#",
        Press::Engine => "E",
        Press::NormalForm => "m",
        Press::NextLesson => "L Enter",
    }
}

/// Whether the last word of `text` ends a line of a pane, as it does unless the text is cut.
fn shows_end_of(screen: &str, text: &str) -> bool {
    let last_word = text.rsplit([' ', '\n']).next().unwrap().replace('`', "");
    let mut lines = screen.lines();
    lines.any(|line| line.trim_end_matches([' ', '│']).ends_with(&last_word))
}

#[test]
fn the_keys_that_the_pages_ask_for_lead_through_every_lesson() {
    let mut driver = lesson("Reading", SMALL);
    let mut checked = 0;
    for open in LESSONS.iter().filter(|lesson| !lesson.is_example) {
        for (index, page) in open.pages.iter().enumerate() {
            let screen = driver.screen();
            let bookmark = driver.app.bookmark().expect(&screen);
            assert_eq!(bookmark.lesson.title(), open.title(), "{screen}");
            assert_eq!(bookmark.index, index, "{screen}");
            assert!(shows_end_of(&screen, page.text), "{screen}");
            driver.shows("▼ look");
            driver.shows(&page.press.prompt().replace('`', ""));
            for evidence in EVIDENCE {
                if open.title().contains(evidence.title) && evidence.page == index + 1 {
                    driver.shows(evidence.shown);
                    checked += 1;
                }
            }

            driver.app.session.theme.ascii = true;
            driver.settle();
            assert!(driver.screen().is_ascii(), "{}", driver.screen());
            driver.app.session.theme.ascii = false;
            driver.press(keys(page.press));
        }
    }
    assert_eq!(checked, EVIDENCE.len());
    driver.shows("A bus arbiter answers late");
}

fn results(driver: &Driver) -> Vec<AttachmentKind> {
    let analysis = driver.app.session.analysis.as_ref().unwrap();
    let steps = analysis.contracted.history.steps.iter();
    steps.map(|step| step.result.kind()).collect()
}

#[test]
fn the_steps_give_the_attachments_that_the_pages_name() {
    let kinds = |title| results(&lesson(title, SMALL));
    assert_eq!(kinds("first contraction"), [Filter, Constant, Constant]);
    assert_eq!(kinds("Which leaves"), [Constant; 4]);
    let filters = [Filter, Constant, Filter, Constant, Filter];
    assert_eq!(kinds("Filters")[..5], filters);
    assert_eq!(kinds("s U x"), [Transducer, Constant]);
    assert_eq!(kinds("x U s"), [Constant, Constant]);
    let chain = [Transducer, Transducer, Transducer, Constant, Transducer];
    assert_eq!(kinds("deep chain")[..5], chain);
    assert_eq!(kinds("Monotone")[4], Monotone);
    assert_eq!(kinds("Monotone")[7], Monotone);
}

#[test]
fn a_lesson_follows_the_learner_and_pauses_where_it_would_be_untrue() {
    let mut driver = lesson("first contraction", SMALL);
    driver.press(">").shows("page 4 of 4");
    driver.press("< s").shows("page 2 of 4");
    driver.press("2").lacks("page 2").shows("Press 1 to go on");
    driver.press("1").shows("page 2 of 4");
    driver.press("m").lacks("page ");
    driver.press("m <").shows("page 1 of 4");
    driver.press("P").lacks("page ");

    let mut driver = lesson("first contraction", SMALL);
    driver.press("e Space | Space r u n Enter").lacks("page ");
    driver.press("u").shows("page 1 of 4");
}
