//! Checks a trace that is built in memory.

use pathfold::{Engine, Formula, Trace};

fn main() -> pathfold::Result<()> {
    let trace = Trace::builder()
        .times([0.0, 0.5, 1.25, 2.0])
        .numbers("speed", [0, 40, 95, 60])
        .flags("brake", [false, false, true, true])
        .build();
    let formula: Formula = "G (speed > 90 -> brake U[0,1] speed <= 60)".parse()?;

    let verdict = pathfold::check(&trace, &formula, Engine::Auto)?;
    println!("{formula}");
    let values: Vec<bool> = verdict.values().collect();
    println!("holds: {}", verdict.holds());
    println!("settled: {}", verdict.is_settled());
    println!("at each position: {values:?}");
    Ok(())
}
