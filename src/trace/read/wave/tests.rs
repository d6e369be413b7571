use std::fmt::Write as _;
use std::io::Write as _;

use flate2::Compression;
use flate2::write::GzEncoder;
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::engine::direct;
use crate::error::{ErrorKind, Result};
use crate::formula::{Formula, Usage};
use crate::notice::{Notice, WaveformNotice};
use crate::progress::Progress;
use crate::testing::{bind_with, seeded};
use crate::time::{Position, Ticks};
use crate::trace::{Loader, Missing, Need, ReadOptions, Source, TimeColumn, Trace};

const EVENTS_FST: &[u8] = include_bytes!("../../../../tests/data/events.fst");
const PARAMETERS_FST: &[u8] = include_bytes!("../../../../tests/data/parameters.fst");
const TYPES_GHW: &[u8] = include_bytes!("../../../../tests/data/types.ghw");

fn vcd(declarations: &str, body: &str) -> String {
    format!("$timescale 1ns $end\n{declarations}\n$enddefinitions $end\n{body}\n")
}

fn unclocked() -> ReadOptions {
    ReadOptions {
        missing: Missing::False,
        ..ReadOptions::default()
    }
}

fn clocked(clock: &str) -> ReadOptions {
    ReadOptions {
        clock: Some(clock.to_owned()),
        ..unclocked()
    }
}

fn load(file: impl AsRef<[u8]>, names: &[&str], options: ReadOptions) -> Result<Trace> {
    let need = |name: &&str| Need::new(name, Usage::Text);
    let needs: Vec<_> = names.iter().map(need).collect();
    let loader = Loader::new(Source::memory("dump.file", file.as_ref()), options);
    loader.trace(&[], &needs, &Progress::default())
}

/// The positions as `time:value,value`, with `?` for a missing value.
fn rows(trace: &Trace, names: &[&str]) -> String {
    let columns = names
        .iter()
        .map(|name| trace.first_values(name, trace.len()));
    let columns: Vec<Vec<String>> = columns.collect();
    let row = |index: usize| {
        let cells: Vec<&str> = columns.iter().map(|column| &*column[index]).collect();
        let time = trace.times.format(Position::from_index(index));
        format!("{time}:{}", cells.join(","))
    };
    (0..trace.len()).map(row).collect::<Vec<_>>().join(" ")
}

/// The rows of the signals `names`, or the error.
fn read_with(file: impl AsRef<[u8]>, names: &str, options: ReadOptions) -> String {
    let names: Vec<&str> = names.split(' ').collect();
    match load(file, &names, options) {
        Ok(trace) => rows(&trace, &names),
        Err(error) => error.to_string(),
    }
}

fn read(file: impl AsRef<[u8]>, names: &str) -> String {
    read_with(file, names, unclocked())
}

fn truth(file: impl AsRef<[u8]>, formula: &str) -> String {
    let problem = bind_with(file, formula, unclocked()).unwrap();
    let truths = direct::evaluate(&problem, [], &Progress::default()).unwrap();
    truths.root().value.to_string()
}

fn warnings(trace: &Trace) -> Vec<String> {
    let warnings = trace.notices.iter().filter(|notice| notice.is_warning());
    warnings.map(Notice::text).collect()
}

#[test]
fn each_name_of_a_signal_has_the_sign_of_its_own_type() {
    let declarations = "$var integer 4 v int $end $var wire 4 v plain [3:0] $end
        $attrbegin misc 02 UNRESOLVED_SIGNED 1028 $end $var logic 4 v by_name[3:0] $end
        $attrbegin misc 02 OFFSET 1033 $end $var logic 4 v by_code[3:0] $end
        $attrbegin misc 02 UNSIGNED 1028 $end $var logic 4 v natural[3:0] $end";
    let file = vcd(declarations, "#0 b1110 v #1 b11 v");
    let names = "int plain by_name by_code natural int[3:1]";
    assert_eq!(read(file, names), "0:-2,14,-2,-2,14,7 1:3,3,3,3,3,1");
}

#[test]
fn an_ending_of_names_with_different_signs_is_ambiguous() {
    let declarations = "$scope module a $end $var integer 4 v n $end $upscope $end
        $scope module b $end $var wire 4 v n $end $upscope $end";
    assert!(read(vcd(declarations, "#0 b1110 v"), "n").contains("could mean several"));
}

