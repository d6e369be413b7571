//! The VHDL types that a GHW file defines.

use std::io;
use std::rc::Rc;
use std::sync::Arc;

use super::input::GhwInput;
use crate::trace::read::wave::binary::{ReadNumbers, invalid, require};
use crate::trace::read::wave::hierarchy::{BitRange, Labels, Meaning};

// The kinds of type.
const TWO_LITERALS: u8 = 22;
const ENUMERATION: u8 = 23;
const INTEGER_32: u8 = 25;
const INTEGER_64: u8 = 26;
const REAL: u8 = 27;
const PHYSICAL_32: u8 = 28;
const PHYSICAL_64: u8 = 29;
const ARRAY: u8 = 31;
const RECORD: u8 = 32;
const SCALAR_SUBTYPE: u8 = 34;
const ARRAY_SUBTYPE: u8 = 35;
const UNBOUNDED_ARRAY_SUBTYPE: u8 = 37;
const RECORD_SUBTYPE: u8 = 38;
const UNBOUNDED_RECORD_SUBTYPE: u8 = 39;

/// How deep arrays and records may nest. It bounds every recursion over a type.
const MAX_DEPTH: usize = 64;
/// The literals of `std_ulogic`, in order.
pub const LOGIC_LETTERS: &[u8] = b"UX01ZWLH-";

/// How the values of a scalar signal are written.
#[derive(Clone, Copy, PartialEq)]
pub enum ValueEncoding {
    /// A byte, which counts the literals of `std_ulogic`.
    Logic,
    /// A byte, which counts the literals of another enumeration.
    Literal,
    Integer,
    Real,
}

/// A type without parts.
#[derive(Clone)]
pub struct Scalar {
    pub encoding: ValueEncoding,
    pub width: usize,
    /// `None` for numbers and bits.
    pub labels: Option<Arc<Labels>>,
}

impl Scalar {
    fn unlabelled(encoding: ValueEncoding, width: usize) -> Self {
        Self {
            encoding,
            width,
            labels: None,
        }
    }

    pub fn is_bit(&self) -> bool {
        self.width == 1 && self.labels.is_none()
    }

    pub fn is_character(&self) -> bool {
        let label = |labels: &Arc<Labels>| labels.get(&b'a'.into()).cloned();
        self.labels.as_ref().and_then(label).as_deref() == Some("a")
    }
}

/// The indices of an array in one dimension.
#[derive(Clone, Copy)]
pub struct IndexRange {
    pub range: BitRange,
    /// Whether it has no index at all, as in `0 to -1`.
    pub is_null: bool,
}

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub of: Rc<Type>,
}

#[derive(Clone)]
pub enum TypeShape {
    Scalar(Scalar),
    Array {
        element: Rc<Type>,
        dimensions: usize,
        /// One for each dimension, or none while they are open.
        bounds: Vec<IndexRange>,
    },
    Record(Vec<Field>),
}

/// A type or a subtype.
pub struct Type {
    pub shape: TypeShape,
    /// What a vector of bits of this type stands for.
    pub meaning: Meaning,
    /// Whether all its arrays have bounds.
    pub is_bounded: bool,
    /// Whether it holds no scalar.
    pub is_empty: bool,
    depth: usize,
}

impl Type {
    fn new(shape: TypeShape, meaning: Meaning) -> io::Result<Rc<Self>> {
        let parts: Vec<&Rc<Self>> = match &shape {
            TypeShape::Scalar(_) => Vec::new(),
            TypeShape::Array { element, .. } => vec![element],
            TypeShape::Record(fields) => fields.iter().map(|field| &field.of).collect(),
        };
        let mut is_bounded = parts.iter().all(|part| part.is_bounded);
        let mut is_empty = parts.iter().all(|part| part.is_empty);
        let mut depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        match &shape {
            TypeShape::Scalar(_) => is_empty = false,
            TypeShape::Array { bounds, .. } => {
                is_bounded &= !bounds.is_empty();
                is_empty |= bounds.iter().any(|bounds| bounds.is_null);
                depth += bounds.len();
            }
            TypeShape::Record(_) => {}
        }
        require(depth <= MAX_DEPTH, "its types nest too deeply")?;
        Ok(Rc::new(Self {
            shape,
            meaning,
            is_bounded,
            is_empty,
            depth,
        }))
    }
}

/// The types so far. Each refers only to earlier ones.
#[derive(Default)]
pub struct Types(Vec<Rc<Type>>);

impl Types {
    /// Reads a reference to a type.
    pub fn find(&self, input: &mut GhwInput) -> io::Result<Rc<Type>> {
        let number = input.bytes.unsigned()? as usize;
        let found = number.checked_sub(1).and_then(|index| self.0.get(index));
        found.cloned().ok_or_else(|| invalid("a type is undefined"))
    }

    /// Reads the section of types.
    pub fn read(&mut self, input: &mut GhwInput) -> io::Result<()> {
        input.expect(&[0; 4])?;
        for _ in 0..input.count()? {
            let next = self.read_type(input)?;
            self.0.push(next);
        }
        require(input.bytes.byte()? == 0, "its types do not end")
    }

