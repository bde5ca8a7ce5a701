//! Doubles that start on a cache line. A wide vector that straddles two lines takes twice as long to load.

use std::ops::{Deref, DerefMut};

/// The doubles in a cache line.
pub const CACHE_LINE: usize = 8;

pub struct Aligned {
    room: Vec<f64>,
    start: usize,
}

impl Aligned {
    pub fn zeros(length: usize) -> Self {
        let mut room = vec![0.0; length + CACHE_LINE];
        let start = room.as_ptr().align_offset(CACHE_LINE * size_of::<f64>()).min(CACHE_LINE);
        room.truncate(start + length);
        Self { room, start }
    }
}

impl Deref for Aligned {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.room[self.start..]
    }
}

impl DerefMut for Aligned {
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.room[self.start..]
    }
}
