//! The Rust library, as its users call it. One program holds all, since each takes long to link.

mod card;
mod collision;
mod colour;
mod engine;
mod grids;
mod models;
mod n3lo;
mod physics;
mod processes;
mod sets;
mod support;
