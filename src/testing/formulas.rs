//! Random formulas, as fully parenthesised text.

use proptest::prelude::*;
use proptest::sample::select;

/// Flags are listed more than once, to make constants rare.
const FLAGS: &[&str] = &["p", "q", "r", "p", "q", "r", "p", "q", "true", "false"];

/// Which operators a formula may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Operators {
    All,
    /// Those of UTL≥.
    Unary,
}

/// What random formulas are made of.
#[derive(Clone)]
pub struct Grammar {
    pub operators: Operators,
    pub leaves: Vec<&'static str>,
    pub depth: u32,
    /// The number of nodes to aim for.
    pub size: u32,
    /// What follows each bound, which is a multiple of one half.
    pub unit: &'static str,
}

/// A formula over the flags of a [`Sample`](super::Sample).
pub fn formula_text(operators: Operators) -> impl Strategy<Value = String> {
    let grammar = Grammar {
        operators,
        leaves: FLAGS.to_vec(),
        depth: 7,
        size: 40,
        unit: "",
    };
    grammar.formulas()
}

/// Whether an interval may have an upper bound.
#[derive(Clone, Copy, PartialEq)]
enum Upper {
    Allowed,
    Never,
}

impl Grammar {
    pub fn formulas(self) -> impl Strategy<Value = String> {
        let leaf = select(self.leaves.clone()).prop_map(String::from);
        leaf.prop_recursive(self.depth, self.size, 2, move |operand| {
            let unary = (self.unary_operator(), operand.clone());
            let binary = (operand.clone(), self.binary_operator(), operand);
            prop_oneof![
                unary.prop_map(|(op, operand)| format!("({op} {operand})")),
                binary.prop_map(|(left, op, right)| format!("({left} {op} {right})")),
            ]
        })
    }

    fn unary_operator(&self) -> impl Strategy<Value = String> + use<> {
        let upper = match self.operators {
            Operators::All => Upper::Allowed,
            Operators::Unary => Upper::Never,
        };
        prop_oneof![
            1 => Just("!".to_owned()),
            2 => self.timed(&["X", "wX", "Y", "wY"], Upper::Allowed),
            3 => self.timed(&["F", "G", "O", "H"], upper),
        ]
    }

    fn binary_operator(&self) -> BoxedStrategy<String> {
        let boolean = select(&["&", "|", "->", "xor", "<->"][..]).prop_map(String::from);
        if self.operators == Operators::Unary {
            return boolean.boxed();
        }
        let any = prop_oneof![
            4 => boolean,
            4 => self.timed(&["U", "R", "S", "T"], Upper::Allowed),
            1 => select(&["W", "M"][..]).prop_map(String::from),
        ];
        any.boxed()
    }

    fn timed(
        &self,
        symbols: &'static [&'static str],
        upper: Upper,
    ) -> impl Strategy<Value = String> + use<> {
        let parts = (select(symbols), interval(upper, self.unit));
        parts.prop_map(|(symbol, interval)| format!("{symbol}{interval}"))
    }
}

/// Which bounds are written.
#[derive(Clone, Copy, Debug)]
enum Written {
    Neither,
    Lower,
    Upper,
    Both,
}

fn interval(upper: Upper, unit: &'static str) -> impl Strategy<Value = String> {
    let choices: &[Written] = match upper {
        Upper::Allowed => &[
            Written::Neither,
            Written::Lower,
            Written::Upper,
            Written::Both,
        ],
        Upper::Never => &[
            Written::Neither,
            Written::Lower,
            Written::Lower,
            Written::Lower,
        ],
    };
    let halves = || prop_oneof![3 => 0u32..9, 1 => 0u32..200];
    let parts = (
        select(choices),
        halves(),
        halves(),
        any::<bool>(),
        any::<bool>(),
    );
    parts.prop_map(move |(written, start, width, opens_left, opens_right)| {
        let lower = format!("{}{unit}", f64::from(start) / 2.0);
        let upper = format!("{}{unit}", f64::from(start + width) / 2.0);
        // An interval of no width must be closed, or it would be empty.
        let left = if opens_left && width > 0 { '(' } else { '[' };
        let right = if opens_right && width > 0 { ')' } else { ']' };
        match written {
            Written::Neither => String::new(),
            Written::Lower => format!("{left}{lower},inf)"),
            Written::Upper => format!("[0,{upper}]"),
            Written::Both => format!("{left}{lower},{upper}{right}"),
        }
    })
}
