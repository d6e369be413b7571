//! The public API, as a program uses it.

use pathfold::{Change, Engine, ErrorKind, Result, Trace, TraceBuilder};

fn values(builder: &TraceBuilder, formula: &str) -> Result<String> {
    let verdict = pathfold::check(&builder.clone().build(), &formula.parse()?, Engine::Auto)?;
    let digit = |value: bool| if value { '1' } else { '0' };
    Ok(verdict.values().map(digit).collect())
}

#[test]
fn a_built_column_serves_whichever_way_a_formula_uses_it() {
    let builder = Trace::builder()
        .times([0.0, 0.1, 0.3])
        .flags("on", [true, false, true])
        .numbers("bit", [0, 1, 1])
        .numbers("x", [1.0, 1.1, 1.3])
        .texts("mode", ["a", "", "a"])
        .texts("wanted", ["a", "b", "b"]);
    for (formula, expected) in [
        ("on + bit == 2", "001"),
        ("bit & on == \"true\"", "001"),
        ("delta(x) <= 0.1", "110"),
        ("mode == \"\"", "010"),
        ("mode == wanted", "100"),
        ("F[0.2,0.2] time > 0.2", "010"),
    ] {
        assert_eq!(values(&builder, formula).unwrap(), expected, "{formula}");
    }
}

#[test]
fn a_fault_in_a_built_trace_names_its_column_and_position() {
    let builder = Trace::builder()
        .flags("p", [true, true])
        .flags("short", [true])
        .numbers("x", [1.0, f64::NAN]);
    let error = values(&builder, "p & short").unwrap_err();
    assert_eq!(error.message(), "`p` has 2 values, but `short` has 1");
    let error = values(&builder, "x > 0").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::MissingValue);
    assert!(error.to_string().contains("position 2: `x` has no value"));
    assert_eq!(values(&builder, "p").unwrap(), "11");

    let early = Trace::builder().times([5]).horizon(4);
    assert_eq!(values(&early, "true").unwrap_err().kind(), ErrorKind::Trace);
    let empty = values(&Trace::builder(), "true").unwrap_err();
    assert_eq!(empty.message(), "the trace is empty");
}

#[test]
fn a_repair_of_a_cell_can_be_applied_as_data() {
    let mut ok = [true, false, true];
    let formula = "G ok".parse().unwrap();
    let trace = |ok: [bool; 3]| Trace::builder().flags("ok", ok).build();
    let explanation = pathfold::explain(&trace(ok), &formula, 1).unwrap();
    let repair = &explanation.changes()[0];
    let Change::Cell {
        position, value, ..
    } = &repair.change
    else {
        panic!("{repair:?}");
    };
    ok[position - 1] = value.parse().unwrap();
    let verdict = pathfold::check(&trace(ok), &formula, Engine::Auto).unwrap();
    assert!(repair.holds && verdict.holds());
}
