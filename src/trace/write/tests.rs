use proptest::prelude::*;

use super::*;
use crate::formula::{Spec, Usage};
use crate::time::Position;
use crate::trace::{Missing, ReadOptions, needs};

/// A file, the formula that it is read for, and what is done to it before a save.
struct Case {
    file: Vec<u8>,
    formula: &'static str,
    options: ReadOptions,
    edits: Vec<Edit>,
    rows: Option<Run>,
}

impl Case {
    fn new(file: impl Into<Vec<u8>>, formula: &'static str) -> Self {
        Self {
            file: file.into(),
            formula,
            options: ReadOptions::default(),
            edits: Vec::new(),
            rows: None,
        }
    }

    fn missing(mut self, missing: Missing) -> Self {
        self.options.missing = missing;
        self
    }

    /// Reads the file as cases, and saves the one with `key` or else all.
    fn by(mut self, column: &str, key: Option<&str>) -> Self {
        self.options.by = vec![column.to_owned()];
        self.options.case = key.map(str::to_owned);
        self
    }

    /// An empty `column` stands for the timestamp.
    fn edit(mut self, column: &str, index: usize, text: &str) -> Self {
        self.edits.push(Edit {
            column: (!column.is_empty()).then(|| column.to_owned()),
            position: Position::from_index(index),
            text: text.to_owned(),
        });
        self
    }

    fn rows(mut self, indices: Range<usize>) -> Self {
        self.rows = Run::of(indices);
        self
    }

