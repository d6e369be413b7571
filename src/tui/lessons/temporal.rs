//! The pages on transducers, monotone functions and circuits.

use super::page::Cue::{Layer, Moved, Numbers, Setting, Steps};
use super::page::Setting::{NormalForm, OtherEngine};
use super::page::{Page, Press, TREE, VALUES};
use crate::tui::panes::PaneId;

const LATTICE: PaneId = PaneId("lattice");
const GATES: PaneId = PaneId("gates");
const BLOCKS: PaneId = PaneId("blocks");

pub const LEFT_KNOWN: &[Page] = &[
    Page::contract(
        &[],
        VALUES,
        "`U` with one side known is a `transducer` ◆. In `s U[1,5] •` each output is the OR \
         of a `window` of inputs, 1 to 5 time units ahead. Walk ahead from the output: the \
         first false `s` is the last input that counts. An empty window gives ⊥.",
        Press::Right,
    ),
    Page::contract(
        &[Moved],
        VALUES,
        "Output 2 is at time 2, so times 3 to 7 count: inputs 3–6. `s` is true on all of 2–6 \
         and cuts off nothing.\nOutput 1 is ⊥: `s` is false at 1, before its window \
         starts.\nWith no bounds, a window runs from the output's own position to the first \
         false `s`, or to the end.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(1)],
        TREE,
        "`s` and `U[1,5]` have folded into `or`. That is not a leaf, so it carries the \
         transducer until its own value is known.\nLeaf (3) is a right child, and goes in the \
         second half.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(2)],
        VALUES,
        "`x | y` became known, and the transducer was applied to it.\n`x | y` is true at 1 \
         and 4, and only the windows of outputs 2 and 3 have one of those. So just these two \
         outputs are true.",
        Press::Gates,
    ),
    Page::circuit(
        &[],
        LATTICE,
        "Windows only slide right, so their ORs can share gates with no wires crossing. That \
         makes them fast in parallel. `←→` lights each output's gates.",
        Press::NextLesson,
    ),
];

pub const RIGHT_KNOWN: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "Here the known side of `U` is the right one. `s` is leaf (3), a right child, so it \
         waits for the second half. Leaf [1] goes first.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(1)],
        VALUES,
        "`x | y` is a constant now.\nIn `• U[1,5] s`, each output finds the first true `s` \
         within its time bounds, and is the AND of the inputs from its own position to just \
         before that `s`.\nWith no such `s` it is ⊥. If that `s` is at its own position, it \
         is ⊤.",
        Press::Right,
    ),
    Page::contract(
        &[Steps(1), Moved],
        VALUES,
        "Output 2 is at time 2. In times 3 to 7 the first `s` is at position 5, so it is the \
         AND of inputs 2–4. For output 3 that `s` is too early, and the next is at 7: inputs \
         3–6.\nOutputs 5 and 6 are ⊥, unlike in the paper: their bounds start after the trace \
         ends.",
        Press::Step,
    ),
    Page::contract(
        &[Steps(2)],
        VALUES,
        "The sibling was a leaf, so the transducer was applied at once.\n`S` is `U` in a \
         mirror: its windows lie behind. `F` and `O` are the OR of all inputs within bounds, \
         `G` and `H` the AND. `a R b` is `!(!a U !b)`, and `T` mirrors it.",
        Press::Gates,
    ),
    Page::circuit(
        &[],
        LATTICE,
        "The same wiring, with AND gates. For `U`, a known left side gives ORs, and a known right \
         side ANDs. `W` folds like `U`, and `M` like `R`.",
        Press::NextLesson,
    ),
];

pub const CHAIN: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "From the bottom up, these 7 operators need 7 turns.\nA round takes every other leaf, \
         so its steps never meet and half of the leaves go.\nWhich of the four steps will \
         give a constant?",
        Press::Round,
    ),
    Page::contract(
        &[Steps(4)],
        TREE,
        "Only the last step of round 1 had a leaf as its sibling, and gave a constant. The other \
         three left transducers ◆.\nA step joins three functions: what the parent carries, its \
         operator f′, and what the sibling carries.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(6)],
        VALUES,
        "Round 2 has joined three transducers into one chain on `R`. They do not merge: each \
         stays a `stage`.\nIf any part of a joined function is a transducer, so is the whole, \
         even with filters in it.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(7)],
        TREE,
        "3 rounds did it. What a step gives depends on the sibling:\nA leaf: a \
         `constant`.\nElse, if all that it joins is Boolean, `X` or `Y`: a `filter`.\nElse a \
         `transducer`.\n`P` lets you practise this.",
        Press::NextLesson,
    ),
];

