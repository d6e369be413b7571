use proptest::prelude::*;

use super::*;
use crate::error::ErrorKind;
use crate::testing::seeded;
use crate::time::Run;

const VCD: &str = "$timescale 10 ns $end\n$scope module tb $end\n$var wire 1 ! clk $end\n$var wire 4 # n [3:0] $end\n\
    $scope module dut $end\n$var wire 1 ! clk $end\n$var integer 4 % n $end\n$var real 64 & volts $end\n$upscope $end\n\
    $upscope $end\n$enddefinitions $end\n#0\n1!\nbx #\nb1111 %\nr0.5 &\n#1\n0!\n#2\n1!\nb10 #\n#3\n0!\nr1.5 &\n#4\n1!\nb11 #\n#5\n0!\n#6\n1!\n";

#[test]
fn waveforms_are_sampled_on_changes_or_just_before_rising_edges() {
    let clocked = || ReadOptions {
        clock: Some("clk".into()),
        ..missing(Missing::False)
    };
    assert_eq!(values_with(VCD, "tb.n == 2", clocked()).unwrap(), "010");
    assert_eq!(
        values_with(VCD, "dut.n == -1 & X[20ns,2] volts > 1", clocked()).unwrap(),
        "110"
    );
    assert_eq!(values(VCD, "volts > 1"), "01");
    assert!(values(VCD, "n > 1").contains("could mean several signals"));
    assert!(values(VCD, "tb.n > 1").contains("time 0: `tb.n` has no value"));
    assert!(values(VCD.replace("#5", "#1"), "clk").contains("line 28: time runs backwards"));
}

#[test]
fn bits_arrays_events_and_falling_edges_can_be_named() {
    let vcd = "$timescale 10ps $end\n$var wire 1 ! clk $end\n$var wire 4 # up [0:3] $end\n$var wire 4 % mem[1] [7:4] $end\n\
        $var wire 1 a s [0] $end\n$var wire 1 b s [2] $end\n$var event 1 e ev $end\n$enddefinitions $end\n\
        #0\n1! b10x0 # b0110 % 0a 1b\n#1\n1e\n#2\n0!\n#3\n1!\n#4\n0!\n";
    let falling = || ReadOptions {
        clock: Some("!clk".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        values_with(
            vcd,
            "up[0] & !up[1] & mem[1][6:5] == 3 & mem[1] == 6 & s[2] & !s[0] & ev",
            falling()
        )
        .unwrap(),
        "10"
    );
    assert!(values(vcd, "up[4]").contains("the bits are [0:3]"));
    assert_eq!(
        bind_with(vcd, "ev", falling())
            .unwrap()
            .times()
            .when(Run::of(0..2).unwrap()),
        "t=20ps to 40ps"
    );
}

#[test]
fn an_event_on_a_clock_edge_is_sampled_with_the_wires_that_change_there() {
    let vcd = "$var wire 1 ! clk $end\n$var wire 1 a a $end\n$var event 1 e ev $end\n$enddefinitions $end\n\
        #0\n0! 0a\n#1\n1! 1e 1a\n#2\n0!\n#3\n1! 0a\n#4\n0!\n#5\n1!\n";
    let clocked = || ReadOptions {
        clock: Some("clk".into()),
        ..ReadOptions::default()
    };
    assert_eq!(
        ["ev", "a"].map(|name| values_with(vcd, name, clocked()).unwrap()),
        ["010", "010"]
    );
}

#[test]
fn fst_gives_what_its_vcd_gives() {
    let options = || ReadOptions {
        clock: Some("clk".into()),
        ..missing(Missing::False)
    };
    let fst = include_bytes!("../../../../tests/data/counter.fst");
    assert_eq!(
        values_with(fst, "tb.n == 2 | X[20ns,2] volts > 1", options()).unwrap(),
        "110"
    );
    assert!(values(&fst[..fst.len() - 9], "clk").contains("damaged"));
}

#[test]
fn a_bound_without_a_clock_gets_a_warning() {
    assert_told(VCD, "F[0,3] clk", "not a value held through it");
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_damaged_fst_reads_or_gives_an_error(changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        let mut file = include_bytes!("../../../../tests/data/counter.fst").to_vec();
        changes.iter().for_each(|(at, byte)| *at.get_mut(&mut file) = *byte);
        match values_with(file, "clk & tb.n > 1", missing(Missing::False)) {
            Ok(values) => prop_assert!((1..=7).contains(&values.len()), "{values}"),
            Err(error) => {
                let text = error.to_string();
                let names_the_file = text.starts_with("t: ") || text.starts_with("t, ");
                prop_assert!(names_the_file || error.kind() == ErrorKind::Formula, "{text}");
            }
        }
    }
}
