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
