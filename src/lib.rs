mod error;
mod field;
mod linalg;
mod rng;
