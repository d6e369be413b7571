//! Explains why the requirements of a spec fail on a trace.

use pathfold::{Evidence, ReadOptions, Spec, Trace};

fn main() -> pathfold::Result<()> {
    let trace = Trace::from_bytes(
        "door.csv",
        include_str!("../assets/examples/door.csv"),
        &ReadOptions::default(),
    );
    let spec: Spec = include_str!("../assets/examples/door.mtl").parse()?;

    for (name, formula) in spec.requirements() {
        let explanation = pathfold::explain(&trace, &formula, 1)?;
        if explanation.verdict().holds() {
            continue;
        }
        let name = name.unwrap_or("the formula");
        println!("{name}: {}", explanation.sentence());
        for cells in explanation.evidence() {
            let Evidence {
                atom,
                value,
                positions,
                ..
            } = cells;
            println!("  evidence: {atom} is {value} at {positions:?}");
        }
        for repair in explanation.repairs() {
            println!("  repair: {repair}");
        }
    }
    Ok(())
}
