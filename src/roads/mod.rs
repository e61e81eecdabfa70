//! Road travel.
