//! A formula read back in plain English, so that a wrong grouping is noticed.

mod outline;

use super::atom::{Arithmetic, Atom, Term, TermStep};
use super::operator::Op;
use super::tree::{Formula, Kind, NodeId};
use crate::time::{Bound, Direction, Interval};

/// A subformula of more clauses than this is too long for one sentence.
const MOST_CLAUSES: usize = 4;
/// A subformula of more nodes than this has too many clauses, even if all are edges.
const MOST_NODES: u32 = 32;

/// Something that is yet to be said.
enum PhrasePart {
    Words(String),
    Subformula(NodeId),
}

impl Formula {
    /// The subformula at `id` as one sentence, unless that is long or leaves its grouping in doubt.
    fn sentence(&self, id: NodeId) -> Option<String> {
        if self[id].size > MOST_NODES {
            return None;
        }
        let mut text = String::new();
        let mut clauses = 0;
        let mut pending = vec![PhrasePart::Subformula(id)];
        while let Some(piece) = pending.pop() {
            match piece {
                PhrasePart::Words(words) => text += &words,
                PhrasePart::Subformula(id) => match self.simple_clause(id) {
                    Some(clause) => {
                        text += &clause;
                        clauses += 1;
                    }
                    None => pending.extend(self.sentence_pieces(id)?.into_iter().rev()),
                },
            }
        }
        (clauses <= MOST_CLAUSES).then_some(text)
    }

    /// The reading of the operator at `id` from left to right, if its operands need no brackets.
    fn sentence_pieces(&self, id: NodeId) -> Option<Vec<PhrasePart>> {
        let node = &self[id];
        if !node.children().all(|child| self.is_clear(id, child)) {
            return None;
        }
        let phrase = Phrase::of(node.op()?, node.interval());
        let mut pieces = vec![PhrasePart::Words(phrase.opening)];
        pieces.extend(node.left().map(PhrasePart::Subformula));
        pieces.push(PhrasePart::Words(phrase.middle));
        pieces.extend(node.right().map(PhrasePart::Subformula));
        pieces.push(PhrasePart::Words(phrase.closing));
        Some(pieces)
    }

    /// Whether a reader can tell where the words for `child` end.
    fn is_clear(&self, parent: NodeId, child: NodeId) -> bool {
        let op = self[parent].op();
        let continues_chain = self[child].op() == op && matches!(op, Some(Op::And | Op::Or));
        continues_chain || self.ends_sentence(parent, child) || self.simple_clause(child).is_some()
    }

    /// Whether `child` is the operand of a unary root, or what an implication at the top
    /// concludes. Those need no brackets, since nothing comes after them.
    fn ends_sentence(&self, parent: NodeId, child: NodeId) -> bool {
        let root = self.root();
        let body = match self[root].kind {
            Kind::Unary { operand, .. } => operand,
            _ => root,
        };
        match self[parent].kind {
            Kind::Unary { .. } => parent == root,
            Kind::Binary { op, right, .. } => op == Op::Implies && parent == body && child == right,
            Kind::Constant(_) | Kind::Atom { .. } => false,
        }
    }

    /// The words for a leaf, `FIRST` or `LAST`, for the negation of one, or for an atom's edge.
    fn simple_clause(&self, id: NodeId) -> Option<String> {
        if let Some(edge) = self.edge_at(id) {
            let labelled = self.atom_at(edge.operand)?;
            return Some(match &labelled.atom {
                Atom::Flag(name) if edge.rises => format!("{name} rises"),
                Atom::Flag(name) => format!("{name} falls"),
                _ => format!("{} becomes {}", labelled.text, edge.rises),
            });
        }
        match self[id].kind {
            Kind::Unary {
                op: Op::Not,
                operand,
            } => self.leaf_clause(operand, Claim::Fails),
            _ => self.leaf_clause(id, Claim::Holds),
        }
    }

    fn leaf_clause(&self, id: NodeId, claim: Claim) -> Option<String> {
        if let Some(boundary) = self[id].boundary {
            let end = boundary.word().to_lowercase();
            return Some(format!("this {} the {end} position", claim.is()));
        }
        match self[id].kind {
            Kind::Constant(value) => Some((value == (claim == Claim::Holds)).to_string()),
            Kind::Atom { atom, negated } => {
                let claim = if negated { claim.opposite() } else { claim };
                Some(atom_clause(&self.atoms()[atom].atom, claim))
            }
            Kind::Unary { .. } | Kind::Binary { .. } => None,
        }
    }
}

/// What a clause says of its subject.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    Holds,
    Fails,
}

impl Claim {
    fn opposite(self) -> Self {
        match self {
            Self::Holds => Self::Fails,
            Self::Fails => Self::Holds,
        }
    }

    fn is(self) -> &'static str {
        match self {
            Self::Holds => "is",
            Self::Fails => "is not",
        }
    }
}

