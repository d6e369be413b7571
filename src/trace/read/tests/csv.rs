use proptest::prelude::*;

use super::*;
use crate::error::ErrorKind;
use crate::formula::Usage;
use crate::testing::seeded;
use crate::trace::read::DecimalMark;
use crate::trace::read::blocks::MAX_LINE;

#[test]
fn separators_and_line_ends_are_found() {
    assert_is_plain(PLAIN);
    assert_is_plain(&PLAIN.replace('\n', "\r"));
    assert_is_plain(&PLAIN.replace('\n', "\r\r\n").replace(',', "\t"));
    assert_is_plain(&PLAIN.replace(',', " | ").to_uppercase());
}

#[test]
fn the_header_is_found_below_titles_and_comments() {
    let semicolons = PLAIN.replace(',', ";").replace('\n', ";\n;;;\n");
    assert_is_plain(&format!(
        "\u{feff}sep=;\n\"Run, 4\";;\n\n# rig B, 2026\n{semicolons}"
    ));
    assert_is_plain(&format!("Model,DPO2024\nRecord Length,5,\nx,y,z\n{PLAIN}"));
    assert_is_plain(&format!("# a note, with, commas\n# {PLAIN}"));
    assert_is_plain(&PLAIN.replace("ack\n", "ack\ns,V,V\n"));
    assert_is_plain(&PLAIN.replace("ack\n", "ack\n[-],[V],[V]\n"));
}

#[test]
fn cells_may_be_quoted_and_padded() {
    let row =
        |Row { time, req, ack }| format!("{time}, \"a,\n\"\"b\" ,\"{time}.0\", {req} ,\"{ack}\"");
    assert_is_plain(&format!(",note,t (s),req,ack\n{}", each_row(row, "\r\n")));
}

#[test]
fn a_header_is_told_from_rows_of_dates() {
    let spellings = [
        "1.00?,5",
        "2026-03-01 23:59:5?.25+01:00",
        "2026/3/1 1:00:0? PM",
        "01.03.2026 10:00:0?,5",
        "Mar 1, 2026 10:00:0?",
        "9:59:0?",
        "1 days 00:00:0?.5",
    ];
    for spelling in spellings {
        let row = |Row { time, req, ack }| {
            let time = spelling.replace('?', &time.to_string());
            format!("{time};{req};{ack}")
        };
        assert_is_plain(&format!("Timestamp;req;ack\n{}", each_row(row, "\n")));
    }
}

#[test]
fn comments_are_told_from_cells_that_start_with_a_hash() {
    assert_is_plain(&PLAIN.replace("\n3,", "\n# paused \"here\n3,"));
    assert_is_plain(&PLAIN.replace("ack\n", "ack\n#0,1,1\n"));
    assert_told("id,p\n#1,1\n", "p", "start with # are read as data");
    let held = values_with("x,t\n2,0\n#,1\n0,2\n", "x > 1", missing(Missing::Hold));
    assert_eq!(held.unwrap(), "110");
}

#[test]
fn a_row_skipped_between_rows_is_told_with_its_line() {
    assert_eq!(told("t,p\n\n0,1\n1,1\n,\n\n", "p"), "");
    assert_eq!(
        told("t,p\n\n0,1\n,\n1,1\n\n", "p"),
        "note: skipped 1 blank row, on line 4"
    );
    assert_told(
        "t,p\n0,1\n\n1,1\n,\n2,0",
        "p",
        "2 blank rows, first on line 3",
    );
    assert_told("t,p\n0,1\n#1,0\n2,1\n", "p", "1 comment, on line 3");
    assert_told("p\n1\n\n", "p", "on line 3; with one column, write NaN");
}

#[test]
fn a_timed_table_has_its_times_behind_an_at_sign() {
    let row = |Row { time, req, ack }| format!("@{time} {},{}", u8::from(req), u8::from(ack));
    let rows = each_row(row, "\r\n");
    assert_is_plain(&format!("#req,ack\n{rows}"));
    assert_is_plain(&format!("# run 4\n# req, ack\n\n{rows}\n#@9 1,0\n"));
    assert_is_plain(&format!("req,ack\n{rows}"));
    assert_eq!(values("#x\n@2 1.5\n@7 -1\n", "F[5,5] x < 0"), "10");
    assert_refused(
        &rows,
        "line 1: the row has a time and values, but no line above",
    );
    assert_refused("#req,ack\n@0 1,0\n1,0\n", "line 3: the row has no time");
    assert_refused(
        "#req,ack\n@0 1,0\n@1 1\n",
        "the row has 1 cell, but the header has 2",
    );
}

