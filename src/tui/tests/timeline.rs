//! Violations, plots, spacing by time, the file's row and added columns.

use crossterm::event::MouseEventKind::ScrollDown;
use ratatui::style::Modifier;

use super::*;
use crate::engine::At;

use crate::tui::Theme;

const LARGE: (u16, u16) = (140, 40);
/// Two bursts of rows, far apart.
const BURSTS: &str = "time,p,q\n0,1,0\n1,0,1\n2,0,0\n100,1,0\n101,0,0\n102,0,0\n110,0,1\n";
/// `b` pulses while `a` stays as it is.
const WAVEFORM: &str = "$timescale 1ns $end\n$scope module top $end\n$var wire 1 ! a $end\n\
    $var wire 1 \" b $end\n$var wire 4 # count $end\n$upscope $end\n$enddefinitions $end\n\
    #0\n1!\n0\"\nb0 #\n#10\n1\"\nb101 #\n#20\n0\"\n#30\n0!\n#40\n";

/// The explorer on a file that holds `trace`, with what `adjust` changes of the command line.
fn launched(trace: &str, formula: &str, adjust: impl FnOnce(&mut Launch)) -> Driver {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.csv");
    std::fs::write(&path, trace).unwrap();
    let mut launch = Launch {
        trace: Some(TraceOrigin::File(path)),
        spec: Some(SpecFile::given(formula)),
        ..Launch::default()
    };
    adjust(&mut launch);
    Driver::launch(launch, LARGE)
}

/// The first line of the screen that holds `text`.
#[track_caller]
fn line_with(driver: &mut Driver, text: &str) -> String {
    let screen = driver.shows(text).screen();
    screen
        .lines()
        .find(|line| line.contains(text))
        .unwrap()
        .to_owned()
}

fn position(driver: &Driver) -> usize {
    driver.app.session.cursor.position.number()
}

#[test]
fn without_colour_only_violations_are_solid() {
    let mut driver = example("arbiter", SMALL);
    driver.app.session.theme = Theme {
        colour: false,
        ascii: false,
    };
    driver.press("2 Left").lacks("▇").lacks("█");
    let cells = &driver.terminal.backend().buffer().content;
    let solid = cells
        .iter()
        .filter(|cell| cell.modifier.contains(Modifier::REVERSED));
    // The verdict, the legend, and the three columns of the violation.
    assert_eq!(solid.filter(|cell| cell.symbol() == "✗").count(), 5);
}

#[test]
fn a_plot_tells_a_harmless_excess_from_one_at_fault() {
    let trace = "time,on,x\n0,1,1\n1,0,9\n2,1,2\n";
    let (mut driver, _folder) = on(trace, "G (on -> x <= 5)", LARGE);
    driver
        .press("2")
        .shows("5┤ ╌╌")
        .shows("9┤")
        .shows("past the limit")
        .lacks("at fault");

    let (mut driver, _folder) = on(trace, "G (x <= 5)", LARGE);
    driver
        .press("2")
        .shows("██████")
        .shows("at fault")
        .lacks("past the limit");
    // A value is also at fault where a violation reads it through a window.
    let (mut driver, _folder) = on(trace, "G (on -> H[0,1] x <= 5)", LARGE);
    driver.press("2").shows("at fault").lacks("past the limit");
}

#[test]
fn only_the_first_lapse_of_an_until_is_at_fault() {
    let trace = "go,x,done\n1,1,0\n0,9,0\n0,1,0\n0,9,0\n0,1,1\n";
    let (mut driver, _folder) = on(trace, "G (go -> (x <= 5 U done))", (140, 50));
    driver.press("2").shows("at fault").shows("past the limit");
}

#[test]
fn a_term_is_plotted_and_texts_are_not() {
    let (mut driver, _folder) = on("x,y\n1,4\n2,9\n", "G (abs(x - y) < 5)", LARGE);
    driver.press("2").shows("abs(x - y) 7").shows("5┤");
    let (mut driver, _folder) = on("a,b\nup,up\nup,down\n", "G (a == b)", LARGE);
    driver.press("2").lacks("┤").lacks("limit");
}

#[test]
fn by_time_gaps_and_windows_have_their_widths() {
    let (mut driver, _folder) = on(BURSTS, "G (p -> F[0,55] !p & !q & X q)", LARGE);
    driver.press("2 Home").lacks("gap in the trace");
    driver
        .press("T")
        .shows("time, to scale")
        .shows("gap in the trace");
    driver.press("/ F Enter");
    // The window is half of the trace's 111 ticks, though it holds only the first burst.
    let strip = driver.app.session.drawn.time_strip.unwrap();
    let shaded = line_with(&mut driver, "looks at 1–3").matches('░').count();
    assert!(
        shaded.abs_diff(usize::from(strip.width) / 2) <= 1,
        "{shaded}"
    );

    let click = MouseEventKind::Down(MouseButton::Left);
    driver.mouse(click, strip.x + strip.width - 1, 4);
    assert_eq!(position(&driver), 7);
    driver.mouse(click, strip.x + strip.width / 2, 4);
    assert_eq!(position(&driver), 3);
    driver.press("T").lacks("to scale");
}

