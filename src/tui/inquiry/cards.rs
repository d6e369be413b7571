//! Generated traces, each as a card: a line on what it shows, and a small timeline.

use std::slice;

use super::Subject;
use crate::error::Result;
use crate::formula::{Requirement, Usage};
use crate::progress::Progress;
use crate::search::{self, Extent, Judgement, Shortfall, TableColumn, Witness};
use crate::time::Position;

/// A longer trace is shown without the rows that repeat their neighbours.
const LONGEST_IN_FULL: usize = 8;

/// A reading in English is cut off after this many columns.
pub const MAX_READING_WIDTH: usize = 2000;

/// A half of the gallery.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    #[default]
    Holds,
    Fails,
}

impl Side {
    pub fn other(self) -> Self {
        match self {
            Self::Holds => Self::Fails,
            Self::Fails => Self::Holds,
        }
    }
}

/// A column of a trace, which a card draws as a row.
pub struct CardRow {
    pub name: String,
    pub cells: Vec<String>,
    /// Whether the cells are `0` and `1`, and stand for false and true.
    pub is_flag: bool,
}

/// A generated trace, ready to be drawn.
pub struct Card {
    /// What it shows, with code in backticks.
    pub caption: String,
    /// Why it has its verdict.
    pub reason: String,
    /// The timestamps, and then the other columns.
    pub rows: Vec<CardRow>,
    /// The indices of the positions to draw. `None` stands for a run that is left out.
    pub shown: Vec<Option<usize>>,
    /// The indices of the positions with a violation.
    pub violated: Vec<usize>,
    /// The trace as a file, or else why there is none.
    pub csv: Result<String, &'static str>,
}

impl Card {
    /// `witness`, with the reason and the violations of `judgement`.
    pub fn new(caption: String, witness: &Witness, judgement: &Judgement) -> Self {
        let columns = witness.table.columns.iter();
        let rows: Vec<CardRow> = columns.map(|column| card_row(column, witness)).collect();
        let mut violated = Vec::new();
        if let Some(violations) = judgement.evaluated.verdict(Position::FIRST).violations {
            let is_violated =
                |&row: &usize| violations.settled.get(row) || violations.open.get(row);
            violated.extend((0..witness.table.len()).filter(is_violated));
        }
        let mut card = Self {
            caption,
            reason: format!("It {}: {}", judgement.outcome.word(), judgement.sentence()),
            shown: shown_positions(&rows[1..], witness.table.len()),
            rows,
            violated,
            csv: Ok(witness.csv.clone()),
        };
        if let Some(caveat) = witness.caveat() {
            card.caption += &format!(" ({caveat})");
            card.csv = Err(caveat);
        }
        card
    }
}

fn card_row(column: &TableColumn, witness: &Witness) -> CardRow {
    let formulas = witness.judgements.iter().map(|each| &each.problem.formula);
    let mut mentions = formulas.flat_map(|formula| &formula.mentions);
    let is_read_as_flag =
        mentions.any(|mention| *mention.name == column.name && mention.usage == Usage::Flag);
    let is_binary = column.cells.iter().all(|cell| cell == "0" || cell == "1");
    CardRow {
        name: column.name.clone(),
        cells: column.cells.clone(),
        is_flag: is_binary && (is_read_as_flag || witness.is_sketch),
    }
}

/// All of `len` positions, or of many only those at either end or beside a change of `signals`.
fn shown_positions(signals: &[CardRow], len: usize) -> Vec<Option<usize>> {
    let changes_at = |index: usize| {
        let differs = |row: &CardRow| row.cells[index - 1] != row.cells[index];
        index == 0 || index == len || signals.iter().any(differs)
    };
    let mut shown = Vec::new();
    for index in 0..len {
        let matters = len <= LONGEST_IN_FULL || changes_at(index) || changes_at(index + 1);
        shown.push(matters.then_some(index));
    }
    shown.dedup();
    shown
}

/// The examples of one requirement.
pub struct Deck {
    pub requirement: Requirement,
    /// Its formula in English.
    pub reading: String,
    holding: Vec<Card>,
    failing: Vec<Card>,
    shortfalls: Vec<Shortfall>,
    pub extent: Extent,
}

impl Deck {
    pub fn find(subject: &Subject, progress: &Progress) -> Result<Self> {
        let requirement = subject.requirement()?;
        let found = search::examples(slice::from_ref(&requirement), &subject.options, progress)?;
        let mut deck = Self {
            reading: requirement.formula.english(MAX_READING_WIDTH),
            requirement,
            holding: Vec::new(),
            failing: Vec::new(),
            shortfalls: found.shortfalls,
            extent: found.extent,
        };
        for example in &found.list {
            let card = Card::new(example.caption(), &example.witness, example.judgement());
            if example.holds() {
                deck.holding.push(card);
            } else {
                deck.failing.push(card);
            }
        }
        Ok(deck)
    }

    pub fn cards(&self, side: Side) -> &[Card] {
        match side {
            Side::Holds => &self.holding,
            Side::Fails => &self.failing,
        }
    }

    /// Why `side` has fewer cards than one would expect, if it has.
    pub fn shortfall(&self, side: Side) -> Option<String> {
        let shortfall = self.shortfalls.iter().find(|shortfall| match shortfall {
            Shortfall::NoneHolds => side == Side::Holds,
            Shortfall::NoneFails => side == Side::Fails,
            Shortfall::Undecided(_) => true,
        })?;
        Some(shortfall.text(self.extent))
    }
}
