//! `cargo bench --features benchmarks -- NAME...` runs the named benchmarks, or all of them.

fn main() {
    let names: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    tournee::benchmarks::run(&names);
}
