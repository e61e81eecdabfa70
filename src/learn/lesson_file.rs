//! Reading a lesson. `docs/lesson-files.md` describes the format.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::lesson::{Choice, Claim, Lesson};
use super::measure::Measure;
use super::race::Race;
use crate::error::{Error, Result, quoted};
use crate::formats::{self, scenario, text};
use crate::model::Instance;
use crate::samples::{self, Sample};
use crate::solver::{Method, Named, Settings};

const MOST_BYTES: u64 = 64 << 10;
/// In characters: a title or a label takes one line, and any other text a part of the panel.
const LONGEST_NAME: usize = 60;
const LONGEST_TEXT: usize = 2_000;
/// Their maps stand side by side.
const MOST_OPTIONS: usize = 4;
const MOST_CLAIMS: usize = 10;
/// A class waits for the runs.
const MOST_CUSTOMERS: usize = 200;
const MOST_ITERATIONS: usize = 1_000;
const MOST_ITERATIONS_IN_ALL: usize = 200_000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    title: Text<LONGEST_NAME>,
    #[serde(default, deserialize_with = "sample")]
    sample: Option<&'static Sample>,
    instance: Option<PathBuf>,
    introduction: Option<Text<LONGEST_TEXT>>,
    question: Text<LONGEST_TEXT>,
    #[serde(deserialize_with = "measure")]
    measure: Measure,
    iterations: Count<MOST_ITERATIONS>,
    seed: Option<u64>,
    race: Option<RaceEntry>,
    options: Vec<OptionEntry>,
    #[serde(default)]
    claims: Vec<ClaimEntry>,
    next: Option<Text<LONGEST_TEXT>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RaceEntry {
    #[serde(deserialize_with = "positive")]
    target: f64,
    runs: Count<{ Race::MOST_RUNS }>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OptionEntry {
    label: Text<LONGEST_NAME>,
    #[serde(default = "Settings::classic", deserialize_with = "settings")]
    settings: Settings,
    cores: Option<Count<{ Race::MOST_CORES }>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClaimEntry {
    #[serde(deserialize_with = "claim_text")]
    text: String,
    low: Figure,
    high: Figure,
    #[serde(default = "once", deserialize_with = "positive")]
    times: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Figure {
    #[serde(deserialize_with = "measure")]
    measure: Measure,
    option: Count<MOST_OPTIONS>,
}

// Whatever can be judged by itself is judged while it is parsed, where the line is known.

struct Text<const LONGEST: usize>(String);

impl<'de, const LONGEST: usize> Deserialize<'de> for Text<LONGEST> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        // A text may run over several lines of the file, however they are indented and ended.
        let text = Vec::from_iter(String::deserialize(from)?.split_whitespace()).join(" ");
        match text.chars().count() {
            0 => Err(D::Error::custom("this text is empty")),
            length if length > LONGEST => {
                Err(D::Error::custom(format!("this text has {length} characters, and the limit is {LONGEST}")))
            }
            _ => Ok(Self(text)),
        }
    }
}

struct Count<const MOST: usize>(usize);

impl<'de, const MOST: usize> Deserialize<'de> for Count<MOST> {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match f64::deserialize(from)? {
            count if count.fract() == 0.0 && (1.0..=MOST as f64).contains(&count) => Ok(Self(count as usize)),
            other => Err(D::Error::custom(format!("expected a whole number from 1 to {MOST}, not {other}"))),
        }
    }
}

fn once() -> f64 {
    1.0
}

fn positive<'de, D: Deserializer<'de>>(from: D) -> Result<f64, D::Error> {
    match f64::deserialize(from)? {
        number if number > 0.0 && number.is_finite() => Ok(number),
        other => Err(D::Error::custom(format!("expected a number above 0, not {other}"))),
    }
}

fn sample<'de, D: Deserializer<'de>>(from: D) -> Result<Option<&'static Sample>, D::Error> {
    let key = String::deserialize(from)?;
    samples::by_key(&key.trim().to_lowercase()).map(Some).ok_or_else(|| {
        let keys = Vec::from_iter(samples::ALL.iter().map(|sample| sample.key)).join(", ");
        D::Error::custom(format!("sample {} is not one of {keys}", quoted(&key)))
    })
}

