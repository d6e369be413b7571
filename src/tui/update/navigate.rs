//! Moving the selection.

use crate::bits::Bits;
use crate::formula::NodeId;
use crate::time::{Position, Run};
use crate::tui::action::{Move, View, Way};
use crate::tui::analysis::Analysis;
use crate::tui::app::{App, Cursor};
use crate::tui::theme::MUTED;
use crate::tui::views::{selected_stage, unfolded};

/// The start of the next or the previous run of `value`.
fn run_start(bits: &Bits, value: bool, from: usize, way: Way) -> Option<usize> {
    match way {
        Way::Forward => bits.find(value, bits.find(!value, from..bits.len())?..bits.len()),
        Way::Back => Some(
            bits.rfind(!value, 0..bits.rfind(value, 0..from)?)
                .map_or(0, |before| before + 1),
        ),
    }
}

impl App {
    pub(super) fn navigate(&mut self, movement: Move) {
        let Some(analysis) = self.analysis.clone() else {
            return;
        };
        let (before, n) = (self.cursor, analysis.trace().len());
        let (per_cell, page) = self
            .frame
            .strip
            .map_or((1, 1), |strip| (strip.per_cell, strip.capacity().max(1)));
        let step = |way: Way, positions: usize| {
            Position::from_index(way.moved(before.position.index(), positions, n))
        };
        match movement {
            Move::Show(view) => return self.switch_view(view),
            Move::Cycle(way) => {
                return self.switch_view(
                    View::ALL[(self.view as usize + if way == Way::Back { 3 } else { 1 }) % 4],
                );
            }
            Move::Position(way) => self.cursor.position = step(way, per_cell),
            Move::End(way) => self.cursor.position = step(way, n),
            Move::Page(way) | Move::Wheel(way) => {
                let positions = if movement == Move::Page(way) {
                    page
                } else {
                    (page / 8).next_multiple_of(per_cell).max(per_cell)
                };
                self.cursor.position = step(way, positions);
                self.frame
                    .strip
                    .iter_mut()
                    .for_each(|strip| strip.first = way.moved(strip.first, positions, n));
            }
            Move::Zoom(way) => {
                let shows_all = self
                    .frame
                    .strip
                    .is_some_and(|strip| strip.cell == 1 && page >= n);
                let level = self
                    .zoom
                    .or(self.frame.strip.map(|strip| strip.zoom))
                    .unwrap_or(0);
                self.zoom = Some(if way == Way::Forward && shows_all {
                    level
                } else {
                    way.moved(level, 1, 36)
                });
            }
            Move::Violation(way) => self.next_violation(&analysis, way),
            Move::Change(way) => {
                let (values, here) = (&analysis.truth(before.node).value, before.position.index());
                let found = [true, false]
                    .map(|value| run_start(values, value, here, way).filter(|&start| start > 0));
                match found
                    .into_iter()
                    .flatten()
                    .min_by_key(|found| found.abs_diff(here))
                {
                    Some(index) => self.cursor.position = Position::from_index(index),
                    None => self.say("its value does not change any further that way", MUTED),
                }
            }
            Move::Row(way) if self.view == View::Why => return self.move_in_proof(way),
            Move::Row(way) => self.move_row(&analysis, way),
            Move::ProofRow(row) => return self.click_proof(row),
            Move::Layer(layer) => self.select_layer(&analysis, layer),
            Move::Select(node, position) => {
                // The click was on the last frame, which may have shown another formula or trace.
                self.cursor.node = node
                    .filter(|node| node.index() < analysis.formula().len())
                    .unwrap_or(before.node);
                self.cursor.position = position
                    .filter(|position| position.index() < n)
                    .unwrap_or(before.position);
                self.playback.follows_cursor |= node.is_some();
            }
            Move::Fold if self.view == View::Why => return self.fold_proof(),
            Move::Fold => self.fold(&analysis, before.node),
            Move::FoldNode(node) => self.fold(&analysis, node),
            Move::Mark => self.mark = self.mark.xor(Some(before.position)),
            Move::SwapCircuit if analysis.document.circuit.is_some() => {
                self.layer = self.layer.xor(Some(0))
            }
            Move::SwapCircuit => {}
        }
        if self.cursor != before && self.view == View::Why {
            // Moving along the trace keeps asking about the same subformula, whichever claim is selected.
            let asked = self
                .why
                .as_ref()
                .map(|why| why.proof.root.node)
                .filter(|_| self.cursor.node == before.node);
            let is_violation = matches!(movement, Move::Violation(_) | Move::Select(Some(_), _));
            self.explain(Cursor {
                node: asked.filter(|_| !is_violation).unwrap_or(self.cursor.node),
                ..self.cursor
            });
        }
    }

