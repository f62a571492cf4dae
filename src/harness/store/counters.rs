//! How often each branch that an algorithm names was reached, and its element accepted.

use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq, Debug, Default)]
pub struct Count {
    pub reached: u64,
    pub accepted: u64,
}

/// In the order of the names, and without those that count nothing.
#[derive(Clone, PartialEq, Debug, Default)]
pub struct Counters(Vec<(Cow<'static, str>, Count)>);

impl Counters {
    /// The names that have columns of their own in every file, such as `reached_a`.
    pub const COLUMNS: [&'static str; 6] = ["A", "B", "C", "D", "E", "F"];

    pub fn add(&mut self, name: &str, more: Count) {
        match self.0.binary_search_by(|(known, _)| (**known).cmp(name)) {
            Ok(place) => {
                let count = &mut self.0[place].1;
                count.reached = count.reached.saturating_add(more.reached);
                count.accepted = count.accepted.saturating_add(more.accepted);
            }
            Err(_) if more == Count::default() => {}
            Err(place) => {
                let usual = Self::COLUMNS.into_iter().find(|&usual| usual == name);
                self.0
                    .insert(place, (usual.map_or_else(|| name.to_owned().into(), Cow::from), more));
            }
        }
    }

    pub fn get(&self, name: &str) -> Count {
        self.iter().find(|&(known, _)| known == name).map(|(_, count)| count).unwrap_or_default()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Count)> {
        self.0.iter().map(|(name, count)| (&**name, *count))
    }

    /// Those with no columns of their own.
    pub fn others(&self) -> impl Iterator<Item = (&str, Count)> {
        self.iter().filter(|(name, _)| !Self::COLUMNS.contains(name))
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}
