//! What each operation means: on exact values, and on the floats that enclose them.

use std::ops::Range;

use super::program::TermDomain;
use crate::formula::Arithmetic;
use crate::number::{Bounds, Computed, Number, Value};
use crate::trace::Column;

impl TermDomain for Computed {
    fn constant(number: &Number) -> Self {
        number.clone().into()
    }

    fn load(column: &Column, range: Range<usize>, out: &mut Vec<Self>) {
        out.extend(range.map(|index| Self::exact(column.value(index))));
    }

    fn unary(op: Arithmetic, operand: &Self) -> Self {
        let value = &operand.value;
        let mut result = match op {
            Arithmetic::Negate => Self::exact(value.negated()),
            Arithmetic::Abs => Self::exact(value.abs()),
            Arithmetic::Floor => Self::exact(value.map_finite(Number::floor)),
            Arithmetic::Ceil => Self::exact(value.map_finite(Number::ceil)),
            Arithmetic::Round => Self::exact(value.map_finite(Number::round)),
            Arithmetic::Sign => Self::exact(value.sign()),
            Arithmetic::Sqrt => value.sqrt(),
            Arithmetic::Ln => value.ln(),
            Arithmetic::Log10 => value.log10(),
            Arithmetic::Log2 => value.log2(),
            Arithmetic::Exp => value.transcendental(f64::exp),
            Arithmetic::Sin => value.transcendental(f64::sin),
            Arithmetic::Cos => value.transcendental(f64::cos),
            Arithmetic::Tan => value.transcendental(f64::tan),
            Arithmetic::Asin => value.transcendental(f64::asin),
            Arithmetic::Acos => value.transcendental(f64::acos),
            Arithmetic::Atan => value.transcendental(f64::atan),
            _ => unreachable!("{op:?} does not take one value"),
        };
        if operand.rounded.is_some() || lacks_bounds(&result) {
            result.rounded = Some(Bounds::unary(op, &operand.bounds()));
        }
        result
    }

    fn binary(op: Arithmetic, left: &Self, right: &Self) -> Self {
        let a: &Value = &left.value;
        let b: &Value = &right.value;
        let mut result = match op {
            Arithmetic::Add => Self::exact(a.plus(b)),
            Arithmetic::Subtract => Self::exact(a.minus(b)),
            Arithmetic::Multiply => Self::exact(a.times(b)),
            Arithmetic::Divide => Self::exact(a.divided_by(b)),
            Arithmetic::Min => Self::exact(a.min(b)),
            Arithmetic::Max => Self::exact(a.max(b)),
            Arithmetic::Mod => Self::exact(a.modulo(b)),
            Arithmetic::Pow => a.pow(b),
            Arithmetic::Hypot => a.hypot(b),
            Arithmetic::Atan2 => a.atan2(b),
            _ => unreachable!("{op:?} does not take two values"),
        };
        if left.rounded.is_some() || right.rounded.is_some() || lacks_bounds(&result) {
            result.rounded = Some(Bounds::binary(op, &left.bounds(), &right.bounds()));
        }
        result
    }
}

/// Whether a function rounded `result`, and left it to us to enclose the true value.
fn lacks_bounds(result: &Computed) -> bool {
    result.rounded.is_some_and(|bounds| !bounds.is_known())
}

impl TermDomain for Bounds {
    fn constant(number: &Number) -> Self {
        Self::of(number)
    }

    fn load(column: &Column, range: Range<usize>, out: &mut Vec<Self>) {
        let start = out.len();
        match column.numbers() {
            Some(numbers) => numbers.extend_bounds(range.clone(), out),
            None => out.resize(start + range.len(), Self::UNKNOWN),
        }
        if let Some(missing) = &column.missing {
            for (bounds, index) in out[start..].iter_mut().zip(range) {
                if missing.get(index) {
                    *bounds = Self::UNKNOWN;
                }
            }
        }
    }

    #[inline(always)]
    fn unary(op: Arithmetic, operand: &Self) -> Self {
        match op {
            Arithmetic::Negate => operand.negated(),
            Arithmetic::Abs => operand.abs(),
            Arithmetic::Floor => operand.stepped(f64::floor),
            Arithmetic::Ceil => operand.stepped(f64::ceil),
            Arithmetic::Round => operand.stepped(f64::round),
            Arithmetic::Sign => operand.sign(),
            Arithmetic::Sqrt => operand.rising(f64::sqrt),
            Arithmetic::Ln => operand.rising(f64::ln),
            Arithmetic::Log10 => operand.rising(f64::log10),
            Arithmetic::Log2 => operand.rising(f64::log2),
            Arithmetic::Exp => operand.rising(f64::exp),
            Arithmetic::Sin => operand.wave(f64::sin),
            Arithmetic::Cos => operand.wave(f64::cos),
            Arithmetic::Tan => operand.tan(),
            Arithmetic::Asin => operand.rising(f64::asin),
            Arithmetic::Acos => operand.acos(),
            Arithmetic::Atan => operand.rising(f64::atan),
            _ => unreachable!("{op:?} does not take one value"),
        }
    }

    #[inline(always)]
    fn binary(op: Arithmetic, &left: &Self, &right: &Self) -> Self {
        match op {
            Arithmetic::Add => left.plus(right),
            Arithmetic::Subtract => left.minus(right),
            Arithmetic::Multiply => left.times(right),
            Arithmetic::Divide => left.divided_by(right),
            Arithmetic::Min => left.min(right),
            Arithmetic::Max => left.max(right),
            Arithmetic::Mod => left.modulo(right),
            Arithmetic::Pow => left.pow(right),
            Arithmetic::Hypot => left.hypot(right),
            Arithmetic::Atan2 => left.atan2(right),
            _ => unreachable!("{op:?} does not take two values"),
        }
    }
}
