//! The Why view: the proof of one cell in a sentence and as a tree, over its evidence.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{explanation::Explanation, state::WhyView};
use crate::tui::action::{Action, Alter, WhyAction};
use crate::tui::analysis::Analysis;
use crate::tui::canvas::{Canvas, REST, Scrolled, columns, row, rows};
use crate::tui::jobs::Lane;
use crate::tui::session::Session;
use crate::tui::theme::{self, GOOD, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::Waveforms;

pub fn draw(
    canvas: &mut Canvas<'_>,
    area: Rect,
    view: &WhyView,
    session: &Session,
    analysis: &Analysis,
) {
    let Some(why) = &view.explanation else {
        let inside = canvas.pane(area, "Why");
        canvas.paragraph(
            inside,
            if session.jobs.is_busy(Lane::Proof) {
                "Proving…"
            } else {
                "Press `w` to explain the selected cell."
            },
            MUTED,
        );
        return;
    };
    let (formula, down, room) = (
        analysis.formula(),
        usize::from(area.height),
        usize::from(area.width).saturating_sub(4),
    );
    let advice = advice(session, why, if down < 30 { 1 } else { 7 });
    let sentence = Canvas::lines(&why.sentence, room).len().min(down / 4);
    let top = sentence + advice.len() + 2 + usize::from(down >= 30 && !advice.is_empty());
    let root = why.proof.root;
    let title = format!(
        "Why {} is {} at {}",
        formula.brief(root.node, room.saturating_sub(30)),
        root.value,
        root.run
    );
    let inside = canvas.pane(rows(area, 0, top), &title);
    canvas.paragraph(rows(inside, 0, sentence), &why.sentence, STRONG.not_bold());
    for (index, (label, text, style)) in advice.iter().enumerate() {
        let line = row(inside, top - 2 - advice.len() + index);
        canvas.spans(line, 0, &[(label, STRONG), (text, *style)]);
        if *style == GOOD {
            canvas.on_click(line, Action::Alter(Alter::Repair(index)));
        }
    }

    if let count @ 1.. = why
        .repairs
        .as_ref()
        .map_or(0, |repairs| repairs.found.len())
    {
        let keys = [
            ("a", KEY, "applies the repair"),
            ("A", KEY, &*format!("lists all {count}")),
        ];
        canvas.legend(rows(area, 0, top), &keys[..count.min(2)]);
    }

    // The atoms matter most, so the subformulas between them give way first.
    let rest = rows(area, top, REST);
    let used = analysis
        .outline
        .iter()
        .copied()
        .filter(|(id, _)| why.evidence.used.contains_key(id));
    let mut waveforms = Waveforms {
        session,
        analysis,
        nodes: used.collect(),
        evidence: Some(&why.evidence),
        folded: None,
        follows_evidence: why.selected == 0,
        has_plots: true,
    };
    let proof_rows = why.rows.len() + 2;
    if proof_rows.min(usize::from(rest.height) / 2) + waveforms.height() + 2 > rest.height.into() {
        let atoms = waveforms
            .nodes
            .iter()
            .filter(|(id, _)| formula[*id].op().is_none() || *id == session.cursor.node);
        waveforms.nodes = atoms.map(|&(id, _)| (id, 0)).collect();
    }
    waveforms.has_plots = waveforms.height() + 2 <= usize::from(rest.height) * 3 / 5;
    let proof_rows = proof_rows.min(
        usize::from(rest.height)
            .saturating_sub(waveforms.height() + 2)
            .max(usize::from(rest.height) * 2 / 5),
    );
    draw_proof(canvas, rows(rest, 0, proof_rows), why);
    waveforms.draw(canvas, rows(rest, proof_rows, REST), "Evidence");
}

/// At most `most` lines on repairs, each with a label to show before it.
fn advice(session: &Session, why: &Explanation, most: usize) -> Vec<(&'static str, String, Style)> {
    let Some(repairs) = &why.repairs else {
        return session
            .jobs
            .is_busy(Lane::Repairs)
            .then(|| ("", "Looking for repairs…".to_owned(), MUTED))
            .into_iter()
            .collect();
    };
    let found = repairs.found.iter().enumerate().map(|(index, repair)| {
        (
            if index == 0 { "Repair: " } else { "    or: " },
            repair.text.clone(),
            GOOD,
        )
    });
    let remarks = (!repairs.remarks.is_empty()).then(|| ("", repairs.remarks.join("; "), MUTED));
    found.chain(remarks).take(most).collect()
}

fn draw_proof(canvas: &mut Canvas<'_>, pane: Rect, why: &Explanation) {
    let area = canvas.pane(
        pane,
        if why.proof.is_smallest() {
            "Proof"
        } else {
            "Proof, by the nearest reasons: it may not be the smallest"
        },
    );
    let shown = canvas.scroll(
        Scrolled::Proof,
        area,
        why.selected..why.selected + 1,
        why.rows.len(),
    );
    let base = why.rows[shown.clone()]
        .iter()
        .map(|row| row.depth)
        .min()
        .unwrap_or(0);
    for index in shown.clone() {
        let (claim, line) = (&why.rows[index], row(area, index - shown.start));
        let is_parent = why
            .rows
            .get(index + 1)
            .is_some_and(|next| next.depth > claim.depth);
        let (glyph, style) = theme::truth(claim.claim.value, false);
        let fold = if claim.is_folded {
            "▸ "
        } else if is_parent {
            "▾ "
        } else {
            "  "
        };
        let at = canvas.spans(
            line,
            (2 * (claim.depth - base)).min(usize::from(area.width) / 3),
            &[(fold, MUTED), (glyph, style), (" ", PLAIN)],
        );
        canvas.put(
            columns(line, at, REST),
            0,
            &claim.text.replace('`', ""),
            if index == why.selected {
                KEY.reversed()
            } else {
                PLAIN
            },
        );
        canvas.on_click(line, Action::Why(WhyAction::PickRow(index)));
    }
}
