//! A file with a case for each key: the question, the list, and edits that reach the right rows.

use std::fs;

use insta::assert_snapshot;

use super::*;
use crate::trace::ReadOptions;
use crate::tui::lessons::{LESSONS, Lesson};

/// Job a is done in time, b late, c and e never, and f may still be.
pub const JOBS: &str = "time,job_id,start,done\n\
    0,a,1,0\n1,b,1,0\n2,a,0,1\n3,c,1,0\n4,d,1,0\n5,e,1,0\n6,d,0,1\n7,b,0,1\n20,f,1,0\n";
pub const IN_TIME: &str = "G (start -> F[0,3] done)";

/// An explorer on a keyed file in a folder of its own.
struct Keyed {
    driver: Driver,
    folder: tempfile::TempDir,
}

impl Keyed {
    fn jobs() -> Self {
        Self::with(JOBS, IN_TIME, by("job_id"))
    }

    fn with(trace: &str, spec: &str, options: ReadOptions) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("t.csv");
        fs::write(&path, trace).unwrap();
        let launch = Launch {
            trace: Some(TraceOrigin::File(path)),
            spec: Some(SpecFile::given(spec)),
            chosen: options.differences(&ReadOptions::default()),
            options,
            ..Launch::default()
        };
        let driver = Driver::launch(launch, SMALL);
        Self { driver, folder }
    }

    /// Chooses the item of the menu for saving that has `label`, and gives what it writes.
    fn save(&mut self, label: &str) -> String {
        let path = self.folder.path().join("saved.csv");
        self.driver.press("S").click(label).press("C-u");
        self.driver.paste(path.to_str().unwrap()).press("Enter");
        let saved = fs::read_to_string(&path).unwrap();
        fs::remove_file(path).unwrap();
        saved
    }

    fn rewrite(&mut self, trace: &str) -> &mut Driver {
        fs::write(self.folder.path().join("t.csv"), trace).unwrap();
        self.driver.app.tick(self.driver.app.next_look);
        self.driver.settle();
        &mut self.driver
    }

    /// The keys of the listed cases, from the top.
    fn listed(&self) -> String {
        let screen = self.driver.screen();
        let lines = screen.lines().skip_while(|line| !line.contains("verdict"));
        let rows = lines.skip(1).take_while(|line| line.starts_with('│'));
        let keys = rows.filter_map(|row| row.split([' ', '│', '●']).find(|word| !word.is_empty()));
        keys.collect::<Vec<_>>().join(" ")
    }
}

fn by(column: &str) -> ReadOptions {
    ReadOptions {
        by: vec![column.to_owned()],
        ..ReadOptions::default()
    }
}

#[test]
fn screens() {
    let spec = format!("in_time: {IN_TIME}\nstarted: G (done -> O start)\n");
    let mut jobs = Keyed::with(JOBS, &spec, ReadOptions::default());
    assert_snapshot!("question", jobs.driver.screen());
    assert_snapshot!("list", jobs.driver.press("Enter").screen());
    jobs.driver.send(Event::Resize(150, 20));
    assert_snapshot!("one_reason", jobs.driver.press("Right").screen());
}

#[test]
fn a_trace_without_cases_shows_nothing_of_them() {
    let mut driver = example("arbiter", (200, 60));
    driver.press("C }").lacks("ase").press("?").lacks("ase");
}

#[test]
fn failing_cases_come_first_and_each_reason_is_a_filter() {
    let mut jobs = Keyed::jobs();
    assert_eq!(jobs.listed(), "b c e f a d");
    for expected in ["c e", "b", "f", "b c e f a d"] {
        jobs.driver.press("Right");
        assert_eq!(jobs.listed(), expected);
    }
    jobs.driver.click("comes too late");
    assert_eq!(jobs.listed(), "b");
    jobs.driver.press("Esc");
    assert_eq!(jobs.listed(), "b c e f a d");
}

#[test]
fn a_search_lists_the_equal_key_first() {
    let trace = "id,p\nX12,0\nx1,1\ny,1\nx10,1\n";
    let mut keyed = Keyed::with(trace, "G p", by("id"));
    keyed.driver.press("/ z Enter").shows("no key contains");
    keyed.driver.press("C-u X 1 Enter");
    assert_eq!(keyed.listed(), "x1 X12 x10");
    keyed.driver.press("Enter").shows("case x1 holds");
}

