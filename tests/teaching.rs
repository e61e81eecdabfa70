//! The lecturer's commands, in the real binary.

#[allow(dead_code, reason = "these commands print no JSON")]
mod program;

use std::fs;

use program::tournee;

const BY_HAND: &str = "sample_instances/by-hand.ron";

#[test]
fn a_worksheet_follows_its_seed_and_can_be_had_without_its_key() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("sheet.html");
    let sheet = |flags: &[&str]| {
        let run = tournee(&[&["worksheet", BY_HAND, "--out", out.to_str().unwrap()], flags].concat());
        assert_eq!(run.status, Some(0), "{}", run.stderr);
        fs::read_to_string(&out).unwrap()
    };
    let (whole, alone) = (sheet(&["--seed", "4"]), sheet(&["--seed", "4", "--no-key"]));
    assert!(whole.contains("seed 4, iteration 1") && whole.contains("Answer key") && !alone.contains("Answer key"));
    assert_eq!(whole, sheet(&["--seed", "4"]));
}

#[test]
fn a_slide_is_drawn_and_what_cannot_be_made_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let [png, html] = ["step.png", "sheet.html"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    assert_eq!(tournee(&["slide", BY_HAND, "--step", "3", "--out", &png]).status, Some(0));
    assert!(fs::read(&png).unwrap().starts_with(b"\x89PNG"));
    let refusals: [(&[&str], &str); 4] = [
        (&["slide", BY_HAND, "--step", "999", "--out", &png], "there is no step 999"),
        (&["slide", BY_HAND, "--out", &html], "use .png, .svg"),
        (&["worksheet", BY_HAND, "--method", "intensive", "--out", &html], "follows the classic method"),
        (&["worksheet", "sample_instances/thousand.ron", "--out", &html], "at most 100 customers"),
    ];
    for (arguments, cause) in refusals {
        let run = tournee(arguments);
        assert!(run.status == Some(2) && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn the_lesson_in_the_manual_holds_and_its_opposite_fails() {
    let manual = include_str!("../docs/lesson-files.md");
    let lesson = manual.split("```").find_map(|block| block.strip_prefix("ron")).unwrap();
    let opposite = lesson.replace("low:", "other:").replace("high:", "low:").replace("other:", "high:");
    let folder = tempfile::tempdir().unwrap();
    for (text, status, verdict) in [(lesson, 0, "Claim 1 holds: Improvement takes"), (&opposite, 1, "Claim 1 FAILS")] {
        let path = folder.path().join("regret.ron");
        fs::write(&path, text).unwrap();
        let run = tournee(&["lesson", path.to_str().unwrap(), "--seeds", "1"]);
        assert!(run.status == Some(status) && run.stdout.contains(verdict), "{run:?}");
    }
}
