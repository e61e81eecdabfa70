//! One iteration, recorded.
