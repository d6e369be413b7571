//! The rows that show an attachment's contents, position by position.

use crate::bits::Bits;
use crate::engine::contraction::{Attachment, Filter, Function, Link, Monotone, Stage};
use crate::formula::Formula;

/// The links of a longer chain are not all listed.
const MOST_LINKS: usize = 12;

/// One end of each window of a stage.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WindowEnd {
    First,
    Last,
}

/// How many rows each stage of a chain gets.
#[derive(Clone, Copy)]
pub enum Detail {
    BothEnds,
    /// Only the end of each window that lies further from its output.
    FarEnd,
}

/// What the cells of a row show.
#[derive(Clone, Copy)]
pub enum RowCells<'a> {
    Blank,
    Identity,
    Values(&'a Bits),
    Pattern(&'a Filter),
    Windows(&'a Stage, WindowEnd),
    Cuts(&'a Monotone),
}

/// One row of an attachment.
pub struct ValueRow<'a> {
    /// The part that it shows. The first row has none, and is labelled by the attachment's context.
    pub part: Option<String>,
    /// Says what the cells are.
    pub tag: String,
    pub cells: RowCells<'a>,
}

impl<'a> ValueRow<'a> {
    fn first(tag: impl Into<String>, cells: RowCells<'a>) -> Self {
        Self {
            part: None,
            tag: tag.into(),
            cells,
        }
    }

    fn part(name: impl Into<String>, tag: impl Into<String>, cells: RowCells<'a>) -> Self {
        Self {
            part: Some(name.into()),
            tag: tag.into(),
            cells,
        }
    }

    fn filter_part(name: impl Into<String>, filter: &'a Filter) -> Self {
        Self::part(name, filter_tag(filter), RowCells::Pattern(filter))
    }

    fn windows_part(name: impl Into<String>, stage: &'a Stage, end: WindowEnd) -> Self {
        let tag = match end {
            WindowEnd::First => "from",
            WindowEnd::Last => "to",
        };
        Self::part(name, tag, RowCells::Windows(stage, end))
    }
}

pub fn filter_tag(filter: &Filter) -> String {
    match filter.offset {
        0 => "filter".to_owned(),
        offset => format!("filter {offset:+}"),
    }
}

pub fn of_attachment<'a>(
    attachment: &'a Attachment,
    formula: &Formula,
    detail: Detail,
) -> Vec<ValueRow<'a>> {
    match attachment {
        Attachment::Empty => Vec::new(),
        Attachment::Constant(values) => vec![ValueRow::first("constant", RowCells::Values(values))],
        Attachment::Function(function) => of_function(function, formula, detail),
    }
}

pub fn of_function<'a>(
    function: &'a Function,
    formula: &Formula,
    detail: Detail,
) -> Vec<ValueRow<'a>> {
    match function {
        Function::Identity => vec![ValueRow::first("identity", RowCells::Identity)],
        Function::Filter(filter) => {
            vec![ValueRow::first(
                filter_tag(filter),
                RowCells::Pattern(filter),
            )]
        }
        Function::Monotone(monotone) => of_monotone(monotone, formula),
        Function::Chain(links) => match &links[..] {
            [Link::Stage(stage)] => of_lone_stage(stage),
            links => of_chain(links, formula, detail),
        },
    }
}

fn of_monotone<'a>(monotone: &'a Monotone, formula: &Formula) -> Vec<ValueRow<'a>> {
    let operator = formula.label(monotone.operator);
    let table_name = format!("2 {operator}: {}", monotone.witness_name());
    vec![
        ValueRow::first("monotone", RowCells::Blank),
        ValueRow::filter_part("1 inner", &monotone.inner),
        ValueRow::part(table_name, "g: cut", RowCells::Cuts(monotone)),
        ValueRow::filter_part("3 outer", &monotone.outer),
    ]
}

fn of_lone_stage(stage: &Stage) -> Vec<ValueRow<'_>> {
    let tag = format!("{} from", stage.gate_name());
    vec![
        ValueRow::first(tag, RowCells::Windows(stage, WindowEnd::First)),
        ValueRow::windows_part("", stage, WindowEnd::Last),
    ]
}

fn of_chain<'a>(links: &'a [Link], formula: &Formula, detail: Detail) -> Vec<ValueRow<'a>> {
    let mut rows = vec![ValueRow::first("transducer", RowCells::Blank)];
    for (index, link) in links.iter().take(MOST_LINKS).enumerate() {
        let number = index + 1;
        match link {
            Link::Filter(filter) => rows.push(ValueRow::filter_part(number.to_string(), filter)),
            Link::Stage(stage) => {
                let operator = formula.label(stage.operator);
                let name = format!("{number} {operator} by {}", stage.gate_name());
                for &end in ends_shown(stage, detail) {
                    rows.push(ValueRow::windows_part(&name, stage, end));
                }
            }
        }
    }
    if links.len() > MOST_LINKS {
        let more = format!("and {} more", links.len() - MOST_LINKS);
        rows.push(ValueRow::part(more, "", RowCells::Blank));
    }
    rows
}

fn ends_shown(stage: &Stage, detail: Detail) -> &'static [WindowEnd] {
    match detail {
        Detail::BothEnds => &[WindowEnd::First, WindowEnd::Last],
        Detail::FarEnd if stage.until.direction.is_future() => &[WindowEnd::Last],
        Detail::FarEnd => &[WindowEnd::First],
    }
}
