//! The pane that tells in words what the next step does.

use ratatui::layout::Rect;

use super::practice::Feedback;
use super::quiz::{OPTION_KEYS, Subject, Topic};
use super::scene::{Scene, carries_function};
use super::state::ContractView;
use crate::text::{counted, grouped};
use crate::time::Position;
use crate::tui::analysis::Analysis;
use crate::tui::area::rows_from;
use crate::tui::canvas::Canvas;
use crate::tui::pen::width;
use crate::tui::theme::{self, BAD, GOOD, INVITING, KEY, MUTED, PLAIN, STRONG};
use crate::tui::widgets::{Legend, Pane, Prose};

/// The columns for a subformula within a sentence.
const FORMULA_WIDTH: usize = 60;
/// What stands before the context of the step's partial evaluation.
const PARTIAL_PREFIX: &str = "f′ = ";

/// The pane's title, and its paragraphs with the most important first. There is at least one.
struct Narration {
    title: String,
    paragraphs: Vec<Prose>,
}

/// What the pane is drawn from.
pub struct StepPane<'a> {
    pub view: &'a ContractView,
    pub scene: &'a Scene<'a>,
    pub analysis: &'a Analysis,
    pub cursor: Position,
    /// Whether the legend leads to the overview of the rounds, which is not on screen.
    pub points_to_rounds: bool,
}

