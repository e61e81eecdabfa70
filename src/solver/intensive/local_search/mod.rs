//! The local search that ends a step. It makes feasible the routes that recreation has overloaded or made late, and
//! then improves them. The scheme is that of AILS-II (Máximo, Cordeau and Nascimento), with time warp beside load.

mod between;
mod changes;
mod moves;
mod records;
mod scales;
mod search;
mod survey;
mod swap_star;
#[cfg(test)]
mod tests;
mod vehicles;
mod within;

pub(super) use scales::Scales;
pub(super) use search::LocalSearch;
