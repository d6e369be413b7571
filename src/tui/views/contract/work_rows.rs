//! Which function is shown at work, and which of its links and vectors get a row.

use super::flow::Flow;
use super::scene::{Scene, carries_function, is_constant};
use crate::engine::contraction::Live;

/// Whose function is shown.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Step(usize),
    Node(Live<'a>),
}

impl<'a> Subject<'a> {
    /// A picked node's function or the step that made it; or else the next step, or the last.
    fn of(scene: &Scene<'a>) -> Self {
        let history = scene.history();
        let selected = scene.selected;
        if !scene.follows_selection {
            let step = scene.step.or(scene.moment.checked_sub(1));
            return step.map_or(Self::Node(selected), Self::Step);
        }
        let step = if is_constant(selected) {
            history.changed_by(selected.vertex, scene.moment)
        } else if carries_function(selected) {
            None
        } else {
            let own = history.step_of(selected.place());
            own.filter(|&own| Some(own) == scene.step)
        };
        step.map_or(Self::Node(selected), Self::Step)
    }
}

/// What one row of the pane shows.
#[derive(Clone, Copy)]
pub enum WorkRow<'a> {
    /// The vector that comes out of the layer with this index. After the last, it is the input.
    Vector(usize),
    Link(usize),
    /// A layer's output under its link's name, where the link has no row of its own.
    Merged(usize),
    /// This many links have no row.
    Gap(usize),
    Blank,
    /// A leaf that is not part of the flow.
    Leaf(Live<'a>),
}

/// The function that a scene shows at work.
pub struct Work<'a> {
    scene: &'a Scene<'a>,
    pub subject: Subject<'a>,
    pub flow: Flow<'a>,
}

impl<'a> Work<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        let history = scene.history();
        let evaluated = &scene.contracted.evaluated;
        let subject = Subject::of(scene);
        let flow = match subject {
            Subject::Step(step) => Flow::of_step(step, history, evaluated),
            Subject::Node(live) => Flow::of_node(live, history, evaluated),
        };
        Self {
            scene,
            subject,
            flow,
        }
    }

    /// The rows that the flow takes if each link has one of its own.
    pub fn full_height(&self) -> usize {
        2 * self.flow.layers.len() + 1 + usize::from(self.flow.omitted > 0)
    }

    /// The rows in `height`. Links give up their own rows first, and then the middle ones go.
    pub fn rows(&self, height: usize) -> Vec<WorkRow<'a>> {
        let count = self.flow.layers.len();
        let mut hidden = self.flow.omitted;
        let mut shown = count;
        if hidden > 0 || count + 1 > height {
            shown = count.min(height.saturating_sub(2));
            hidden += count - shown;
        }
        let mut spare = height.saturating_sub(shown + 1 + usize::from(hidden > 0));

        let mut rows = Vec::new();
        for index in 0..shown {
            if spare > 0 {
                spare -= 1;
                rows.extend([WorkRow::Vector(index), WorkRow::Link(index)]);
            } else {
                rows.push(WorkRow::Merged(index));
            }
        }
        if self.flow.omitted > 0 {
            rows.extend([WorkRow::Vector(shown), WorkRow::Gap(hidden)]);
            return rows;
        }
        if hidden > 0 {
            rows.push(WorkRow::Gap(hidden));
        }
        rows.push(WorkRow::Vector(count));

        if spare > 1 && count > 0 {
            spare -= 1;
            rows.push(WorkRow::Blank);
        }
        let leaves = self.other_leaves(spare);
        rows.extend(leaves.into_iter().map(WorkRow::Leaf));
        rows
    }

    /// Up to `most` constants besides the flow's own: the step's leaf, and then the live ones.
    fn other_leaves(&self, most: usize) -> Vec<Live<'a>> {
        let history = self.scene.history();
        let mut candidates = Vec::new();
        if let Subject::Step(step) = self.subject {
            candidates.extend(history.live(history.steps[step].triple.leaf, step));
        }
        let near = self.scene.near(2 * most);
        let (before, from_centre) = near.nodes.split_at(near.centre);
        candidates.extend(from_centre);
        candidates.extend(before);

        let mut shown = vec![self.flow.output.node(), self.flow.input().node()];
        let mut leaves = Vec::new();
        for live in candidates {
            if is_constant(live) && !shown.contains(&Some(live.top)) && leaves.len() < most {
                shown.push(Some(live.top));
                leaves.push(live);
            }
        }
        leaves
    }
}
