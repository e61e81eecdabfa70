//! A client for the table and route services of an OSRM server.

mod answer;
mod route;
mod server;
mod table;

pub(super) use route::LEGS_A_REQUEST;
pub(super) use server::{Patience, Server};
pub(super) use table::BLOCK_SIDE;
