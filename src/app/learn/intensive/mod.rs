//! The intensive method, opened: a ruin, its repair and the annealing decision, a moment at a time.

mod cursor;
mod reasons;
mod stage;
#[cfg(test)]
mod tests;
mod transport;

pub(super) use stage::Intensive;