    fn save<T>(self, write: impl FnOnce(&Saving<'_>, &Progress) -> Result<T>) -> T {
        let progress = Progress::default();
        let spec = Spec::parse(self.formula, None).unwrap();
        let needs: Vec<Need> = needs(&spec.requirements[0].formula).collect();
        let loader = Loader::new(Source::memory("t", self.file), self.options);
        let trace = loader.trace(&[], &needs, &progress).unwrap();
        let mut trace = trace.with_file_edits(&self.edits).unwrap();
        if let Some(key) = &loader.options.case {
            trace = trace.case(trace.joined_cases().unwrap().find(key).unwrap());
        }
        let saving = Saving {
            loader: &loader,
            edits: &self.edits,
            trace: &trace,
            needs: &needs,
            rows: self.rows.or(Run::of(0..trace.len())).unwrap(),
        };
        write(&saving, &progress).unwrap()
    }

    fn own_bytes(self) -> Option<Vec<u8>> {
        self.save(|saving, progress| saving.as_own_text(progress))
    }

    fn own_text(self) -> String {
        String::from_utf8(self.own_bytes().unwrap()).unwrap()
    }

    fn csv(self) -> String {
        String::from_utf8(self.save(|saving, progress| saving.as_csv(progress))).unwrap()
    }
}

const LOGGER: &str = "Logger 7\r\n\r\nnote; x ;Time (ms);p;note\r\n\
                      =1+1; 1,50 ;0,5;On;a\r\n# paused\r\n\
                      \"a;\r\nb\";  ;2;On;NULL\r\n\
                      c; 004 ;3;On;\r\n# end";

fn logger() -> Case {
    Case::new(LOGGER, "p & x > 1").missing(Missing::Hold)
}

#[test]
fn with_no_edit_a_table_is_saved_byte_for_byte() {
    assert_eq!(logger().own_text(), LOGGER);
    for file in ["p\rTRUE\rfalse", "p,ts\nyes,2024-03-01 10:00:00.50+01:00\n"] {
        assert_eq!(Case::new(file, "p").own_text(), file);
    }
}

#[test]
fn an_edited_cell_is_spelled_as_its_column_is() {
    let edited = logger()
        .edit("p", 1, "false")
        .edit("", 1, "2.25")
        .edit("x", 2, "7")
        .edit("x", 2, "-1.125");
    let expected = LOGGER
        .replace(";2;On;", ";2,25;Off;")
        .replace(" 004 ", " -1,1250 ");
    assert_eq!(edited.own_text(), expected);
}

#[test]
fn held_cells_stay_empty_and_follow_an_edit() {
    let saved = logger().edit("x", 0, "9").own_text();
    assert_eq!(saved, LOGGER.replace("1,50", "9"));
}

#[test]
fn a_range_keeps_the_header_and_starts_with_the_held_values() {
    let saved = logger().edit("p", 2, "false").rows(1..2).own_text();
    let expected = "Logger 7\r\n\r\nnote; x ;Time (ms);p;note\r\n\
                    \"a;\r\nb\";  1,5;2;On;NULL\r\n# end";
    assert_eq!(saved, expected);
}

#[test]
fn a_new_text_stays_one_cell_of_text() {
    let saved = Case::new("s,t,n\na,0,1\nb,1,2\nc,2\n", "s == \"a\" & n > 0")
        .missing(Missing::False)
        .edit("s", 0, "# \"x\", y")
        .edit("s", 1, "=A1")
        .edit("n", 2, "3")
        .own_text();
    assert_eq!(saved, "s,t,n\n\"# \"\"x\"\", y\",0,1\n =A1,1,2\nc,2,3\n");
}

#[test]
fn a_timed_table_keeps_its_layout() {
    let saved = Case::new("# a,b\n@0 1,0\n@5 1,0\n", "a & b")
        .edit("a", 0, "false")
        .edit("b", 1, "true")
        .edit("", 1, "12")
        .own_text();
    assert_eq!(saved, "# a,b\n@0 0,0\n@12 1,1\n");
}

#[test]
fn a_date_is_kept_as_typed_only_if_that_is_the_files_way() {
    let file = "time,p\n2024-03-01 10:00:00,1\n2024-03-01 10:00:09,1\n";
    let saved = |typed| Case::new(file, "p").edit("", 1, typed).own_text();
    assert_eq!(saved("2024-03-01 10:00:05"), file.replace(":09", ":05"));
    assert_eq!(saved("10:00:05"), file.replace(" 10:00:09", "T10:00:05"));
}

#[test]
fn the_encoding_is_kept() {
    let utf16 = |text: &str| -> Vec<u8> {
        let marked = format!("\u{feff}{text}");
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let saved = |file: &[u8]| {
        let case = Case::new(file, "s == \"a\"").edit("s", 1, "é");
        case.own_bytes().unwrap()
    };
    assert_eq!(saved(&utf16("s\nü\nb\n")), utf16("s\nü\né\n"));
    assert_eq!(saved(b"s\n\xfc\nb\n"), b"s\n\xfc\n\xe9\n");
    assert_eq!(
        saved("\u{feff}s\na\nb\n".as_bytes()),
        "\u{feff}s\na\né\n".as_bytes()
    );
}

#[test]
fn a_range_that_would_be_read_otherwise_is_only_offered_as_plain_csv() {
    let case = || Case::new("t,x\n0,\"1,5\"\n1,\"1,250\"\n", "x > 1").rows(1..2);
    assert_eq!(case().own_bytes(), None);
    assert_eq!(case().csv(), "time,x\n1,1.25\n");
}

const RECORDS: &str = "{\"p\": true, \"ts\": 1.0, \"a\": {\"x\": 1e3}}\n\
                       {\"p\": true, \"ts\": 2.50, \"s\": \"=\"}\n";

#[test]
fn json_records_keep_their_text() {
    let saved = Case::new(RECORDS, "p & a.x > 1")
        .missing(Missing::False)
        .edit("p", 1, "0")
        .edit("a.x", 0, "2")
        .edit("a.x", 1, "3")
        .own_text();
    let expected = "{\"p\": true, \"ts\": 1.0, \"a\": {\"x\": 2}}\n\
                    {\"p\": false, \"ts\": 2.50, \"s\": \"=\",\"a.x\":3}\n";
    assert_eq!(saved, expected);

    let array = Case::new(r#"[ {"p":0}, {"p":1}, {"p":0} ]"#, "p");
    assert_eq!(array.rows(1..2).own_text(), r#"[ {"p":1} ]"#);
    assert_eq!(Case::new(r#"{"p": [0, 1]}"#, "p").own_bytes(), None);
}

#[test]
fn json_as_csv_keeps_the_order_and_the_spelling() {
    let saved = Case::new(RECORDS, "p & a.x > 1")
        .missing(Missing::Hold)
        .edit("p", 1, "0")
        .csv();
    assert_eq!(saved, "p,ts,a.x,s\ntrue,1.0,1e3,\nfalse,2.50,, =\n");
}

#[test]
fn an_event_log_becomes_flags() {
    let saved = Case::new("@0 p\n@5 q\n", "p | r").edit("p", 1, "true");
    assert_eq!(saved.csv(), "time,p,q,r\n0,1,0,0\n5,1,1,0\n");
}

#[test]
fn a_trace_that_the_first_release_saved_still_opens() {
    let file = "time (ms),x,note,p\n0.5,1.5, =1+1,1\n2.25,1.5,a;b,1\n";
    let formula = "note == \"=1+1\" & F[1.75ms,1.75ms] p";
    let note = Case::new(file, formula)
        .save(|saving, _| Ok(saving.trace.required("note", Usage::Text)?.cell(0)));
    assert_eq!(note.as_deref(), Some("=1+1"));
}

proptest! {
    #![proptest_config(crate::testing::seeded(64))]

    #[test]
    fn a_save_changes_exactly_the_edited_cell(
        delimiter in prop::sample::select(vec![",", ";", "\t", "|"]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        notes in prop::collection::vec(
            prop::sample::select(vec!["", "a b", "\"x,;|\"", "\"\"\"\"", "5\" disk", "\"1\n2\""]),
            1..6,
        ),
        place in any::<prop::sample::Index>(),
    ) {
        let edited = place.index(notes.len());
        let file = |value: &str| {
            let mut lines = vec![["time", "note", "x"].join(delimiter)];
            for (index, note) in notes.iter().enumerate() {
                let x = if index == edited { value } else { "+1.0e0" };
                lines.push([&index.to_string(), *note, x].join(delimiter));
            }
            lines.join(line_end)
        };
        let saved = Case::new(file("0"), "x > 0").edit("x", edited, "2.50").own_text();
        prop_assert_eq!(saved, file("2.50"));
    }
}

#[test]
fn a_file_with_cases_is_saved_in_its_own_order() {
    let file = "time,id,p\n5,a,1\n0,b,0\n3,,\n6,a,\n7,a,0\n";
    let edited = |key| {
        let case = Case::new(file, "p").missing(Missing::Hold).by("id", key);
        case.edit("p", 1, "1").edit("", 4, "8.5")
    };
    let whole = "time,id,p\n5,a,1\n0,b,1\n3,,\n6,a,\n8.5,a,0\n";
    assert_eq!(edited(None).own_text(), whole);
    let converted = edited(None).save(|saving, progress| saving.as_csv(progress));
    assert_eq!(converted, whole.as_bytes());
    assert_eq!(
        edited(Some("a")).own_text(),
        "time,id,p\n5,a,1\n6,a,\n8.5,a,0\n"
    );
    assert_eq!(
        edited(Some("a")).rows(1..2).own_text(),
        "time,id,p\n6,a,1\n"
    );
}

#[test]
fn one_case_of_a_json_list_stays_a_list() {
    let file = r#"[{"id":1,"p":true}, {"id":2,"p":true}, {"id":1,"p":true}]"#;
    let case = Case::new(file, "p").by("id", Some("1"));
    let saved = case.edit("p", 2, "false").own_text();
    assert_eq!(saved, r#"[{"id":1,"p":true}, {"id":1,"p":false}]"#);
}

#[test]
fn an_event_log_keeps_its_keys_as_csv() {
    let case = Case::new("@0 a(7) a(8)\n@2 b(7)\n@9\n", "b").by("1", None);
    let saved = case
        .edit("b", 1, "1")
        .save(|saving, progress| saving.as_csv(progress));
    let saved = String::from_utf8(saved).unwrap();
    assert_eq!(saved, "time,1,a,b\n0,7,1,0\n0,8,1,1\n2,7,0,1\n9,,0,0\n");
    assert_eq!(
        Case::new(saved.as_str(), "b").by("1", None).own_text(),
        saved
    );
}