#[test]
fn fixed_point_bits_weigh_as_they_are_numbered() {
    let declarations = "$attrbegin misc 02 SFIXED 1028 $end $var logic 4 v s[1:-2] $end
        $attrbegin misc 02 UFIXED 1028 $end $var logic 4 v u[4:1] $end";
    let file = vcd(declarations, "#0 b1011 v");
    assert_eq!(truth(file, "s == -1.25 & u == 22"), "1");
}

#[test]
fn buses_of_thousands_of_bits_are_exact() {
    let big: BigInt = (BigInt::from(1) << 4095) + 6;
    let declarations = "$var wire 4096 a got $end $var wire 4096 b want $end
        $attrbegin misc 02 SIGNED 1028 $end $var logic 4096 a below $end";
    let body = format!("#0 b{big:b} a b{big:b} b #1 b{:b} a #2 b101 a", &big + 1);
    let file = vcd(declarations, &body);
    assert_eq!(truth(&file, "got == want"), "100");
    assert_eq!(truth(&file, "got - want == 1"), "010");
    assert_eq!(truth(&file, "below < 0"), "110");
    assert_eq!(read(&file, "got[4095] got[2:1]"), "0:1,3 2:0,2");
}

#[test]
fn left_out_bits_are_zero_unless_the_first_is_unknown() {
    let file = vcd("$var wire 4 v n $end", "#0 bx1 v #1 b1z v #2 bHL v");
    assert_eq!(
        read(file, "n n[3] n[1] n[0]"),
        "0:?,?,?,1 1:?,0,1,? 2:2,0,1,0"
    );
}

#[test]
fn a_value_has_the_kind_that_it_is_written_in() {
    let declarations = "$var parameter 0 g gain $end $var parameter 0 w depth $end
        $var real 1 s state $end $var string 0 t text[1:9] $end $var reg 2 p pair $end";
    let body = r"#0 r2.5 g b101 w sIDLE s sa\040\\b\345\040 t b0b10 p #1 rNaN g s\'A\' t 1 p";
    let rows = read(vcd(declarations, body), "gain depth state text pair");
    assert_eq!(rows, r"0:2.5,5,IDLE,a \bå,2 1:?,5,IDLE,A,1");
}

#[test]
fn an_enumeration_compares_by_label_and_by_number() {
    let declarations = "$attrbegin misc 07 mode_t 2 off run 00 10 1 $end
        $attrbegin misc 07 \"\" 1 $end $var logic 2 m mode $end";
    let file = vcd(declarations, "#0 b0 m #1 b10 m #2 b11 m");
    assert_eq!(read(&file, "mode"), "0:off 1:run 2:3");
    assert_eq!(truth(&file, "mode == 2 & mode == \"run\""), "010");
}

#[test]
fn an_escaped_name_goes_with_and_without_its_backslash() {
    let declarations = r"$scope module \top+1 $end $var reg 4 m \mem[0] [3:0] $end
        $var reg 4 n \mem[1] [3:0] $end $upscope $end";
    let file = vcd(declarations, "#0 b1 m b10 n");
    let names = r"mem[0] top+1.mem[1] \mem[1] mem[1][1]";
    assert_eq!(read(file, names), "0:1,2,2,1");
}

#[test]
fn an_array_is_named_once_in_the_paths_of_its_elements() {
    let declarations = "$scope module top $end $scope sv_array mem $end $scope sv_array [4] $end
        $var bit 2 a mem[4][0] [1:0] $end $upscope $end $upscope $end
        $scope module n $end $var wire 2 b n [1:0] $end $upscope $end $upscope $end";
    let file = vcd(declarations, "#0 b10 a b11 b");
    assert_eq!(read(file, "top.mem[4][0] top.n.n"), "0:2,3");
}

#[test]
fn the_pieces_of_a_bus_are_joined() {
    let body = "#0 1a 0b b10 c";
    let bus = |declarations: &str, names| {
        let signals = "$var wire 1 a p $end $var wire 1 b q $end $var wire 2 c r $end";
        read(vcd(&format!("{signals} {declarations}"), body), names)
    };
    let bits = "$var wire 1 a d [0] $end $var wire 1 a other $end $var wire 1 b d [1] $end";
    assert_eq!(bus(bits, "d d[0]"), "0:1,1");
    assert_eq!(bus(&bits.repeat(2), "d"), "0:1");
    let slices = format!("{bits} $var wire 2 c d [3:2] $end");
    assert_eq!(bus(&slices, "d d[2:0]"), "0:9,1");
    let whole_too = format!("{bits} $var wire 2 c d [1:0] $end");
    assert_eq!(bus(&whole_too, "d d[0]"), "0:2,1");
    let ascending = format!("$version QuestaSim Version 2020 $end {bits}");
    assert_eq!(bus(&ascending, "d d[0]"), "0:2,1");
    let apart = "$var wire 1 a d [0] $end $var wire 1 b d [2] $end";
    assert!(bus(apart, "d").contains("no signal `d`"));
}