#[test]
fn a_long_list_scrolls() {
    let mut trace = "id,p\n".to_owned();
    for id in 0..5000 {
        trace += &format!("k{id},{}\n", u8::from(id != 4321));
    }
    let mut keyed = Keyed::with(&trace, "G p", by("id"));
    assert!(keyed.listed().starts_with("k4321 k0 k1 "));
    keyed.driver.press("PageDown").shows("14 of 5,000");
    keyed.driver.press("End Up 1").shows("case k4998 holds");
}

#[test]
fn braces_go_round_the_failing_cases() {
    let mut jobs = Keyed::jobs();
    jobs.driver.press("Enter").shows("case b fails");
    for key in ["c", "e", "f", "b"] {
        jobs.driver.press("}").shows(&format!("case {key} fails"));
    }
    jobs.driver.press("{").shows("case f fails so far");
}

#[test]
fn an_open_case_that_holds_does_not_hide_those_that_fail() {
    let mut jobs = Keyed::jobs();
    jobs.driver
        .press("End Enter")
        .shows("case d holds")
        .shows("Cases ✗ 4")
        .shows("fails in 4 of 6 cases");
    jobs.driver.press("e").shows("✗ fails in 4 of 6 cases");
}

#[test]
fn the_counts_follow_the_formula_as_it_is_typed() {
    let mut jobs = Keyed::jobs();
    jobs.driver.press("e C-u").paste("G (start -> F[0,6] done)");
    jobs.driver.shows("3 hold, 2 fail for good");
    jobs.driver.press("Esc").shows("comes too late");
    jobs.driver.press("e Up Enter").shows("case b holds");
    jobs.driver.shows("from 4 failing cases to 3");
}

#[test]
fn edits_and_saves_reach_the_rows_of_their_cases() {
    let mut jobs = Keyed::jobs();
    jobs.driver.press("f").shows("Enter opens one");
    jobs.driver
        .press("Enter Right t 3 Enter")
        .shows("case b holds");
    jobs.driver.press("} f Down Enter").shows("case c holds");
    let edited = JOBS.replace("7,b", "3,b").replace("3,c,1,0", "3,c,1,1");
    assert_eq!(
        jobs.save("The open case"),
        "time,job_id,start,done\n3,c,1,1\n"
    );
    assert!(jobs.driver.app.session.document.has_unsaved_cells());
    assert_eq!(jobs.save("The trace"), edited);
    assert!(!jobs.driver.app.session.document.has_unsaved_cells());

    jobs.driver.press("u u").shows("case c fails");
    assert_eq!(jobs.save("The trace"), JOBS);
}

#[test]
fn a_repair_changes_a_row_of_the_open_case() {
    let trace = "id,p\na,1\nb,1\na,1\nb,0\n";
    let mut keyed = Keyed::with(trace, "G p", by("id"));
    keyed.driver.press("w").shows("case b, line 5");
    keyed.driver.press("a").shows("case b holds");
    assert_eq!(keyed.save("The trace"), trace.replace("b,0", "b,1"));
}

#[test]
fn a_case_named_beforehand_is_an_ordinary_trace() {
    let options = ReadOptions {
        case: Some("c".to_owned()),
        ..by("job_id")
    };
    let mut jobs = Keyed::with(JOBS, IN_TIME, options);
    jobs.driver.shows("case c fails").lacks("C Cases");
    jobs.driver.press("2 f Down Enter").shows("case c holds");
    assert_eq!(jobs.save("The trace"), JOBS.replace("3,c,1,0", "3,c,1,1"));
}

#[test]
fn the_open_case_outlasts_a_reload() {
    let mut jobs = Keyed::jobs();
    jobs.driver.press("Enter } }").shows("case e fails");
    jobs.rewrite(&format!("{JOBS}21,f,0,1\n"))
        .shows("case e fails")
        .shows("Cases ✗ 3");
    jobs.rewrite("time,job_id,start,done\n0,z,1,0\n5,e,1,1\n")
        .shows("case e holds");
    jobs.rewrite("time,job_id,start,done\n0,z,1,1\n")
        .shows("case z holds")
        .shows("is gone");
}

