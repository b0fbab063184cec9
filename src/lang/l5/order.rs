//! Orders items so that each comes after those that it uses.

/// The strongly connected components of a graph, each sorted, and each after all that it has an edge to.
/// Otherwise they keep the order of their nodes. This is Tarjan's algorithm, with a stack of its own.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // For a node on `pending`, the lowest place there that it is known to reach, counted from 1.
    let mut lowest = vec![UNSEEN; edges.len()];
    let (mut pending, mut found) = (Vec::new(), Vec::new());
    for root in 0..edges.len() {
        let mut path: Vec<(usize, usize, std::slice::Iter<'_, usize>)> = Vec::new();
        let mut next = Some(root);
        loop {
            if let Some(node) = next.filter(|&node| lowest[node] == UNSEEN) {
                pending.push(node);
                lowest[node] = pending.len();
                path.push((node, pending.len(), edges[node].iter()));
            }
            let Some((node, place, targets)) = path.last_mut() else { break };
            let (node, place) = (*node, *place);
            lowest[node] = lowest[node].min(next.map_or(DONE, |reached| lowest[reached]));
            next = targets.next().copied();
            if next.is_none() {
                path.pop();
                if lowest[node] == place {
                    let mut component = pending.split_off(place - 1);
                    component.iter().for_each(|&member| lowest[member] = DONE);
                    component.sort_unstable();
                    found.push(component);
                }
                next = Some(node);
            }
        }
    }
    found
}