#[test]
fn a_checkpoint_fires_no_event() {
    let declarations = "$var event 1 e alarm $end $var reg 1 c clk $end";
    let body = "#0 $dumpvars 1e 0c $end #1 1c #2 0c $dumpall 1e 0c $end #3 1c #4 0c 1e #5 1c
        #6 $dumpoff xc $end #7 $dumpon 1e 0c $end #8 1c";
    let file = vcd(declarations, body);
    assert_eq!(read(&file, "alarm"), "0:0 4:1");
    assert_eq!(read_with(&file, "alarm", clocked("clk")), "1:0 3:0 5:1 8:0");
    assert_eq!(read_with(&file, "clk", clocked("alarm")), "4:1");
}

#[test]
fn pauses_and_unknown_edges_are_told() {
    let body = "#0 xc #1 1c #2 0c #3 zc #4 0c #5 1c #6 0c
        #7 $dumpoff xc $end #9 $dumpon 1c $end #10 0c #11 1c #12 $dumpoff xc $end #50";
    let file = vcd("$var reg 1 c clk $end", body);
    let trace = load(&file, &["clk"], clocked("clk")).unwrap();
    assert_eq!(rows(&trace, &["clk"]), "5:0 11:0");
    let told = warnings(&trace);
    assert!(told[0].starts_with("$dumpoff pauses the dump 2 times, first from t=7ns to 9ns"));
    assert!(told[1].contains("2 edges from or to x or z, first at t=1ns"));
    assert_eq!(trace.times.horizon(), Ticks(12));

    let known_at_first = file.replace("#0 xc", "").replace("zc", "0c");
    let error = read_with(known_at_first, "clk", ReadOptions::default());
    assert!(error.contains("time 7: `clk` has no value: $dumpoff has paused the dump"));
}

#[test]
fn the_last_time_is_the_horizon_unless_positions_are_counted() {
    let file = vcd(
        "$timezero -4 $end $var wire 1 p p $end",
        "#4 0p #6.5 1p #100",
    );
    let trace = load(&file, &["p"], unclocked()).unwrap();
    assert_eq!(rows(&trace, &["p"]), "0:0 2.5:1");
    assert_eq!(trace.times.horizon(), Ticks(960));
    let counted = ReadOptions {
        time: TimeColumn::None,
        ..unclocked()
    };
    assert_eq!(
        load(&file, &["p"], counted).unwrap().times.horizon(),
        Ticks(1)
    );
}

#[test]
fn any_timescale_is_a_unit() {
    let unit = |scale: &str| {
        let file = vcd("$var wire 1 p p $end", "#0 0p").replace("1ns", scale);
        let unit = load(file, &["p"], unclocked()).unwrap().times.scale().unit;
        unit.map_or("none".to_owned(), |unit| unit.to_string())
    };
    let units = ["0.1ns", "6666 ps", "1.0 us", "1000ps", "1 as"].map(unit);
    assert_eq!(units, ["100ps", "6666ps", "us", "1000ps", "none"]);
}

#[test]
fn a_header_may_have_a_banner_and_no_end() {
    let file =
        "META rate: 8\n$var wire 1 ! p $end\n$dumpvars\n$end\n#0\n0!\n#3.2000000000000002\n1!";
    assert_eq!(read(file, "p"), "0:0 3.2:1");
}

#[test]
fn a_fault_in_a_vcd_file_names_its_line() {
    let faults = [
        (
            "#2 1q",
            "line 5: a value changes for `q`, which no $var declares",
        ),
        ("#2\n#1", "line 6: time runs backwards: 1 comes after 2"),
        (
            "b101 v",
            "line 5: a value of 3 bits is given to a signal of 2",
        ),
        ("#-1", "line 5: expected a number of time steps"),
        ("b12 v", "line 5: expected a time or a value change"),
        ("r1,5 v", "line 5: expected a real number"),
        (
            "b1",
            "line 5: the waveform is damaged: it stops in the middle",
        ),
    ];
    for (body, message) in faults {
        let error = read(vcd("$var wire 2 v n $end", &format!("#0\n{body}")), "n");
        assert!(error.contains(message), "{error}");
    }
    let unclosed = read(vcd("$var wire 2 v n\n$var wire 1 p p $end", "#0"), "n");
    assert!(unclosed.contains("line 3: expected $end"), "{unclosed}");
}

