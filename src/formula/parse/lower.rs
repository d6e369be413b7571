//! Expressions to a formula's tree: shared parts are copied, and comparisons become atoms.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::expr::{Arena, ExprId, Form};
use super::token::NameStyle;
use crate::error::Result;
use crate::formula::atom::{Atom, Relation, Term, TermStep, Usage};
use crate::formula::source::NumberSource;
use crate::formula::tree::{Formula, Kind, LabelledAtom, Mention, Node, NodeId};
use crate::formula::words::{Boundary, in_backticks};
use crate::number::Number;

/// The expression at `root`, whose sorts the parser has checked, as a formula.
pub fn lower(arena: &Arena, root: ExprId) -> Result<Formula> {
    let mut lowering = Lowering {
        arena,
        formula: Formula::empty(arena.source.clone()),
        finished: Vec::new(),
        atom_indices: FxHashMap::default(),
        mention_indices: FxHashMap::default(),
        numbers: Vec::new(),
    };
    for id in children_first(arena, root, Form::is_logic) {
        lowering.add_node(id)?;
    }
    lowering.quote_boundary_columns();

    Ok(lowering.formula)
}

/// The expressions under `root`, children first, going below those that `descends` accepts.
fn children_first(arena: &Arena, root: ExprId, descends: impl Fn(&Form) -> bool) -> Vec<ExprId> {
    let mut order = Vec::new();
    let mut pending = vec![root];
    while let Some(id) = pending.pop() {
        order.push(id);
        let form = &arena[id].form;
        if descends(form) {
            pending.extend(form.children());
        }
    }
    order.reverse();
    order
}

/// One way in which a formula reads one column.
#[derive(PartialEq, Eq, Hash)]
struct ColumnUse {
    name: Arc<str>,
    usage: Usage,
}

/// A formula under construction.
struct Lowering<'a> {
    arena: &'a Arena,
    formula: Formula,
    /// The subtrees whose parents are yet to come.
    finished: Vec<NodeId>,
    atom_indices: FxHashMap<Atom, usize>,
    mention_indices: FxHashMap<ColumnUse, usize>,
    /// Where the numbers of the current atom are written.
    numbers: Vec<NumberSource>,
}

