//! The bundled lessons and examples. Each spec's opening comment is its title and its text.

use crate::engine::Engine;

pub struct Lesson {
    pub trace_name: &'static str,
    pub trace: &'static str,
    pub spec: &'static str,
    pub engine: Engine,
    /// Whether it is a failing log to debug, rather than a lesson on contraction.
    pub is_example: bool,
}

macro_rules! bundled {
    ($folder:literal, $trace:literal, $spec:literal, $engine:ident) => {
        Lesson {
            trace_name: $trace,
            trace: include_str!(concat!("../../assets/", $folder, "/", $trace)),
            spec: include_str!(concat!("../../assets/", $folder, "/", $spec)),
            engine: Engine::$engine,
            is_example: matches!($folder.as_bytes(), b"examples"),
        }
    };
}

pub static LESSONS: [Lesson; 11] = [
    bundled!("lessons", "first.csv", "first.mtl", Contraction),
    bundled!("lessons", "letters.csv", "filters.mtl", Contraction),
    bundled!("lessons", "letters.csv", "chain.mtl", Contraction),
    bundled!("lessons", "figure-left.csv", "figure-left.mtl", Contraction),
    bundled!(
        "lessons",
        "figure-right.csv",
        "figure-right.mtl",
        Contraction
    ),
    bundled!("lessons", "letters.csv", "monotone.mtl", Auto),
    bundled!("lessons", "circuit.json", "circuit.txt", Contraction),
    bundled!("lessons", "letters.csv", "xor.mtl", Contraction),
    bundled!("examples", "arbiter.csv", "arbiter.mtl", Auto),
    bundled!("examples", "door.csv", "door.mtl", Auto),
    bundled!("examples", "boiler.csv", "boiler.mtl", Auto),
];

impl Lesson {
    fn comment(&self) -> impl Iterator<Item = &'static str> {
        self.spec.lines().map_while(|line| line.strip_prefix("# "))
    }

    pub fn title(&self) -> &'static str {
        self.comment().next().unwrap_or_default()
    }

    /// What to watch for.
    pub fn text(&self) -> String {
        self.comment().skip(1).collect::<Vec<_>>().join(" ")
    }
}
