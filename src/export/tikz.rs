//! LaTeX: a standalone document with one TikZ picture a round.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use super::{Scene, layout};
use crate::engine::contraction::History;

/// In points. TeX has no length above 16,383, so a larger picture is scaled down.
const COLUMN: f64 = 5.0;
const LEVEL: f64 = 50.0;
const LARGEST: f64 = 12_000.0;

const PREAMBLE: &str = r##"\documentclass[tikz,border=6pt]{standalone}
\usepackage{iftex}
% pdfLaTeX has no font for most scripts, so it shows their code points.
\ifPDFTeX\providecommand\pfchar[1]{<#1>}\else\providecommand\pfchar[1]{\symbol{"#1}}\fi
\begin{document}"##;

/// `text` for a typewriter font, in which every ASCII character has its own slot.
fn escape(text: &str) -> String {
    let spell = |c: char| match c {
        '•' => r"$\bullet$".to_owned(),
        '…' => r"\dots{}".to_owned(),
        ' ' => r"\ ".to_owned(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' => {
            format!(r"\symbol{{{}}}", c as u32)
        }
        // Braces stop ligatures, and keep a bracket from being read as an option of the line break before it.
        '`' | '-' | '[' | '*' | '<' | '>' => format!("{{{c}}}"),
        _ if c.is_ascii() || matches!(c, 'À'..='Ï' | 'Ñ'..='Ý' | 'ß'..='ï' | 'ñ'..='ý') => {
            c.to_string()
        }
        _ => format!(r"\pfchar{{{:04X}}}", c as u32),
    };
    text.chars().map(spell).collect()
}

pub fn tikz(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    // A character that is shown as its code point takes six columns.
    let layout = layout(history, |line| {
        line.chars().count() + 5 * escape(line).matches(r"\pfchar").count()
    });
    let (width, height) = (layout.width as f64 * COLUMN, layout.levels as f64 * LEVEL);
    let scale = (LARGEST / width.max(height)).min(1.0);
    writeln!(out, "{PREAMBLE}")?;
    for round in rounds {
        let scene = Scene::new(history, round);
        writeln!(
            out,
            r"\begin{{tikzpicture}}[x=1pt, y=-1pt, card/.style={{draw, rounded corners=3pt, align=center, font=\ttfamily\small, scale={scale:.4}}}]"
        )?;
        writeln!(
            out,
            r"  \path (0,0) rectangle ({:.1},{:.1});",
            width * scale,
            height * scale + 24.0
        )?;
        writeln!(
            out,
            r"  \node[anchor=north west, font=\sffamily\bfseries] at (0,0) {{{}}};",
            scene.title
        )?;
        let pen = |marked: bool| if marked { "very thick" } else { "thin" };
        for card in &scene.cards {
            let (id, lines) = (
                card.place.index(),
                card.lines
                    .iter()
                    .map(|line| escape(line))
                    .collect::<Vec<_>>()
                    .join(r"\\"),
            );
            let (x, y) = (
                layout.places[id].0 as f64 * COLUMN * scale,
                layout.places[id].1 as f64 * LEVEL * scale + 44.0,
            );
            writeln!(
                out,
                r"  \definecolor{{paper}}{{HTML}}{{{}}}\node[card, fill=paper, {}] (n{id}) at ({x:.1},{y:.1}) {{{lines}}};",
                card.fill(),
                pen(card.raked)
            )?;
        }
        for card in &scene.cards {
            if let Some(parent) = card.parent {
                writeln!(
                    out,
                    r"  \draw[{}] (n{}) -- (n{});",
                    pen(card.edge_marked),
                    parent.index(),
                    card.place.index()
                )?;
            }
        }
        writeln!(out, r"\end{{tikzpicture}}")?;
    }
    writeln!(out, r"\end{{document}}")
}
