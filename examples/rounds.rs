//! Walks through the rounds of a contraction.

use pathfold::{AttachmentKind, Engine, Trace};

fn main() -> pathfold::Result<()> {
    let trace = Trace::builder()
        .flags("a", [true, true, false, true])
        .flags("b", [false, true, true, false])
        .build();
    let contraction =
        pathfold::contract(&trace, &"a U (b S (a & X b))".parse()?, Engine::Contraction)?;

    for (index, round) in contraction.rounds().enumerate() {
        println!("Round {}", index + 1);
        for step in round.steps() {
            println!("  {step}");
        }
        for node in round.nodes() {
            if !matches!(node.kind, AttachmentKind::Empty | AttachmentKind::Identity) {
                println!("    {:<10} {}", node.kind, node.meaning);
            }
        }
    }
    println!("Values: {:?}", contraction.values().collect::<Vec<_>>());
    Ok(())
}
