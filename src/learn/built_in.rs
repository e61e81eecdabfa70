//! The lessons of `assets/lessons/`, which are built into the program. Every figure in them comes from a run.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::lesson::Lesson;
use super::lesson_file::read_lesson;

/// In the order in which they are taught.
pub(crate) const LESSON_TEXTS: &[&str] = &[
    include_str!("../../assets/lessons/greedy.ron"),
    include_str!("../../assets/lessons/lambda.ron"),
    include_str!("../../assets/lessons/weights.ron"),
    include_str!("../../assets/lessons/local-optima.ron"),
    include_str!("../../assets/lessons/vehicles.ron"),
    include_str!("../../assets/lessons/alpha.ron"),
    include_str!("../../assets/lessons/reactive.ron"),
    include_str!("../../assets/lessons/relinking.ron"),
    include_str!("../../assets/lessons/time-to-target.ron"),
    include_str!("../../assets/lessons/optimum.ron"),
];

pub(crate) static LESSONS: LazyLock<Vec<Arc<Lesson>>> = LazyLock::new(|| {
    let read = |text: &&str| read_lesson(text.as_bytes(), Path::new("")).expect("the tests read every built-in lesson");
    LESSON_TEXTS.iter().map(read).map(Arc::new).collect()
});
