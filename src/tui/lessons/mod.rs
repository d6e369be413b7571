//! The bundled lessons and examples. Each spec's opening comment is its title and its text.

mod basics;
mod page;
mod temporal;

#[cfg(test)]
pub use page::Press;
pub use page::{Cue, Page, Setting};

use crate::engine::Engine;

/// A trace and a spec that are built into the program.
pub struct Lesson {
    /// The file name that the header shows.
    pub trace_name: &'static str,
    pub trace: &'static str,
    pub spec: &'static str,
    pub engine: Engine,
    /// Whether it is a failing log to debug, rather than a lesson on contraction.
    pub is_example: bool,
    /// An example has none.
    pub pages: &'static [Page],
}

/// In the order of the picker: the lessons, then the examples.
pub static LESSONS: [Lesson; 15] = [
    Lesson {
        trace_name: "first.csv",
        trace: include_str!("../../../assets/lessons/first.csv"),
        spec: include_str!("../../../assets/lessons/reading.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: basics::READING,
    },
    Lesson {
        trace_name: "first.csv",
        trace: include_str!("../../../assets/lessons/first.csv"),
        spec: include_str!("../../../assets/lessons/first.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: basics::FIRST,
    },
    Lesson {
        trace_name: "letters.csv",
        trace: include_str!("../../../assets/lessons/letters.csv"),
        spec: include_str!("../../../assets/lessons/rounds.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: basics::ROUNDS,
    },
    Lesson {
        trace_name: "letters.csv",
        trace: include_str!("../../../assets/lessons/letters.csv"),
        spec: include_str!("../../../assets/lessons/filters.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: basics::FILTERS,
    },
    Lesson {
        trace_name: "figure-left.csv",
        trace: include_str!("../../../assets/lessons/figure-left.csv"),
        spec: include_str!("../../../assets/lessons/figure-left.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: temporal::LEFT_KNOWN,
    },
    Lesson {
        trace_name: "figure-right.csv",
        trace: include_str!("../../../assets/lessons/figure-right.csv"),
        spec: include_str!("../../../assets/lessons/figure-right.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: temporal::RIGHT_KNOWN,
    },
    Lesson {
        trace_name: "letters.csv",
        trace: include_str!("../../../assets/lessons/letters.csv"),
        spec: include_str!("../../../assets/lessons/chain.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: temporal::CHAIN,
    },
    Lesson {
        trace_name: "letters.csv",
        trace: include_str!("../../../assets/lessons/letters.csv"),
        spec: include_str!("../../../assets/lessons/monotone.mtl"),
        engine: Engine::Auto,
        is_example: false,
        pages: temporal::MONOTONE,
    },
    Lesson {
        trace_name: "circuit.json",
        trace: include_str!("../../../assets/lessons/circuit.json"),
        spec: include_str!("../../../assets/lessons/circuit.txt"),
        engine: Engine::Contraction,
        is_example: false,
        pages: temporal::CIRCUIT,
    },
    Lesson {
        trace_name: "letters.csv",
        trace: include_str!("../../../assets/lessons/letters.csv"),
        spec: include_str!("../../../assets/lessons/xor.mtl"),
        engine: Engine::Contraction,
        is_example: false,
        pages: temporal::XOR,
    },
    Lesson {
        trace_name: "arbiter.csv",
        trace: include_str!("../../../assets/examples/arbiter.csv"),
        spec: include_str!("../../../assets/examples/arbiter.mtl"),
        engine: Engine::Auto,
        is_example: true,
        pages: &[],
    },
    Lesson {
        trace_name: "door.csv",
        trace: include_str!("../../../assets/examples/door.csv"),
        spec: include_str!("../../../assets/examples/door.mtl"),
        engine: Engine::Auto,
        is_example: true,
        pages: &[],
    },
    Lesson {
        trace_name: "boiler.csv",
        trace: include_str!("../../../assets/examples/boiler.csv"),
        spec: include_str!("../../../assets/examples/boiler.mtl"),
        engine: Engine::Auto,
        is_example: true,
        pages: &[],
    },
    Lesson {
        trace_name: "freezer.csv",
        trace: include_str!("../../../assets/examples/freezer.csv"),
        spec: include_str!("../../../assets/examples/freezer.mtl"),
        engine: Engine::Auto,
        is_example: true,
        pages: &[],
    },
    Lesson {
        trace_name: "service.csv",
        trace: include_str!("../../../assets/examples/service.csv"),
        spec: include_str!("../../../assets/examples/service.mtl"),
        engine: Engine::Auto,
        is_example: true,
        pages: &[],
    },
];

impl Lesson {
    /// The lines of the comment that the spec opens with.
    fn comment(&self) -> impl Iterator<Item = &'static str> {
        self.spec.lines().map_while(|line| line.strip_prefix("# "))
    }

    pub fn title(&self) -> &'static str {
        self.comment().next().unwrap_or_default()
    }

    /// What it is about.
    pub fn text(&self) -> String {
        let lines: Vec<&str> = self.comment().skip(1).collect();
        lines.join(" ")
    }
}
