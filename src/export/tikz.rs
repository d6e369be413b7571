//! LaTeX: a standalone document with one TikZ picture a round. All lengths are in points.

use std::fmt::{Result, Write};
use std::ops::RangeInclusive;

use super::slide::{Card, Slide, SlidePen, common_layout};
use crate::engine::contraction::History;
use crate::formula::TreeLayout;

const COLUMN_WIDTH: f64 = 5.0;
/// From the middle of a card to the middle of its child.
const LEVEL_HEIGHT: f64 = 50.0;
const TITLE_HEIGHT: f64 = 24.0;
/// From the top of a picture to the middle of its root.
const ROOT_DEPTH: f64 = 44.0;
/// TeX has no length above 16,383, so a larger picture is scaled down to this.
const MAX_LENGTH: f64 = 12_000.0;

/// The columns of a character that is shown as its code point, such as `<6E29>`.
const CODE_POINT_COLUMNS: usize = 6;

const PREAMBLE: &str = r##"\documentclass[tikz,border=6pt]{standalone}
\usepackage{iftex}
% pdfLaTeX has no font for most scripts, so it shows their code points.
\ifPDFTeX\providecommand\pfchar[1]{<#1>}\else\providecommand\pfchar[1]{\symbol{"#1}}\fi
\begin{document}"##;

const CARD_STYLE: &str = r"draw, rounded corners=3pt, align=center, font=\ttfamily\small";
const TITLE_STYLE: &str = r"anchor=north west, font=\sffamily\bfseries";

pub fn tikz(history: &History, rounds: RangeInclusive<usize>, out: &mut String) -> Result {
    let sheet = Sheet::new(common_layout(history, columns));
    writeln!(out, "{PREAMBLE}")?;
    for round in rounds {
        sheet.picture(&Slide::after_round(history, round), out)?;
    }
    writeln!(out, r"\end{{document}}")
}

/// The geometry that all pictures share.
struct Sheet {
    layout: TreeLayout,
    scale: f64,
    /// The size of the tree, once it is scaled.
    width: f64,
    height: f64,
}

impl Sheet {
    fn new(layout: TreeLayout) -> Self {
        let width = layout.width as f64 * COLUMN_WIDTH;
        let height = layout.levels as f64 * LEVEL_HEIGHT;
        let scale = (MAX_LENGTH / width.max(height)).min(1.0);
        Self {
            layout,
            scale,
            width: width * scale,
            height: height * scale,
        }
    }

    fn picture(&self, slide: &Slide, out: &mut String) -> Result {
        let style = format!("card/.style={{{CARD_STYLE}, scale={:.4}}}", self.scale);
        writeln!(out, r"\begin{{tikzpicture}}[x=1pt, y=-1pt, {style}]")?;
        // An invisible frame gives all pictures one size.
        let corner = format!("{:.1},{:.1}", self.width, self.height + TITLE_HEIGHT);
        writeln!(out, r"  \path (0,0) rectangle ({corner});")?;
        writeln!(out, r"  \node[{TITLE_STYLE}] at (0,0) {{{}}};", slide.title)?;
        for card in &slide.cards {
            self.card(card, out)?;
        }
        for card in &slide.cards {
            if let Some(parent) = card.parent {
                let edge = format!("(n{}) -- (n{})", parent.index(), card.node.index());
                writeln!(out, r"  \draw[{}] {edge};", thickness(card.edge))?;
            }
        }
        writeln!(out, r"\end{{tikzpicture}}")
    }

    fn card(&self, card: &Card, out: &mut String) -> Result {
        let place = self.layout.place(card.node);
        let x = place.column as f64 * COLUMN_WIDTH * self.scale;
        let y = place.level as f64 * LEVEL_HEIGHT * self.scale + ROOT_DEPTH;
        let lines: Vec<String> = card.lines.iter().map(|line| escape(line)).collect();
        let text = lines.join(r"\\");
        let id = card.node.index();
        write!(out, r"  \definecolor{{paper}}{{HTML}}{{{}}}", card.fill())?;
        write!(out, r"\node[card, fill=paper, {}]", thickness(card.border))?;
        writeln!(out, " (n{id}) at ({x:.1},{y:.1}) {{{text}}};")
    }
}

fn thickness(pen: SlidePen) -> &'static str {
    match pen {
        SlidePen::Plain => "thin",
        SlidePen::Bold => "very thick",
    }
}

/// The columns that `line` takes in pdfLaTeX.
fn columns(line: &str) -> usize {
    let columns_of = |c| if is_in_font(c) { 1 } else { CODE_POINT_COLUMNS };
    line.chars().map(columns_of).sum()
}

/// Whether pdfLaTeX can show `c` without further packages.
fn is_in_font(c: char) -> bool {
    c.is_ascii() || matches!(c, '•' | '…' | 'À'..='Ï' | 'Ñ'..='Ý' | 'ß'..='ï' | 'ñ'..='ý')
}

/// `text` for a typewriter font, in which every ASCII character has its own slot.
fn escape(text: &str) -> String {
    text.chars().map(escape_char).collect()
}

fn escape_char(c: char) -> String {
    match c {
        '•' => r"$\bullet$".to_owned(),
        '…' => r"\dots{}".to_owned(),
        ' ' => r"\ ".to_owned(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' => {
            format!(r"\symbol{{{}}}", u32::from(c))
        }
        // Braces stop ligatures, and keep a bracket from being read as an option of the line
        // break before it.
        '`' | '-' | '[' | '*' | '<' | '>' => format!("{{{c}}}"),
        _ if is_in_font(c) => c.to_string(),
        _ => format!(r"\pfchar{{{:04X}}}", u32::from(c)),
    }
}
