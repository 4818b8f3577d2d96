//! Zielonka's recursive algorithm for parity games. The system wins a play if the highest priority
//! that recurs is even. It shares no idea with the product's nested fixed points, on purpose.

use crate::spec::Player;

/// A vertex; it must have a successor.
pub(crate) struct Vertex {
    pub mover: Player,
    pub priority: u8,
    pub successors: Vec<usize>,
}

/// For each vertex, whether the system wins from it.
pub(crate) fn system_wins(vertices: &[Vertex]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); vertices.len()];
    for (source, vertex) in vertices.iter().enumerate() {
        for &target in &vertex.successors {
            predecessors[target].push(source);
        }
    }
    let game = Game {
        vertices,
        predecessors,
    };
    let mut wins = vec![false; vertices.len()];
    for vertex in game.won_by(Player::Sys, (0..vertices.len()).collect()) {
        wins[vertex] = true;
    }
    wins
}

struct Game<'a> {
    vertices: &'a [Vertex],
    predecessors: Vec<Vec<usize>>,
}

impl Game<'_> {
    /// The vertices of the subgame from which `player` wins it.
    fn won_by(&self, player: Player, subgame: Vec<usize>) -> Vec<usize> {
        let priority = |&vertex: &usize| self.vertices[vertex].priority;
        let Some(top) = subgame.iter().map(priority).max() else {
            return subgame;
        };
        let (favoured, other) = match top % 2 {
            0 => (Player::Sys, Player::Env),
            _ => (Player::Env, Player::Sys),
        };
        let mut undecided = subgame;
        let mut lost = Vec::new();
        loop {
            let tops = undecided
                .iter()
                .copied()
                .filter(|vertex| priority(vertex) == top)
                .collect();
            let (_, below) = self.attract(favoured, tops, &undecided);
            let dominion = self.won_by(other, below);
            if dominion.is_empty() {
                return if player == favoured { undecided } else { lost };
            }
            let (attracted, rest) = self.attract(other, dominion, &undecided);
            lost.extend(attracted);
            undecided = rest;
        }
    }

    /// Splits the subgame into where `player` can force a visit to `targets`, and the rest.
    fn attract(
        &self,
        player: Player,
        mut targets: Vec<usize>,
        subgame: &[usize],
    ) -> (Vec<usize>, Vec<usize>) {
        let mut inside = vec![false; self.vertices.len()];
        subgame.iter().for_each(|&vertex| inside[vertex] = true);
        // How many more of a vertex's successors must be attracted before it is.
        let mut missing = vec![0; self.vertices.len()];
        for &index in subgame {
            let vertex = &self.vertices[index];
            missing[index] = if vertex.mover == player {
                1
            } else {
                vertex
                    .successors
                    .iter()
                    .filter(|&&target| inside[target])
                    .count()
            };
        }
        targets.iter().for_each(|&vertex| missing[vertex] = 0);
        while let Some(target) = targets.pop() {
            for &source in &self.predecessors[target] {
                if missing[source] == 1 {
                    targets.push(source);
                }
                missing[source] = missing[source].saturating_sub(1);
            }
        }
        subgame.iter().partition(|&&vertex| missing[vertex] == 0)
    }
}
