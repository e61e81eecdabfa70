//! A question of a worksheet, and the tables that it is made of.

use crate::model::words::number;
use crate::model::{Instance, Route};

pub(crate) struct Question {
    pub title: &'static str,
    pub task: String,
    /// Each question brings the figures that it needs, so that a wrong answer spoils no other.
    pub tables: Vec<Table>,
    pub answer: String,
}

pub(crate) struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// How many columns the student is given. The others are to be filled in.
    pub given: usize,
}

impl Table {
    pub(super) fn new(caption: impl Into<String>, head: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Self {
        let head: Vec<String> = head.iter().map(|&name| name.into()).collect();
        Self { caption: caption.into(), given: head.len(), head, rows: rows.collect() }
    }

    /// With the last `columns` left to the student.
    pub(super) fn asking(self, columns: usize) -> Self {
        Self { given: self.head.len() - columns, ..self }
    }

    pub fn is_asked(&self) -> bool {
        self.given < self.head.len()
    }

    /// A figure for each leg from one list of nodes to another. `figure` gives `None` where there is no way.
    pub(super) fn of_legs(
        caption: &str,
        instance: &Instance,
        [from, to]: [&[usize]; 2],
        figure: impl Fn(usize, usize) -> Option<f64>,
    ) -> Self {
        let head: Vec<&str> = ["from \\ to"].into_iter().chain(to.iter().map(|&node| place(instance, node))).collect();
        let row = |&from: &usize| {
            let cells = to.iter().map(|&to| figure(from, to).map_or("no way".into(), |figure| number(figure, 2)));
            [place(instance, from).to_owned()].into_iter().chain(cells).collect()
        };
        Self::new(caption, &head, from.iter().map(row))
    }

    pub(super) fn of_routes<'a>(caption: &str, instance: &Instance, routes: impl Iterator<Item = &'a Route>) -> Self {
        let row = |route: &Route| vec![instance.vehicle_name(route.vehicle), path(instance, route.nodes(instance))];
        Self::new(caption, &["vehicle", "route"], routes.filter(|route| !route.is_empty()).map(row))
    }
}

/// What the map calls a node.
pub(super) fn place(instance: &Instance, node: usize) -> &str {
    if node == 0 && instance.depots.len() == 1 { "depot" } else { instance.node_id(node) }
}

/// "depot → A → B".
pub(super) fn path(instance: &Instance, nodes: impl IntoIterator<Item = usize>) -> String {
    Vec::from_iter(nodes.into_iter().map(|node| place(instance, node))).join(" → ")
}

pub(super) fn leg_list(instance: &Instance, legs: &[(usize, usize)]) -> String {
    match legs {
        [] => "none".into(),
        _ => Vec::from_iter(legs.iter().map(|&(from, to)| path(instance, [from, to]))).join(", "),
    }
}

/// Each once, in the order given.
pub(super) fn distinct(nodes: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = std::collections::BTreeSet::new();
    nodes.into_iter().filter(|&node| seen.insert(node)).collect()
}
