//! An attachment's contents, position by position.

use std::ops::Range;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::bits::Bits;
use crate::engine::contraction::{
    Attachment, AttachmentKind, Filter, Function, History, Link, Monotone, Output, Stage,
};
use crate::time::{Position, Times};
use crate::tui::canvas::Canvas;
use crate::tui::theme::{self, BAD, GOOD, KEY, MUTED};
use crate::tui::widgets::{EditMarks, Look, Strip};

/// The links of a longer chain are not all listed.
const MOST_LINKS: usize = 12;

#[derive(Clone, Copy)]
enum Content<'a> {
    Heading,
    Identity,
    Values(&'a Bits),
    Pattern(&'a Filter),
    /// The first or the last input of each window.
    Windows(&'a Stage, bool),
    Table(&'a Monotone),
}

/// One row. An attachment's first has no `part`, and is labelled by what the attachment stands for.
pub struct ValueRow<'a> {
    pub part: Option<String>,
    pub tag: String,
    content: Content<'a>,
}

/// The rows of an attachment, or of a bare function. If `is_cramped`, a chain shows only its windows' far ends.
pub fn value_rows<'a>(
    history: &History,
    attachment: Result<&'a Attachment, &'a Function>,
    is_cramped: bool,
) -> Vec<ValueRow<'a>> {
    let first = |tag: String, content| ValueRow {
        part: None,
        tag,
        content,
    };
    let part = |part: String, tag: &str, content| ValueRow {
        part: Some(part),
        tag: tag.to_owned(),
        content,
    };
    let tag = |filter: &Filter| {
        if filter.offset == 0 {
            "filter".to_owned()
        } else {
            format!("filter {:+}", filter.offset)
        }
    };
    let function = match attachment {
        Ok(Attachment::Empty) => return Vec::new(),
        Ok(Attachment::Constant(values)) => {
            return vec![first("constant".into(), Content::Values(values))];
        }
        Ok(Attachment::Function(function)) | Err(function) => function,
    };
    let windows = |stage: &'a Stage, name: String| {
        let end = |is_last: bool| {
            part(
                name.clone(),
                if is_last { "to" } else { "from" },
                Content::Windows(stage, is_last),
            )
        };
        if is_cramped {
            vec![end(stage.until.direction.is_future())]
        } else {
            vec![end(false), end(true)]
        }
    };
    match function {
        Function::Identity => vec![first("identity".into(), Content::Identity)],
        Function::Filter(filter) => {
            vec![first(tag(filter), Content::Pattern(filter))]
        }
        Function::Monotone(f) => vec![
            first("monotone".into(), Content::Heading),
            part("1 inner".into(), &tag(&f.inner), Content::Pattern(&f.inner)),
            part(
                format!(
                    "2 {}: {}",
                    history.formula().label(f.operator),
                    f.witness_name()
                ),
                "g: cut",
                Content::Table(f),
            ),
            part("3 outer".into(), &tag(&f.outer), Content::Pattern(&f.outer)),
        ],
        Function::Chain(links) => match &links[..] {
            [Link::Stage(stage)] => vec![
                first(
                    format!("{} from", stage.gate_name()),
                    Content::Windows(stage, false),
                ),
                part(String::new(), "to", Content::Windows(stage, true)),
            ],
            _ => {
                let parts =
                    links.iter().enumerate().take(MOST_LINKS).flat_map(
                        |(index, link)| match link {
                            Link::Filter(filter) => {
                                vec![part(
                                    format!("{}", index + 1),
                                    &tag(filter),
                                    Content::Pattern(filter),
                                )]
                            }
                            Link::Stage(stage) => windows(
                                stage,
                                format!(
                                    "{} {} by {}",
                                    index + 1,
                                    history.formula().label(stage.operator),
                                    stage.gate_name()
                                ),
                            ),
                        },
                    );
                let more = (links.len() > MOST_LINKS).then(|| {
                    part(
                        format!("and {} more", links.len() - MOST_LINKS),
                        "",
                        Content::Heading,
                    )
                });
                std::iter::once(first("transducer".into(), Content::Heading))
                    .chain(parts)
                    .chain(more)
                    .collect()
            }
        },
    }
}

fn constant(value: bool) -> (String, Style) {
    if value {
        ("⊤".into(), GOOD)
    } else {
        ("⊥".into(), MUTED)
    }
}

impl ValueRow<'_> {
    pub fn draw(
        &self,
        canvas: &mut Canvas<'_>,
        line: Rect,
        strip: Strip,
        times: &Times,
        cursor: Position,
        marks: &EditMarks<'_>,
    ) {
        let at_cursor = |range: &Range<usize>, (text, style): (String, Style)| {
            (
                text,
                if range.contains(&cursor.index()) {
                    KEY
                } else {
                    style
                },
            )
        };
        // A position that does not fit its cell is given as a distance, or else only as a gate.
        let room = if strip.per_cell > 1 {
            0
        } else {
            strip.cell - 1
        };
        let number = |number: usize, here: usize, otherwise: &str| match (
            number.to_string(),
            format!("{:+}", number as isize - here as isize),
        ) {
            (plain, _) if strip.len.to_string().len() <= room => plain,
            (_, relative) if relative.len() <= room => relative,
            _ => otherwise.to_owned(),
        };
        match self.content {
            Content::Heading => {}
            Content::Identity => strip.texts(canvas, line, |_| ("=".into(), MUTED)),
            Content::Values(values) => {
                strip.wave(canvas, line, (values, None), true, |range| {
                    let look = marks.look(range);
                    Look {
                        tint: range.contains(&cursor.index()).then_some(KEY).or(look.tint),
                        ..look
                    }
                });
            }
            Content::Pattern(filter) => strip.texts(canvas, line, |range| {
                let whole = |bits: &Bits| {
                    Some(bits.count_in(range.clone()))
                        .filter(|ones| ones % range.len() == 0)
                        .map(|ones| ones > 0)
                };
                at_cursor(
                    &range,
                    match (whole(&filter.reads), whole(&filter.flips)) {
                        (Some(false), Some(value)) => constant(value),
                        (Some(true), Some(negates)) => (
                            if negates { "¬" } else { "=" }.into(),
                            theme::kind(AttachmentKind::Filter).1.bold(),
                        ),
                        _ => ("▞".into(), BAD),
                    },
                )
            }),
            Content::Windows(stage, is_last) => {
                let mut outputs = stage
                    .outputs(times, strip.cells().map(|cell| cell.1.start))
                    .into_iter();
                strip.texts(canvas, line, |range| {
                    at_cursor(
                        &range,
                        match outputs.next() {
                            Some(Output::Constant(value)) if !is_last => constant(value),
                            Some(Output::Window(run)) => {
                                let (end, gate) = if is_last {
                                    (run.last, "·")
                                } else {
                                    (run.first, if stage.is_or() { "∨" } else { "∧" })
                                };
                                (
                                    number(end.number(), range.start + 1, gate),
                                    theme::kind(AttachmentKind::Transducer).1,
                                )
                            }
                            _ => Default::default(),
                        },
                    )
                });
            }
            Content::Table(f) => strip.texts(canvas, line, |range| {
                let cut = f.cut_for(times, Some(Position::from_index(range.start)));
                at_cursor(
                    &range,
                    (
                        number(cut, range.start + 1, "·"),
                        theme::kind(AttachmentKind::Monotone).1,
                    ),
                )
            }),
        }
    }
}
