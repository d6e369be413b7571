//! Asking how the trace is to be read.

use crate::formula::Setting;
use crate::progress::Progress;

use crate::trace::Format;
use crate::tui::app::{App, Item, Menu, Overlay, Prompt};
use crate::tui::document::Document;
use crate::tui::jobs::Lane;
use crate::tui::load::{OpenQuestion, Purpose};
use crate::tui::question::{Choice, Question, QuestionAnswer, proposed_pattern};

impl App {
    /// Offers the questions that suit the open trace.
    pub(super) fn ask_reading(&mut self) {
        let format = self.session.trace().map(|trace| trace.format);
        let mut questions = Question::all_for(format.unwrap_or(Format::Csv)).to_vec();
        if !self.session.document.options().by.is_empty() {
            questions.push(Question::Keyless);
        }
        let items = questions.into_iter().map(question_item).collect();
        self.overlay = Overlay::Menu(Menu::new("How the trace is read", "", items));
    }

    /// Asks `question` about the open trace, which is then read anew.
    fn ask_again(&mut self, question: Question) {
        // Edits belong to positions and times that the answer may change.
        let mut document = self.session.document.clone();
        document.edits.clear();
        let work = move |progress: &Progress| OpenQuestion::new(question, document, progress);
        self.start_job(Lane::Opening, work, |app, open| {
            app.pose(open, Purpose::Open);
        });
    }

    /// Asks a question, and then loads its document with the answer.
    pub(super) fn pose(&mut self, open: OpenQuestion, purpose: Purpose) {
        let question = open.question;
        let mut document = open.document;
        if matches!(question, Question::Time | Question::Clock) {
            document.was_asked = true;
        }
        if question == Question::Key {
            document.was_asked_for_key = true;
        }
        let mut items: Vec<Item> = question
            .answers(open.sample.as_ref(), open.cause.as_ref(), &open.keys)
            .into_iter()
            .map(|answer| answer_item(answer, &document, purpose))
            .collect();
        if let Some(mut typed) = TypedAnswer::to(question, &document) {
            if let Some(pattern) = open.cause.as_ref().and_then(proposed_pattern) {
                typed.start.get_or_insert_with(|| pattern.to_string());
            }
            let label = typed.label;
            let ask = move |app: &mut App| app.ask_to_type(typed, document, purpose);
            items.push(Item::new(label, ask).key('t'));
        } else if question == Question::Key {
            let ask = move |app: &mut App| app.ask_for_key_columns(document, purpose);
            items.push(Item::new("Several together…", ask).key('s'));
        }

        let flag = question.flag();
        let mut intro = format!("{} On the command line, this is `{flag}`.", question.text());
        if let Some(cause) = &open.cause {
            let report = cause.to_string();
            let first_line = report.lines().next().unwrap_or_default();
            intro = format!("{first_line}.\n{intro}");
        }
        let mut menu = Menu::new(question.title(), intro, items);
        menu.unanswered = open.cause;
        self.overlay = Overlay::Menu(menu);
    }

    /// Asks for the columns of a key as a line of text, and then loads `document` with them.
    fn ask_for_key_columns(&mut self, document: Document, purpose: Purpose) {
        let stated = document.options().by.join(",");
        let accept = move |app: &mut App, text: &str| {
            let by: Vec<String> = text.split(',').map(|name| name.trim().to_owned()).collect();
            if by.iter().any(String::is_empty) {
                return Err("a name is missing".to_owned());
            }
            let answered = document.with_options(|options| Choice::Key(by).apply(options));
            app.analyse(answered, purpose);
            Ok(())
        };
        let note = "columns, or the places of arguments, as in host,pid or 1,2";
        let mut prompt = Prompt::new(Question::Key.title(), note, accept);
        prompt.input = stated.into();
        self.overlay = Overlay::Prompt(prompt);
    }

    /// Asks for an answer as a line of text, and then loads `document` with it.
    fn ask_to_type(&mut self, typed: TypedAnswer, document: Document, purpose: Purpose) {
        let accept = move |app: &mut App, text: &str| {
            let mut answered = document.options().clone();
            answered.set(typed.setting, text)?;
            app.analyse(
                document.with_options(|options| *options = answered),
                purpose,
            );
            Ok(())
        };
        let mut prompt = Prompt::new(typed.title, typed.note, accept);
        prompt.input = typed.start.unwrap_or_default().into();
        self.overlay = Overlay::Prompt(prompt);
    }
}

/// An answer that is typed as it would be after its flag.
struct TypedAnswer {
    setting: Setting,
    title: &'static str,
    /// Of the menu's item.
    label: &'static str,
    note: &'static str,
    /// What the line holds at first.
    start: Option<String>,
}

impl TypedAnswer {
    fn to(question: Question, document: &Document) -> Option<Self> {
        let answer = |setting, label, note| Self {
            setting,
            title: question.title(),
            label,
            note,
            start: document.options().value(setting),
        };
        match question {
            Question::TimeFormat => Some(answer(
                Setting::TimeFormat,
                "Type a format…",
                "as in %d/%m/%Y %H:%M:%S; %b is a month's name, %f a fraction, %z a zone",
            )),
            Question::Pattern => Some(answer(
                Setting::Pattern,
                "Type a pattern…",
                r"each named group is a column, as in ^(?<time>\S+) (?<message>.*)",
            )),
            _ => None,
        }
    }
}

fn question_item(question: Question) -> Item {
    let choose = move |app: &mut App| {
        let would_lose = app.session.document.has_unsaved_cells();
        app.unless_unsaved(would_lose, "read it anew", move |app| {
            app.ask_again(question);
        });
    };
    Item::new(format!("{}…", question.title()), choose).aside(question.flag())
}

fn answer_item(answer: QuestionAnswer, document: &Document, purpose: Purpose) -> Item {
    let answered = document.with_options(|options| answer.choice.apply(options));
    let mut item = Item::new(answer.label, move |app| app.analyse(answered, purpose));
    item.aside = answer.aside;
    item.key = answer.key;
    item
}
