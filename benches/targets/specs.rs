//! The searches that need no trace.

use crate::measure::{Bench, CommandLine};

/// 31 nodes.
const DRAFT: &str = "G (req & !busy -> F[0,20] (ack & X !ack)) & G (ack -> O[0,30] req) \
    & G (err -> (!ack U[0,50] (reset | !on)))";
const REQUIREMENTS: usize = 50;
const SIGNALS: usize = 30;

pub fn all(bench: &Bench) {
    println!("\n| Search | Time | Target |\n|---|--:|--:|");
    let compare = |other: &str| CommandLine::pathfold(&["compare", DRAFT, other]);
    let weaker = DRAFT.replace("F[0,20]", "F[0,25]");
    bench.single("`compare`, a bound widened", &compare(&weaker), "200 ms");
    let same = DRAFT.replace("ack -> O[0,30] req", "!ack | !H[0,30] !req");
    bench.single("`compare`, rewritten alike", &compare(&same), "200 ms");

    let text: String = (0..REQUIREMENTS).map(requirement).collect();
    let spec = bench.text_file("lint.mtl", &text);
    let lint = CommandLine::pathfold(&["lint", "-s", &spec]);
    bench.single("`lint`, 50 requirements", &lint, "5,000 ms");
}

/// A requirement of 15 nodes that shares signals with others.
fn requirement(number: usize) -> String {
    let signal = |stride: usize| format!("s{}", (number * stride + stride / 2) % SIGNALS);
    let trigger = format!("start{number} & !{} & Y {}", signal(3), signal(7));
    let deadline = 5 + number;
    let response = format!(
        "{} U[0,{deadline}] (done{number} | !{})",
        signal(11),
        signal(13)
    );
    format!("r{number}: G ({trigger} -> ({response}))\n")
}
