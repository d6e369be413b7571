//! XES logs.

use std::io::Write;

use crate::error::Result;
use crate::formula::Usage;
use crate::progress::Progress;
use crate::time::Position;
use crate::trace::{Loader, Missing, Need, Source, Trace};

fn string(key: &str, value: &str) -> String {
    format!(r#"<string key="{key}" value="{value}"/>"#)
}

fn event(name: &str) -> String {
    format!("<event>{}</event>\n", string("concept:name", name))
}

fn trace(name: &str, inside: &str) -> String {
    format!(
        "<trace>{}\n{inside}</trace>\n",
        string("concept:name", name)
    )
}

fn log(inside: &str) -> String {
    format!("<log xes.version=\"1.0\">\n{inside}</log>\n")
}

fn read(file: impl AsRef<[u8]>, needs: &[Need]) -> Result<Trace> {
    let source = Source::memory("t.xes", file.as_ref());
    Loader::new(source, super::missing(Missing::False)).trace(&[], needs, &Progress::default())
}

/// The cells of the column `name`, with blanks between them.
fn cells(file: impl AsRef<[u8]>, name: &str, usage: Usage) -> String {
    let trace = read(file, &[Need::new(name, usage)]).unwrap();
    trace.first_values(name, usize::MAX).join(" ")
}

fn keys(file: &str) -> Vec<String> {
    let trace = read(file, &[]).unwrap();
    let cases = trace.joined_cases().unwrap();
    let key = |index| cases.key(index).to_string();
    (0..cases.len()).map(key).collect()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    let needs = [Need::new("concept:name", Usage::Text)];
    read(file, &needs).unwrap_err().to_string()
}

#[test]
fn every_trace_is_a_case_whatever_its_name() {
    let nameless = format!("<trace>{}</trace>", event("c"));
    let named = ["A", "A", "A (2)"].map(|name| trace(name, &event("a")));
    let file = log(&(named.concat() + &nameless + &trace("empty", "")));
    assert_eq!(keys(&file), ["A", "A (2)", "A (2) (2)", "trace 4"]);
    assert_eq!(
        cells(&file, "case:concept:name", Usage::Text),
        "A A A (2) ?"
    );
    assert_eq!(cells(&file, "case:number", Usage::Number), "1 2 3 4");
    let notices = read(&file, &[]).unwrap().notices;
    let warning = notices.iter().find(|notice| notice.is_warning()).unwrap();
    assert!(warning.text().contains("without events"));
}

#[test]
fn attributes_of_all_types_and_depths_are_columns() {
    let file = log(r#"<global scope="event"><int key="n" value="-1"/></global>
        <string key="source" value="x"><int key="n" value="9"/></string>
        <trace><event>
          <int key="n" value="7"><string key="unit" value="kg"/></int>
          <float key="x" value="1.250"/><boolean key="ok" value="true"/>
          <id key="id" value="a&amp;&#66;"/>
          <list key="l"><values><int key="i" value="4"/><int key="i" value="5"/></values></list>
          <list key="old"><string key="i" value="u"/></list>
          <container key="c"><container key="d"><int key="e" value="3"/></container></container>
        </event><event/><int key="late" value="8"/></trace>"#);
    let numbers = [
        ("n", "7 ?"),
        ("x", "1.25 ?"),
        ("ok", "1 ?"),
        ("l[1]", "5 ?"),
    ];
    for (name, expected) in numbers {
        assert_eq!(cells(&file, name, Usage::Number), expected);
    }
    let texts = [
        ("n.unit", "kg ?"),
        ("id", "a&B ?"),
        ("old[0]", "u ?"),
        ("c.d.e", "3 ?"),
    ];
    for (name, expected) in texts {
        assert_eq!(cells(&file, name, Usage::Text), expected);
    }
    assert_eq!(cells(&file, "case:late", Usage::Number), "8 8");
}

#[test]
fn dates_keep_their_offsets_and_events_their_lines() {
    let at = |date: &str| {
        let other = string("time", "noon");
        format!("<event>{other}<date key=\"time:timestamp\" value=\"{date}\"/></event>\n")
    };
    let events = at("2026-03-29T01:30:00.000+01:00") + &at("2026-03-29T03:30:00.000+02:00");
    let file = log(&trace("A", &events));
    assert_eq!(super::values(&file, "X[1h,1h] true"), "10");
    let trace = read(&file, &[]).unwrap();
    assert_eq!(trace.line(Position::from_index(1)), Some(4));
}

#[test]
fn a_declared_encoding_and_gzip_are_read() {
    let declared = |label: &str, name: &str| {
        let body = log(&trace("A", &event(name)));
        format!("<?xml version=\"1.0\" encoding=\"{label}\"?>\n{body}")
    };
    let name_in = |bytes: &[u8]| cells(bytes, "concept:name", Usage::Text);
    for (label, name) in [("ISO-8859-1", "Prüfung"), ("Shift_JIS", "注文")] {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
        assert_eq!(name_in(&encoding.encode(&declared(label, name)).0), name);
    }
    let text = declared("UTF-16", "Prüfung");
    let wide: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(name_in(&wide), "Prüfung");
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_bytes()).unwrap();
    assert_eq!(name_in(&packer.finish().unwrap()), "Prüfung");
    assert!(refusal(declared("EBCDIC-9", "a")).contains("`EBCDIC-9`, is unknown"));
}

#[test]
fn declared_entities_are_never_expanded() {
    let folder = tempfile::tempdir().unwrap();
    let outside = folder.path().join("outside.txt");
    std::fs::write(&outside, "from outside").unwrap();
    let external = format!("<!ENTITY e SYSTEM \"{}\">", outside.display());
    let nested = r#"<!ENTITY d "dd"><!ENTITY e "&d;&d;&d;">"#;
    for entities in [&external, nested] {
        let file = format!(
            "<!DOCTYPE log [{entities}]>\n{}",
            log(&trace("A", &event("&e;")))
        );
        assert!(refusal(file).contains("line 4: the XML uses the entity `&e;`"));
    }
}

#[test]
fn malformed_xml_is_refused_with_its_line() {
    let good = log(&trace("A", &event("a")));
    let twice = format!(
        "<event>{}{}</event>",
        string("concept:name", "a"),
        string("concept:name", "b")
    );
    let faults = [
        (
            good.replace("</event>", "</evnt>"),
            "line 3: the XML is malformed",
        ),
        (
            good.replace("</log>", ""),
            "before the element of line 1 is closed",
        ),
        (good.replace("\"a\"", "a"), "line 3: the XML is malformed"),
        (
            good.replace("\"a\"", "\"a & b\""),
            "line 3: the XML has an &",
        ),
        (good.repeat(2), "line 6: the XML goes on"),
        (
            log(&trace("A", &twice)),
            "line 3: `concept:name` has two values",
        ),
        (
            log(&trace("A", &trace("B", ""))),
            "line 3: expected an attribute",
        ),
        (log(&"<list key=\"a\">".repeat(200)), "limit of 100 levels"),
    ];
    for (file, words) in faults {
        let error = refusal(file);
        assert!(error.contains(words), "{error}");
    }
}
