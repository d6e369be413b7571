//! Waveforms, through the real program.

use crate::program::{run, run_on};

/// Libraries for waveforms print remarks about some VHDL types, which would break a report.
#[test]
fn vhdl_types_leave_nothing_but_the_report_on_standard_output() {
    let vcd = "$attrbegin misc 02 CHARACTER 1039 $end $var string 0 c letter $end
        $attrbegin misc 02 SIGNED 2057 $end $var logic 4 s offset[3:0] $end
        $enddefinitions $end #0 sA c b1101 s\n";
    let formula = "letter == \"A\" & offset == -3";
    let ghw = "tests/data/types.ghw";
    for ran in [
        run_on(vcd, formula, "check --format json"),
        run("", &["check", ghw, "-f", formula, "--format", "json"]),
    ] {
        assert_eq!(ran.json()["results"][0]["verdict"], true);
    }
}

#[test]
fn the_end_of_the_dump_settles_a_deadline() {
    let vcd = "$var wire 1 r req $end $var wire 1 a ack $end $enddefinitions $end
        #0 0r 0a #10 1r #1000\n";
    let is_settled = |bound: u32, flags: &str| {
        let formula = format!("G (req -> F[0,{bound}] ack)");
        let ran = run_on(vcd, &formula, &format!("check --format json {flags}"));
        assert_eq!(ran.code, 1);
        ran.json()["results"][0]["settled"] == true
    };
    assert!(is_settled(989, ""));
    assert!(!is_settled(990, ""));
    assert!(!is_settled(5, "--time none"));
}

const CLOCK_AND_EVENT: &str = "$timescale 1ns $end $var wire 1 c clk $end \
    $var wire 1 w late $end $var event 1 e done $end $enddefinitions $end\n\
    #0 $dumpvars 0c $end\n#50 1e 1w\n#55 1c\n#200\n";

#[test]
fn a_trace_without_a_clock_starts_with_its_dump() {
    let check = |formula: &str, command: &str| run_on(CLOCK_AND_EVENT, formula, command);
    assert_eq!(check("F[0,10ns] done", "check --held").code, 1);
    assert_eq!(check("F[50ns,50ns] done", "check --held").code, 0);
    assert_eq!(
        check("F[0,10ns] late", "check --held --missing false").code,
        1
    );
    let shortened = check("F[0,10ns] late", "check --held");
    assert!(
        shortened.err.contains("the dump starts at 0ns, but"),
        "{}",
        shortened.err
    );
    assert!(
        !check("F[0,10ns] clk", "check --held")
            .err
            .contains("starts")
    );
}

#[test]
fn a_clocked_event_lasts_one_tick_when_values_are_held() {
    let check = |formula: &str| run_on(CLOCK_AND_EVENT, formula, "check --held --clock clk").code;
    assert_eq!(check("done"), 0);
    assert_eq!(check("F[1ns,100ns] done"), 1);
}

#[test]
fn a_firing_after_the_last_edge_gets_a_warning() {
    let late = format!("{CLOCK_AND_EVENT}#210 1e\n");
    let ran = run_on(&late, "F done", "check --clock clk");
    assert!(
        ran.err.contains("`done` fires at 210ns, but"),
        "{}",
        ran.err
    );
    let seen = run_on(CLOCK_AND_EVENT, "F done", "check --clock clk");
    assert_eq!(seen.err, "");
}

#[test]
fn a_dump_that_is_switched_off_for_good_ends_there() {
    let dump = "$timescale 1ns $end $var wire 1 p p $end $enddefinitions $end\n\
        #0 $dumpvars 1p $end #10 $dumpoff xp $end #50\n";
    for command in ["check", "check --held", "check --held --missing false"] {
        let ran = run_on(dump, "G p", command);
        assert_eq!(ran.code, 0, "{command}: {}", ran.err);
        assert!(ran.err.contains("$dumpoff"));
    }
}
