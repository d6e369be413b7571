//! Lint's findings, sorted by the requirements that they concern.

use super::Subject;
use crate::error::Result;
use crate::progress::Progress;
use crate::search::{self, FindingKind};
use crate::text::counted;

/// What lint says of one requirement.
#[derive(Clone, Default)]
pub struct Remarks {
    /// The kinds of its findings, each once.
    pub words: Vec<&'static str>,
    pub sentences: Vec<String>,
}

impl Remarks {
    fn add(&mut self, word: &'static str, sentence: &str) {
        if !self.words.contains(&word) {
            self.words.push(word);
        }
        self.sentences.push(format!("{word}: {sentence}."));
    }
}

/// What lint says of a spec.
pub struct Findings {
    /// By requirement.
    pub remarks: Vec<Remarks>,
    pub count: usize,
    /// A sentence on them all, without a full stop.
    pub summary: String,
}

impl Findings {
    pub fn find(subject: &Subject, progress: &Progress) -> Result<Self> {
        let requirements = subject.requirements()?;
        let lint = search::lint(&requirements, &subject.options, progress)?;
        let mut remarks = vec![Remarks::default(); requirements.len()];
        for finding in &lint.findings {
            // No member of a conflict is more to blame than another.
            let blamed = match finding.kind {
                FindingKind::Conflict => &finding.requirements[..],
                _ => &finding.requirements[..1],
            };
            let sentence = finding.text(&requirements);
            for &index in blamed {
                remarks[index].add(finding.kind.word(), &sentence);
            }
        }
        for open in &lint.undecided {
            let index = open.requirement.unwrap_or(0);
            remarks[index].add("undecided", &open.text(&requirements));
        }

        let count = lint.findings.len();
        let findings = match count {
            0 => "no findings".to_owned(),
            _ => counted(count, "finding"),
        };
        let mut summary = format!("Lint has {findings} on traces of {}", lint.extent);
        if !lint.undecided.is_empty() {
            summary += &format!("; {} undecided", counted(lint.undecided.len(), "question"));
        }
        Ok(Self {
            remarks,
            count,
            summary,
        })
    }
}
