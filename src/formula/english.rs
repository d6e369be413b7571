//! A formula read back in plain English, so that a wrong grouping is noticed.

use super::atom::{Arithmetic, Atom, Term, TermStep};
use super::operator::Op;
use super::tree::{Formula, Kind, NodeId};
use crate::text::clip;
use crate::time::{Bound, Direction, Interval};

/// The most bytes that a character takes, and so about the most that a column does.
const BYTES_IN_COLUMN: usize = 4;

/// Something that is yet to be said.
enum Piece {
    Words(String),
    Subformula(NodeId),
}

impl Formula {
    /// The formula as a sentence of at most `width` columns. Square brackets show its grouping.
    pub fn english(&self, width: usize) -> String {
        let mut text = String::new();
        let mut pending = vec![Piece::Subformula(self.root())];
        while text.len() <= BYTES_IN_COLUMN * width
            && let Some(piece) = pending.pop()
        {
            match piece {
                Piece::Words(words) => text += &words,
                Piece::Subformula(id) => pending.extend(self.english_pieces(id).into_iter().rev()),
            }
        }
        clip(&text, width).into_owned()
    }

    /// The reading of the subformula at `id`, from left to right.
    fn english_pieces(&self, id: NodeId) -> Vec<Piece> {
        if let Some(clause) = self.simple_clause(id) {
            return vec![Piece::Words(clause)];
        }
        let node = &self[id];
        let op = node.op().expect("a leaf is a simple clause");
        let phrase = Phrase::of(op, node.interval());
        let mut pieces = vec![Piece::Words(phrase.opening)];
        if let Some(left) = node.left() {
            pieces.extend(self.english_operand(id, left));
        }
        pieces.push(Piece::Words(phrase.middle));
        if let Some(right) = node.right() {
            pieces.extend(self.english_operand(id, right));
        }
        pieces.push(Piece::Words(phrase.closing));
        pieces
    }

    fn english_operand(&self, parent: NodeId, child: NodeId) -> Vec<Piece> {
        let op = self[parent].op();
        let continues_chain = self[child].op() == op && matches!(op, Some(Op::And | Op::Or));
        let is_clear = continues_chain
            || self.ends_sentence(parent, child)
            || self.simple_clause(child).is_some();
        let operand = Piece::Subformula(child);
        if is_clear {
            vec![operand]
        } else {
            vec![Piece::Words("[".into()), operand, Piece::Words("]".into())]
        }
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

    /// The words for a leaf, `FIRST` or `LAST`, for the negation of one, or for a column's edge.
    fn simple_clause(&self, id: NodeId) -> Option<String> {
        if let Some(edge) = self.edge_at(id)
            && let Atom::Flag(name) = &self.atom_at(edge.operand)?.atom
        {
            let verb = if edge.rises { "rises" } else { "falls" };
            return Some(format!("{name} {verb}"));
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
