//! Formulas over the events of [`super::events`].

pub const FUTURE: &str = "req -> (!close U[30,100] ack)";
pub const PAST: &str =
    "(close & !open & O open) -> (((ack -> O[30,100] req) & !(!ack S[101,inf) req)) S open)";
/// In the unary engine's fragment.
pub const UNARY: &str = "G (req -> F[30,inf) ack) & H (close -> O open)";
/// It reads every column, and does little else.
pub const ALL_COLUMNS: &str = "true | (open & req & ack & close)";

/// A balanced disjunction of `count` parts. They should differ, or the direct engine shares them.
pub fn wide(count: usize, part: impl Fn(usize) -> String) -> String {
    let mut parts: Vec<String> = (0..count).map(part).collect();
    while parts.len() > 1 {
        let pairs = parts
            .chunks(2)
            .map(|pair| format!("({})", pair.join(" | ")));
        parts = pairs.collect();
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
