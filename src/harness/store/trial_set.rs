//! A set of trial numbers, at about one bit each.

use std::collections::BTreeMap;

const CHUNK: u64 = 128;

#[derive(Clone, Default)]
pub struct TrialSet(BTreeMap<u64, u128>);

impl TrialSet {
    /// Says whether the number is new.
    pub fn insert(&mut self, number: u64) -> bool {
        let (chunk, bit) = (self.0.entry(number / CHUNK).or_default(), 1 << (number % CHUNK));
        std::mem::replace(chunk, *chunk | bit) & bit == 0
    }

    pub fn contains(&self, number: u64) -> bool {
        self.0.get(&(number / CHUNK)).is_some_and(|chunk| chunk >> (number % CHUNK) & 1 == 1)
    }

    /// The last of the numbers from 1 on that are all in the set, or 0.
    pub fn unbroken(&self) -> u64 {
        self.iter().zip(1..).take_while(|(number, expected)| number == expected).count() as u64
    }

    /// The highest number, or 0.
    pub fn last(&self) -> u64 {
        let highest = |(index, chunk): (&u64, &u128)| index * CHUNK + u64::from(chunk.ilog2());
        self.0.last_key_value().map_or(0, highest)
    }

    /// The numbers in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = u64> {
        self.0.iter().flat_map(|(&index, &chunk)| {
            let rests =
                std::iter::successors(Some(chunk), |rest| Some(rest & rest.wrapping_sub(1)));
            rests
                .take_while(|&rest| rest != 0)
                .map(move |rest| index * CHUNK + u64::from(rest.trailing_zeros()))
        })
    }
}