pub const MONOTONE: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "If all temporal operators are `X`, `Y`, `F`, `G`, `O` or `H`, with no upper bound, \
         the `unary engine` is used: see the tree's title.\nThere `F`, `G`, `O` and `H` give \
         `monotone` functions ◢, not transducers.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(5)],
        TREE,
        "Round 1 has joined `F` and the filter `b & •`. The lower `&` carries the result, ◢.\nA \
         monotone function joined with filters, or with another one, is monotone.",
        Press::Numbers,
    ),
    Page::contract(
        &[Steps(5), Numbers],
        VALUES,
        "Rows 2 and 3 are the end of `b & F •`. `F` is true just up to its last true input, so \
         one table is enough. Look up where that input is, and g gives the last true output, the \
         cut. For `F` alone, the two are the same.",
        Press::Round,
    ),
    Page::contract(
        &[Steps(8)],
        VALUES,
        "Round 2 took in `F[1,inf)` too. The table g changed, but did not grow.\nIf the last \
         true input is at 6, then `b & F •` is last true at 6, and the whole is true up to 5.",
        Press::Engine,
    ),
    Page::contract(
        &[Setting(OtherEngine)],
        TREE,
        "The contraction engine takes the same leaves in the same rounds. But here each `F` is a \
         stage of a transducer, and the chain grows.\nA binary temporal operator, or \
         a bound like `F[0,3]`, always needs this engine.",
        Press::NextLesson,
    ),
];

pub const CIRCUIT: &[Page] = &[
    Page::circuit(
        &[Layer(0)],
        GATES,
        "A layered circuit of ANDs and ORs with no crossing wires can become a trace and a \
         formula. The bottom layer has the inputs: a and c are 1, and b is 0.",
        Press::Up,
    ),
    Page::circuit(
        &[Layer(1)],
        BLOCKS,
        "Each gate owns a block of positions that overlaps those of its inputs. Temporal \
         operators spread the AND or the OR over it: row r0 becomes r1.",
        Press::Up,
    ),
    Page::circuit(
        &[Layer(2)],
        BLOCKS,
        "The output g owns every position, so the formula holds just if g is 1. Checking LTL \
         is thus at least as hard as evaluating such a circuit.",
        Press::NextLesson,
    ),
];

pub const XOR: &[Page] = &[
    Page::contract(
        &[],
        TREE,
        "Checking in parallel is only known to be fast with gates that never negate. This \
         formula has a `!` and a `xor`.\nNegation normal form pushes every `!` down to the \
         leaves.",
        Press::NormalForm,
    ),
    Page::contract(
        &[Setting(NormalForm)],
        TREE,
        "`!(c U d)` has become `!c R !d`, whose leaves are constants. But the `xor` stays, \
         and its filter negates wherever `b` is true.",
        Press::Round,
    ),
    Page::contract(
        &[Setting(NormalForm), Steps(4)],
        TREE,
        "After round 1, the `xor` carries one transducer, and its right child another. Round \
         2 joins them, with the filter of `b xor •` in between.",
        Press::Round,
    ),
    Page::contract(
        &[Setting(NormalForm), Steps(6)],
        TREE,
        "The three are one chain now, which waits on the `U` that is left. Each is a `link`, and \
         the lower pane shows what comes out of it.\nThe numbers will show where the negation \
         went.",
        Press::Numbers,
    ),
    Page::contract(
        &[Setting(NormalForm), Steps(6), Numbers],
        VALUES,
        "The filter's ¬ cells are stuck between two stages. They cannot be pushed down to the \
         leaves, since they apply at some positions only.",
        Press::Round,
    ),
    Page::contract(
        &[Setting(NormalForm), Steps(7)],
        TREE,
        "The answer is right, and the rounds are as few. But the gates needed negation: with \
         `xor`, checking is as hard as any problem solvable in polynomial time.\nThe examples \
         that follow are failing traces to debug.",
        Press::NextLesson,
    ),
];