#[test]
fn fst_has_checkpoints_and_pauses_too() {
    assert_eq!(read(EVENTS_FST, "alarm"), "0:0 12:1");
    let trace = load(EVENTS_FST, &["alarm", "level"], clocked("clk")).unwrap();
    assert_eq!(rows(&trace, &["alarm", "level"]), "5:0,-2 15:1,-2 45:0,-2");
    let pause = "$dumpoff pauses the dump from t=22ns to 42ns; \
                 whatever happened meanwhile is not checked";
    assert_eq!(warnings(&trace), [pause]);
    assert_eq!(trace.times.horizon(), Ticks(52));
}

#[test]
fn fst_keeps_the_values_from_before_its_first_time() {
    assert_eq!(read(PARAMETERS_FST, "DEPTH GAIN p"), "0:5,2.5,0 3:5,2.5,1");
}

#[test]
fn fst_may_be_packed_as_a_whole() {
    let mut file = vec![254];
    file.extend([0; 8]);
    file.extend((EVENTS_FST.len() as u64).to_be_bytes());
    let mut encoder = GzEncoder::new(file, Compression::fast());
    encoder.write_all(EVENTS_FST).unwrap();
    let file = encoder.finish().unwrap();
    assert_eq!(read(&file, "alarm"), "0:0 12:1");
    assert!(read(&file[..file.len() / 2], "alarm").contains("damaged"));
}

#[test]
fn ghw_has_the_types_of_vhdl() {
    let at_edges = |names| {
        let options = ReadOptions {
            time: TimeColumn::None,
            ..clocked("clk")
        };
        read_with(TYPES_GHW, names, options)
    };
    assert_eq!(
        at_edges("state offset volts"),
        "0:idle,-3,0.5 1:busy,2,1.25"
    );
    assert_eq!(at_edges("nibble lanes(1).lane.low"), "0:?,? 1:9,2");
    assert_eq!(at_edges("packet.valid packet.data"), "0:false,5 1:true,5");
    assert_eq!(at_edges("letter word"), "0:A,go 1:A,stop");
    let constants = "up == 4 & up[0] & grid[0][1] == 2 & grid[1][1] == -4 & memory[2] == 12
        & gain == -1.25 & delay == 2000000";
    assert_eq!(truth(TYPES_GHW, constants), "1");
    assert_eq!(
        truth(TYPES_GHW, "packet.valid & X[10ns,10ns] state == 2"),
        "010"
    );
}

#[test]
fn requirements_without_a_clock_share_one_reading() {
    let declarations = "$var wire 1 p p $end $var wire 1 q q $end";
    let mut file = tempfile::NamedTempFile::new().unwrap();
    let text = vcd(declarations, "#0 0p 0q #1 1p #2 1q #3 0q");
    file.write_all(text.as_bytes()).unwrap();
    let source = Source::open(file.path(), Default::default()).unwrap();
    let loader = Loader::new(source, unclocked());
    let [p, q, unknown] = ["p", "q", "r"].map(|text| Formula::parse(text).unwrap());
    let progress = Progress::default();
    loader.preload(&[&p, &unknown, &q], &progress).unwrap();

    // A second reading would find no changes.
    std::fs::write(file.path(), vcd(declarations, "")).unwrap();
    let trace = |formula| loader.trace(&[formula], &[], &progress);
    assert_eq!(rows(&trace(&p).unwrap(), &["p"]), "0:0 1:1");
    assert_eq!(trace(&unknown).unwrap_err().kind(), ErrorKind::Formula);
    let trace = trace(&q).unwrap();
    assert_eq!(rows(&trace, &["q"]), "0:0 2:1 3:0");
    assert!(
        trace
            .notices
            .contains(&WaveformNotice::SampledOnChanges.into())
    );
}

const DECLARATIONS: &str = "$var wire 1 ! clk $end $var wire 70 #1 bus $end
    $var event 1 long0 alarm $end $var real 1 b volts $end $var wire 3 1 unused $end";

