//! Tests of the plain check.
