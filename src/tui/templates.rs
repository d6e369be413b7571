//! The usual patterns of requirements, as templates with blanks to fill in.

/// What a requirement asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RequirementPattern {
    Response,
    Precedence,
    Absence,
    Invariance,
    MinimumDuration,
    MaximumDuration,
}

/// The part of a trace in which it asks for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stretch {
    Throughout,
    After,
    Before,
    Between,
}

/// A place in a template that the user fills in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blank {
    Trigger,
    Answer,
    Event,
    Prerequisite,
    Condition,
    Duration,
    Start,
    End,
}

impl RequirementPattern {
    pub const ALL: [Self; 6] = [
        Self::Response,
        Self::Precedence,
        Self::Absence,
        Self::Invariance,
        Self::MinimumDuration,
        Self::MaximumDuration,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Response => "response",
            Self::Precedence => "precedence",
            Self::Absence => "absence",
            Self::Invariance => "invariance",
            Self::MinimumDuration => "minimum duration",
            Self::MaximumDuration => "maximum duration",
        }
    }

    fn blanks(self) -> &'static [Blank] {
        match self {
            Self::Response => &[Blank::Trigger, Blank::Answer, Blank::Duration],
            Self::Precedence => &[Blank::Event, Blank::Prerequisite],
            Self::Absence | Self::Invariance => &[Blank::Condition],
            Self::MinimumDuration | Self::MaximumDuration => &[Blank::Condition, Blank::Duration],
        }
    }
}

impl Stretch {
    pub const ALL: [Self; 4] = [Self::Throughout, Self::After, Self::Before, Self::Between];

    pub fn name(self) -> &'static str {
        match self {
            Self::Throughout => "throughout",
            Self::After => "after a start",
            Self::Before => "before an end",
            Self::Between => "from each start to its end",
        }
    }

    fn blanks(self) -> &'static [Blank] {
        match self {
            Self::Throughout => &[],
            Self::After => &[Blank::Start],
            Self::Before => &[Blank::End],
            Self::Between => &[Blank::Start, Blank::End],
        }
    }
}

impl Blank {
    /// The smallest formula that has `answer` in such a blank.
    pub fn tried_with(self, answer: &str) -> String {
        match self {
            Self::Duration => format!("F[0,{answer}] true"),
            _ => format!("({answer}) & true"),
        }
    }

    /// What stands in its place until it is filled in.
    pub fn name(self) -> &'static str {
        match self {
            Self::Trigger => "TRIGGER",
            Self::Answer => "ANSWER",
            Self::Event => "EVENT",
            Self::Prerequisite => "PREREQUISITE",
            Self::Condition => "CONDITION",
            Self::Duration => "DURATION",
            Self::Start => "START",
            Self::End => "END",
        }
    }
}

/// A pattern within a stretch, with the first of its blanks filled in.
#[derive(Clone, Debug)]
pub struct Template {
    pattern: RequirementPattern,
    stretch: Stretch,
    /// In the order of [`Self::blanks`].
    answers: Vec<String>,
}

impl Template {
    pub fn new(pattern: RequirementPattern, stretch: Stretch) -> Self {
        Self {
            pattern,
            stretch,
            answers: Vec::new(),
        }
    }

    /// In the order of the English reading.
    fn blanks(&self) -> impl Iterator<Item = Blank> {
        let of_stretch = self.stretch.blanks().iter();
        of_stretch.chain(self.pattern.blanks()).copied()
    }

    pub fn next_blank(&self) -> Option<Blank> {
        self.blanks().nth(self.answers.len())
    }

    /// This template with `answer` in its next blank.
    pub fn filled(&self, answer: &str) -> Self {
        let mut template = self.clone();
        template.answers.push(answer.to_owned());
        template
    }

    /// What is in `blank`, or else its name.
    fn text(&self, blank: Blank) -> &str {
        let index = self.blanks().position(|other| other == blank);
        let answer = index.and_then(|index| self.answers.get(index));
        answer.map_or(blank.name(), String::as_str)
    }

