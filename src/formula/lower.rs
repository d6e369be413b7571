//! Expressions to a formula's tree: shared parts are copied, and comparisons become atoms.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Arena, ExprId, Form};
use super::tree::Mention;
use super::{Atom, Formula, Kind, NodeId, Relation, Term, TermStep, Usage};
use crate::error::Result;
use crate::time::Decimal;

/// The expression at `root`, whose sorts the parser has checked, as a formula.
pub fn lower(arena: &Arena, root: ExprId) -> Result<Formula> {
    let formula = Formula::empty(arena.source.clone());
    let mut lowering = Lowering {
        arena,
        formula,
        atoms: FxHashMap::default(),
        mentioned: FxHashSet::default(),
    };
    let mut done: Vec<NodeId> = Vec::new();
    for id in children_first(arena, root, |form| matches!(form, Form::Logic { .. })) {
        let expr = &arena.exprs[id];
        let (kind, timing) = match &expr.form {
            Form::Constant(value) => (Kind::Constant(*value), None),
            Form::Number((value, _)) => (Kind::Constant(*value != Decimal::ZERO), None),
            Form::Logic {
                op, timing, left, ..
            } => {
                let right = done.pop().expect("an operator follows its operands");
                let kind = match left.and_then(|_| done.pop()) {
                    Some(left) => Kind::Binary {
                        op: *op,
                        left,
                        right,
                    },
                    None => Kind::Unary {
                        op: *op,
                        operand: right,
                    },
                };
                (kind, timing.clone())
            }
            _ => (
                Kind::Atom {
                    atom: lowering.atom(id)?,
                    negated: false,
                },
                None,
            ),
        };
        let node = lowering.formula.push(kind, timing, expr.span.clone());
        expr.edge
            .into_iter()
            .for_each(|rises| lowering.formula.mark_edge(node, rises));
        done.push(node);
    }
    Ok(lowering.formula)
}

/// The expressions under `root`, left to right and children first, going below those that `opens` accepts.
fn children_first(arena: &Arena, root: ExprId, opens: impl Fn(&Form) -> bool) -> Vec<ExprId> {
    let (mut order, mut pending) = (Vec::new(), vec![root]);
    while let Some(id) = pending.pop() {
        order.push(id);
        let form = &arena.exprs[id].form;
        if let (Form::Logic { left, right, .. } | Form::Arithmetic { left, right, .. }, true) =
            (form, opens(form))
        {
            pending.extend(left.iter().chain([right]));
        }
    }
    order.reverse();
    order
}

struct Lowering<'a> {
    arena: &'a Arena,
    formula: Formula,
    atoms: FxHashMap<Atom, usize>,
    mentioned: FxHashSet<(Arc<str>, Usage)>,
}

impl Lowering<'_> {
    fn atom(&mut self, id: ExprId) -> Result<usize> {
        let form = |id: ExprId| &self.arena.exprs[id].form;
        let atom = match *form(id) {
            Form::Compare {
                relation,
                left,
                right,
            } => match ((left, form(left)), (right, form(right))) {
                ((column, _), (_, Form::Text(text))) | ((_, Form::Text(text)), (column, _)) => {
                    let (equal, text) = (relation == Relation::Equal, text.clone());
                    Atom::Text {
                        column: self.column(column, Usage::Text),
                        equal,
                        text,
                    }
                }
                _ => Atom::Compare {
                    left: self.term(left)?,
                    relation,
                    right: self.term(right)?,
                },
            },
            _ => Atom::Flag(self.column(id, Usage::Flag)),
        };
        Ok(*self.atoms.entry(atom).or_insert_with_key(|atom| {
            self.formula.atoms.push((atom.clone(), atom.to_string()));
            self.formula.labelled.push(super::LabelledAtom {
                atom: atom.clone(),
                text: atom.to_string(),
            });
            self.formula.atoms.len() - 1
        }))
    }

    fn column(&mut self, id: ExprId, usage: Usage) -> Arc<str> {
        let expr = &self.arena.exprs[id];
        let Form::Name(name) = &expr.form else {
            unreachable!("the parser lets only a name stand here")
        };
        if self.mentioned.insert((name.clone(), usage)) {
            self.formula.mentions.push(Mention {
                name: name.clone(),
                usage,
                span: expr.span.clone(),
            });
        }
        name.clone()
    }

    fn term(&mut self, root: ExprId) -> Result<Term> {
        let arena = self.arena;
        let steps = children_first(arena, root, |_| true).into_iter().map(|id| {
            match arena.exprs[id].form {
                Form::Constant(value) => Ok(TermStep::Number(Decimal::new(value.into(), 0).into())),
                Form::Number((value, None)) => Ok(TermStep::Number(value.into())),
                Form::Number(_) => {
                    let error = arena.source.syntax_error(
                        arena.exprs[id].span.clone(),
                        "a unit of time belongs in an interval",
                    );
                    Err(error.help("in a comparison, write the number in the column's own unit"))
                }
                Form::Arithmetic { op, .. } => Ok(TermStep::Apply(op)),
                _ => Ok(TermStep::Column(self.column(id, Usage::Number))),
            }
        });
        steps.collect::<Result<_>>().map(Term)
    }
}
