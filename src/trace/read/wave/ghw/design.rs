//! The scopes and signals of a GHW file.
//!
//! Each scalar is a signal of its own, so a vector is a variable with a slice for each bit.

use std::io;

use super::input::GhwInput;
use super::types::{IndexRange, Scalar, Type, TypeShape, Types, ValueEncoding};
use crate::trace::read::wave::binary::{ReadNumbers, invalid, require};
use crate::trace::read::wave::declarations::Declarations;
use crate::trace::read::wave::hierarchy::{BitRange, Meaning, SignalId, Slice, Variable};

// The kinds of entry.
const END: u8 = 0;
const BLOCK: u8 = 3;
const IF_GENERATE: u8 = 4;
const FOR_GENERATE: u8 = 5;
const INSTANCE: u8 = 6;
const PACKAGE: u8 = 7;
const PROCESS: u8 = 13;
const GENERIC: u8 = 14;
const END_OF_SCOPE: u8 = 15;
const SIGNAL: u8 = 16;
/// The kinds from `SIGNAL` up to this one are ports.
const LAST_PORT: u8 = 21;

/// The design as far as it has been read.
pub struct Design {
    pub declarations: Declarations,
    /// By signal. A signal that no variable uses is not in the dump.
    pub encodings: Vec<Option<ValueEncoding>>,
    /// No signal of a file that is whole has a higher number.
    max_signal: u64,
}

impl Design {
    /// Reads the section of the hierarchy, in a file of `size` bytes.
    pub fn read(input: &mut GhwInput, types: &Types, size: u64) -> io::Result<Self> {
        /// Signals that were left out of the dump are numbered too, so a small file can count many.
        const UNDUMPED_SIGNALS: u64 = 1 << 24;
        input.expect(&[0; 4])?;
        let _scopes = input.count()?;
        let _variables = input.count()?;
        let signals = u64::from(input.count()?);
        let mut design = Self {
            declarations: Declarations::default(),
            encodings: Vec::new(),
            max_signal: signals.min(size + UNDUMPED_SIGNALS),
        };
        loop {
            match input.bytes.byte()? {
                END => return Ok(design),
                END_OF_SCOPE => design.declarations.close_scope(),
                kind => design.entry(input, types, kind)?,
            }
        }
    }

    fn entry(&mut self, input: &mut GhwInput, types: &Types, kind: u8) -> io::Result<()> {
        let name = input.string()?;
        match kind {
            PROCESS => {}
            BLOCK | IF_GENERATE | INSTANCE | PACKAGE | GENERIC => {
                self.declarations.open_scope(&name);
            }
            FOR_GENERATE => {
                let index_type = types.find(input)?;
                let index = generate_index(input, &index_type)?;
                self.declarations.open_scope(&format!("{name}({index})"));
            }
            SIGNAL..=LAST_PORT => {
                let of = types.find(input)?;
                require(of.is_bounded, "a signal has no bounds")?;
                self.declare(input, name, &of)?;
            }
            _ => return Err(invalid("a scope is of an unknown kind")),
        }
        Ok(())
    }

    /// Declares a variable for each scalar, vector and string in a signal of the type `of`.
    fn declare(&mut self, input: &mut GhwInput, name: String, of: &Type) -> io::Result<()> {
        if of.is_empty {
            return Ok(());
        }
        match &of.shape {
            TypeShape::Scalar(scalar) => {
                let slices = vec![self.slice(input, scalar)?];
                let meaning = match scalar.encoding {
                    ValueEncoding::Integer => Meaning::Signed,
                    _ => Meaning::Unsigned,
                };
                self.declarations.add(Variable {
                    name,
                    range: None,
                    slices,
                    meaning,
                    labels: scalar.labels.clone(),
                });
            }
            TypeShape::Array {
                element, bounds, ..
            } => self.declare_array(input, name, element, bounds, of.meaning)?,
            TypeShape::Record(fields) => {
                for field in fields {
                    self.declare(input, format!("{name}.{}", field.name), &field.of)?;
                }
            }
        }
        Ok(())
    }

    fn declare_array(
        &mut self,
        input: &mut GhwInput,
        name: String,
        element: &Type,
        bounds: &[IndexRange],
        meaning: Meaning,
    ) -> io::Result<()> {
        match (bounds, &element.shape) {
            ([], _) => self.declare(input, name, element),
            ([last], TypeShape::Scalar(scalar)) if scalar.is_bit() => {
                self.declare_vector(input, name, scalar, last.range, meaning)
            }
            ([last], TypeShape::Scalar(scalar)) if scalar.is_character() => {
                self.declare_vector(input, name, scalar, last.range, Meaning::Characters)
            }
            ([first, inner @ ..], _) => {
                for index in indices(first.range) {
                    let name = format!("{name}[{index}]");
                    self.declare_array(input, name, element, inner, meaning)?;
                }
                Ok(())
            }
        }
    }

    fn declare_vector(
        &mut self,
        input: &mut GhwInput,
        name: String,
        scalar: &Scalar,
        range: BitRange,
        meaning: Meaning,
    ) -> io::Result<()> {
        let mut slices = Vec::new();
        for _ in 0..range.width() {
            slices.push(self.slice(input, scalar)?);
        }
        self.declarations.add(Variable {
            name,
            range: Some(range),
            slices,
            meaning,
            labels: None,
        });
        Ok(())
    }

    /// Reads the number of a scalar's signal.
    fn slice(&mut self, input: &mut GhwInput, scalar: &Scalar) -> io::Result<Slice> {
        let number = input.bytes.unsigned()?;
        let is_declared = (1..=self.max_signal).contains(&number);
        require(is_declared, "a signal has an impossible number")?;
        let index = number as usize - 1;
        if self.encodings.len() <= index {
            self.encodings.resize(index + 1, None);
        }
        self.encodings[index].get_or_insert(scalar.encoding);
        Ok(Slice::whole(SignalId(index), scalar.width))
    }
}

/// The indices of a range, from left to right.
fn indices(range: BitRange) -> impl Iterator<Item = i64> {
    (0..range.width()).map(move |offset| {
        if range.left <= range.right {
            range.left.wrapping_add_unsigned(offset)
        } else {
            range.left.wrapping_sub_unsigned(offset)
        }
    })
}

/// Reads the value that tells the copies of a `for … generate` apart.
fn generate_index(input: &mut GhwInput, of: &Type) -> io::Result<String> {
    let TypeShape::Scalar(scalar) = &of.shape else {
        return Err(invalid("a generate's index is not a scalar"));
    };
    if scalar.encoding == ValueEncoding::Integer {
        return Ok(input.bytes.signed()?.to_string());
    }
    let position = i128::from(input.bytes.byte()?);
    let label = scalar.labels.as_ref().and_then(|all| all.get(&position));
    Ok(label.cloned().unwrap_or_else(|| position.to_string()))
}
