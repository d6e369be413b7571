//! A Boolean trace: connections in which each request is acknowledged, but for the last few.

use std::io::{self, Write};

use super::Dice;

const EVENTS: [&str; 4] = ["open", "req", "ack", "close"];
/// No request in this many last positions is acknowledged.
const UNANSWERED_TAIL: usize = 2000;

#[derive(Clone, Copy, Debug)]
pub enum Format {
    Log,
    Csv,
    JsonLines,
    JsonArray,
    Vcd,
}

impl Format {
    pub const ALL: [Self; 5] = [
        Self::Log,
        Self::Csv,
        Self::JsonLines,
        Self::JsonArray,
        Self::Vcd,
    ];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Log => "log",
            Self::Csv => "csv",
            Self::JsonLines => "jsonl",
            Self::JsonArray => "json",
            Self::Vcd => "vcd",
        }
    }

    fn header(self) -> String {
        match self {
            Self::Log | Self::JsonLines => String::new(),
            Self::JsonArray => "[".to_owned(),
            Self::Csv => format!("time,{}\n", EVENTS.join(",")),
            Self::Vcd => {
                let wires = EVENTS.map(|name| format!("$var wire 1 {} {name} $end\n", &name[..1]));
                format!(
                    "$timescale 1ns $end\n{}$enddefinitions $end\n",
                    wires.concat()
                )
            }
        }
    }

    fn before_time(self) -> &'static str {
        match self {
            Self::Log => "@",
            Self::Csv => "",
            Self::JsonLines | Self::JsonArray => "{\"time\": ",
            Self::Vcd => "#",
        }
    }

    /// The rest of a row in which only `event` occurs.
    fn after_time(self, event: &str) -> String {
        let cells = EVENTS.map(|name| self.cell(name, name == event)).concat();
        match self {
            Self::JsonLines | Self::JsonArray => cells + "}",
            _ => cells,
        }
    }

    fn cell(self, name: &str, occurs: bool) -> String {
        match self {
            Self::Log if occurs => format!(" {name}"),
            Self::Log => String::new(),
            Self::Csv if occurs => ",True".to_owned(),
            Self::Csv => ",False".to_owned(),
            Self::JsonLines | Self::JsonArray => format!(", \"{name}\": {occurs}"),
            Self::Vcd => format!(" {}{}", u8::from(occurs), &name[..1]),
        }
    }

    fn row_end(self, is_last: bool) -> &'static str {
        match self {
            Self::JsonArray if is_last => "]\n",
            Self::JsonArray => ",\n",
            _ => "\n",
        }
    }
}

/// The protocol. Steps take 1 to 3, and an answer takes 30 to 100.
struct Connections {
    dice: Dice,
    time: u64,
    answer_due: u64,
    requests_left: u64,
    /// The event at `time`, which is empty while a request waits.
    event: &'static str,
}

impl Connections {
    fn step(&mut self) {
        self.time += 1 + self.dice.below(5).saturating_sub(2);
        self.event = match self.event {
            "close" => "open",
            "open" | "ack" if self.requests_left > 0 => "req",
            "open" | "ack" => "close",
            _ if self.time < self.answer_due => "",
            _ => "ack",
        };
        if self.event == "open" {
            self.requests_left = 1 + self.dice.below(7);
        } else if self.event == "req" {
            self.requests_left -= 1;
            self.answer_due = self.time + 30 + self.dice.below(68);
        }
    }
}

pub fn write(format: Format, positions: usize, out: &mut dyn Write) -> io::Result<()> {
    let mut connections = Connections {
        dice: Dice(1),
        time: 0,
        answer_due: 0,
        requests_left: 0,
        event: "close",
    };
    let with_event = EVENTS.map(|event| format.after_time(event));
    let without_event = format.after_time("");
    out.write_all(format.header().as_bytes())?;
    for left in (0..positions).rev() {
        connections.step();
        let is_dropped = connections.event == "ack" && left < UNANSWERED_TAIL;
        let rest = match EVENTS.iter().position(|&name| name == connections.event) {
            Some(index) if !is_dropped => &with_event[index],
            _ => &without_event,
        };
        let start = format.before_time();
        let end = format.row_end(left == 0);
        write!(out, "{start}{}{rest}{end}", connections.time)?;
    }
    Ok(())
}
