//! A real OSRM server on loopback, from the PyPI package `osrm-bindings`, beside our own roads.

mod program;

use std::fmt::Write;
use std::net::{TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use program::tournee;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::Value;

const PACKAGE: &str = "osrm-bindings==26.10.0";
const MONACO: &str = "../shared/maps/monaco.osm.pbf";
/// Enough for a table of several blocks.
const PLACES: usize = 120;

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

fn succeed(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
}

/// The folder of OSRM's programs and profiles. They need no Python, so any version of it may fetch them.
fn installed() -> PathBuf {
    let (scratch, name) = (Path::new(env!("CARGO_TARGET_TMPDIR")), PACKAGE.replace("==", "-"));
    if !scratch.join(&name).exists() {
        let unfinished = tempfile::tempdir_in(scratch).unwrap();
        let options =
            ["--only-binary", ":all:", "--no-deps", "--python-version", "3.12", "--target", text(unfinished.path())];
        succeed(Command::new("python3").args(["-m", "pip", "install", "--quiet"]).args(options).arg(PACKAGE));
        std::fs::rename(unfinished.keep(), scratch.join(&name)).unwrap();
    }
    scratch.join(name).join("osrm")
}

/// It is stopped when dropped, also by a test that fails.
struct Server {
    process: Child,
    address: String,
}

impl Server {
    fn start(osrm: &Path, prepared: &Path, options: &[&str]) -> Self {
        let socket = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let mut command = Command::new(osrm.join("bin/osrm-routed"));
        command
            .args(["--ip", "127.0.0.1", "--port", &socket.port().to_string(), "--algorithm", "CH"])
            .args(options)
            .arg(prepared);
        let mut server =
            Self { process: command.stdout(Stdio::null()).spawn().unwrap(), address: format!("http://{socket}") };
        let began = Instant::now();
        while TcpStream::connect(socket).is_err() {
            assert!(
                server.process.try_wait().unwrap().is_none() && began.elapsed().as_secs() < 120,
                "OSRM did not start"
            );
            std::thread::sleep(Duration::from_millis(50));
        }
        server
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().ok();
        self.process.wait().ok();
    }
}

/// Places scattered along the length of the town.
fn day() -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    (1..PLACES).fold("id,type,lat,lon,demand\nD,depot,43.7283,7.4152,0\n".into(), |mut day: String, id| {
        let (along, across) = (random.random_range(0.0..1.0), random.random_range(-0.001..0.001));
        writeln!(day, "{id},customer,{:.6},{:.6},1", 43.731 + 0.017 * along, 7.414 + 0.018 * along + across).unwrap();
        day
    })
}

/// The table of distances in a saved scenario, row after row.
fn distances(scenario: &Path) -> Vec<f64> {
    let scenario = std::fs::read_to_string(scenario).unwrap();
    let table = scenario.split_once(" distance: [").unwrap().1.split_once("time:").unwrap().0;
    table.split([',', '[', ']']).filter_map(|number| number.trim().parse().ok()).collect()
}

#[test]
#[ignore = "needs ../shared, and pip to install OSRM"]
fn a_day_is_planned_through_a_real_server_whose_distances_agree_with_ours() {
    let (osrm, folder) = (installed(), tempfile::tempdir().unwrap());
    let names = ["monaco.osm.pbf", "monaco.osrm", "day.csv", "ours.ron", "theirs.ron", "small.ron", "day.geojson"];
    let [extract, prepared, orders, ours, theirs, small, map] = names.map(|name| folder.path().join(name));
    std::fs::write(&extract, std::fs::read(MONACO).unwrap()).unwrap();
    std::fs::write(&orders, day()).unwrap();
    succeed(
        Command::new(osrm.join("bin/osrm-extract"))
            .arg("--profile")
            .arg(osrm.join("share/profiles/car.lua"))
            .arg(&extract),
    );
    succeed(Command::new(osrm.join("bin/osrm-contract")).arg(&prepared));
    let solve = |flags: &[&str]| {
        let usual = ["solve", text(&orders), "--json", "--capacity", "40", "--method", "classic", "--iterations", "1"];
        tournee(&[&usual, flags].concat())
    };

    let server = Server::start(&osrm, &prepared, &[]);
    let run = solve(&["--osrm", &server.address, "--out", text(&theirs), "--out", text(&map)]);
    let plan = run.json(0);
    assert!(plan["feasible"] == true && !run.stderr.contains("drawn straight"), "{}", run.stderr);
    let map: Value = serde_json::from_slice(&std::fs::read(map).unwrap()).unwrap();
    let lines = map["features"]
        .as_array()
        .unwrap()
        .iter()
        .map(|feature| &feature["geometry"])
        .filter(|it| it["type"] == "LineString");
    let bends: usize = lines.map(|line| line["coordinates"].as_array().unwrap().len()).sum();
    assert!(bends > 8 * PLACES, "{bends}");

    assert_eq!(solve(&["--roads", MONACO, "--out", text(&ours)]).json(0)["feasible"], true);
    let (ours, theirs) = (distances(&ours), distances(&theirs));
    assert_eq!([ours.len(), theirs.len()], [PLACES * PLACES; 2]);
    let mut ratios: Vec<f64> =
        ours.iter().zip(&theirs).filter(|(_, km)| **km > 0.0).map(|(ours, theirs)| ours / theirs).collect();
    ratios.sort_by(f64::total_cmp);
    let [low, median, high] = [0.1, 0.5, 0.9].map(|share| ratios[(share * ratios.len() as f64) as usize]);
    println!("our distance over OSRM's: median {median:.3}, and {low:.3} to {high:.3} for the middle 80 %");
    assert!((0.97..1.03).contains(&median) && low > 0.75 && high < 1.25);

    // This one takes smaller tables, and looks for roads only near a place.
    let strict = Server::start(&osrm, &prepared, &["--max-table-size", "30", "--default-radius", "1000"]);
    solve(&["--osrm", &strict.address, "--out", text(&small)]).json(0);
    assert_eq!(distances(&small), theirs);
    std::fs::write(&orders, day() + "at sea,customer,43.70,7.46,1\n").unwrap();
    let run = solve(&["--osrm", &strict.address]);
    assert!(run.stderr.contains("\"at sea\" is cut off from every road"), "{}", run.stderr);
    assert_eq!(run.json(1)["unserved"].as_array().unwrap().len(), 1);
}