fn measure<'de, D: Deserializer<'de>>(from: D) -> Result<Measure, D::Error> {
    Measure::named(&String::deserialize(from)?).map_err(|error| D::Error::custom(format!("measure {error}")))
}

fn settings<'de, D: Deserializer<'de>>(from: D) -> Result<Settings, D::Error> {
    let settings = scenario::settings_for(Method::Classic, from)?;
    let refusals = [
        (settings.method != Method::Classic, "a lesson runs the classic method only".into()),
        (settings.time_limit.is_some(), "a lesson counts iterations, not time, so as to be the same each time".into()),
        (settings.threads.is_some(), "threads change nothing in a lesson: for a race, give the option cores".into()),
        (settings.seed != Settings::default().seed, "the options share one seed: give it beside the title".into()),
        (settings.iterations > Some(MOST_ITERATIONS), format!("an option takes at most {MOST_ITERATIONS} iterations")),
    ];
    match refusals.into_iter().find(|(applies, _)| *applies) {
        Some((_, cause)) => Err(D::Error::custom(cause)),
        None => Ok(settings),
    }
}

fn claim_text<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
    let Text::<LONGEST_TEXT>(text) = Text::deserialize(from)?;
    let mut openings = text.match_indices('{').map(|(at, _)| &text[at..]);
    match openings.find(|rest| !Claim::FIGURES.iter().any(|name| rest.starts_with(name))) {
        Some(rest) => {
            let word = quoted(rest.split_inclusive('}').next().unwrap_or(rest));
            Err(D::Error::custom(format!("{word} is not one of {}", Claim::FIGURES.join(", "))))
        }
        None => Ok(text),
    }
}

pub(crate) fn open_lesson(path: &Path) -> Result<Lesson> {
    // A file that tells its size need not be read to be refused.
    verify_size(path.metadata().map_or(0, |file| file.len())).map_err(|error| error.in_file(path))?;
    read_lesson(&formats::read_bytes(path)?, path.parent().unwrap_or(path)).map_err(|error| error.in_file(path))
}

/// An instance that the lesson names is looked for from `folder`.
pub(crate) fn read_lesson(bytes: &[u8], folder: &Path) -> Result<Lesson> {
    verify_size(bytes.len() as u64)?;
    let decoded = text::decode(bytes)?;
    let file: File = scenario::parse(&decoded.text)?;
    let race = file.race.map(|RaceEntry { target, runs }| Race { target, runs: runs.0 });
    let choice = |OptionEntry { label, settings, cores }| Choice {
        label: label.0,
        settings,
        cores: cores.map_or(1, |cores| cores.0),
    };
    let claim = |ClaimEntry { text, low, high, times }| {
        let [low, high] = [low, high].map(|Figure { measure, option }| (measure, option.0 - 1));
        Claim { text, low, high, times }
    };
    let [introduction, next] = [file.introduction, file.next].map(|text| text.map(|text| text.0).unwrap_or_default());
    let lesson = Lesson {
        title: file.title.0,
        instance: instance(file.sample, file.instance, folder)?,
        introduction,
        question: file.question.0,
        measure: file.measure,
        iterations: file.iterations.0,
        seed: file.seed.unwrap_or(Settings::default().seed),
        race,
        options: file.options.into_iter().map(choice).collect(),
        claims: file.claims.into_iter().map(claim).collect(),
        next,
        assumption: decoded.assumption(),
    };
    let faults = faults(&lesson);
    if faults.is_empty() { Ok(lesson) } else { Err(Error::listing(faults)) }
}

fn verify_size(bytes: u64) -> Result<()> {
    match bytes {
        ..=MOST_BYTES => Ok(()),
        _ => Err(Error::new(format!("the file is above the limit of {} kB for a lesson", MOST_BYTES >> 10))),
    }
}

