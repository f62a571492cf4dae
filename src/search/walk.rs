use super::state::{Attempt, Search};
pub fn attempt(search: &mut Search) -> Attempt {
    super::paper::repaired(search)
}