    /// The same, in parentheses unless it is one name.
    fn operand(&self, blank: Blank) -> String {
        let text = self.text(blank);
        if text
            .chars()
            .all(|c| c.is_alphanumeric() || "_.".contains(c))
        {
            return text.to_owned();
        }
        format!("({text})")
    }

    /// The formula that holds at the positions inside the stretch, unless all are.
    fn inside(&self) -> Option<String> {
        let start = self.operand(Blank::Start);
        let end = self.operand(Blank::End);
        match self.stretch {
            Stretch::Throughout => None,
            Stretch::After => Some(format!("O {start}")),
            Stretch::Before => Some(format!("H !{end}")),
            Stretch::Between => Some(format!("(!{end} S ({start} & !{end}))")),
        }
    }

    pub fn formula(&self) -> String {
        let causes: Vec<String> = self.inside().into_iter().chain(self.cause()).collect();
        if causes.is_empty() {
            return format!("G {}", self.demand());
        }
        format!("G ({} -> {})", causes.join(" & "), self.demand())
    }

    /// Where the pattern makes its demand, unless that is everywhere.
    fn cause(&self) -> Option<String> {
        let condition = self.operand(Blank::Condition);
        match self.pattern {
            RequirementPattern::Response => Some(self.operand(Blank::Trigger)),
            RequirementPattern::Precedence => Some(self.operand(Blank::Event)),
            RequirementPattern::Absence | RequirementPattern::Invariance => None,
            // Unlike `rise`, this counts a condition that holds from the first position.
            RequirementPattern::MinimumDuration | RequirementPattern::MaximumDuration => {
                Some(format!("{condition} & wY !{condition}"))
            }
        }
    }

    fn demand(&self) -> String {
        let condition = self.operand(Blank::Condition);
        let answer = self.operand(Blank::Answer);
        let earlier = self.operand(Blank::Prerequisite);
        let end = self.operand(Blank::End);
        let duration = self.text(Blank::Duration);
        match self.pattern {
            RequirementPattern::Response if self.stretch.blanks().contains(&Blank::End) => {
                format!("(!{end} U[0,{duration}] {answer})")
            }
            RequirementPattern::Response => format!("F[0,{duration}] {answer}"),
            RequirementPattern::Precedence => match self.inside() {
                Some(inside) if self.stretch != Stretch::Before => {
                    format!("({inside} S ({inside} & {earlier}))")
                }
                _ => format!("O {earlier}"),
            },
            RequirementPattern::Absence => format!("!{condition}"),
            RequirementPattern::Invariance => condition,
            RequirementPattern::MinimumDuration => format!("G[0,{duration}) {condition}"),
            RequirementPattern::MaximumDuration => format!("F[0,{duration}] !{condition}"),
        }
    }

    pub fn english(&self) -> String {
        let start = self.text(Blank::Start);
        let end = self.text(Blank::End);
        let pattern = self.pattern_in_english();
        match self.stretch {
            Stretch::Throughout => pattern,
            Stretch::After => format!("from the first {start} on, {pattern}"),
            Stretch::Before => format!("before the first {end}, {pattern}"),
            Stretch::Between => format!("from each {start} to the next {end}, {pattern}"),
        }
    }

    fn pattern_in_english(&self) -> String {
        let condition = self.text(Blank::Condition);
        let duration = self.text(Blank::Duration);
        match self.pattern {
            RequirementPattern::Response => {
                let trigger = self.text(Blank::Trigger);
                let answer = self.text(Blank::Answer);
                format!("each {trigger} gets {answer} within {duration}")
            }
            RequirementPattern::Precedence => {
                let event = self.text(Blank::Event);
                let earlier = self.text(Blank::Prerequisite);
                format!("no {event} comes before {earlier}")
            }
            RequirementPattern::Absence => format!("{condition} never holds"),
            RequirementPattern::Invariance => format!("{condition} always holds"),
            RequirementPattern::MinimumDuration => {
                format!("{condition} lasts at least {duration} each time")
            }
            RequirementPattern::MaximumDuration => {
                format!("{condition} lasts at most {duration} each time")
            }
        }
    }
}