    fn read_type(&self, input: &mut GhwInput) -> io::Result<Rc<Type>> {
        let kind = input.bytes.byte()?;
        let named_meaning = Meaning::of_vhdl_type(&input.string()?);
        let shape = match kind {
            TWO_LITERALS | ENUMERATION => TypeShape::Scalar(enumeration(input)?),
            INTEGER_32 | INTEGER_64 | PHYSICAL_32 | PHYSICAL_64 => {
                TypeShape::Scalar(integer(input, kind)?)
            }
            REAL => TypeShape::Scalar(Scalar::unlabelled(ValueEncoding::Real, 0)),
            ARRAY => self.array(input)?,
            RECORD => self.record(input)?,
            _ => {
                let base = self.find(input)?;
                let shape = subtype(input, kind, &base)?;
                return Type::new(shape, named_meaning.unwrap_or(base.meaning));
            }
        };
        Type::new(shape, named_meaning.unwrap_or(Meaning::Unsigned))
    }

    fn array(&self, input: &mut GhwInput) -> io::Result<TypeShape> {
        let element = self.find(input)?;
        let dimensions = input.bytes.unsigned()? as usize;
        require(dimensions > 0, "an array has no dimension")?;
        for _ in 0..dimensions {
            let _index_type = self.find(input)?;
        }
        Ok(TypeShape::Array {
            element,
            dimensions,
            bounds: Vec::new(),
        })
    }

    fn record(&self, input: &mut GhwInput) -> io::Result<TypeShape> {
        let mut fields = Vec::new();
        for _ in 0..input.bytes.unsigned()? {
            let name = input.string()?;
            let of = self.find(input)?;
            fields.push(Field { name, of });
        }
        Ok(TypeShape::Record(fields))
    }
}

fn enumeration(input: &mut GhwInput) -> io::Result<Scalar> {
    let mut literals = Vec::new();
    for _ in 0..input.bytes.unsigned()? {
        let literal = input.string()?;
        let character = literal
            .strip_prefix('\'')
            .and_then(|c| c.strip_suffix('\''));
        literals.push(character.unwrap_or(&literal).to_owned());
    }
    let are = |letters: &[u8]| literals.iter().map(String::as_bytes).eq(letters.chunks(1));
    if are(LOGIC_LETTERS) {
        return Ok(Scalar::unlabelled(ValueEncoding::Logic, 1));
    }
    if are(b"01") {
        return Ok(Scalar::unlabelled(ValueEncoding::Literal, 1));
    }
    Ok(Scalar {
        encoding: ValueEncoding::Literal,
        width: literals.len().max(2).next_power_of_two().ilog2() as usize,
        labels: Some(Arc::new((0..).zip(literals).collect())),
    })
}

/// An integer type, or a physical one, whose values count its smallest unit.
fn integer(input: &mut GhwInput, kind: u8) -> io::Result<Scalar> {
    if matches!(kind, PHYSICAL_32 | PHYSICAL_64) && input.version > 0 {
        for _ in 0..input.bytes.unsigned()? {
            let _unit = input.string()?;
            let _multiple = input.bytes.signed()?;
        }
    }
    let is_narrow = matches!(kind, INTEGER_32 | PHYSICAL_32);
    let width = if is_narrow { 32 } else { 64 };
    Ok(Scalar::unlabelled(ValueEncoding::Integer, width))
}

fn subtype(input: &mut GhwInput, kind: u8, base: &Type) -> io::Result<TypeShape> {
    match kind {
        SCALAR_SUBTYPE => {
            read_bounds(input)?;
            Ok(base.shape.clone())
        }
        ARRAY_SUBTYPE | RECORD_SUBTYPE => constrain(input, base),
        UNBOUNDED_ARRAY_SUBTYPE | UNBOUNDED_RECORD_SUBTYPE => Ok(base.shape.clone()),
        _ => Err(invalid("a type is of an unknown kind")),
    }
}

/// Reads the bounds of an array, and of all parts of `base` that have none yet.
fn constrain(input: &mut GhwInput, base: &Type) -> io::Result<TypeShape> {
    let mut shape = base.shape.clone();
    let parts = match &mut shape {
        TypeShape::Scalar(_) => Vec::new(),
        TypeShape::Array {
            element,
            dimensions,
            bounds,
        } => {
            bounds.clear();
            for _ in 0..*dimensions {
                bounds.push(read_bounds(input)?);
            }
            vec![element]
        }
        TypeShape::Record(fields) => fields.iter_mut().map(|field| &mut field.of).collect(),
    };
    for part in parts {
        if !part.is_bounded {
            *part = Type::new(constrain(input, part)?, part.meaning)?;
        }
    }
    Ok(shape)
}

fn read_bounds(input: &mut GhwInput) -> io::Result<IndexRange> {
    const DOWNTO: u8 = 0x80;
    let head = input.bytes.byte()?;
    let mut bound = || match head & !DOWNTO {
        TWO_LITERALS | ENUMERATION => input.bytes.byte().map(i64::from),
        INTEGER_32 | INTEGER_64 | PHYSICAL_32 | PHYSICAL_64 => input.bytes.signed(),
        // Reals index no array, so these bounds are never used.
        REAL => input.real().map(|real| real as i64),
        _ => Err(invalid("a range is of an unknown kind")),
    };
    let left = bound()?;
    let right = bound()?;
    let is_null = if head & DOWNTO == 0 {
        left > right
    } else {
        left < right
    };
    let range = BitRange { left, right };
    Ok(IndexRange { range, is_null })
}
