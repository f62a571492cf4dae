//! Errors, random numbers, deadlines, text and the operating system.

pub mod deadline;
pub mod error;
pub mod rng;
pub mod sort;
pub mod system;
pub mod text;
pub mod threads;
