//! Leading wires from one row of columns to another without a crossing.

/// A wire's column at the top, and the column that it must reach.
#[derive(Clone, Copy, Debug)]
pub struct Ends {
    pub from: usize,
    pub to: usize,
}

/// For each of `wires`, its column at the top and after each row; or `None` if `most_rows` are too few.
///
/// Both ends of the wires are in order from left to right. In each row a wire goes as far towards
/// its end as it can, but stops `gap` columns before a neighbour that is in its way. Wires with the
/// same end may join.
pub fn route(wires: &[Ends], gap: usize, most_rows: usize) -> Option<Vec<Vec<usize>>> {
    let mut columns: Vec<usize> = wires.iter().map(|wire| wire.from).collect();
    let mut routes: Vec<Vec<usize>> = columns.iter().map(|&column| vec![column]).collect();
    for _ in 0..most_rows {
        let moved = (0..wires.len()).map(|index| next_column(wires, &columns, index, gap));
        columns = moved.collect();
        for (route, &column) in routes.iter_mut().zip(&columns) {
            route.push(column);
        }
        let has_arrived = |(wire, &column): (&Ends, &usize)| wire.to == column;
        if wires.iter().zip(&columns).all(has_arrived) {
            return Some(routes);
        }
    }
    None
}

fn next_column(wires: &[Ends], columns: &[usize], index: usize, gap: usize) -> usize {
    let goal = wires[index].to;
    let here = columns[index];
    let has_other_goal = |&other: &usize| wires[other].to != goal;
    if let Some(right) = (index..wires.len()).find(has_other_goal)
        && columns[right] <= goal
    {
        return here.max(columns[right].saturating_sub(gap));
    }
    if let Some(left) = (0..index).rfind(has_other_goal)
        && columns[left] >= goal
    {
        return here.min(columns[left] + gap);
    }
    goal
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn wires_arrive_and_never_touch(mut goals in vec(0..60usize, 1..12), gap in 1..4usize) {
            goals.sort_unstable();
            let ends = |(index, &to): (usize, &usize)| Ends { from: 5 * index + 2, to };
            let wires: Vec<Ends> = goals.iter().enumerate().map(ends).collect();
            let routes = route(&wires, gap, wires.len() + 1).unwrap();
            for (index, own) in routes.iter().enumerate() {
                prop_assert_eq!(own.last(), Some(&goals[index]));
                for other in (0..index).filter(|&other| goals[other] != goals[index]) {
                    for (left, right) in routes[other].windows(2).zip(own.windows(2)) {
                        prop_assert!(left.iter().max() < right.iter().min());
                    }
                }
            }
        }
    }
}