impl Lowering<'_> {
    fn add_node(&mut self, id: ExprId) -> Result<()> {
        let expr = &self.arena[id];
        let kind = match expr.form {
            Form::Constant(value) => Kind::Constant(value),
            Form::Number(ref number) => Kind::Constant(number.value != Number::ZERO),
            Form::Unary { op, .. } => {
                let operand = self.pop();
                Kind::Unary { op, operand }
            }
            Form::Binary { op, .. } => {
                let right = self.pop();
                let left = self.pop();
                Kind::Binary { op, left, right }
            }
            _ => {
                let atom = self.atom(id)?;
                Kind::Atom {
                    atom: self.index_of(atom),
                    negated: false,
                }
            }
        };
        let mut node = Node::new(kind, expr.span.clone());
        if let Form::Unary { timing, .. } | Form::Binary { timing, .. } = &expr.form {
            node.timing = timing.clone();
        }
        node.edge = expr.edge;
        node.numbers = std::mem::take(&mut self.numbers);
        self.finished.push(self.formula.push(node));
        Ok(())
    }

    fn pop(&mut self) -> NodeId {
        let operand = self.finished.pop();
        operand.expect("an operator follows its operands")
    }

    fn index_of(&mut self, atom: Atom) -> usize {
        if let Some(&index) = self.atom_indices.get(&atom) {
            return index;
        }
        let index = self.formula.labelled.len();
        self.atom_indices.insert(atom.clone(), index);
        let text = atom.to_string();
        self.formula.labelled.push(LabelledAtom { atom, text });
        index
    }

    fn atom(&mut self, id: ExprId) -> Result<Atom> {
        match self.arena[id].form {
            Form::Compare {
                relation,
                left,
                right,
            } => self.comparison(left, relation, right),
            Form::Member {
                subject,
                ref members,
            } => self.membership(subject, members),
            Form::Matches {
                column,
                ref pattern,
            } => Ok(Atom::Matches {
                column: self.mention(column, Usage::Text).name.clone(),
                pattern: pattern.clone(),
            }),
            _ => Ok(Atom::Flag(self.mention(id, Usage::Flag).name.clone())),
        }
    }

    fn text(&self, id: ExprId) -> Option<Arc<str>> {
        match &self.arena[id].form {
            Form::Text(text) => Some(text.clone()),
            _ => None,
        }
    }

    fn comparison(&mut self, left: ExprId, relation: Relation, right: ExprId) -> Result<Atom> {
        if let Some(text) = self.text(right) {
            return Ok(self.text_atom(left, relation, text));
        }
        if let Some(text) = self.text(left) {
            return Ok(self.text_atom(right, relation, text));
        }
        let left = self.term(left)?;
        let is_equality = matches!(relation, Relation::Equal | Relation::Unequal);
        if is_equality && matches!(self.arena[right].form, Form::Name { .. }) {
            self.mention(right, Usage::Number).could_be_text = true;
        }
        Ok(Atom::Compare {
            left,
            relation,
            right: self.term(right)?,
        })
    }

    fn text_atom(&mut self, column: ExprId, relation: Relation, text: Arc<str>) -> Atom {
        Atom::Text {
            column: self.mention(column, Usage::Text).name.clone(),
            equal: relation == Relation::Equal,
            text,
        }
    }

    fn membership(&mut self, subject: ExprId, members: &[ExprId]) -> Result<Atom> {
        let texts: Vec<_> = members.iter().filter_map(|&id| self.text(id)).collect();
        if !texts.is_empty() {
            let column = self.mention(subject, Usage::Text).name.clone();
            return Ok(Atom::InTexts { column, texts });
        }
        let term = self.term(subject)?;
        let numbers = members.iter().map(|&id| self.number(id));
        let numbers = numbers.collect::<Result<_>>()?;
        Ok(Atom::InNumbers { term, numbers })
    }

    fn term(&mut self, root: ExprId) -> Result<Term> {
        let mut steps = Vec::new();
        for id in children_first(self.arena, root, |_| true) {
            steps.push(match self.arena[id].form {
                Form::UnaryArithmetic { op, .. } | Form::BinaryArithmetic { op, .. } => {
                    TermStep::Apply(op)
                }
                Form::Name { .. } => TermStep::Column(self.mention(id, Usage::Number).name.clone()),
                _ => TermStep::Number(self.number(id)?),
            });
        }
        Ok(Term(steps))
    }

    /// The value of a number in a comparison, where `true` is 1 and `false` is 0.
    fn number(&mut self, id: ExprId) -> Result<Number> {
        let expr = &self.arena[id];
        self.numbers.push(NumberSource {
            span: expr.span.clone(),
            definition: expr.definition.clone(),
        });
        match &expr.form {
            Form::Constant(value) => Ok(Number::from(i128::from(*value))),
            Form::Number(number) if number.unit.is_none() => Ok(number.value.clone()),
            _ => {
                let message = "a unit of time belongs in an interval";
                let error = self.arena.source.syntax_error(expr.span.clone(), message);
                Err(error.help("in a comparison, write the number in the column's own unit"))
            }
        }
    }

    /// Records that the formula reads the column at `id`.
    fn mention(&mut self, id: ExprId, usage: Usage) -> &mut Mention {
        let expr = &self.arena[id];
        let Form::Name { name, style } = &expr.form else {
            unreachable!("the parser lets only a name stand here")
        };
        let mentions = &mut self.formula.mentions;
        let key = ColumnUse {
            name: name.clone(),
            usage,
        };
        let index = *self.mention_indices.entry(key).or_insert(mentions.len());
        if index == mentions.len() {
            mentions.push(Mention {
                name: name.clone(),
                usage,
                span: expr.span.clone(),
                bare_spans: Vec::new(),
                boundary: Boundary::named(name),
                could_be_text: false,
            });
        }
        if *style == NameStyle::Plain {
            mentions[index].bare_spans.push(expr.span.clone());
        }
        if usage != Usage::Flag || *style != NameStyle::Plain {
            mentions[index].boundary = None;
        }
        &mut mentions[index]
    }

    /// Keeps the backticks of `` `LAST` ``, without which it would parse back to something else.
    fn quote_boundary_columns(&mut self) {
        for mention in &self.formula.mentions {
            let is_explicit = mention.usage == Usage::Flag && mention.boundary.is_none();
            if is_explicit && Boundary::named(&mention.name).is_some() {
                let index = self.atom_indices[&Atom::Flag(mention.name.clone())];
                self.formula.labelled[index].text = in_backticks(&mention.name);
            }
        }
    }
}