#[test]
fn errors_name_the_place_the_finding_and_the_remedy() {
    let refused = |rows: &str, words: &str| assert_refused(format!("time,req,ack\n{rows}"), words);
    refused(
        "0,1,0\n\n1,maybe,0\n",
        "t, line 4: `req` is `maybe`, which is not true or false",
    );
    refused("0,7,0\n", "a number needs a comparison");
    refused(
        "5,1,0\n4.5,1,0\n",
        "line 3: time runs backwards: 4.5 comes after 5",
    );
    refused("0,1,0\n,1,0\n", "line 3: the time is missing");
    refused(
        "0,1,0\n1,1,0,1\n",
        "line 3: the row has 4 cells, but the header has 3",
    );
    refused("0,1,0\n1,1", "line 3: the row has 2 cells");
    refused(
        "0,1,0\n1,\"1,0\n2,1,0\n",
        "line 3: a quote opens a cell and is never closed",
    );
    refused(
        "0,1,1\n0,1,NaN\n",
        "line 3: `ack` has no value\n  help: --missing hold",
    );
    refused("01/02/2026,1,0\n", "order of day, month and year");
    refused(
        "2026-01-01,1,0\n5,1,0\n",
        "line 3: the time is a number, but the one before it is a date",
    );
    refused("", "no rows of data");
    assert_refused("0,1,0\n1,1,0\n", "line 1: expected a header row");
}

#[test]
fn a_doubtful_decimal_mark_is_refused_until_it_is_chosen() {
    assert_refused(
        "time\treq\tack\n1,250\t1\t0\n",
        "`1,250` could be 1.250 or 1250",
    );
    assert_refused(
        "time;req;ack\n0,5;1;0\n1.250;1;0\n",
        "line 3: `1.250` could be",
    );
    let with = |mark| {
        let options = ReadOptions {
            decimal: Some(mark),
            ..ReadOptions::default()
        };
        values_with("x\ty\n1,250\t0\n", "x == 1250", options).unwrap()
    };
    assert_eq!(with(DecimalMark::Point), "1");
    assert_eq!(with(DecimalMark::Comma), "0");
    assert_eq!(
        values("x;y\n\"1,234.5\";0\n1 234,5;0\n", "x == 1234.5"),
        "11"
    );
}

#[test]
fn a_decimal_comma_counts_even_far_down_an_unused_column() {
    let filler = "7;20\n".repeat(400);
    let semicolons = format!("x;y\n1.250;20\n{filler}7;20,5\n");
    assert!(values(&semicolons, "x < 9").contains("line 2: `1.250` could be"));
    assert!(values("x,y\n1.250,\"20,5\"\n", "x < 9").contains("`1.250` could be"));
    assert_eq!(values("x;y\n1.250;20\n", "x < 9"), "1");
}

#[test]
fn a_line_may_be_as_long_as_the_limit_and_no_longer() {
    let file = |length: usize| format!("p,note\n1,{}\n0,x\n", "x".repeat(length - 2));
    assert_eq!(values(file(MAX_LINE), "p"), "10");
    let error = values_with(file(MAX_LINE + 2), "p", ReadOptions::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert_eq!(error.line(), Some(2));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn cells_come_back_as_the_csv_crate_wrote_them(
        cells in prop::collection::vec("a[a,;\"\n #é]{0,6}b", 1..6),
        block in 1usize..40,
    ) {
        let mut writer = ::csv::Writer::from_writer(b"time,m\n".to_vec());
        for cell in &cells {
            writer.write_record(["1", cell]).unwrap();
        }
        let file = writer.into_inner().unwrap();
        let options = ReadOptions { block, ..ReadOptions::default() };
        let problem = bind_with(file, "m == \"a\"", options).unwrap();
        let column = problem.trace.column("m", Usage::Text).unwrap();
        let found: Vec<String> = (0..problem.len()).filter_map(|row| column.cell(row)).collect();
        prop_assert_eq!(found, cells);
    }
}
