//! The built-in samples.
