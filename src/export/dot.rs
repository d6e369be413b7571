//! Graphviz: one cluster a round.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use super::slide::Slide;
use crate::engine::contraction::History;
use crate::formula::NodeId;

const PREAMBLE: &str = r#"digraph contraction {
  graph [ordering=out, fontname="sans-serif"];
  node [shape=box, style="rounded,filled", fontname="monospace"];
  edge [arrowhead=none];"#;

pub fn dot(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    writeln!(out, "{PREAMBLE}")?;
    for round in rounds {
        cluster(&Slide::after_round(history, round), round, out)?;
    }
    writeln!(out, "}}")
}

fn cluster(slide: &Slide, round: usize, out: &mut String) -> Result {
    let name = |node: NodeId| format!("r{round}n{}", node.index());
    writeln!(out, "  subgraph cluster_{round} {{")?;
    writeln!(out, "    label=\"{}\";", slide.title)?;
    writeln!(out, "    color=\"#CCCCCC\";")?;
    for card in &slide.cards {
        let lines: Vec<String> = card.lines.iter().map(|line| escape(line)).collect();
        let label = lines.join(r"\n");
        let fill = card.fill();
        let pen = card.border.width();
        let attributes = format!("label=\"{label}\", fillcolor=\"#{fill}\", penwidth={pen}");
        writeln!(out, "    {} [{attributes}];", name(card.node))?;
    }
    for card in &slide.cards {
        if let Some(parent) = card.parent {
            let edge = format!("{} -> {}", name(parent), name(card.node));
            writeln!(out, "    {edge} [penwidth={}];", card.edge.width())?;
        }
    }
    writeln!(out, "  }}")
}

/// Graphviz reads backslashes and HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
