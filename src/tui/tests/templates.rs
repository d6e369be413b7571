//! Templates mean what their English says, and reach the editor.

use super::on;
use crate::engine::direct;
use crate::progress::Progress;
use crate::testing::bind;
use crate::tui::templates::RequirementPattern::*;
use crate::tui::templates::Stretch::*;
use crate::tui::templates::{Blank, Template};

/// Whether `template` holds on a trace with a word for each position, whose letters are true there.
///
/// Its blanks become `a` and `b`, a duration of 2, the start `s` and the end `e`.
fn holds(mut template: Template, words: &str) -> bool {
    while let Some(blank) = template.next_blank() {
        template = template.filled(match blank {
            Blank::Trigger | Blank::Event | Blank::Condition => "a | false",
            Blank::Answer | Blank::Prerequisite => "b",
            Blank::Duration => "2",
            Blank::Start => "s",
            Blank::End => "e",
        });
    }
    let mut file = "a,b,s,e\n".to_owned();
    for word in words.split(' ') {
        let cells = ['a', 'b', 's', 'e'].map(|name| word.contains(name).to_string());
        file += &(cells.join(",") + "\n");
    }
    let problem = bind(file, &template.formula());
    let truths = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    truths.root().value.get(0)
}

#[test]
fn each_template_tells_apart_two_traces_as_its_reading_does() {
    for (pattern, stretch, accepted, rejected) in [
        (Response, Throughout, "a - b", "a - - b"),
        (Response, After, "a - s a b", "a b s a -"),
        (Response, Before, "a b e a", "a e b"),
        (Response, Between, "a s a b e a", "s a b e s a e b"),
        (Precedence, Throughout, "b - a", "a b a"),
        (Precedence, After, "a s b a", "b s a"),
        (Precedence, Before, "e a", "a b e"),
        (Precedence, Between, "s b a e a", "s b a e s a"),
        (Absence, Throughout, "- b", "- a"),
        (Absence, Between, "a s e a", "s e s a"),
        (Invariance, After, "- sa a", "sa - a"),
        (Invariance, Before, "a e -", "a - e"),
        (MinimumDuration, Throughout, "a a -", "a - a a"),
        (MinimumDuration, After, "a - s a a -", "s a -"),
        (MaximumDuration, Throughout, "a a - a -", "a a a -"),
        (MaximumDuration, Before, "e a a a -", "- a a a - e"),
    ] {
        let template = Template::new(pattern, stretch);
        assert!(holds(template.clone(), accepted), "{template:?}");
        assert!(!holds(template.clone(), rejected), "{template:?}");
    }
}

#[test]
fn a_template_is_filled_in_with_the_columns_and_lands_in_the_editor() {
    let trace = "time,request,load\n0,1,9\n5,0,1\n";
    let (mut driver, _folder) = on(trace, "request", (80, 24));
    driver.press("e C-t");
    assert!(
        driver
            .screen()
            .contains("each TRIGGER gets ANSWER within DURATION")
    );
    driver.press("Enter Enter");
    assert!(
        driver
            .screen()
            .contains("a name or a comparison: time  request  load")
    );
    driver
        .press("r e Tab Enter")
        .paste("load < 2")
        .press("Enter 3 Enter");
    assert!(driver.screen().contains("G (request -> F[0,3] (load < 2))"));
    driver.press("Enter");
    let accepted = &driver.app.session.document.spec.text;
    assert_eq!(&**accepted, "G (request -> F[0,3] (load < 2))");
}

#[test]
fn blanks_are_asked_for_as_they_are_read_and_must_fit() {
    let (mut driver, _folder) = on("time,a\n0,1\n", "let soon = 3\nrule: a", (80, 24));
    driver.press("e C-t Enter Down Enter").shows("╭ START ");
    driver.paste("2s").press("Enter").shows("expected a name");
    driver.press("C-u a Enter").shows("╭ TRIGGER ");
    driver.press("a Enter a Enter").shows("╭ DURATION ");
    driver
        .paste("a == 1")
        .press("Enter")
        .shows("expected a number");
    driver.press("C-u").paste("soon").press("Enter");
    driver.shows("G (O a & a -> F[0,soon] a)");
}