/// Any text for a body, mostly but not always right.
fn any_body() -> impl Strategy<Value = String> {
    let wide = format!("b1{} #1", "01".repeat(34));
    let right = "0!|1!|0!|1!|x!|1 !|b1 !|b10 #1|bz0 #1|b0b11\n#1|1long0|r1.5 b|b101 1|11|\
                 $comment\n#0\n1!\n$end|$dumpvars|$dumpoff|$dumpon|$end|#|#|#|#|#|#";
    let mut words: Vec<String> = right.split('|').map(str::to_owned).collect();
    words.push(wide);
    let wrong = select(vec![
        "#1", "#", "1?", "b1111 1", "b2 !", "b1", "$comment", "1!\x01",
    ]);
    let separator = select(vec!["\n", "\n", "\n", "\r\n", " ", "\t", "\n\n"]);
    let statements = prop::collection::vec((select(words), separator), 0..60);
    let fault = prop::option::weighted(0.3, (any::<Index>(), wrong));
    (statements, fault).prop_map(|(statements, fault)| {
        let mut body = String::new();
        for (index, (word, separator)) in statements.iter().enumerate() {
            if let Some((at, wrong)) = &fault
                && at.index(statements.len()) == index
            {
                writeln!(body, "{wrong}").unwrap();
            }
            if word == "#" {
                write!(body, "#{}{separator}", index / 3 * 40).unwrap();
            } else {
                write!(body, "{word}{separator}").unwrap();
            }
        }
        body
    })
}

/// The values of a clock and a bus at a time, as a dump writes them.
#[derive(Clone, Debug, PartialEq)]
struct Step {
    time: usize,
    clock: &'static str,
    bus: &'static str,
}

fn any_steps() -> impl Strategy<Value = Vec<Step>> {
    let clock = select(vec!["0", "1", "0", "1", "x"]);
    let bus = select(vec!["0", "1", "x"]);
    prop::collection::vec((1..200usize, clock, bus), 1..30).prop_map(|steps| {
        let mut time = 0;
        let step = |(delay, clock, bus)| {
            time += delay;
            Step { time, clock, bus }
        };
        steps.into_iter().map(step).collect()
    })
}

/// Reads `file` with some of its bytes replaced. An error must name the file.
fn read_damaged(file: &[u8], names: &[&str], damage: &[(Index, u8)]) -> Result<(), TestCaseError> {
    let mut file = file.to_vec();
    for (at, byte) in damage {
        *at.get_mut(&mut file) = *byte;
    }
    match load(file, names, unclocked()) {
        Ok(trace) => prop_assert_eq!(trace.needs().count(), names.len()),
        Err(error) => prop_assert!(error.to_string().contains("dump.file"), "{error}"),
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_fast_path_and_small_blocks_change_nothing(
        body in any_body(),
        block in 1..80usize,
        clock in prop::option::of(Just("clk".to_owned())),
    ) {
        let file = vcd(DECLARATIONS, &body);
        let names = ["clk", "bus", "alarm", "volts"];
        let outcome = |options| {
            let trace = load(&file, &names, options)?;
            Result::Ok((rows(&trace, &names), trace.times.horizon(), trace.notices))
        };
        let careful = ReadOptions { fast: false, clock, ..unclocked() };
        let fast = ReadOptions { fast: true, block, ..careful.clone() };
        let expected: Result<_> = outcome(careful);
        prop_assert_eq!(outcome(fast), expected);
    }

    #[test]
    fn positions_are_the_edges_or_the_changes(steps in any_steps()) {
        let mut body = String::new();
        for Step { time, clock, bus } in &steps {
            writeln!(body, "#{time}\nb10 #1\n{clock}!\nb{bus} #1").unwrap();
        }
        let file = vcd(DECLARATIONS, &body);
        let row = |time, bus: &str| format!("{time}:{}", bus.replace('x', "?"));
        let mut edges = Vec::new();
        let mut changes = vec![row(steps[0].time, steps[0].bus)];
        for (before, now) in steps.iter().zip(&steps[1..]) {
            if before.clock == "0" && now.clock == "1" {
                edges.push(row(now.time, before.bus));
            }
            if before.bus != now.bus {
                changes.push(row(now.time, now.bus));
            }
        }
        prop_assert_eq!(read(&file, "bus"), changes.join(" "));
        let at_edges = read_with(&file, "bus", clocked("clk"));
        if edges.is_empty() {
            prop_assert!(at_edges.contains("has no such edge"));
        } else {
            prop_assert_eq!(at_edges, edges.join(" "));
        }
    }

    #[test]
    fn a_damaged_binary_dump_reads_or_gives_an_error(
        damage in prop::collection::vec(any::<(Index, u8)>(), 1..4),
    ) {
        read_damaged(EVENTS_FST, &["clk", "alarm", "level"], &damage)?;
        read_damaged(TYPES_GHW, &["clk", "state", "offset", "word"], &damage)?;
    }
}
