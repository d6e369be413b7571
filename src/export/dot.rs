//! Graphviz: one cluster a round.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use super::Scene;
use crate::engine::contraction::History;

/// Graphviz reads backslashes and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub fn dot(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    writeln!(
        out,
        "digraph contraction {{\n  graph [ordering=out, fontname=\"sans-serif\"];"
    )?;
    writeln!(
        out,
        "  node [shape=box, style=\"rounded,filled\", fontname=\"monospace\"];\n  edge [arrowhead=none];"
    )?;
    for round in rounds {
        let scene = Scene::new(history, round);
        writeln!(
            out,
            "  subgraph cluster_{round} {{\n    label=\"{}\";\n    color=\"#CCCCCC\";",
            scene.title
        )?;
        let pen = |marked: bool| if marked { 3 } else { 1 };
        for card in &scene.cards {
            let label: Vec<String> = card.lines.iter().map(|line| escape(line)).collect();
            let (id, label, fill) = (card.place.index(), label.join(r"\n"), card.fill());
            writeln!(
                out,
                "    r{round}n{id} [label=\"{label}\", fillcolor=\"#{fill}\", penwidth={}];",
                pen(card.raked)
            )?;
        }
        for card in &scene.cards {
            if let Some(parent) = card.parent {
                let (parent, id) = (parent.index(), card.place.index());
                writeln!(
                    out,
                    "    r{round}n{parent} -> r{round}n{id} [penwidth={}];",
                    pen(card.edge_marked)
                )?;
            }
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}
