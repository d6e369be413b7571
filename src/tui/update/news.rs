//! What the status line says of an edit or a reload.

use crate::notice::Notice;
use crate::text::{counted, grouped, quoted};
use crate::time::Ticks;
use crate::tui::analysis::Analysis;
use crate::tui::load::Purpose;
use crate::tui::status::{StatusMessage, Tone};

/// What to say of the step from `old` to `new`, if anything.
pub fn news(old: &Analysis, new: &Analysis, purpose: Purpose) -> Option<StatusMessage> {
    match purpose {
        Purpose::Open | Purpose::Preview => None,
        Purpose::Switch => reading_news(old, new),
        Purpose::Reload => Some(reload_news(old, new)),
        Purpose::Edit | Purpose::Revisit(_) => edit_news(old, new),
    }
}

fn reading_news(old: &Analysis, new: &Analysis) -> Option<StatusMessage> {
    let times = new.times();
    if times.is_held() == old.times().is_held() {
        return None;
    }
    let text = if times.is_held() {
        let tick = times.scale().duration(Ticks(1));
        format!("values last until the next row, in ticks of {tick}")
    } else {
        "values are read only at the rows".to_owned()
    };
    Some(StatusMessage::new(text, Tone::Info))
}

fn reload_news(old: &Analysis, new: &Analysis) -> StatusMessage {
    if new.document.file.line_waits {
        let text = "reloaded, but the last line has no end yet, so it waits";
        return StatusMessage::new(text, Tone::Warning);
    }
    if old.document.spec.text != new.document.spec.text {
        return StatusMessage::new("reloaded the spec", Tone::Info);
    }
    if let Some(list) = &new.cases {
        let mut text = format!("reloaded the trace: {}", list.counts);
        if let Some(key) = old.key()
            && old.document.case != new.document.case
        {
            text += &format!("; case {} is gone", quoted(&key));
        }
        return StatusMessage::new(text, Tone::Info);
    }
    let positions = counted(new.trace().rows().len(), "position");
    StatusMessage::new(format!("reloaded the trace: {positions}"), Tone::Info)
}

/// The effect of an edit, unless a warning needs the status line more.
fn edit_news(old: &Analysis, new: &Analysis) -> Option<StatusMessage> {
    let before = old.verdict.violation_count();
    let after = new.verdict.violation_count();
    if after == 0 && new.notices.first().is_some_and(Notice::is_warning) {
        return None;
    }
    let mut text = if let Some(text) = failing_cases_news(old, new) {
        text
    } else if before != after {
        format!(
            "from {} to {}",
            counted(before, "violation"),
            grouped(after)
        )
    } else if let Some(changed) = new.changed.get(&new.formula().root()) {
        let positions = if new.times().is_held() {
            counted(changed.runs().count(), "span")
        } else {
            counted(changed.count_ones(), "position")
        };
        format!("the formula's value changed at {positions}")
    } else if new.cases.is_some() {
        "as many cases fail as before, and this one's values are as they were".to_owned()
    } else {
        "the formula's own values are as they were".to_owned()
    };
    if !new.changed.is_empty() {
        text.push_str("; changed values are underlined");
    }
    Some(StatusMessage::new(text, Tone::Change))
}

/// How the number of failing cases has changed, if it has.
fn failing_cases_news(old: &Analysis, new: &Analysis) -> Option<String> {
    let before = old.cases.as_ref()?.counts.failing();
    let after = new.cases.as_ref()?.counts.failing();
    if before == after {
        return None;
    }
    let before = counted(before, "failing case");
    Some(format!("from {before} to {}", grouped(after)))
}
