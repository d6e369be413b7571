//! Working on a spec with no trace: the gallery, the comparison of a draft, and lint.

use std::time::{Duration, Instant};

use super::{SMALL, on};
use crate::search::SearchOptions;
use crate::tui::{Driver, Launch, SpecFile};

const RESPONSE: &str = "G (req -> F[0,3] ack)";
const TRACE: &str = "time,req,ack\n0,1,0\n2,0,1\n5,1,0\n9,0,1\n";
const CLASH: &str = "fast: G (req -> F[0,3] ack)\nslow: G (req -> G[0,5] !ack)\n";

fn bare(spec: SpecFile, timeout: Duration) -> Driver {
    let launch = Launch {
        spec: Some(spec),
        search: SearchOptions {
            length: Some(4),
            timeout,
            ..SearchOptions::default()
        },
        ..Launch::default()
    };
    Driver::launch(launch, SMALL)
}

fn gallery(text: &str) -> Driver {
    bare(SpecFile::given(text), Duration::MAX)
}

fn retype<'a>(driver: &'a mut Driver, formula: &str) -> &'a mut Driver {
    driver.press("C-u").paste(formula)
}

#[test]
fn the_gallery_and_a_difference_look_as_they_did() {
    let mut driver = gallery(RESPONSE);
    insta::assert_snapshot!("gallery", driver.screen());
    retype(driver.press("e"), "G (req -> F[1,5] ack)").press("C-o");
    insta::assert_snapshot!("difference", driver.screen());
}

#[test]
fn an_example_opens_with_its_verdict_and_leads_back() {
    let mut driver = gallery(RESPONSE);
    driver.press("Enter").shows("holds-1.csv").shows("✓ holds");
    driver.press("X Right Enter").shows("fails-1.csv");
    driver.shows("✗ fails").shows("[2 Timeline]");
    driver.press("X").shows("✗ Fails");
}

#[test]
fn an_example_with_a_missing_cell_opens() {
    let mut driver = gallery("set missing = false\nknown: x > 5 | x <= 5");
    driver.press("Right Enter").shows("fails-1.csv");
    driver.shows("✗ fails").shows("[2 Timeline]");
}

#[test]
fn the_gallery_follows_the_draft_and_undo_outlasts_an_example() {
    let mut driver = gallery(RESPONSE);
    retype(driver.press("e"), "G (speed < 80)").shows("speed  ");
    driver.lacks("ack  ").press("Esc").shows("ack  ");
    retype(driver.press("e"), "G door").press("Enter Enter X");
    driver.shows("door  ").press("u").shows("ack  ");
}

#[test]
fn none_and_undecided_are_told_apart() {
    gallery("p & !p").shows("it holds on no trace of up to 4");
    let mut hurried = bare(SpecFile::given(RESPONSE), Duration::ZERO);
    hurried.shows("undecided").lacks("no trace of");
}

#[test]
fn a_cancelled_search_leaves_no_examples_of_another_formula() {
    let (mut driver, _folder) = on(TRACE, RESPONSE, SMALL);
    driver.key("X");
    driver.key("Esc");
    driver.settle();
    driver.shows("The search was cancelled");
    driver.press("Enter").shows("✓ Holds");
}

#[test]
fn an_own_trace_keeps_its_edits_behind_an_example() {
    let (mut driver, _folder) = on(TRACE, "req", SMALL);
    driver.press("2 f").shows("t.csv*");
    driver.press("X Enter").shows("holds-1.csv");
    driver.press("q").shows("Unsaved edits").press("n");
    driver.press("X X").shows("t.csv*").shows("✗ fails");
}

#[test]
fn a_draft_is_compared_and_no_answer_outlives_a_key() {
    let (mut driver, _folder) = on(TRACE, RESPONSE, SMALL);
    driver.app.session.inquiries.limits.length = Some(4);
    retype(driver.press("e"), "G (req -> F[0,5] ack)").shows("weaker: it now accepts");
    driver.key("Space");
    driver.lacks("weaker").shows("comparing");
    retype(&mut driver, "G (req -> F[0,2] ack)").shows("stronger: it now rejects");
    driver.press("C-o").shows("Fails now, held before");
    retype(&mut driver, "G (!req | F[0,3] ack)").shows("same: no trace of up to 4 rows");
}

#[test]
fn the_list_shows_findings_with_and_without_a_trace() {
    gallery(CLASH).press("r").shows("[vacuous]");
    let (mut driver, _folder) = on(TRACE, "a: G req\nb: F !req", SMALL);
    driver.press("r").shows("[conflict]").shows("1 finding");
}

#[test]
fn the_gallery_follows_the_requirement_and_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.mtl");
    std::fs::write(&path, "a: G up\nb: F down\n").unwrap();
    let mut driver = bare(SpecFile::read(&path).unwrap(), Duration::MAX);
    driver.press("r Down Enter").shows("b: F down");
    std::fs::write(&path, "b: F sideways\na: G up\n").unwrap();
    driver.app.tick(Instant::now() + Duration::from_secs(1));
    driver.settle();
    driver.shows("b: F sideways").shows("sideways  ");
}

#[test]
fn a_formula_and_a_template_need_no_file() {
    let mut driver = Driver::launch(Launch::default(), SMALL);
    driver.press("e").shows("No file is needed");
    driver
        .paste("G (a ->")
        .shows("^")
        .paste(" X b)")
        .press("Enter");
    driver.shows("✓ Holds").press("e C-t").shows("Patterns");
    driver.press("Enter Enter").paste("a").press("Enter Esc");
    driver
        .press("S")
        .shows("The spec, as a new file")
        .lacks("The trace");
}

#[test]
fn a_bare_bound_counts_the_unit_of_the_trace() {
    let (mut driver, _folder) = on("time_ms,p\n0,0\n2,1\n", "F[0,3] p", SMALL);
    driver.app.session.inquiries.limits.length = Some(4);
    retype(driver.press("e"), "F[0,3s] p").shows("weaker: ");
    retype(&mut driver, "F[0,3ms] p").shows("same: ");
}

#[test]
fn an_example_is_edited_and_saved_like_any_trace() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.csv");
    let mut driver = gallery("p");
    driver.press("Enter f").shows("✗ fails");
    driver
        .press("X")
        .shows("Unsaved edits")
        .press("n S Enter C-u");
    driver.paste(path.to_str().unwrap()).press("Enter");
    let saved = std::fs::read_to_string(path).unwrap();
    assert!(saved.starts_with("time,p\n0,0\n"), "{saved}");
    driver.press("X").shows("✓ Holds");
}