#[test]
fn by_time_the_wheel_and_the_pages_cross_a_gap() {
    let (mut driver, _folder) = on(BURSTS, "G (p -> F[0,3] q)", LARGE);
    driver.press("2 Home T + + + + + +").shows("whole trace");
    let start = |driver: &Driver| driver.app.session.drawn.time_strip.unwrap().in_view().start;
    for _ in 0..5 {
        let before = start(&driver);
        driver.mouse(ScrollDown, 100, 8);
        assert!(start(&driver) > before);
    }
    driver.press(&"PageDown ".repeat(20));
    assert_eq!(position(&driver), 7);
    driver.press(&"PageUp ".repeat(20));
    assert_eq!(position(&driver), 1);

    // The overview leads to the other burst, and zooming out ends at the whole trace.
    driver.click("✗─");
    assert_eq!(position(&driver), 4);
    driver.press(&"- ".repeat(12)).shows("violations  ");
    driver.press("+").shows("whole trace");
}

#[test]
fn held_signals_start_spaced_by_time() {
    let mut driver = launched(BURSTS, "set held\nG (p -> F[0,3] q)", |_| {});
    driver
        .press("2")
        .shows("to scale")
        .lacks("gap in the trace");
    driver
        .press("I")
        .paste("time")
        .press("Enter")
        .shows("+ time 100");
}

#[test]
fn the_row_follows_the_cursor_and_the_edits() {
    let trace = "time,p,note\n0,1,fine\n\n5,0,\x1b[2Jbad\n";
    let (mut driver, _folder) = on(trace, "G p", LARGE);
    driver
        .press("2")
        .shows("Line 4 of t.csv")
        .shows("[2Jbad")
        .lacks("\x1b");
    driver
        .press("Left")
        .shows("Line 2 of t.csv")
        .shows("note fine");
    driver.press("f").shows("p false*");
    driver.press("R").lacks("Line 2");

    let (mut driver, _folder) = on(trace, "G p", SMALL);
    driver
        .press("2")
        .lacks("Line 4")
        .press("R")
        .shows("Line 4 of t.csv");
    driver.press("w").shows("Line 4 of t.csv");
}

#[test]
fn any_column_can_be_added_and_taken_off() {
    let trace = "time,p,load,mode,fan\n0,1,3.5,idle,1\n1,0,,busy,0\n2,1,7,busy,0\n";
    let (mut driver, _folder) = on(trace, "G p", LARGE);
    driver
        .press("2 I m o")
        .shows("1 of 5")
        .press("Enter")
        .shows("+ mode busy")
        .shows("├idle─");
    driver
        .press("I l o Enter")
        .shows("+ load missing")
        .shows("7┤");
    driver.press("I f Enter").shows("+ fan 0");
    driver
        .press("I z Enter")
        .shows("No column has that")
        .press("Esc");
    driver.press("w").shows("+ mode busy");
    driver
        .press("2 I")
        .shows("✓ load")
        .press("Enter")
        .lacks("+ load")
        .shows("+ mode");
}

#[test]
fn an_added_signal_leaves_a_waveform_its_positions() {
    let (mut driver, _folder) = on(WAVEFORM, "G a", LARGE);
    driver
        .press("Enter 2 Home")
        .shows("position 1 of 2")
        .shows("top.b 0");
    let verdict = line_with(&mut driver, "fails");
    driver
        .press("I . b Enter")
        .shows("position 1 of 2")
        .shows("mixed");
    assert_eq!(line_with(&mut driver, "fails"), verdict);

    // By time, the pulse between the two positions has its own place.
    driver.press("T").lacks("mixed");
    assert_eq!(
        line_with(&mut driver, "+ top.b").matches('│').count(),
        2 + 2
    );
    driver.press("I c Enter End").shows("+ top.count 5");
}

#[test]
fn the_verdict_is_taken_where_asked() {
    let trace = "p\n1\n0\n1\n";
    launched(trace, "H p", |_| {}).shows("✓ holds");
    launched(trace, "H p", |launch| launch.at = At::Last).shows("✗ fails at 2");
    let mut driver = launched(trace, "O !p", |launch| launch.at = At::Last);
    driver.press("2").shows("✓ holds").shows("position 3 of 3");
}
