//! Formulas as text: whole, in brief, or as a context with a hole.

use std::collections::VecDeque;
use std::fmt;

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::atom::Atom;
use super::limits::MAX_LEVELS;
use super::operator::{Op, Precedence};
use super::tree::{Formula, Kind, NodeId};
use crate::text::{clip, clip_middle};
use crate::time::Interval;

/// Stands for the unknown operand of a context.
const HOLE: &str = "•";

/// Stands for a subformula that there is no room for, without and with the hole in it.
const OMITTED: &str = "…";
const OMITTED_AROUND_HOLE: &str = "…•…";

/// A name of so many columns is never shortened to make room for others.
const SHORT_NAME: usize = 14;

impl Formula {
    /// The node alone: an atom, or an operator with its interval.
    pub fn label(&self, id: NodeId) -> String {
        let interval = self[id].interval();
        match self[id].kind {
            Kind::Constant(value) => value.to_string(),
            Kind::Atom { atom, negated } => {
                let labelled = &self.atoms()[atom];
                match labelled.atom {
                    _ if !negated => labelled.text.clone(),
                    Atom::Flag(_) => format!("!{}", labelled.text),
                    _ => format!("!({})", labelled.text),
                }
            }
            Kind::Unary { op, .. } | Kind::Binary { op, .. } => {
                if interval == Interval::ALL {
                    op.symbol().to_owned()
                } else {
                    format!("{}{interval}", op.symbol())
                }
            }
        }
    }

    /// The subformula at `top` in at most `width` columns; its deepest parts become `…` first.
    pub fn brief(&self, top: NodeId, width: usize) -> String {
        self.context(top, None, width)
    }

    /// Like [`Self::brief`], with `•` in place of the subformula at `hole`.
    ///
    /// It searches for the most operators that fit, taking them level by level. The cost depends
    /// on `width`, not on the size of the formula.
    pub fn context(&self, top: NodeId, hole: Option<NodeId>, width: usize) -> String {
        let operators = self.operators_by_level(top, hole, width / 2 + 1);
        let print = |count: usize, labels: Labels| {
            let printer = Printer {
                formula: self,
                style: Style::Readable,
                labels,
                hole,
                shown: Some(operators[..count].iter().copied().collect()),
            };
            printer.print(top)
        };
        let whole = print(operators.len(), Labels::AtMost(width));
        if whole.width() <= width {
            return whole;
        }
        let shortened = |count: usize| print(count, Labels::Sharing(width));
        let counts: Vec<usize> = (1..=operators.len()).collect();
        let fitting = counts.partition_point(|&count| shortened(count).width() <= width);
        let mut count = fitting.max(1).min(operators.len());
        // If much of the room is left, one more operator cut short says more. But a hole must
        // stay in sight.
        if hole.is_none() && count < operators.len() && 2 * shortened(count).width() <= width {
            count += 1;
        }
        clip(&shortened(count), width).replace("……", OMITTED)
    }

    /// The first `most` operators under `top` and outside `hole`, the highest first.
    fn operators_by_level(&self, top: NodeId, hole: Option<NodeId>, most: usize) -> Vec<NodeId> {
        let mut operators = Vec::new();
        let mut queue = VecDeque::from([top]);
        while operators.len() < most
            && let Some(id) = queue.pop_front()
        {
            if Some(id) != hole && self[id].op().is_some() {
                operators.push(id);
                queue.extend(self[id].children());
            }
        }
        operators
    }
}

/// The whole formula, in a text that parses back to the same tree.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Parentheses count as levels, so spare ones could push a deep formula past the limit.
        let style = if self.height() < MAX_LEVELS / 4 {
            Style::Readable
        } else {
            Style::Minimal
        };
        let printer = Printer {
            formula: self,
            style,
            labels: Labels::Whole,
            hole: None,
            shown: None,
        };
        f.write_str(&printer.print(self.root()))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// Only the parentheses that the parser needs.
    Minimal,
    /// Also those that help readers and other tools, and shorthands such as `rise(p)`.
    Readable,
}

/// How much room a node's label may take.
#[derive(Clone, Copy)]
enum Labels {
    Whole,
    AtMost(usize),
    /// Only a part of this width. A name that crowded out the operators would make a subformula
    /// look like its parent.
    Sharing(usize),
}

/// Which operand of its parent a node is. A unary operator's is on the right.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
}

