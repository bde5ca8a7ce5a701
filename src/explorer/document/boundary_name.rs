//! Links and saved files hold a boundary by the library's name for it.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::filter::interval::Boundary;

pub fn serialize<S: Serializer>(boundary: &Boundary, serializer: S) -> Result<S::Ok, S::Error> {
    Boundary::BY_NAME.iter().find(|(_, value)| value == boundary).map(|(name, _)| name).serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Boundary, D::Error> {
    String::deserialize(deserializer)?.parse().map_err(Error::custom)
}
