//! From a table to a torus, and on to a name. Nothing here sees more than the field and the table.

pub mod diagnosis;
pub mod exact;
pub mod identify;
pub mod isomorphism;
pub mod recognise;
pub mod search;
