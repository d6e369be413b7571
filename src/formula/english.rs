//! A formula read back in plain English, so that a wrong grouping is noticed.

use super::{Atom, Formula, Kind, NodeId, Op};
use crate::text::clip;
use crate::time::{Bound, Direction, Interval};

/// The distances of `interval` in `direction`, or `otherwise` if it has no bounds.
fn when(interval: Interval, direction: Direction, otherwise: &str) -> String {
    let (side, lower) = (direction.pick("later", "earlier"), interval.lower);
    let from = format!(
        "{} {lower}",
        if lower.closed {
            "at least"
        } else {
            "more than"
        }
    );
    match interval.upper {
        None if lower == Bound::ZERO => otherwise.to_owned(),
        None => format!("{from} {side}"),
        Some(upper) if upper == lower => format!("exactly {upper} {side}"),
        Some(upper) if lower == Bound::ZERO && upper.closed => {
            format!("within the {} {upper}", direction.pick("next", "last"))
        }
        Some(upper) if lower == Bound::ZERO => format!("less than {upper} {side}"),
        Some(upper) if lower.closed && upper.closed => format!("{lower} to {upper} {side}"),
        Some(upper) => {
            format!(
                "{from} and {} {upper} {side}",
                if upper.closed { "at most" } else { "less than" }
            )
        }
    }
}

/// The words before, between and after an operator's operands. A unary operator's operand comes second.
fn frame(op: Op, interval: Interval) -> [String; 3] {
    let direction = op.direction().unwrap_or(Direction::Future);
    let whenever = when(interval, direction, direction.pick("from now on", "so far"));
    let bounded = match when(interval, direction, "") {
        words if words.is_empty() => words,
        words => format!(" ({words})"),
    };
    let neighbour = direction.pick("next", "previous");
    let (before, between, after) = match op {
        Op::Not => ("", "it is not so that ".into(), String::new()),
        Op::And => ("", " and ".into(), String::new()),
        Op::Or => ("", " or ".into(), String::new()),
        Op::Xor => ("either ", " or ".into(), ", but not both".into()),
        Op::Implies => ("if ", ", then ".into(), String::new()),
        Op::Iff => ("", " exactly when ".into(), String::new()),
        Op::Next | Op::Previous => (
            "",
            format!("at the {neighbour} position{bounded}, "),
            String::new(),
        ),
        Op::WeakNext | Op::WeakPrevious => (
            "",
            format!("at the {neighbour} position, if there is one{bounded}, "),
            String::new(),
        ),
        Op::Eventually | Op::Once => ("", format!("at some position {whenever}, "), String::new()),
        Op::Always | Op::Historically => {
            ("", format!("at every position {whenever}, "), String::new())
        }
        Op::Until => (
            "",
            " until ".into(),
            format!(", which must happen{bounded}"),
        ),
        Op::WeakUntil => ("", " until ".into(), ", or to the end".into()),
        Op::Since => (
            "",
            " ever since ".into(),
            format!(", which must have happened{bounded}"),
        ),
        Op::Release => (
            "unless ",
            " first, ".into(),
            format!(" at every position {whenever}"),
        ),
        Op::Trigger => (
            "unless ",
            " after it, ".into(),
            format!(" at every position {whenever}"),
        ),
        Op::StrongRelease => (
            "",
            " at some position, and up to and including it ".into(),
            String::new(),
        ),
    };
    [before.to_owned(), between, after]
}

impl Formula {
    /// The formula as a sentence of at most `width` columns. Square brackets show its grouping.
    pub fn english(&self, width: usize) -> String {
        enum Piece {
            Words(String),
            Node(NodeId),
        }
        let (mut text, mut pieces) = (String::new(), vec![Piece::Node(self.root())]);
        while let Some(piece) = pieces.pop().filter(|_| text.len() <= 4 * width) {
            let id = match piece {
                Piece::Node(id) => id,
                Piece::Words(words) => {
                    text += &words;
                    continue;
                }
            };
            match (self.literal(id), self[id].kind) {
                (None, Kind::Unary { op, operand: right } | Kind::Binary { op, right, .. }) => {
                    let left = self[id].left();
                    let [before, between, after] = frame(op, self[id].interval());
                    let at_top = self[id].parent.is_none_or(|parent| {
                        self[parent].parent.is_none() && self[parent].size == self[id].size + 1
                    });
                    let operand = |child: NodeId, is_last: bool| {
                        let inner = self[child].op().filter(|_| self.literal(child).is_none());
                        let chain = inner == Some(op) && matches!(op, Op::And | Op::Or);
                        // What ends the sentence needs no brackets, since nothing after it could be taken in.
                        let trailing = is_last
                            && at_top
                            && (op == Op::Implies || op.is_unary() && id == self.root());
                        let (open, close) = if inner.is_none() || chain || trailing {
                            ("", "")
                        } else {
                            ("[", "]")
                        };
                        [
                            Piece::Words(close.into()),
                            Piece::Node(child),
                            Piece::Words(open.into()),
                        ]
                    };
                    pieces.push(Piece::Words(after));
                    pieces.extend(operand(right, true));
                    pieces.push(Piece::Words(between));
                    pieces.extend(left.into_iter().flat_map(|left| operand(left, false)));
                    pieces.push(Piece::Words(before));
                }
                (words, _) => text += &words.unwrap_or_default(),
            }
        }
        clip(&text, width).into_owned()
    }

    /// The words for a leaf, a negated leaf, or a column's edge.
    fn literal(&self, id: NodeId) -> Option<String> {
        if let Some((Atom::Flag(name), rises)) = self
            .edge(id)
            .and_then(|(operand, rises)| Some((&self.atom(operand)?.0, rises)))
        {
            return Some(format!("{name} {}", if rises { "rises" } else { "falls" }));
        }
        let (leaf, negated) = match self[id].kind {
            Kind::Unary {
                op: Op::Not,
                operand,
            } => (operand, true),
            _ => (id, false),
        };
        let not = |negated: bool| if negated { "not " } else { "" };
        Some(match (self[leaf].kind, self.atom(leaf)) {
            (Kind::Constant(value), _) => (value != negated).to_string(),
            (_, Some((Atom::Flag(name), _))) => {
                format!("{name} {}", if negated { "is false" } else { "holds" })
            }
            (
                _,
                Some((
                    Atom::Text {
                        column,
                        equal,
                        text,
                    },
                    _,
                )),
            ) => {
                format!("{column} is {}\"{text}\"", not(*equal == negated))
            }
            (
                _,
                Some((
                    Atom::Compare {
                        left,
                        relation,
                        right,
                    },
                    _,
                )),
            ) => {
                format!("{left} is {}{} {right}", not(negated), relation.words())
            }
            _ => return None,
        })
    }
}
