//! Explains why the requirements of a spec fail on a trace.

use pathfold::{ReadOptions, Spec, Trace};

fn main() -> pathfold::Result<()> {
    let trace = Trace::from_bytes(
        "door.csv",
        include_str!("../assets/examples/door.csv"),
        &ReadOptions::default(),
    );
    let spec: Spec = include_str!("../assets/examples/door.mtl").parse()?;

    for (name, formula) in spec.requirements() {
        let explanation = pathfold::explain(&trace, &formula, 1)?;
        if !explanation.verdict().holds() {
            println!(
                "{}: {}",
                name.unwrap_or("the formula"),
                explanation.sentence()
            );
            for cells in explanation.evidence() {
                println!(
                    "  evidence: {} is {} at {:?}",
                    cells.atom, cells.value, cells.positions
                );
            }
            explanation
                .repairs()
                .for_each(|repair| println!("  repair: {repair}"));
        }
    }
    Ok(())
}