    fn switch_view(&mut self, view: View) {
        (self.view, self.playback.due) = (view, None);
        let selected = self.why.as_ref().map(|why| why.rows[why.selected].claim);
        if view == View::Why
            && !selected.is_some_and(|claim| {
                (claim.node, claim.run.first) == (self.cursor.node, self.cursor.position)
            })
        {
            self.explain_cursor();
        }
    }

    fn fold(&mut self, analysis: &Analysis, node: NodeId) {
        if node.index() < analysis.formula().len() {
            self.cursor.node = node;
            if !self.folded.remove(&node) && analysis.formula()[node].op().is_some() {
                self.folded.insert(node);
            }
        }
    }

    pub(super) fn select_violation(&mut self, position: Position) {
        let Some(analysis) = &self.analysis else {
            return;
        };
        let body = analysis.violated_at(position);
        self.cursor = Cursor {
            node: body.unwrap_or(analysis.formula().root()),
            position,
        };
        // What follows a violation matters too, so the view starts afresh around it.
        self.frame.strip.take_if(|strip| {
            !strip
                .indices()
                .contains(&(position.index() + strip.capacity() / 4))
        });
    }

    /// Without an outermost `G` to blame, the violations are where the whole formula is false.
    fn next_violation(&mut self, analysis: &Analysis, way: Way) {
        let kinds = match &analysis.verdict.violations {
            Some(found) => vec![(&found.settled, true), (&found.open, true)],
            None => vec![(&*analysis.verdict.values, false)],
        };
        let (here, last) = (self.cursor.position.index(), analysis.trace().len() - 1);
        let nearest = |from: usize| {
            kinds
                .iter()
                .filter_map(|(bits, value)| run_start(bits, *value, from, way))
                .min_by_key(|found| found.abs_diff(from))
        };
        let wrapped = || match way {
            Way::Forward => kinds
                .iter()
                .filter_map(|(bits, value)| bits.first(*value))
                .min(),
            Way::Back => nearest(last + 1),
        };
        match (nearest(here), wrapped()) {
            (Some(index), _) => {
                self.select_violation(Position::from_index(index));
                let (bits, value) = kinds
                    .iter()
                    .find(|(bits, value)| bits.get(index) == *value)
                    .copied()
                    .unwrap_or(kinds[0]);
                let run = Run::of(index..bits.find(!value, index..last + 1).unwrap_or(last + 1));
                self.say(
                    run.map(|run| format!("violated at {}", analysis.times().place(run)))
                        .unwrap_or_default(),
                    MUTED,
                );
            }
            (None, Some(index)) => {
                self.select_violation(Position::from_index(index));
                self.say(
                    if index == here {
                        "this is the only run of violations"
                    } else {
                        "no more that way, so this wrapped around"
                    },
                    MUTED,
                );
            }
            (None, None) => self.say("there is no violation", MUTED),
        }
    }

