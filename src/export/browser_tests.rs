//! The pages in a real browser: on a phone's screen, and printed. They need `chromium` and poppler's `pdftotext`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use serde_json::Value;

use super::driver_tests::town_day;
use super::tests::text;
use crate::scenario::Scenario;

/// Set it to a folder to keep the pages, their PDFs and their screenshots, and look at them.
const KEEP_IN: &str = "TOURNEE_KEEP_PAGES";
const STOPS: [usize; 3] = [6, 14, 45];

fn folder(scratch: &tempfile::TempDir) -> PathBuf {
    std::env::var_os(KEEP_IN).map_or_else(|| scratch.path().into(), PathBuf::from)
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?} could not be run: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}

fn chromium(page: &Path, flags: &[&str]) -> String {
    let profile = tempfile::tempdir().unwrap();
    let mut command = Command::new("chromium");
    command.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]);
    command.args(["--disable-background-networking", "--disable-component-update"]);
    // It does not start as root with its sandbox.
    command.args((output_of(Command::new("id").arg("-u")).trim() == "0").then_some("--no-sandbox"));
    output_of(command.arg(format!("--user-data-dir={}", profile.path().display())).args(flags).arg(page))
}

/// With one stop whose texts have nowhere to break.
fn day() -> Scenario {
    let mut day = town_day(&STOPS);
    let stop = &mut Arc::make_mut(&mut day.instance).customers[4];
    stop.name = "W".repeat(70);
    stop.details.set(&"Notes".into(), &"https://example.org/".repeat(8));
    day
}

/// Headless chromium has no window so narrow, so the page goes into a frame.
const PHONE: &str = r#"<body style="margin: 0"><iframe style="width: 390px; height: 3000px; border: 0" scrolling="no"></iframe><script>
const frame = document.querySelector("iframe");
frame.onload = () => {
  const page = frame.contentDocument;
  page.querySelectorAll("details").forEach(list => list.open = true);
  const shown = query => [...page.querySelectorAll(query)].filter(it => it.checkVisibility() && !it.closest("svg"));
  const least = (query, measure) => Math.min(...shown(query).map(measure));
  const box = it => it.getBoundingClientRect();
  document.title = JSON.stringify({
    right: -least("body *", it => -box(it).right),
    letters: least("td, th, p, small, a, footer", it => parseFloat(getComputedStyle(it).fontSize)),
    name: least("td.text", it => box(it).width),
    link: least("a", it => box(it).height),
    calls: shown("a.call").length,
    ways: shown("a.go").length,
  });
};
frame.srcdoc = PAGE;
</script>"#;

#[test]
#[ignore = "needs chromium"]
fn on_a_phone_nothing_overflows_and_everything_can_be_read_and_tapped() {
    let (scratch, stops) = (tempfile::tempdir().unwrap(), STOPS.iter().sum::<usize>());
    for name in ["phone.html", "phone.loading.html"] {
        let (path, page) = (folder(&scratch).join(name), Value::from(text(name, &day())).to_string());
        fs::write(&path, PHONE.replace("PAGE", &page.replace('<', "\\u003c"))).unwrap();
        let picture = format!("--screenshot={}", path.with_extension("png").display());
        let dom = chromium(&path, &["--dump-dom", "--virtual-time-budget=5000", "--window-size=500,3000", &picture]);
        let title = dom.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>")).unwrap().0;
        let measured: Value = serde_json::from_str(title).unwrap();
        let figure = |key: &str| measured[key].as_f64().unwrap();
        assert!(figure("right") <= 390.0 && figure("letters") >= 13.0 && figure("name") >= 140.0, "{name}: {measured}");
        if name == "phone.html" {
            // The ways also lead to the reload, and to the end of each route.
            assert_eq!([&measured["calls"], &measured["ways"]], [stops, stops + 1 + STOPS.len()]);
            assert!(figure("link") >= 44.0, "{measured}");
        }
    }
}

#[test]
#[ignore = "needs chromium and pdftotext"]
fn on_a4_and_letter_each_route_starts_a_page_and_a_usual_one_fits_it() {
    let scratch = tempfile::tempdir().unwrap();
    for (paper, name, most_pages) in [("A4", "html", 5), ("letter", "html", 5), ("letter", "loading.html", 4)] {
        let path = folder(&scratch).join(format!("{paper}.{name}"));
        let (pdf, sized) = (path.with_extension("pdf"), format!("<style>@page {{ size: {paper}; }}</style></head>"));
        fs::write(&path, text(&format!("a.{name}"), &day()).replace("</head>", &sized)).unwrap();
        chromium(&path, &["--no-pdf-header-footer", &format!("--print-to-pdf={}", pdf.display())]);
        let printed = output_of(Command::new("pdftotext").arg("-layout").arg(&pdf).arg("-"));
        let pages = Vec::from_iter(printed.split_terminator('\u{c}'));
        assert!((3..=most_pages).contains(&pages.len()), "{paper} {name}: {} pages", pages.len());
        assert!((0..3).all(|page| pages[page].trim_start().starts_with(&format!("Vehicle {}", page + 1))), "{printed}");
        assert!(
            (1..=STOPS.iter().sum::<usize>()).all(|stop: usize| printed.contains(&format!("{stop:04}"))),
            "{printed}"
        );
        assert!(
            name != "html"
                || (printed.matches("+44 1632").count() == STOPS.iter().sum::<usize>()
                    && !printed.contains("Navigate"))
        );
    }
}
