//! Tests of the searches.
