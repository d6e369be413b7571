//! The benchmarks' trace: connections in which each request is acknowledged, but for the last few.

use std::io::{self, Write};

pub const FUTURE: &str = "req -> (!close U[30,100] ack)";
pub const PAST: &str =
    "(close & !open & O open) -> (((ack -> O[30,100] req) & !(!ack S[101,inf) req)) S open)";
pub const FORMATS: [&str; 3] = ["log", "csv", "jsonl"];
const EVENTS: [&str; 4] = ["open", "req", "ack", "close"];

/// A fixed stream of pseudo-random numbers.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, sides: u64) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) % sides
    }
}

/// Each position's time and event. Steps are 1 to 3, and an answer takes 30 to 100.
fn positions(count: usize) -> impl Iterator<Item = (u64, &'static str)> {
    let (mut dice, mut time, mut due, mut requests_left, mut last) = (Dice(1), 0, 0, 0, "close");
    (0..count).map(move |index| {
        time += 1 + dice.below(5).saturating_sub(2);
        last = match last {
            "close" => "open",
            "open" | "ack" if requests_left > 0 => "req",
            "open" | "ack" => "close",
            _ if time < due => "",
            _ => "ack",
        };
        match last {
            "open" => requests_left = 1 + dice.below(7),
            "req" => (requests_left, due) = (requests_left - 1, time + 30 + dice.below(68)),
            _ => {}
        }
        (
            time,
            if last == "ack" && index + 2000 > count {
                ""
            } else {
                last
            },
        )
    })
}

/// Writes `count` positions in one of [`FORMATS`], or as a JSON `array` or a `vcd`.
pub fn write(format: &str, count: usize, out: &mut impl Write) -> io::Result<()> {
    let members = |event: &str| {
        EVENTS
            .map(|name| format!(", \"{name}\": {}", name == event))
            .concat()
    };
    let tail = |event: &str| match format {
        "log" if event.is_empty() => String::new(),
        "log" => format!(" {event}"),
        "csv" => EVENTS
            .map(|name| if name == event { ",True" } else { ",False" })
            .concat(),
        "vcd" => EVENTS
            .map(|name| format!(" {}{}", u8::from(name == event), &name[..1]))
            .concat(),
        _ => members(event) + "}",
    };
    let tails = ["", "open", "req", "ack", "close"].map(|event| (event, tail(event)));
    let variables = EVENTS
        .map(|name| format!("$var wire 1 {} {name} $end\n", &name[..1]))
        .concat();
    let (head, before, between, foot) = match format {
        "log" => (String::new(), "@", "\n", "\n"),
        "csv" => (format!("time,{}\n", EVENTS.join(",")), "", "\n", "\n"),
        "vcd" => (
            format!("$timescale 1ns $end\n{variables}$enddefinitions $end\n"),
            "#",
            "\n",
            "\n",
        ),
        "array" => ("[".to_owned(), "{\"time\": ", ",\n", "]\n"),
        _ => (String::new(), "{\"time\": ", "\n", "\n"),
    };
    out.write_all(head.as_bytes())?;
    for (index, (time, event)) in positions(count).enumerate() {
        let tail = tails
            .iter()
            .find(|tail| tail.0 == event)
            .map_or("", |tail| &tail.1);
        write!(
            out,
            "{before}{time}{tail}{}",
            if index + 1 < count { between } else { foot }
        )?;
    }
    Ok(())
}

/// A balanced disjunction of `count` parts. They should differ, or the direct engine shares them.
pub fn wide(count: usize, part: impl Fn(usize) -> String) -> String {
    let mut parts: Vec<String> = (0..count).map(part).collect();
    while parts.len() > 1 {
        parts = parts
            .chunks(2)
            .map(|pair| format!("({})", pair.join(" | ")))
            .collect();
    }
    parts.concat()
}

/// A chain of 321 nodes in the unary engine's fragment.
pub fn deep() -> String {
    "req xor X F (ack | Y G (".repeat(40) + "open" + &"))".repeat(40)
}

/// `text` under a `true |`, so that it is evaluated but no failure is explained.
pub fn passing(text: &str) -> String {
    format!("true | ({text})")
}
