use std::fs;
use std::io::Write;

use super::*;

const SPEC: &str =
    "# keep me\r\nlet limit = 1\r\n\r\nlate: G (p -> F[0,limit] q)  # and me\r\nother: F q\r\n";

struct Files {
    driver: Driver,
    folder: tempfile::TempDir,
}

impl Files {
    fn open() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(
            folder.path().join("t.csv"),
            "time,p,q,note\n0,1,0,a\n2,0,1,b\n",
        )
        .unwrap();
        fs::write(folder.path().join("s.mtl"), SPEC).unwrap();
        Self {
            driver: Driver::launch(
                launch(&folder.path().join("t.csv"), &folder.path().join("s.mtl")),
                (120, 30),
            ),
            folder,
        }
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.folder.path().join(name)).unwrap()
    }

    fn look(&mut self) -> &mut Driver {
        self.driver.app.tick(self.driver.app.next_look);
        self.driver.settle();
        &mut self.driver
    }

    /// Saves as an editor does, by renaming a new file over the old one.
    fn replace(&mut self, name: &str, text: &str) -> &mut Driver {
        fs::write(self.folder.path().join("new"), text).unwrap();
        fs::rename(
            self.folder.path().join("new"),
            self.folder.path().join(name),
        )
        .unwrap();
        self.look()
    }

    fn append(&mut self, text: &str) -> &mut Driver {
        fs::File::options()
            .append(true)
            .open(self.folder.path().join("t.csv"))
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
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
    let path = files
        .folder
        .path()
        .join("t-edited.csv")
        .display()
        .to_string();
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
    fs::write(files.folder.path().join("another.log"), "@0 p q\n").unwrap();
    let start = files.folder.path().join("ano").display().to_string();
    files
        .driver
        .press("o t")
        .paste(&start)
        .press("Tab Enter")
        .shows("another.log")
        .shows("✓ holds");
}
