//! Saving files, and following them on disk.

use std::fs;
use std::io::Write;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;

use super::*;

const SPEC: &str =
    "# keep me\r\nlet limit = 1\r\n\r\nlate: G (p -> F[0,limit] q)  # and me\r\nother: F q\r\n";

/// An explorer on a trace and a spec in a folder of their own.
pub struct Files {
    pub driver: Driver,
    folder: tempfile::TempDir,
}

impl Files {
    fn open() -> Self {
        Self::with("t.csv", b"time,p,q,note\n0,1,0,a\n2,0,1,b\n", SPEC)
    }

    pub fn with(trace_name: &str, trace: &[u8], spec: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let trace_path = folder.path().join(trace_name);
        let spec_path = folder.path().join("s.mtl");
        fs::write(&trace_path, trace).unwrap();
        fs::write(&spec_path, spec).unwrap();
        let driver = Driver::launch(launch(&trace_path, &spec_path), (120, 30));
        Self { driver, folder }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn edited_cells(&self) -> usize {
        self.driver.app.session.document.edits.len()
    }

    /// Saves the trace, or the range that is selected, as `name`.
    pub fn save_trace_as(&mut self, name: &str) -> &mut Driver {
        let path = self.path(name).display().to_string();
        self.driver.press("S Enter C-u").paste(&path).press("Enter")
    }

    /// Has the explorer look at its files now.
    fn look(&mut self) -> &mut Driver {
        self.driver.look_at_files()
    }

    /// Saves as an editor does, by renaming a new file over the old one.
    pub fn replace(&mut self, name: &str, text: &str) -> &mut Driver {
        fs::write(self.path("new"), text).unwrap();
        fs::rename(self.path("new"), self.path(name)).unwrap();
        self.look()
    }

    fn append(&mut self, text: &str) -> &mut Driver {
        let file = fs::File::options().append(true).open(self.path("t.csv"));
        file.unwrap().write_all(text.as_bytes()).unwrap();
        self.look()
    }
}

#[test]
fn saving_a_requirement_touches_nothing_else() {
    let mut files = Files::open();
    files
        .driver
        .press("w a S")
        .shows("back into")
        .press("Enter")
        .shows("saved");
    assert_eq!(files.read("s.mtl"), SPEC.replace("[0,limit]", "[0,2]"));
    files.look().lacks("reloaded").press("q").lacks("not saved");
}

#[test]
fn a_half_written_line_waits_and_the_selection_stays() {
    let mut files = Files::open();
    files.driver.press("2 Right Down f");
    files
        .append("3,0,0,c\n4,0,0,lon")
        .shows("position 2 of 3")
        .shows("1*");
    files.append("g\n").shows("position 2 of 4");
    files
        .replace("t.csv", "time,p,q\n0,0,0\n")
        .shows("unsaved edits")
        .shows("position 2 of 4")
        .press("u");
    files.look().shows("position 1 of 1");
}

#[test]
fn a_replaced_file_needs_no_last_line_end() {
    Files::open()
        .replace("t.csv", "time,p,q,note\n0,1,0,a\n2,0,1,b\n3,0,0,c")
        .shows("3 positions");
}

#[test]
fn a_broken_save_keeps_the_last_good_state() {
    let mut files = Files::open();
    files
        .replace("s.mtl", "late: G (p ->")
        .shows("expected a formula")
        .shows("fails at 1");
    files
        .replace("s.mtl", "first: false\nlate: F q")
        .lacks("expected")
        .shows("late: F q")
        .shows("✓ holds");
    files
        .replace("t.csv", "time,q\n0,maybe\n")
        .shows("line 2")
        .shows("✓ holds");
    files.replace("t.csv", "time,q\n0,0").shows("✗ fails");
}

#[test]
fn a_file_that_changed_meanwhile_is_neither_reloaded_over_edits_nor_replaced() {
    let mut files = Files::open();
    files.driver.press("w a");
    files
        .replace("s.mtl", "theirs: F p")
        .shows("not reloaded")
        .shows("F[0,2]")
        .press("S Enter")
        .shows("so it was not replaced");
    assert_eq!(files.read("s.mtl"), "theirs: F p");
}

#[test]
fn a_trace_or_a_range_is_saved_as_csv_and_replacing_asks() {
    let mut files = Files::open();
    files
        .driver
        .press("2 Down f S Enter Enter")
        .shows("saved positions 1–2");
    assert_eq!(
        files.read("t-edited.csv"),
        "time,p,q,note\n0,0,0,a\n2,0,1,b\n"
    );
    let path = files.path("t-edited.csv").display().to_string();
    files
        .driver
        .press("Right v S Enter C-u")
        .paste(&path)
        .press("Enter")
        .shows("Replace it?")
        .press("n");
    assert_eq!(files.read("t-edited.csv").lines().count(), 3);
    files
        .driver
        .press("S Enter C-u")
        .paste(&path)
        .press("Enter y");
    assert_eq!(files.read("t-edited.csv"), "time,p,q,note\n2,0,1,b\n");
}

#[test]
fn another_trace_opens_by_a_completed_path() {
    let mut files = Files::open();
    fs::write(files.path("another.log"), "@0 p q\n").unwrap();
    let start = files.path("ano").display().to_string();
    files
        .driver
        .press("o t")
        .paste(&start)
        .press("Tab Enter")
        .shows("another.log")
        .shows("✓ holds");
}

#[test]
fn a_reloaded_spec_keeps_the_undo_history_of_cells() {
    let mut files = Files::open();
    files.driver.press("2 Down f Right f u");
    assert_eq!(files.edited_cells(), 1);
    files
        .replace("s.mtl", "late: G (p -> F q)")
        .shows("reloaded the spec");
    files.driver.press("U");
    assert_eq!(files.edited_cells(), 2);
    files.driver.press("u u").shows("G (p -> F q)");
    assert_eq!(files.edited_cells(), 0);
    files.driver.press("u").shows("nothing to undo");
}

#[test]
fn undo_never_brings_back_a_spec_that_the_file_has_replaced() {
    let mut files = Files::open();
    files.driver.press("w a S Enter").shows("saved");
    files.driver.press("e C-u").paste("F p").press("Enter f");
    files.driver.press("S y").shows("saved");
    files.replace("s.mtl", "late: G p").press("u");
    assert_eq!(files.edited_cells(), 0);
    files
        .driver
        .shows("late: G p")
        .press("u")
        .shows("nothing to undo");
}

#[test]
fn another_spec_keeps_the_undo_history_of_cells() {
    let mut files = Files::open();
    fs::write(files.path("other.mtl"), "G p").unwrap();
    let other = files.path("other.mtl").display().to_string();
    files
        .driver
        .press("2 Down f o s")
        .paste(&other)
        .press("Enter");
    assert_eq!(files.edited_cells(), 1);
    files.driver.press("u").shows("G p");
    assert_eq!(files.edited_cells(), 0);
}

#[test]
fn a_replaced_trace_keeps_the_undo_history_of_the_formula() {
    let mut files = Files::open();
    files.driver.press("2 Down f S Enter Enter").shows("saved");
    files.driver.press("e C-u").paste("F p").press("Enter");
    files.replace("t.csv", "time,p,q\n0,1,1\n").press("u");
    files
        .driver
        .shows("F[0,")
        .press("u")
        .shows("nothing to undo");
}

#[test]
fn saving_a_trace_changes_only_the_edited_cell() {
    let text = "# rig 4\r\nx;Time (s);p\r\n1,50;0,0;On\r\n;0,5;Off\r\n";
    let mut files = Files::with("t.tsv", text.as_bytes(), "G (p | x > 9)");
    files
        .driver
        .shows("Hold")
        .press("h 2 f")
        .shows("Which column");
    files.driver.press("Enter S Enter Enter").shows("saved");
    assert_eq!(files.read("t-edited.tsv"), text.replace("Off", "On"));
}

#[test]
fn holding_is_not_offered_with_no_value_to_hold() {
    let mut files = Files::with("t.csv", b"time,p\n0,\n1,1\n", "G p");
    files.driver.shows("Missing values").lacks("Hold");
}

#[test]
fn a_layout_that_cannot_be_kept_is_converted_only_on_request() {
    let mut files = Files::with("t.json", br#"{"p": [true, false]}"#, "G p");
    files
        .driver
        .press("f S Enter Enter")
        .shows("Nothing was saved");
    assert!(!files.path("t-edited.json").exists());
    files.driver.press("y Enter").shows("saved");
    assert_eq!(files.read("t-edited.csv"), "p\ntrue\ntrue\n");
}

#[test]
fn a_gzipped_trace_opens_grows_and_is_saved() {
    let gzipped = |text: &str| {
        let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
        encoder.write_all(text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let mut bytes = gzipped("time,p\n0,yes\n10,no\n");
    let mut files = Files::with("t.csv.gz", &bytes, "G p");
    files.driver.shows("fails at 2").press("f");
    bytes.extend(gzipped("20,yes\n"));
    fs::write(files.path("t.csv.gz"), bytes).unwrap();
    files.look().shows("3 positions");

    files.driver.press("S Enter").paste(".gz").press("Enter");
    let saved = fs::File::open(files.path("t-edited.csv.gz")).unwrap();
    let text = std::io::read_to_string(GzDecoder::new(saved)).unwrap();
    assert_eq!(text, "time,p\n0,yes\n10,yes\n20,yes\n");
}

#[test]
fn a_ghw_waveform_opens_and_its_signals_are_saved_as_csv() {
    let waveform = fs::read("tests/data/types.ghw").unwrap();
    let mut files = Files::with("t.ghw", &waveform, "F (state == 2)");
    files.driver.shows("No clock").press("Down Enter");
    files.driver.shows("✓ holds").press("S Down Enter Enter");
    let saved = files.read("t-edited.csv");
    assert_eq!(saved.lines().next(), Some("time (fs),state"));
    assert!(saved.lines().any(|line| line.ends_with(",2")), "{saved}");
}

#[test]
fn redo_never_puts_an_edit_onto_other_content() {
    let mut files = Files::open();
    files.driver.press("2 Down f u");
    files.replace("t.csv", "time,p,q\n5,1,1\n").press("U");
    assert_eq!(files.edited_cells(), 0);
}

#[test]
fn edits_are_saved_onto_the_rows_that_they_were_made_on() {
    let mut files = Files::open();
    files.driver.press("2 Down f");
    files.append("3,0,0,c\n");
    let rewritten = "time,p,q,note\n0,1,1,X\n2,0,1,b\n3,0,0,c\n4,0,0,d\n";
    fs::write(files.path("t.csv"), rewritten).unwrap();
    files.look().shows("unsaved edits").press("S Enter Enter");
    let expected = "time,p,q,note\n0,0,0,a\n2,0,1,b\n3,0,0,c\n";
    assert_eq!(files.read("t-edited.csv"), expected);
    files.driver.press("u");
    files.look().shows("4 positions");
    fs::write(files.path("t.csv"), "time,p,q\n0,0,0\n").unwrap();
    files.look().shows("1 position");
}

#[test]
fn a_log_is_not_replaced_while_its_last_line_waits() {
    let mut files = Files::open();
    let own = files.path("t.csv").display().to_string();
    files.driver.press("2 Down f");
    files.append("3,0,").press("S Enter C-u").paste(&own);
    files.driver.press("Enter y").shows("not replaced");
    assert!(files.read("t.csv").ends_with("3,0,"));
}

#[test]
fn an_append_waits_for_a_proof_and_lets_it_be_seen() {
    let mut files = Files::open();
    files.append("3,0,0,c\n").key("w");
    let file = fs::File::options().append(true).open(files.path("t.csv"));
    file.unwrap().write_all(b"4,0,0,d\n").unwrap();
    files.look().shows("of 3").shows("F[0,2]");
    files.look().shows("of 3");
    files.look().shows("of 4");
}

#[test]
fn the_settings_of_a_reloaded_spec_are_followed() {
    let spec = |time: &str| format!("set time = {time}\nsoon: F[0,3] q\n");
    let mut files = Files::with("t.csv", b"a,b,q\n0,0,0\n2,9,1\n", &spec("a"));
    files.driver.shows("✓ holds");
    files.replace("s.mtl", &spec("b")).shows("✗ fails");
    files.driver.press("2 Down f");
    files.replace("s.mtl", &spec("a")).shows("unsaved edits");
    files.driver.press("u");
    files.look().shows("✓ holds").press("U");
    assert_eq!(files.edited_cells(), 0);
}

const SYSLOG: &str = "booting\nMar  1 10:00:00 web app[7]: up\nMar  1 10:00:05 web app[7]: down\n";

#[test]
fn a_text_log_asks_for_a_pattern_which_is_saved_in_the_spec() {
    let spec = "# mine\nfew: G pid < 9\n";
    let mut files = Files::with("t.log", SYSLOG.as_bytes(), spec);
    files.driver.shows("no table").shows("time, host, program");
    files.driver.press("y").shows("✓ holds");
    files.driver.press("S c").shows("saved").lacks("--pattern");
    let saved = files.read("s.mtl");
    assert!(saved.starts_with("set pattern = ") && saved.ends_with(spec));
    let mut again = Files::with("t.log", SYSLOG.as_bytes(), &saved);
    again.driver.shows("✓ holds").press("S").lacks("set lines");
}

#[test]
fn an_edited_text_log_keeps_all_its_other_text() {
    let log = "booting\n[0] ok=1 (fine)\n  detail\n[5] ok=0 (bad)\nbye\n";
    let spec = |flag: &str| format!("set pattern = \\[(?<time>\\d+)\\] ok=(?<ok>{flag})\nG ok");
    let mut files = Files::with("t.log", log.as_bytes(), &spec("."));
    files.driver.press("f S Enter Enter").shows("saved");
    assert_eq!(files.read("t-edited.log"), log.replace("ok=0", "ok=1"));

    let mut files = Files::with("t.log", log.as_bytes(), &spec("0"));
    files.driver.press("f S Enter Enter").shows("skipped lines");
    assert!(!files.path("t-edited.log").exists());
}

#[test]
fn xes_is_saved_as_csv_only_after_saying_what_that_loses() {
    let trace = r#"<trace><string key="concept:name" value="A"/>
        <event><boolean key="ok" value="false"/><int key="n" value="3"/></event></trace>"#;
    let log = format!("<log>{trace}{trace}</log>");
    let mut files = Files::with("t.xes", log.as_bytes(), "G ok");
    files.driver.shows("2 cases").press("Enter f S Enter");
    files.driver.shows("XES is not written").press("y Enter");
    let expected = "case:concept:name,ok,n,case:number\nA,true,3,1\nA,false,3,2\n";
    assert_eq!(files.read("t-edited.csv"), expected);
}