fn instance(sample: Option<&Sample>, path: Option<PathBuf>, folder: &Path) -> Result<Arc<Instance>> {
    let (key, instance) = match (sample, path) {
        (Some(sample), None) => ("sample", Ok(sample.load().instance)),
        (None, Some(path)) => ("instance", formats::read(folder.join(path)).map(Arc::new)),
        (None, None) => return Err(Error::new("the key sample or the key instance is missing")),
        (Some(_), Some(_)) => return Err(Error::new("sample and instance are both given: keep one")),
    };
    let suitable = |instance: Arc<Instance>| match instance.customers.len() {
        1..=MOST_CUSTOMERS => instance.verify_complete().map(|()| instance),
        other => Err(Error::new(format!("it has {other} customers, and a lesson takes from 1 to {MOST_CUSTOMERS}"))),
    };
    instance.and_then(suitable).map_err(|error| Error::new(format!("{key}: {error}")))
}

/// What shows only once the parts are put together.
fn faults(lesson: &Lesson) -> Vec<String> {
    let Lesson { options, claims, race, .. } = lesson;
    let mut faults = Vec::new();
    if !(2..=MOST_OPTIONS).contains(&options.len()) {
        return vec![format!("options: a lesson takes from 2 to {MOST_OPTIONS}, not {}", options.len())];
    }
    if claims.len() > MOST_CLAIMS {
        return vec![format!("claims: a lesson takes at most {MOST_CLAIMS}, not {}", claims.len())];
    }
    let idle = |measure: Measure| {
        (measure.needs_race() && race.is_none()).then(|| format!("{} needs the key race", quoted(measure.name())))
    };
    faults.extend(idle(lesson.measure).map(|cause| format!("measure: {cause}")));
    for (index, option) in options.iter().enumerate() {
        if options[..index].iter().any(|earlier| earlier.label == option.label) {
            faults.push(format!("option {}: the label {} is used twice", index + 1, quoted(&option.label)));
        }
        if option.cores > 1 && race.is_none() {
            faults.push(format!("option {}: cores needs the key race", index + 1));
        }
    }
    for (claim, number) in claims.iter().zip(1..) {
        for (side, (measure, option)) in [("low", claim.low), ("high", claim.high)] {
            let missing = (option >= options.len()).then(|| format!("there is no option {}", option + 1));
            faults.extend(missing.or_else(|| idle(measure)).map(|cause| format!("claim {number}, {side}: {cause}")));
        }
    }
    let searches = |option: &Choice| 1 + race.map_or(0, |race| race.runs * option.cores);
    let in_all: usize = options.iter().zip(0..).map(|(option, at)| searches(option) * lesson.iterations_of(at)).sum();
    if in_all > MOST_ITERATIONS_IN_ALL {
        faults.push(format!(
            "race: runs × cores × iterations come to {in_all}, and the limit is {MOST_ITERATIONS_IN_ALL}"
        ));
    }
    faults
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;

    const LESSON: &str = r#"(
        title: "Chance",
        sample: "by-hand",
        question: "Which is
                   better?",
        measure: "best",
        iterations: 5,
        options: [
            (label: "Greedy", settings: (lambda: 1)),
            (label: "GRASP", settings: (lambda: 4, ranking: "regret", iterations: 12)),
        ],
        claims: [
            (text: "{low} of {high}", low: (measure: "results", option: 1), high: (measure: "results", option: 2)),
        ],
    )"#;

    fn read(text: &str) -> Result<Lesson> {
        read_lesson(text.as_bytes(), Path::new("tests/fixtures"))
    }

    #[test]
    fn an_option_runs_with_its_own_settings() {
        let lesson = read(LESSON).unwrap();
        assert_eq!(lesson.question, "Which is better?");
        let settings = lesson.setup(1, 7).settings;
        assert_eq!((settings.lambda, settings.ranking.name(), settings.seed), (4, "regret", 7));
        let trials = lesson.run(1, &AtomicBool::new(false)).unwrap();
        assert_eq!([trials[0].iterations.len(), trials[1].iterations.len()], [5, 12]);
        assert!(lesson.claims[0].finding(&trials).unwrap().starts_with("1 of "));
        let bolder = read(&LESSON.replace("option: 2))", "option: 2), times: 12)")).unwrap();
        assert_eq!(bolder.claims[0].finding(&trials), None);
    }

    #[test]
    fn a_code_page_is_read_and_said_to_be_a_guess() {
        let (before, after) = LESSON.split_once("Chance").unwrap();
        let lesson = read_lesson(&[before.as_bytes(), b"Le hasard pay\xe9", after.as_bytes()].concat(), Path::new(""));
        let Lesson { title, assumption, .. } = lesson.unwrap();
        assert!(title == "Le hasard payé" && assumption.unwrap().text.contains("not Unicode"), "{title}");
        assert!(read(LESSON).unwrap().assumption.is_none());
    }

    #[test]
    fn an_instance_is_found_beside_the_lesson() {
        let lesson = read(&LESSON.replace(r#"sample: "by-hand""#, r#"instance: "square.txt""#)).unwrap();
        assert_eq!(lesson.instance.name, "Square");
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        let long = "x".repeat(61);
        let cases = [
            ("title", "titel", r#"line 2: unknown key "titel": did you mean title?"#),
            ("Chance", long.as_str(), "line 2: this text has 61 characters, and the limit is 60"),
            ("by-hand", "tiny", r#"line 3: sample "tiny" is not one of delivery-day, "#),
            ("by-hand", "thousand", "sample: it has 1000 customers, and a lesson takes from 1 to 200"),
            (r#"sample: "by-hand""#, r#"instance: "none.vrp""#, "none.vrp: cannot be read: there is no such file"),
            (r#"sample: "by-hand","#, "", "the key sample or the key instance is missing"),
            (r#""best""#, r#""worst""#, r#"line 6: measure "worst" is not one of best, "#),
            (r#""best""#, r#""wait""#, r#"measure: "wait" needs the key race"#),
            ("iterations: 5", "iterations: 0", "line 7: expected a whole number from 1 to 1000, not 0"),
            ("lambda: 1", "lambda: 0", "line 9: λ (lambda) must be at least 1"),
            ("lambda: 1", "lamda: 1", r#"line 9: unknown key "lamda": did you mean lambda?"#),
            ("lambda: 1", "time: 3", "line 9: a lesson counts iterations, not time"),
            ("lambda: 1", r#"method: "intensive""#, "line 9: a lesson runs the classic method only"),
            ("lambda: 1)", "lambda: 1), cores: 2", "option 1: cores needs the key race"),
            ("GRASP", "Greedy", r#"option 2: the label "Greedy" is used twice"#),
            (r#"(label: "Greedy", settings: (lambda: 1)),"#, "", "options: a lesson takes from 2 to 4, not 1"),
            ("{high}", "{hihg}", r#"line 13: "{hihg}" is not one of {low}, {high}, {ratio}"#),
            ("option: 2", "option: 3", "claim 1, high: there is no option 3"),
            ("iterations: 5", "iterations: 1000, race: (target: 1, runs: 200)", "and the limit is 200000"),
        ];
        for (right, wrong, expected) in cases {
            let message = read(&LESSON.replacen(right, wrong, 1)).unwrap_err().to_string();
            assert!(message.contains(expected), "{wrong}: {message}");
        }
    }

    #[test]
    fn a_file_of_any_size_past_the_limit_is_refused_by_that_limit() {
        let file = tempfile::NamedTempFile::new().unwrap();
        file.as_file().set_len(1 << 30).unwrap();
        for refusal in [read(&" ".repeat(70_000)), open_lesson(file.path())] {
            assert!(refusal.unwrap_err().to_string().contains("limit of 64 kB"));
        }
    }

    #[test]
    fn a_lesson_that_is_opened_as_an_instance_says_where_it_belongs() {
        let message = formats::read("assets/lessons/greedy.ron").unwrap_err().to_string();
        assert!(message.contains("this is a lesson"), "{message}");
    }
}
