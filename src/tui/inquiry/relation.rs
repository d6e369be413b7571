//! What a draft is to the formula that it would replace.

use super::{Card, Rewrite};
use crate::error::Result;
use crate::progress::Progress;
use crate::search::{self, Extent, Strength, Undecided};

// The places of the two formulas among a witness's judgements.
const DRAFT: usize = 0;
const ACCEPTED: usize = 1;

/// How the traces that a draft accepts differ from those of the accepted formula.
pub struct Relation {
    pub strength: Strength,
    /// A trace on which only the draft holds.
    pub gained: Option<Card>,
    /// A trace on which only the accepted formula holds.
    pub lost: Option<Card>,
    /// Why a trace that is missing may still exist.
    pub undecided: Option<Undecided>,
    pub extent: Extent,
}

impl Relation {
    pub fn find(rewrite: &Rewrite, progress: &Progress) -> Result<Self> {
        let draft = rewrite.draft.requirement()?.formula;
        let accepted = rewrite.accepted.requirement()?.formula;
        let comparison = search::compare(&draft, &accepted, &rewrite.draft.options, progress)?;
        let card = |witness: &search::Witness, failing: usize| {
            let judgement = &witness.judgements[failing];
            let sentence = judgement.sentence();
            let which = if failing == DRAFT { "new" } else { "old" };
            Card {
                reason: format!("The {which} formula fails, as {sentence}"),
                ..Card::new(sentence, witness, judgement)
            }
        };
        Ok(Self {
            strength: comparison.strength(),
            gained: comparison.only_a.witness().map(|only| card(only, ACCEPTED)),
            lost: comparison.only_b.witness().map(|only| card(only, DRAFT)),
            undecided: comparison.undecided(),
            extent: comparison.extent,
        })
    }

    /// Whether there is a trace that tells the two apart.
    pub fn has_trace(&self) -> bool {
        self.gained.is_some() || self.lost.is_some()
    }

    /// The line for the editor.
    pub fn text(&self) -> String {
        match self.extent.assumed_unit {
            Some(unit) => format!("if bare bounds count {unit}, {}", self.sentence()),
            None => self.sentence(),
        }
    }

    fn sentence(&self) -> String {
        let word = self.strength.word();
        let change = match (&self.gained, &self.lost) {
            (Some(_), Some(_)) => {
                return "neither weaker nor stronger: it accepts new traces, and rejects old ones"
                    .to_owned();
            }
            (Some(card), None) => format!("it now accepts a trace where {}", card.caption),
            (None, Some(card)) => format!("it now rejects a trace where {}", card.caption),
            (None, None) => match self.undecided {
                Some(why) => return format!("undecided whether its meaning has changed: {why}"),
                None => format!("no trace of {} tells it from the old one", self.extent),
            },
        };
        match self.undecided {
            Some(_) => format!("different, and undecided the other way: {change}"),
            None => format!("{word}: {change}"),
        }
    }
}
