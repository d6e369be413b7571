//! From a dump's scopes and declarations to variables with plain names.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::hierarchy::{BitRange, Labels, Meaning, SignalId, Slice, Variable};

/// What the attributes before a declaration say about it.
#[derive(Default)]
struct Attributes {
    meaning: Option<Meaning>,
    labels: Option<Arc<Labels>>,
}

/// A scope that is open.
struct Scope {
    /// The length of the path before it was opened.
    outer_length: usize,
    is_array: bool,
}

/// The declarations read so far.
#[derive(Default)]
pub struct Declarations {
    /// The path of the innermost open scope.
    path: String,
    scopes: Vec<Scope>,
    variables: Vec<Variable>,
    attributes: Attributes,
    enumerations: FxHashMap<u64, Arc<Labels>>,
    /// Whether the writer lists the bits of a bus from the most significant, whatever their
    /// numbers.
    lists_bits_in_order: bool,
}

impl Declarations {
    /// Takes note of the program that wrote the dump.
    pub fn written_by(&mut self, version: &str) {
        self.lists_bits_in_order = version.contains("ModelSim") || version.contains("Questa");
    }

    pub fn open_scope(&mut self, name: &str) {
        self.scopes.push(Scope {
            outer_length: self.path.len(),
            is_array: false,
        });
        extend_path(&mut self.path, name);
        self.attributes = Attributes::default();
    }

    /// Opens a scope that holds the elements of a SystemVerilog array.
    pub fn open_array(&mut self, name: &str) {
        self.open_scope(name);
        if let Some(scope) = self.scopes.last_mut() {
            scope.is_array = true;
        }
    }

    pub fn close_scope(&mut self) {
        if let Some(scope) = self.scopes.pop() {
            self.path.truncate(scope.outer_length);
        }
    }

    /// Gives the next variable a VHDL type: its name, and the code that FST has for its kind.
    pub fn set_vhdl_type(&mut self, name: &str, code: u64) {
        const SIGNED: u64 = 9;
        const INTEGER: u64 = 10;
        let by_code = matches!(code, SIGNED | INTEGER).then_some(Meaning::Signed);
        self.attributes.meaning = Meaning::of_vhdl_type(name).or(by_code);
    }

    /// Defines an enumeration by pairs of bits and label.
    pub fn define_enumeration<'a>(
        &mut self,
        handle: u64,
        entries: impl Iterator<Item = (&'a str, &'a str)>,
    ) {
        let mut labels = Labels::default();
        for (bits, label) in entries {
            if let Ok(value) = i128::from_str_radix(bits, 2) {
                labels.insert(value, label.to_owned());
            }
        }
        self.enumerations.insert(handle, Arc::new(labels));
    }

    /// Gives the next variable the labels of an enumeration.
    pub fn set_enumeration(&mut self, handle: u64) {
        self.attributes.labels = self.enumerations.get(&handle).cloned();
    }

    /// Declares a variable of one signal, by a reference such as `data [7:0]` or `mem[3]`.
    pub fn declare(&mut self, reference: &str, signal: SignalId, width: usize, meaning: Meaning) {
        let attributes = std::mem::take(&mut self.attributes);
        let (name, range) = split_range(reference, width);
        self.add(Variable {
            name: name.replace(" [", "["),
            range,
            slices: vec![Slice::whole(signal, width)],
            meaning: attributes.meaning.unwrap_or(meaning),
            labels: attributes.labels,
        });
    }

    /// Adds a variable whose name is relative to the open scope.
    pub fn add(&mut self, variable: Variable) {
        let mut name = self.path.clone();
        extend_path(&mut name, self.without_array_name(&variable.name));
        self.variables.push(Variable { name, ..variable });
    }

    /// Verilator repeats an array's name in those of its elements: `mem` holds `mem[0]`.
    fn without_array_name<'a>(&self, name: &'a str) -> &'a str {
        let is_in_array = self.scopes.last().is_some_and(|scope| scope.is_array);
        let array = self.path.rsplit('.').next().unwrap_or_default();
        match name.strip_prefix(array) {
            Some(index) if is_in_array && (index.is_empty() || index.starts_with('[')) => index,
            _ => name,
        }
    }

    /// The variables, with each bus once and in one piece.
    pub fn finish(self) -> Vec<Variable> {
        let mut variables = Vec::new();
        for namesakes in group_by_name(self.variables) {
            variables.extend(merge(namesakes, self.lists_bits_in_order));
        }
        // Verilog's `\a+b` is the name `a+b`. The file's own spelling stays as a second name.
        let mut escaped = Vec::new();
        for variable in &mut variables {
            if variable.name.starts_with('\\') || variable.name.contains(".\\") {
                escaped.push(variable.clone());
                variable.name = variable.name.trim_start_matches('\\').replace(".\\", ".");
            }
        }
        variables.extend(escaped);
        variables
    }
}