    fn move_row(&mut self, analysis: &Analysis, way: Way) {
        let contracted = &analysis.contracted;
        let (rows, current): (Vec<NodeId>, _) = match (self.view, self.layer) {
            // Layers count upwards from the inputs.
            (View::Circuit, Some(layer)) => {
                return self.select_layer(
                    analysis,
                    if way == Way::Back {
                        layer + 1
                    } else {
                        layer.saturating_sub(1)
                    },
                );
            }
            (View::Circuit, None) => {
                let mut rows: Vec<_> = contracted
                    .staged()
                    .map(|id| contracted.origin(id))
                    .collect();
                rows.reverse();
                (
                    rows,
                    selected_stage(self, analysis).map(|id| contracted.origin(id)),
                )
            }
            (View::Contract, _) => {
                let holder = contracted
                    .history
                    .holder(contracted.nnf_id(self.cursor.node), self.playback.moment);
                let rows = contracted
                    .shown(self.playback.moment)
                    .into_iter()
                    .map(|live| contracted.origin(live.place()));
                (rows.collect(), Some(contracted.origin(holder.place())))
            }
            _ => {
                let rows: Vec<_> = unfolded(self, analysis).map(|row| row.0).collect();
                (rows, Some(self.cursor.node))
            }
        };
        let index = rows
            .iter()
            .position(|&row| Some(row) == current)
            .map_or(0, |index| way.moved(index, 1, rows.len()));
        self.cursor.node = rows.get(index).copied().unwrap_or(self.cursor.node);
        self.playback.follows_cursor = true;
    }

    fn select_layer(&mut self, analysis: &Analysis, layer: usize) {
        let Some(circuit) = &analysis.document.circuit else {
            return;
        };
        let layer = layer.min(circuit.blocks.len() - 1);
        self.layer = Some(layer);
        if analysis.formula().has_shape_of(&circuit.formula) {
            self.cursor.node = circuit.layer_nodes[layer];
        }
    }

    /// Goes to a typed position, or to a time after `t=` or `@`.
    pub(super) fn go_to(&mut self, typed: &str) -> Result<(), String> {
        let Some(trace) = self.trace() else {
            return Ok(());
        };
        let position = match typed.replace(',', "").parse::<usize>() {
            Ok(number) => Position::from_number(number, trace.len())
                .ok_or(format!("the positions are 1 to {}", trace.len()))?,
            Err(_) => trace
                .position_at(typed.trim_start_matches(['t', '=', '@', ' ']))
                .ok_or_else(|| {
                    format!(
                        "type a position, or a time such as t={}",
                        trace.times.format(self.cursor.position)
                    )
                })?,
        };
        self.navigate(Move::Select(None, Some(position)));
        Ok(())
    }

    /// Selects the next row that mentions `typed`, or the last thing searched for.
    pub(super) fn find_row(&mut self, typed: &str) -> Result<(), String> {
        let Some(analysis) = self.analysis.clone() else {
            return Ok(());
        };
        if !typed.is_empty() {
            self.last_search = typed.to_lowercase();
        }
        let (formula, rows, wanted) = (
            analysis.formula(),
            &analysis.outline,
            self.last_search.clone(),
        );
        let after = |here: usize, len: usize| (here + 1..len).chain(0..=here);
        let found = match self.why.as_ref().filter(|_| self.view == View::Why) {
            Some(why) => after(why.selected, why.rows.len())
                .find(|&row| why.rows[row].text.to_lowercase().contains(&wanted))
                .map(Move::ProofRow),
            None => {
                let order = after(
                    rows.iter()
                        .position(|row| row.0 == self.cursor.node)
                        .unwrap_or(0),
                    rows.len(),
                )
                .map(|row| rows[row].0);
                let by_label = order
                    .clone()
                    .find(|&id| formula.label(id).to_lowercase().contains(&wanted));
                let by_text = || {
                    order
                        .take(2000)
                        .filter(|&id| formula.brief(id, 80).to_lowercase().contains(&wanted))
                        .min_by_key(|&id| formula[id].size)
                };
                by_label
                    .or_else(by_text)
                    .map(|id| Move::Select(Some(id), None))
            }
        };
        found
            .map(|movement| self.navigate(movement))
            .ok_or(format!("no row mentions {wanted}"))
    }
}