#[test]
fn it_asks_for_a_key_once_and_c_asks_again() {
    let mut jobs = Keyed::with(JOBS, IN_TIME, ReadOptions::default());
    jobs.driver.shows("--by").press("n 2").lacks("C Cases");
    jobs.driver.press("e C-u").paste("F done").press("Enter");
    jobs.driver.lacks("--by").press("c").click("Key of");
    jobs.driver.press("y").shows("6 cases");
    jobs.driver.press("c").click("Key of").press("n");
    jobs.driver.lacks("C Cases").shows("position 1 of 9");
}

#[test]
fn it_asks_before_the_first_formula() {
    let mut jobs = Keyed::with(JOBS, "", ReadOptions::default());
    jobs.driver.shows("--by").press("Enter").paste(IN_TIME);
    jobs.driver.shows("fails in 4 of 6 cases").press("Enter");
    assert_eq!(jobs.listed(), "b c e f a d");
}

#[test]
fn it_asks_when_time_restarts_or_events_have_arguments() {
    let runs = "time,who,p\n0,a,1\n1,a,1\n0,b,1\n1,b,0\n";
    let mut keyed = Keyed::with(runs, "G p", ReadOptions::default());
    keyed.driver.shows("backwards").press("Enter");
    assert_eq!(keyed.listed(), "b a");

    let log = "@0 start(1)\n@1 start(2)\n@2 done(1)\n@9 done(3)\n";
    let mut keyed = Keyed::with(log, IN_TIME, ReadOptions::default());
    keyed.driver.shows("Argument 1").press("Enter");
    assert_eq!(keyed.listed(), "2 1 3");
}

#[test]
fn rows_without_a_key_can_be_shared() {
    let trace = "id,reset\na,0\nb,0\n,1\n";
    let mut keyed = Keyed::with(trace, "F reset", by("id"));
    keyed.driver.shows("Cases ✗ 2").press("c");
    keyed.driver.click("Rows without").click("Share");
    keyed.driver.shows("Cases ✓");
}

#[test]
fn choosing_a_reason_completes_a_sample() {
    let mut trace = "id,p,q\n".to_owned();
    for id in 0..3200 {
        let lacks_q = id % 4 == 0;
        trace += &format!("k{id},{},{}\n", u8::from(lacks_q), u8::from(!lacks_q));
    }
    let mut keyed = Keyed::with(&trace, "G (p & q)", by("id"));
    keyed.driver.shows("sample of 3,000").press("Right");
    keyed.driver.lacks("sample").shows("1 of 2,400");
}

#[test]
fn the_bundled_service_loses_a_request() {
    let is_service = |lesson: &&Lesson| lesson.trace_name == "service.csv";
    let service = LESSONS.iter().find(is_service).unwrap();
    let mut driver = lesson(service.title(), SMALL);
    driver.shows("request_id").press("Enter");
    driver.shows("case r103 fails").shows("never comes");
}

#[test]
fn a_flag_with_the_name_of_a_key_raises_no_question() {
    let mut keyed = Keyed::with("run\n0\n1\n1\n", "G run", ReadOptions::default());
    keyed.driver.shows("fails at 1").lacks("--by");
}

#[test]
fn a_dropped_edit_leaves_the_selection_where_it_was() {
    let trace = "id,ok\na,1\nb,0\nc,1\n";
    let (mut driver, _folder) = on(trace, "set by = id\nG ok", (80, 24));
    driver.press("e").paste(" | true").press("Esc Enter");
    driver.shows("case b fails");
}

#[test]
fn the_question_of_a_key_offers_the_arguments_that_the_log_has() {
    let log = "@0 req(r1, eu)\n@1 req(r2, us)\n@2 ack(r1)\n";
    let (mut driver, _folder) = on(log, "G (req -> F ack)", (80, 24));
    driver.shows("r1, r2").shows("eu, us").lacks("Argument 3");
}