/// Adds `name` to a path. An index such as `[3]` takes no dot, and an empty name adds nothing.
fn extend_path(path: &mut String, name: &str) {
    if !path.is_empty() && !name.is_empty() && !name.starts_with('[') {
        path.push('.');
    }
    path.push_str(name);
}

/// A reference without the range at its end, and that range.
///
/// Brackets that do not fit the width are an array's index, and stay in the name.
fn split_range(reference: &str, width: usize) -> (&str, Option<BitRange>) {
    let split = || {
        let (name, inside) = reference.strip_suffix(']')?.rsplit_once('[')?;
        let range = BitRange::parse(inside)?;
        let is_string_length = width == 0 && inside.contains(':');
        let fits = range.width() == width as u64 || is_string_length;
        (fits && !name.is_empty()).then_some((name.trim_end(), Some(range)))
    };
    split().unwrap_or((reference, None))
}

/// The variables of each name, in the order in which the names first appear.
fn group_by_name(variables: Vec<Variable>) -> Vec<Vec<Variable>> {
    let mut groups: Vec<Vec<Variable>> = Vec::new();
    let mut group_of: FxHashMap<String, usize> = FxHashMap::default();
    for variable in variables {
        let next = groups.len();
        let group = *group_of.entry(variable.name.clone()).or_insert(next);
        if group == next {
            groups.push(vec![variable]);
        } else {
            groups[group].push(variable);
        }
    }
    groups
}

/// What the declarations of one name amount to.
///
/// Repeats count once, and the pieces of a bus are joined. Pieces that make no bus keep their
/// ranges in their names, except for one that covers all the others.
fn merge(mut namesakes: Vec<Variable>, lists_bits_in_order: bool) -> Vec<Variable> {
    if namesakes.len() > 1 {
        let mut seen = FxHashSet::default();
        namesakes.retain(|variable| seen.insert((variable.range, variable.slices.clone())));
    }
    if namesakes.len() == 1 {
        return namesakes;
    }
    if let Some(bus) = join(&namesakes, lists_bits_in_order) {
        return vec![bus];
    }
    let ranges = || namesakes.iter().filter_map(|variable| variable.range);
    let low = ranges().map(BitRange::low).min();
    let high = ranges().map(BitRange::high).max();
    let has_plain_name = namesakes.iter().any(|variable| variable.range.is_none());
    for variable in &mut namesakes {
        let Some(range) = variable.range else {
            continue;
        };
        let covers_all = Some(range.low()) == low && Some(range.high()) == high;
        if has_plain_name || !covers_all {
            variable.name += &range.to_string();
        }
    }
    namesakes
}

/// The bus that `pieces` make, if their ranges meet end to end.
///
/// The highest number is the most significant bit, unless the declarations show the opposite.
fn join(pieces: &[Variable], lists_bits_in_order: bool) -> Option<Variable> {
    let mut ranged = Vec::new();
    for piece in pieces {
        if piece.meaning == Meaning::Event || piece.width() == 0 {
            return None;
        }
        ranged.push((piece.range?, piece));
    }
    let has_ascending_piece = ranged.iter().any(|(range, _)| range.left < range.right);
    let is_listed_ascending = ranged.is_sorted_by_key(|(range, _)| range.left);
    // An escaped name is a wire of its own, whose place in the list says nothing.
    let order_tells = lists_bits_in_order && !pieces[0].name.contains('\\');
    let ascends = has_ascending_piece || (order_tells && is_listed_ascending);
    ranged.sort_by_key(|(range, _)| range.left);
    if !ascends {
        ranged.reverse();
    }
    let step = if ascends { 1 } else { -1 };
    let (mut whole, first) = ranged[0];
    let mut slices = first.slices.clone();
    for (range, piece) in &ranged[1..] {
        if whole.right.checked_add(step) != Some(range.left) {
            return None;
        }
        whole.right = range.right;
        slices.extend(&piece.slices);
    }
    let bus = Variable {
        range: Some(whole),
        slices,
        ..first.clone()
    };
    (whole.width() == bus.width() as u64).then_some(bus)
}
