//! The pages on formulas, steps, rounds and filters.

use super::page::Cue::{Moved, Node, Steps};
use super::page::{Page, Press, TREE, VALUES};

pub const READING: &[Page] = &[
    Page::timeline(
        &[],
        "A trace is a list of positions, from left to right, each with a time. The rows `start` \
         and `run` show the two signals that this formula reads: a thick line is true, a thin \
         one false.",
        Press::Right,
    ),
    Page::timeline(
        &[Moved],
        "The cursor has moved, and ✓ or ✗ gives each row's value there; a ? means that a \
         longer trace could change it. The top row is the whole formula: `G` means \"from \
         here on, always\". Its value at position 1 is the verdict.",
        Press::Down,
    ),
    Page::timeline(
        &[Node(3)],
        "This row is what `G` asks for at every position. `->` means \"if, then\": it is \
         false only where its left side is true and its right side false. Likewise `&` is \
         and, `|` is or, and `!` is not.",
        Press::Down,
    ),
    Page::timeline(
        &[Node(0)],
        "`start` comes straight from the trace: it is true at positions 1, 4 and 7. Each \
         operator's row is worked out from the rows indented under it, which are its \
         operands.",
        Press::Down,
    ),
    Page::timeline(
        &[Node(2)],
        "`F[1,2] run` means \"`run` is true at some point 1 to 2 time units ahead\". Those \
         positions are its window, marked ░. After each `start` the window has a `run`, so \
         the formula holds.",
        Press::Down,
    ),
    Page::timeline(
        &[Node(1)],
        "Other operators: `X a` is `a` at the next position, and `Y a` at the previous one. \
         `a U b` (until) says that `b` comes, and `a` is true at every position before that. \
         `S` (since) is the same, looking back.",
        Press::NextLesson,
    ),
];

pub const FIRST: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "To check a formula in parallel, fold its tree. Each leaf is a `constant`: its value \
         is known at every position. An operator with one operand, like `X`, gets an empty \
         right leaf ∅.\nA `step` folds a leaf and its parent into the leaf's sibling.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(1)],
        TREE,
        "The leaf `start` and its parent `->` have folded into the sibling `&`.\n`&` is not a \
         leaf, so its value is unknown. It now carries a `function`, `start -> •`, that waits \
         for the input •. What a node carries is called its `attachment`.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(2)],
        TREE,
        "`run` and its parent `X` have folded into the sibling ∅.\nThat sibling was a leaf, \
         so nothing was unknown. The result is a `constant` ■, the values of `X run`, and it \
         is a leaf itself. These two steps were round 1.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(3)],
        TREE,
        "`ready` and `&` have folded into the leaf `X run`, and the waiting function was \
         applied. One constant is left: the answer.\nThe rule: if the sibling is a leaf, a \
         step gives a constant. If not, it gives a function.",
        Press::NextLesson,
    ),
];

pub const ROUNDS: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "A `round` numbers the leaves from left to right, counting each ∅. Only the `odd` \
         ones go.\nFirst half: those that are left children, here [1].\nSecond half: those \
         that are right children, here (3) and (5).\nThe steps of a half run at once.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(1)],
        TREE,
        "The first half is over: leaf 1, `a`, and its parent have folded into `b`, giving the \
         constant `a | b`.\nThe second half works on the tree as it is now, with the same \
         numbers. So the sibling of (3) is a leaf by now.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(2)],
        TREE,
        "Leaf 3, `c`, and its parent `U` have folded into that leaf, which gave a constant \
         again.\nLeaf 5 is an ∅. It goes like any other leaf, with its parent `X`. An ∅ is \
         always a right child of its operator.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(3)],
        TREE,
        "∅ and `X` have folded into `d`, and round 1 is over. The even leaves, 2 and 4, \
         stayed and took in the others.\nEach round numbers the leaves that are left afresh: \
         they are now 1 and 2.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(4)],
        TREE,
        "Round 2 took leaf 1. To predict any round, number the leaves, with each ∅. Take the odd \
         left children, and then the odd right ones.\nA comparison is one leaf, but `rise(a)` \
         is the whole tree of `a & Y !a`.",
        Press::NextLesson,
    ),
];

pub const FILTERS: &[Page] = &[
    Page::contract(
        &[],
        VALUES,
        "A Boolean operator with one side known is a `filter` ▽, with a cell for each position. \
         The lower pane shows the next step. Its function f′ is `a & •`:\n⊥ (always false) where \
         `a` is false, and\n= (copy the input) where `a` is true.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(1)],
        TREE,
        "`a & •` now waits on `X`. For any cell, fill in the known value:\n`a | •` is ⊤ \
         (true) where `a` is true, else =.\n`a -> •` is = where `a` is true, else ⊤.\n`• -> \
         a` is ⊤ where `a` is true, else ¬ (negate the input).",
        Press::Step,
    ),
    Page::contract(
        &[Steps(2)],
        VALUES,
        "`c` and `Y` have become a constant, as the sibling was a leaf.\nThe next filter is \
         `d xor •`: it is ¬ where `d` is true, and = where `d` is false.\nThe filter of `!` \
         is ¬ everywhere.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(3)],
        VALUES,
        "`d xor •` now waits on `Y`.\n`X` and `Y` are filters with an `offset`. `Y` copies \
         the previous input (offset -1), so its first cell is ⊥. `X` copies the next (offset \
         +1), so its last cell is ⊥.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(4)],
        TREE,
        "∅ and `Y` have folded into the leaf `a`. The filter that `Y` carried was applied \
         too, so the constant is `d xor Y a`.\nNext goes an `X` that carries `a & •`, and \
         whose sibling is not a leaf.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(5)],
        TREE,
        "After round 1, the lower `&` carries `a & X •`. Filters always merge into one \
         filter.\nThis one has the cells of `a & •` and the offset +1. It stays out of the lower \
         pane until a step gives it an input, in round 3.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(8)],
        VALUES,
        "The top `X` has joined in, and `X (a & X •)` is still one filter.\nThe offsets add up to \
         +2, so its last two cells are ⊥. The others are those of `a & •`, one place to the left: \
         the outer `X` reads the next position.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(9)],
        TREE,
        "The filter got its input, and one constant is left.\nThe rule: Boolean operators, \
         `X` and `Y` give filters. Any number of them merge into one row of ⊤ ⊥ = ¬, with one \
         offset.",
        Press::NextLesson,
    ),
];