impl StepPane<'_> {
    pub fn draw(&self, canvas: &mut Canvas<'_>, pane: Rect) {
        let narration = self.narration(Pane::inner_width(pane));
        let inside = Pane::new(&narration.title).open(canvas, pane);
        draw_paragraphs(canvas, inside, &narration.paragraphs);
        canvas.render(self.legend(), pane);
    }

    fn narration(&self, room: usize) -> Narration {
        if let Some(topic) = self.view.asked()
            && let Some(step) = self.scene.step
        {
            return self.question(topic, step);
        }
        let mut narration = match self.scene.step {
            Some(_) if self.scene.open_topic.is_some() => between_questions(),
            Some(step) => self.description(step, room),
            None => self.conclusion(),
        };
        if let Some(practice) = &self.view.practice
            && let Some(feedback) = &practice.feedback
        {
            narration.paragraphs.insert(0, feedback_paragraph(feedback));
        }
        if let Some(note) = self.note_on_selection() {
            narration.paragraphs.insert(1, note);
        }
        narration
    }

    fn question(&self, topic: Topic, step: usize) -> Narration {
        let about = match topic {
            Topic::Leaves => "the leaves",
            Topic::Kind => "the kind",
            Topic::Filter => "a filter",
            Topic::Window => "a window",
            Topic::Constant => "a constant",
        };
        let subject = Subject {
            contracted: self.scene.contracted,
            index: step,
            position: self.cursor,
        };
        let mut paragraphs = Vec::new();
        if let Some(choices) = subject.choices(topic) {
            let options = OPTION_KEYS.iter().zip(&choices.options);
            let lines: Vec<String> = options
                .map(|(key, text)| format!("`{key})` {text}"))
                .collect();
            paragraphs.push(Prose::new(choices.question, STRONG));
            paragraphs.push(Prose::new(lines.join("\n"), PLAIN));
        } else {
            let how = "Press `t` for true, or `f` for false. Its operands are in the values below.";
            paragraphs.push(Prose::new(self.constant_question(step), STRONG));
            paragraphs.push(Prose::new(how, INVITING));
        }
        paragraphs.extend(self.note_on_selection());
        Narration {
            title: format!("Your turn: {about}"),
            paragraphs,
        }
    }

    fn constant_question(&self, step: usize) -> String {
        let node = self.scene.history().steps[step].triple.top;
        let subformula = self.scene.formula().brief(node, FORMULA_WIDTH);
        let position = self.cursor;
        format!(
            "The next step makes the constant for `{subformula}`. \
             What is it at position {position}?"
        )
    }

    fn description(&self, step: usize, room: usize) -> Narration {
        let history = self.scene.history();
        let round = history.steps[step].triple.round;
        let steps_of_round = &history.rounds[round];
        let number = step - steps_of_round.start + 1;
        let count = steps_of_round.len();
        let which = if step == self.scene.moment {
            "Next"
        } else {
            "Selected"
        };

        let partial = &history.steps[step].partial;
        let kind = partial.kind();
        let context = history.partial_context(step, room.saturating_sub(width(PARTIAL_PREFIX)));
        let reading = history.reading(partial, self.cursor);
        let function = format!("{PARTIAL_PREFIX}{context}\n{kind}: {reading}");
        Narration {
            title: format!("{which}: step {number} of {count} in round {}", round + 1),
            paragraphs: vec![
                Prose::new(history.narrate(step), PLAIN),
                Prose::new(function, theme::attachment(kind).style),
                Prose::new(self.rule(step), MUTED),
            ],
        }
    }

    /// Why the round takes the leaf of `step`, and when.
    fn rule(&self, step: usize) -> String {
        let triple = self.scene.history().steps[step].triple;
        let census = &self.scene.contracted.census;
        let number = grouped(census.leaf_number(triple.leaf, triple.round));
        if triple.leaf_is_left {
            format!("Leaf {number} is odd and a left child, so it goes in the first half.")
        } else {
            format!("Leaf {number} is odd and a right child, so it goes in the second half.")
        }
    }

    fn conclusion(&self) -> Narration {
        let history = self.scene.history();
        let rounds = counted(history.rounds.len(), "round");
        let value = history.values.get(0);
        let verdict = self.analysis.verdict.word();
        let text = format!(
            "After {rounds} one constant is left: the formula's value at every position. \
             At position 1 it is {value}, so the formula {verdict}."
        );
        let paragraphs = vec![Prose::new(text, PLAIN)];
        Narration {
            title: "Done".to_owned(),
            paragraphs,
        }
    }

    /// What the function of the node that the user has picked does at the cursor.
    fn note_on_selection(&self) -> Option<Prose> {
        let selected = self.scene.selected;
        if !self.scene.follows_selection || !carries_function(selected) {
            return None;
        }
        let formula = self.scene.formula();
        let node = formula.label(selected.place());
        let context = selected.meaning(formula, FORMULA_WIDTH);
        let function = selected.attachment.function()?;
        let reading = self.scene.history().reading(function, self.cursor);
        Some(Prose::new(
            format!("`{node}` carries `{context}`: {reading}"),
            MUTED,
        ))
    }

    fn legend(&self) -> Legend {
        let mut legend = Legend::default();
        if let Some(practice) = &self.view.practice {
            let score = format!("{} of {}", practice.right, practice.answered);
            legend.add(score, KEY, "right");
            if !self.view.is_asking() {
                legend.add("space", KEY, "goes on");
            }
            legend.add("P", KEY, "stops");
        } else if self.view.next_beat.is_some() {
            legend.add("playing", KEY, "p pauses");
        } else if self.points_to_rounds {
            let rounds = counted(self.scene.history().rounds.len(), "round");
            let levels = self.scene.contracted.census.left_bottom_up.len() - 1;
            legend.add("O", KEY, format!("{rounds}; bottom-up {}", grouped(levels)));
        }
        legend
    }
}

/// Stands in for the description of a step that has questions left.
fn between_questions() -> Narration {
    Narration {
        title: "Practice".to_owned(),
        paragraphs: vec![Prose::new("`space` asks the next question.", INVITING)],
    }
}

fn feedback_paragraph(feedback: &Feedback) -> Prose {
    let sentence = feedback.sentence();
    if feedback.was_right {
        Prose::new(format!("✓ Right: {sentence}"), GOOD)
    } else {
        Prose::new(format!("✗ Not quite: {sentence}"), BAD)
    }
}

/// After the first, a paragraph is shown whole or not at all, under a blank row if one is spare.
fn draw_paragraphs(canvas: &mut Canvas<'_>, mut free: Rect, paragraphs: &[Prose]) {
    for (index, paragraph) in paragraphs.iter().enumerate() {
        let needed = paragraph.height(free.width.into());
        if index > 0 {
            match usize::from(free.height).checked_sub(needed) {
                None => return,
                Some(0) => {}
                Some(_) => free = rows_from(free, 1),
            }
        }
        canvas.render(paragraph, free);
        free = rows_from(free, needed);
    }
}
