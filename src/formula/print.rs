//! Formulas as text: whole, in brief, or as a context with a hole.

use std::collections::VecDeque;
use std::fmt;

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::operator::Level;
use super::syntax::MAX_LEVELS;
use super::{Atom, Formula, Kind, NodeId, Op};
use crate::text::{clip, clip_middle};
use crate::time::Interval;

/// Stands for the unknown operand of a context.
const HOLE: &str = "•";

/// A name of so many columns is never shortened to make room for others.
const SHORT_NAME: usize = 14;

enum Piece {
    Text(&'static str),
    Label(NodeId),
    Node(NodeId),
}

impl Formula {
    /// The node alone: an atom, or an operator with its interval.
    pub fn label(&self, id: NodeId) -> String {
        match self[id].kind {
            Kind::Constant(value) => value.to_string(),
            Kind::Atom { atom, negated } => match &self.atoms[atom] {
                (_, text) if !negated => text.clone(),
                (Atom::Flag(_), text) => format!("!{text}"),
                (_, text) => format!("!({text})"),
            },
            Kind::Unary { op, .. } | Kind::Binary { op, .. }
                if self[id].interval() == Interval::ALL =>
            {
                op.symbol().to_owned()
            }
            Kind::Unary { op, .. } | Kind::Binary { op, .. } => {
                format!("{}{}", op.symbol(), self[id].interval())
            }
        }
    }

    /// The subformula at `top` in at most `width` columns; its deepest parts become `…` first.
    pub fn brief(&self, top: NodeId, width: usize) -> String {
        self.context(top, None, width)
    }

    /// Like [`Self::brief`], with `•` in place of the subformula at `hole`.
    ///
    /// The cost depends on `width`, not on the size of the formula.
    pub fn context(&self, top: NodeId, hole: Option<NodeId>, width: usize) -> String {
        let (mut order, mut queue) = (Vec::new(), VecDeque::from([top]));
        while let Some(id) = queue.pop_front().filter(|_| order.len() <= width / 2) {
            if Some(id) != hole && self[id].op().is_some() {
                order.push(id);
                queue.extend(self[id].children());
            }
        }
        // No one name may crowd out the operators, or a subformula would look like its parent.
        let shortened = |label: String| match label.width() {
            columns if columns > SHORT_NAME.max(width * 2 / 3) => {
                clip_middle(&label, SHORT_NAME.max(width / 2)).into_owned()
            }
            _ => label,
        };
        let print = |count: usize, shorten: bool| {
            let open: FxHashSet<NodeId> = order[..count].iter().copied().collect();
            let stand_in = |id: NodeId| match hole {
                Some(hole) if hole == id => Some(HOLE),
                _ if self[id].op().is_none() || open.contains(&id) => None,
                Some(hole) if self.contains(id, hole) => Some("…•…"),
                _ => Some("…"),
            };
            self.print(top, (true, hole), stand_in, |id| {
                if shorten {
                    shortened(self.label(id))
                } else {
                    clip_middle(&self.label(id), width).into_owned()
                }
            })
        };
        let fits = |text: &str| text.width() <= width;
        let whole = print(order.len(), false);
        if fits(&whole) {
            return whole;
        }
        let print = |count: usize| print(count, true);
        let counts: Vec<usize> = (1..=order.len()).collect();
        let count = counts
            .partition_point(|&count| fits(&print(count)))
            .max(1)
            .min(order.len());
        // If that leaves much of the room unused, one more level cut short says more. A hole must stay in sight.
        let is_sparse = hole.is_none() && count < order.len() && fits(&print(count).repeat(2));
        clip(&print(count + usize::from(is_sparse)), width).replace("……", "…")
    }

    fn print(
        &self,
        top: NodeId,
        (generous, hole): (bool, Option<NodeId>),
        stand_in: impl Fn(NodeId) -> Option<&'static str>,
        label: impl Fn(NodeId) -> String,
    ) -> String {
        // An edge keeps its short form, unless the hole lies in what that hides.
        let edge = |id: NodeId| {
            self.edge(id)
                .filter(|_| generous && hole.is_none_or(|hole| !self.contains(id, hole)))
        };
        let (mut text, mut pieces) = (String::new(), vec![Piece::Node(top)]);
        while let Some(piece) = pieces.pop() {
            let id = match piece {
                Piece::Node(id) => id,
                Piece::Text(more) => {
                    text += more;
                    continue;
                }
                Piece::Label(id) => {
                    text += &label(id);
                    continue;
                }
            };
            let operand = |pieces: &mut Vec<Piece>, op, child, is_right| {
                if stand_in(child).is_none()
                    && edge(child).is_none()
                    && self.needs_parentheses(op, child, is_right, generous)
                {
                    pieces.extend([Piece::Text(")"), Piece::Node(child), Piece::Text("(")]);
                } else {
                    pieces.push(Piece::Node(child));
                }
            };
            match (stand_in(id), self[id].kind) {
                (Some(stand_in), _) => pieces.push(Piece::Text(stand_in)),
                (None, _) if let Some((operand, rises)) = edge(id) => {
                    pieces.extend([
                        Piece::Text(")"),
                        Piece::Node(operand),
                        Piece::Text(if rises { "rise(" } else { "fall(" }),
                    ]);
                }
                (None, Kind::Unary { op, operand: right } | Kind::Binary { op, right, .. }) => {
                    operand(&mut pieces, op, right, true);
                    pieces.extend([
                        Piece::Text(if op == Op::Not { "" } else { " " }),
                        Piece::Label(id),
                    ]);
                    if let Some(left) = self[id].left() {
                        pieces.push(Piece::Text(" "));
                        operand(&mut pieces, op, left, false);
                    }
                }
                (None, _) => pieces.push(Piece::Label(id)),
            }
        }
        text
    }

    /// `generous` adds the parentheses that only readers and other tools need.
    fn needs_parentheses(&self, parent: Op, child: NodeId, is_right: bool, generous: bool) -> bool {
        let (outer, inner) = match self[child].kind {
            Kind::Unary { op, .. } | Kind::Binary { op, .. } => (parent.level(), op.level()),
            Kind::Atom {
                atom,
                negated: false,
            } if !matches!(self.atoms[atom].0, Atom::Flag(_)) => {
                return parent.is_unary() || generous && parent.level() == Level::Temporal;
            }
            _ => return false,
        };
        match inner {
            Level::Unary => false,
            _ if inner < outer => true,
            _ if inner == outer => {
                is_right != inner.groups_right() || generous && inner.groups_right()
            }
            _ => generous && (inner == Level::Temporal || outer != Level::Implication),
        }
    }
}

/// The whole formula, in a text that parses back to the same tree.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Parentheses count as levels, so spare ones could push a deep formula past the limit.
        let generous = self.height() < MAX_LEVELS / 4;
        f.write_str(&self.print(self.root(), (generous, None), |_| None, |id| self.label(id)))
    }
}
