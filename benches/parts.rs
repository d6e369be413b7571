//! Each part by itself: `cargo bench --bench parts [FILTER]`.

mod workload;

use std::sync::LazyLock;

use divan::Bencher;
use pathfold::internal::Driver;
use pathfold::{Engine, Formula, ReadOptions, Trace};
use workload::{Dice, FORMATS, FUTURE, PAST};

const POSITIONS: usize = 1_000_000;

fn main() {
    divan::Divan::default()
        .sample_count(21)
        .config_with_args()
        .main();
}

fn bytes(format: &str, positions: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    workload::write(format, positions, &mut bytes).unwrap();
    bytes
}

fn passing(text: &str) -> Formula {
    workload::passing(text).parse().unwrap()
}

/// Times `formula` on `trace`, whose columns are read beforehand.
fn check(bencher: Bencher, trace: &Trace, formula: &Formula, engine: Engine, threads: usize) {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    let run = || pool.install(|| pathfold::check(trace, formula, engine).unwrap());
    run();
    bencher.bench_local(run);
}

static LOG: LazyLock<Trace> =
    LazyLock::new(|| Trace::from_bytes("log", bytes("log", POSITIONS), &ReadOptions::default()));

#[divan::bench(args = FORMATS.into_iter().chain(["array", "vcd"]), consts = [1, 2])]
fn read_on_threads<const THREADS: usize>(bencher: Bencher, format: &str) {
    let (pool, bytes) = (
        rayon::ThreadPoolBuilder::new()
            .num_threads(THREADS)
            .build()
            .unwrap(),
        bytes(format, POSITIONS),
    );
    let formula = passing("open & req & ack & close");
    let trace = || Trace::from_bytes(format, bytes.clone(), &ReadOptions::default());
    bencher.with_inputs(trace).bench_local_refs(|trace| {
        pool.install(|| pathfold::check(trace, &formula, Engine::Direct).unwrap())
    });
}

/// The operands change at random, which is the worst case for walking runs.
#[divan::bench(args = ["a & b", "X[1,2] b", "a U b", "a S b", "a U[30,100] b", "a S[30,100] b", "F[30,100] b", "F[30000,100000] b", "F[7,7] b"], consts = [true, false])]
fn kernel_when_even<const EVEN: bool>(bencher: Bencher, formula: &str) {
    let mut dice = Dice(2);
    let mut column = |odds| {
        (0..POSITIONS)
            .map(|_| dice.below(100) < odds)
            .collect::<Vec<_>>()
    };
    let (a, b, skips) = (column(98), column(30), column(if EVEN { 0 } else { 40 }));
    let times = skips.iter().scan(0, |time, &skips| {
        Some(std::mem::replace(time, *time + 1 + u64::from(skips)))
    });
    check(
        bencher,
        &Trace::builder()
            .times(times)
            .flags("a", a)
            .flags("b", b)
            .build(),
        &passing(formula),
        Engine::Direct,
        1,
    );
}

/// `check` also runs the direct engine, to tell what is settled, so the other two include its time.
#[divan::bench(args = ["shallow", "deep", "wide"].into_iter().flat_map(|shape| [Engine::Direct, Engine::Contraction, Engine::Unary].map(|engine| (shape, engine))), consts = [1, 2])]
fn engine_on_threads<const THREADS: usize>(bencher: Bencher, (shape, engine): (&str, Engine)) {
    let text = match shape {
        "shallow" => "G (req -> F[30,inf) ack) & H (close -> O open)".to_owned(),
        "deep" => workload::deep(),
        _ => workload::wide(64, |k| format!("(req -> F[{k},inf) ack)")),
    };
    check(bencher, &LOG, &passing(&text), engine, THREADS);
}

#[divan::bench(args = ["future", "past"])]
fn proof_and_repairs(bencher: Bencher, name: &str) {
    let formula = format!("G ({})", if name == "future" { FUTURE } else { PAST })
        .parse()
        .unwrap();
    bencher.bench_local(|| pathfold::explain(&LOG, &formula, 1).unwrap());
}

static LONG_FILE: LazyLock<tempfile::NamedTempFile> = LazyLock::new(|| {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes("log", 10 * POSITIONS)).unwrap();
    file
});

fn explorer() -> Driver {
    Driver::open(LONG_FILE.path(), &format!("G ({PAST})"), (200, 60))
}

/// From a key to a finished frame, at ten million positions on 200×60. The view comes before the colon.
#[divan::bench(args = ["1:Right Left", "1:Space b", "2:PageUp PageDown", "2:n N", "3:Down Up", "3:Right Left", "4:Right Left", "4:Down Up"], consts = [0, 20])]
fn frame_zoomed_out_by<const ZOOM: usize>(bencher: Bencher, script: &str) {
    let ((view, keys), mut driver) = (script.split_once(':').unwrap(), explorer());
    driver.press(view).press(&"- ".repeat(ZOOM));
    let mut keys = keys.split(' ').cycle();
    bencher.bench_local(|| driver.key(keys.next().unwrap()));
    driver.settle();
}

/// From a key until its work is done and drawn, at ten million positions.
#[divan::bench(args = ["f", "m", "w", "e X Backspace Esc"])]
fn explorer_work(bencher: Bencher, keys: &str) {
    let mut driver = explorer();
    driver.press(if keys == "f" { "2 / a c k Enter" } else { "1" });
    bencher.bench_local(|| {
        driver.press(keys);
    });
}