fn atom_clause(atom: &Atom, claim: Claim) -> String {
    let is = claim.is();
    match atom {
        Atom::Flag(name) if claim == Claim::Holds => format!("{name} holds"),
        Atom::Flag(name) => format!("{name} is false"),
        Atom::Text {
            column,
            equal,
            text,
        } => {
            let claim = if *equal { claim } else { claim.opposite() };
            format!("{column} {} \"{text}\"", claim.is())
        }
        Atom::Compare {
            left,
            relation,
            right,
        } => {
            let relation = relation.words();
            format!("{} {is} {relation} {}", term_words(left), term_words(right))
        }
        Atom::InNumbers { term, numbers } => {
            let members: Vec<String> = numbers.iter().map(ToString::to_string).collect();
            format!("{} {is} one of {}", term_words(term), members.join(", "))
        }
        Atom::Matches { column, pattern } => {
            let verb = match claim {
                Claim::Holds => "matches",
                Claim::Fails => "does not match",
            };
            format!("{column} {verb} \"{}\"", pattern.as_str())
        }
        Atom::InTexts { column, texts } => {
            let members: Vec<String> = texts.iter().map(|text| format!("\"{text}\"")).collect();
            format!("{column} {is} one of {}", members.join(", "))
        }
    }
}

/// Arithmetic is clearest as it is written, except for a lone `past(x)`.
fn term_words(term: &Term) -> String {
    match &term.0[..] {
        [TermStep::Column(name), TermStep::Apply(Arithmetic::Past)] => {
            format!("the previous {name}")
        }
        _ => term.to_string(),
    }
}

/// The words around an operator's operands. A unary operator's one operand follows `middle`.
struct Phrase {
    opening: String,
    middle: String,
    closing: String,
}

impl Phrase {
    fn new(opening: &str, middle: &str, closing: &str) -> Self {
        Self {
            opening: opening.to_owned(),
            middle: middle.to_owned(),
            closing: closing.to_owned(),
        }
    }

    fn prefix(words: &str) -> Self {
        Self::new("", words, "")
    }

    fn of(op: Op, interval: Interval) -> Self {
        let direction = op.direction().unwrap_or(Direction::Future);
        let neighbour = direction.pick("next", "previous");
        let distances = distances(interval, direction);
        let aside = match &distances {
            Some(words) => format!(" ({words})"),
            None => String::new(),
        };
        let unbounded = direction.pick("from now on", "so far");
        let when = distances.as_deref().unwrap_or(unbounded);
        let throughout = format!(" at every position {when}");
        match op {
            Op::Not => Self::prefix("it is not so that "),
            Op::And => Self::new("", " and ", ""),
            Op::Or => Self::new("", " or ", ""),
            Op::Xor => Self::new("either ", " or ", ", but not both"),
            Op::Implies => Self::new("if ", ", then ", ""),
            Op::Iff => Self::new("", " exactly when ", ""),
            Op::Next | Op::Previous => {
                Self::prefix(&format!("at the {neighbour} position{aside}, "))
            }
            Op::WeakNext | Op::WeakPrevious => {
                let words = format!("at the {neighbour} position, if there is one{aside}, ");
                Self::prefix(&words)
            }
            Op::Eventually | Op::Once => Self::prefix(&format!("at some position {when}, ")),
            Op::Always | Op::Historically => Self::prefix(&format!("at every position {when}, ")),
            Op::Until => Self::new("", " until ", &format!(", which must happen{aside}")),
            Op::WeakUntil => Self::new("", " until ", ", or to the end"),
            Op::Since => {
                let closing = format!(", which must have happened{aside}");
                Self::new("", " ever since ", &closing)
            }
            Op::Release => Self::new("unless ", " first, ", &throughout),
            Op::Trigger => Self::new("unless ", " after it, ", &throughout),
            Op::StrongRelease => {
                Self::new("", " at some position, and up to and including it ", "")
            }
        }
    }
}

/// The distances of `interval` in `direction`, unless it takes them all.
fn distances(interval: Interval, direction: Direction) -> Option<String> {
    let side = direction.pick("later", "earlier");
    let lower = interval.lower;
    let starts_now = lower == Bound::ZERO;
    let from = if lower.closed {
        "at least"
    } else {
        "more than"
    };
    let Some(upper) = interval.upper else {
        return (!starts_now).then(|| format!("{from} {lower} {side}"));
    };
    let to = if upper.closed { "at most" } else { "less than" };
    Some(if upper == lower {
        format!("exactly {upper} {side}")
    } else if starts_now && upper.closed {
        format!("within the {} {upper}", direction.pick("next", "last"))
    } else if starts_now {
        format!("less than {upper} {side}")
    } else if lower.closed && upper.closed {
        format!("{lower} to {upper} {side}")
    } else {
        format!("{from} {lower} and {to} {upper} {side}")
    })
}
