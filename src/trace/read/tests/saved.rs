use super::*;
use crate::time::Run;
use crate::trace::{Edit, Loader, Source, needs, write_csv};

#[test]
fn a_saved_trace_keeps_every_column_and_reads_back() {
    let file = "Time (ms);x;note;p\n0,5;1,5;=1+1;on\n2;;\"a;b\";off\n3;4;c;on\n";
    let problem = bind_with(file, "p & x > 1", missing(Missing::Hold)).unwrap();
    let edit = |column: Option<&str>, text: &str| Edit {
        column: column.map(Into::into),
        position: Position::from_index(1),
        text: text.into(),
    };
    let edits = [edit(Some("p"), "1"), edit(None, "2.25")];
    let (loader, mut out) = (
        Loader::new(Source::memory("t", file), missing(Missing::Hold)),
        Vec::new(),
    );
    let inputs = (
        &loader,
        &needs(&problem.formula).collect::<Vec<_>>()[..],
        &edits[..],
    );
    write_csv(
        inputs,
        &problem.trace.edited(&edits).unwrap(),
        Run::of(0..2).unwrap(),
        &mut out,
        &Progress::default(),
    )
    .unwrap();
    assert_eq!(
        String::from_utf8_lossy(&out),
        "time (ms),x,note,p\n0.5,1.5, =1+1,1\n2.25,1.5,a;b,1\n"
    );
    assert_eq!(values(&out, "note == \"=1+1\" & F[1.75ms,1.75ms] p"), "10");
    assert!(
        problem
            .trace
            .edited(&[edit(None, "9")])
            .unwrap_err()
            .to_string()
            .contains("from 0.5 to 3")
    );
}