/// Something that is yet to be printed.
enum TextPart {
    Text(&'static str),
    Label(NodeId),
    Subformula(NodeId),
}

/// The choices for one printing of a formula.
struct Printer<'a> {
    formula: &'a Formula,
    style: Style,
    labels: Labels,
    hole: Option<NodeId>,
    /// The operators that are printed, if not all are.
    shown: Option<FxHashSet<NodeId>>,
}

impl Printer<'_> {
    fn print(&self, top: NodeId) -> String {
        let mut text = String::new();
        let mut pending = vec![TextPart::Subformula(top)];
        while let Some(piece) = pending.pop() {
            match piece {
                TextPart::Text(more) => text += more,
                TextPart::Label(id) => text += &self.label(id),
                TextPart::Subformula(id) => pending.extend(self.pieces(id).into_iter().rev()),
            }
        }
        text
    }

    /// The subformula at `id`, from left to right.
    fn pieces(&self, id: NodeId) -> Vec<TextPart> {
        if let Some(pieces) = self.short_form(id) {
            return pieces;
        }
        let mut pieces = Vec::new();
        match self.formula[id].kind {
            Kind::Constant(_) | Kind::Atom { .. } => pieces.push(TextPart::Label(id)),
            Kind::Unary { op, operand } => {
                pieces.push(TextPart::Label(id));
                if op != Op::Not {
                    pieces.push(TextPart::Text(" "));
                }
                pieces.extend(self.operand(op, operand, Side::Right));
            }
            Kind::Binary { op, left, right } => {
                pieces.extend(self.operand(op, left, Side::Left));
                pieces.extend([
                    TextPart::Text(" "),
                    TextPart::Label(id),
                    TextPart::Text(" "),
                ]);
                pieces.extend(self.operand(op, right, Side::Right));
            }
        }
        pieces
    }

    /// What stands for the subformula at `id` if it is left out, or was written as a shorthand.
    fn short_form(&self, id: NodeId) -> Option<Vec<TextPart>> {
        if self.hole == Some(id) {
            return Some(vec![TextPart::Text(HOLE)]);
        }
        let node = &self.formula[id];
        let has_hole = self
            .hole
            .is_some_and(|hole| self.formula.contains(id, hole));
        let is_shown = self.shown.as_ref().is_none_or(|shown| shown.contains(&id));
        if node.op().is_some() && !is_shown {
            let text = if has_hole {
                OMITTED_AROUND_HOLE
            } else {
                OMITTED
            };
            return Some(vec![TextPart::Text(text)]);
        }
        // A shorthand would hide the hole.
        if has_hole || self.style == Style::Minimal {
            return None;
        }
        if let Some(boundary) = node.boundary {
            return Some(vec![TextPart::Text(boundary.word())]);
        }
        let edge = self.formula.edge_at(id)?;
        Some(vec![
            TextPart::Text(if edge.rises { "rise(" } else { "fall(" }),
            TextPart::Subformula(edge.operand),
            TextPart::Text(")"),
        ])
    }

    fn operand(&self, parent: Op, child: NodeId, side: Side) -> Vec<TextPart> {
        let operand = TextPart::Subformula(child);
        if self.short_form(child).is_none() && self.needs_parentheses(parent, child, side) {
            vec![TextPart::Text("("), operand, TextPart::Text(")")]
        } else {
            vec![operand]
        }
    }

    fn needs_parentheses(&self, parent: Op, child: NodeId, side: Side) -> bool {
        let is_readable = self.style == Style::Readable;
        let outer = parent.level();
        let inner = match self.formula[child].kind {
            Kind::Binary { op, .. } => op.level(),
            Kind::Atom { atom, negated } => {
                let is_flag = matches!(self.formula.atoms()[atom].atom, Atom::Flag(_));
                let is_crowded = parent.is_unary() || is_readable && outer == Precedence::Temporal;
                return !is_flag && !negated && is_crowded;
            }
            Kind::Constant(_) | Kind::Unary { .. } => return false,
        };
        if inner < outer {
            true
        } else if inner > outer {
            is_readable && (inner == Precedence::Temporal || outer != Precedence::Implication)
        } else if inner.groups_right() {
            side == Side::Left || is_readable
        } else {
            side == Side::Right
        }
    }

    fn label(&self, id: NodeId) -> String {
        let label = self.formula.label(id);
        let room = match self.labels {
            Labels::AtMost(width) => width,
            Labels::Sharing(width) if label.width() > SHORT_NAME.max(width * 2 / 3) => {
                SHORT_NAME.max(width / 2)
            }
            Labels::Whole | Labels::Sharing(_) => return label,
        };
        clip_middle(&label, room).into_owned()
    }
}
