use super::*;

/// The row at `index` as `line: name=text …`. It must be the same from columns and from lines.
fn row(file: impl Into<Vec<u8>>, index: usize) -> String {
    let progress = &Progress::default();
    let loader = Loader::new(Source::memory("t", file), ReadOptions::default());
    let trace = loader.trace(&[], &[], progress).unwrap();
    let position = Position::from_index(index);
    let usual = RowReader::new(&loader, &trace, progress).unwrap();
    let row = usual.row(&loader, &trace, position).unwrap();
    if has_own_lines(&trace) {
        let by_lines = RowReader::Lines(LineIndex::new(loader.source.clone(), progress).unwrap());
        let from_lines = by_lines.row(&loader, &trace, position).unwrap();
        assert_eq!(from_lines.content, row.content);
    }
    let text = match row.content {
        RowContent::Text(text) => text,
        RowContent::Fields { fields, .. } => {
            let mut cells = Vec::new();
            for Field { name, text } in fields {
                cells.push(format!("{name}={}", text.as_deref().unwrap_or("?")));
            }
            cells.join(" ")
        }
    };
    format!("{}: {text}", row.line.unwrap_or(0))
}

#[test]
fn a_table_gives_every_cell_as_it_is_written() {
    let table = "# a note\ntime,x,note\n0,1.50,a\n\n2,,\"b, c\"\n3,7,\"d\ne\"\n";
    assert_eq!(row(table, 0), "3: time=0 x=1.50 note=a");
    assert_eq!(row(table, 1), "5: time=2 x=? note=b, c");
    assert_eq!(row(table, 2), "6: time=3 x=7 note=d\ne");
    assert_eq!(row("time;x\r0;1,5\r1;2,5\r", 1), "3: time=1 x=2,5");
    assert_eq!(row("\u{feff}time,x\r\n0,1\r\n1,2", 1), "3: time=1 x=2");
}

#[test]
fn other_formats_give_their_rows() {
    let json = "{\"time\":0,\"a\":{\"b\":1}}\n{\"time\":4,\"a\":{\"b\":2}}\n";
    assert_eq!(row(json, 1), "2: time=4 a.b=2");
    assert!(row(r#"{"time":[0,4],"x":[true,false]}"#, 1).ends_with("time=4 x=false"));
    assert_eq!(row("@0 a(1)\n@3 b(2) c\n", 1), "2: @3 b(2) c");
}

#[test]
fn any_row_of_a_long_file_is_found() {
    let mut table = "time,square\n".to_owned();
    for time in 0..12_000u64 {
        table += &format!("{time},{}\n", time * time);
    }
    let source = Source::memory("t", table);
    let index = LineIndex::new(source, &Progress::default()).unwrap();
    for time in (0..12_000u64)
        .step_by(997)
        .chain(4_900..4_910)
        .chain([11_999])
    {
        let expected = format!("{time},{}\n", time * time);
        assert_eq!(index.lines(time + 2, 1).unwrap(), expected.as_bytes());
    }
}
