//! Files that invite a silent misreading, and explanations that invite an untruth.

use crate::program::run_on;

const BUS: &str = "$var reg 4 ! d [3:0] $end\n$enddefinitions $end\n#0\nb11 !\n";

#[test]
fn what_may_have_been_misread_gets_a_warning() {
    for (trace, formula, warning) in [
        (
            "a,b\nERR,1\n0xff,255\n",
            "G a != b",
            "`0xff` differs from `255`",
        ),
        (
            "datetime,T,p\n2026-01-01T00:00:00,20,1\n",
            "F[0,60] p",
            "--time datetime",
        ),
        (
            "time:timestamp,t,p\n2026-01-01T00:00:00,20,1\n",
            "F[0,60] p",
            "the times are those of `t`",
        ),
        (
            "Time (mm:ss),p\n00:58,0\n01:02,1\n",
            "G[0,10s] !p",
            "--time-format %M:%S",
        ),
        ("ch,ch#2\n1,0\n", "G ch#2", "`#2` is a comment"),
        ("a,b\nERR,1\n1.0,1\n", "G a != b", "`1.0` differs from `1`"),
        (
            "time,p\n260301235959,1\n260302000000,0\n",
            "G[0,5] p",
            "%y%m%d",
        ),
        ("time,p\n105959,1\n110000,0\n", "G[0,5] p", "'%H%M%S'"),
        (
            "log_date,time,p\n2026-03-01,10:00:00,1\n2026-03-02,10:00:01,0\n",
            "F[0,5s] !p",
            "--time 'log_date,time'",
        ),
    ] {
        let err = run_on(trace, formula, "check").err;
        assert!(err.contains(warning), "{trace}: {err}");
    }
    let counter = run_on("time,p\n100000,1\n100100,1\n", "G[0,500] p", "check");
    assert_eq!(counter.err, "");
}

#[test]
fn a_number_that_is_a_float_in_full_stays_as_written() {
    for (cell, formula) in [
        ("0.000000059604644775390625", "x * 16777216 == 1"),
        (
            "0.999999999068677425384521484375",
            "x * 1073741824 == 1073741823",
        ),
        ("1.700000000123456768e+18", "x == 1700000000123456768"),
        ("3.333333333333333148e-01", "x == 0.3333333333333333"),
    ] {
        let ran = run_on(&format!("x\n{cell}\n"), formula, "check");
        assert_eq!(ran.code, 0, "{}", ran.out);
    }
}

#[test]
fn dates_that_cannot_be_read_stop_only_a_formula_with_bounds() {
    for trace in [
        "day,time,p\n1,10:00:00,1\n2,11:00:01,1\n",
        "date,time,p\n03/01/2026,10:00:00,1\n03/02/2026,10:00:01,1\n",
    ] {
        assert_eq!(run_on(trace, "G p", "check").code, 0);
        assert_eq!(run_on(trace, "G[0,5] p", "check").code, 2);
    }
}

#[test]
fn an_empty_date_repeats_the_one_before() {
    let trace = "date,time,p\n2026-03-01,10:00:00,0\n,10:00:01,0\n2026-03-02,10:00:00,1\n";
    assert_eq!(run_on(trace, "X F[86399,86399] p", "check").code, 0);
}

#[test]
fn what_hides_rows_or_days_is_refused() {
    let unclosed = run_on(&format!("{BUS}$comment x\n#2\nb0 !\n"), "G d > 0", "check");
    assert!(unclosed.err.contains("a $comment has no $end"));
    let weekday = run_on("time,p\nMon10,1\n", "p", "check --time-format %a%H");
    assert!(weekday.err.contains("a weekday alone"));
    let yaml = run_on("p\n1\n", "specs:\n  - G p", "check");
    assert!(yaml.err.contains("YAML"), "{}", yaml.err);
}

#[test]
fn a_repair_gives_a_bus_only_a_value_that_it_can_have() {
    let report = |formula: &str| run_on(BUS, formula, "explain").out;
    assert!(report("G d > 3.5").contains("holds if d is 4 "));
    for formula in ["G d > 15", "G (d > 3 & d < 4)", "G (d == 4 & d[0])"] {
        assert!(!report(formula).contains("holds if d"), "{formula}");
    }
    assert!(!report("G (d == 2 & !d[0])").contains("no change to a single cell"));
    assert!(report("G (d[2] & d[0])").contains("holds if d[2] is true"));
}

#[test]
fn a_tiny_miss_is_given_in_the_unit_of_the_bound() {
    let ran = run_on("time_s,p\n0,0\n1.98e-10,1\n", "F[0,100ps] p", "check");
    assert!(ran.out.contains("98ps too late"), "{}", ran.out);
}

#[test]
fn cells_may_be_hexadecimal_or_binary() {
    let trace = "x,y\n0x1F,31\n-0x1,-1\n0b101,5\n0Xffffffffffffffffff,4722366482869645213695\n";
    assert_eq!(run_on(trace, "G x - y == 0", "check").code, 0);
    assert_eq!(run_on(trace, "F x != y", "check").code, 1);
    for cell in ["0x", "0x1G", "0b12", "0x-1"] {
        let ran = run_on(&format!("x\n{cell}\n"), "x > 0", "check");
        assert!(ran.err.contains("which is not a number"), "{}", ran.err);
    }
}

#[test]
fn a_number_with_its_thousands_set_apart_settles_the_others() {
    for trace in [
        "time,a\n0,\"1,234\"\n1,\"2,345.50\"\n",
        "time,a\n0,\"1,234,567\"\n1,\"1,234\"\n",
        "time;a\n0;1.234\n1;2.345,5\n",
        "time;a\n0;1.234\n1;1.234.567\n",
    ] {
        let ran = run_on(trace, "F a == 1234", "check");
        assert_eq!(ran.code, 0, "{trace}: {}", ran.err);
    }
    // A point in another column says nothing of the comma, and `0,5` speaks against `2,345.50`.
    for trace in [
        "time,a\n0.5,\"1,234\"\n",
        "time,a\n0,\"1,234\"\n1,\"2,345.50\"\n2,\"0,5\"\n",
    ] {
        let ran = run_on(trace, "F a == 1234", "check");
        assert!(ran.err.contains("could be 1.234 or 1234"), "{}", ran.err);
    }
}

#[test]
fn a_missing_value_is_neither_in_a_set_nor_outside_it() {
    for (trace, set) in [
        ("t,x\n0,2\n1,\n2,4\n", "{1, 4}"),
        ("t,x\n0,a\n1,\n2,b\n", "{'b'}"),
    ] {
        for (relation, values) in [("in", "001"), ("not in", "100")] {
            let formula = format!("x {relation} {set}");
            let ran = run_on(trace, &formula, "check --missing false --values");
            assert!(
                ran.out.contains(&format!("values: {values}")),
                "{}",
                ran.out
            );
        }
    }
}

#[test]
fn one_column_never_changes_how_another_is_read() {
    for trace in ["x;y\n1.250;1.234.567\n", "x;y\n1,250;2,345.5\n"] {
        assert_eq!(run_on(trace, "x == 1.25", "check").code, 0);
        let ran = run_on(trace, "x == 1.25 & y > 0", "check");
        assert!(ran.err.contains("could be 1.250 or 1250"), "{}", ran.err);
    }
}

#[test]
fn a_comma_in_a_number_of_xes_is_not_taken_for_granted() {
    let log = r#"<log><trace><event><float key="c" value="1,250"/></event></trace></log>"#;
    assert!(run_on(log, "c > 5", "check").err.contains("--decimal"));
    assert_eq!(run_on(log, "c == 1.25", "check --decimal comma").code, 0);
}

#[test]
fn the_unit_in_a_name_may_have_two_words() {
    for (name, unit) in [
        ("timeInMilliSeconds", "ms"),
        ("TimeMicroSec", "us"),
        ("timestamp_nano_seconds", "ns"),
        ("time_micro_s", "us"),
        ("time_elapsed_s", "s"),
        ("time_2_s", "s"),
        ("clock0.ms", "ms"),
    ] {
        let trace = format!("{name},p\n0,0\n100,1\n");
        let formula = format!("F[100{unit},100{unit}] p");
        let ran = run_on(&trace, &formula, &format!("check --time {name}"));
        assert_eq!(ran.code, 0, "{name}: {}", ran.out);
    }
}

#[test]
fn a_column_whose_name_reads_as_an_expression_gets_a_warning() {
    let trace = "a,b,ba,a-b,a - b,abs(a),a/b,a|b\n1,1,1,0,0,0,0,0\n";
    for (formula, name) in [
        ("a-b >= 0", "a-b"),
        ("a > 0 & b > 0 & 2*a-b > 0", "a-b"),
        ("a - b >= 0", "a - b"),
        ("abs(a) > 0", "abs(a)"),
        ("G(a/b>0)", "a/b"),
        ("a|b", "a|b"),
        ("A-B >= 0", "a-b"),
    ] {
        let err = run_on(trace, formula, "check --time none").err;
        assert!(err.contains(&format!("write `{name}`")), "{formula}: {err}");
        assert_eq!(err.lines().count(), 1, "{err}");
    }
    for formula in ["`a-b` == 0", "ba-b == 0", "a-ba == 0", "a -b == 0 # a-b"] {
        let ran = run_on(trace, formula, "check --time none");
        assert_eq!(ran.err, "", "{formula}");
    }
    let unknown = run_on("content-length\n1\n", "content-length > 0", "check");
    assert!(unknown.err.contains("backticks: `content-length`"));
}

#[test]
fn a_number_before_the_unit_in_a_name_gets_a_warning() {
    let check = |name: &str, flags: &str| {
        let trace = format!("{name},p\n0,1\n100,0\n");
        run_on(
            &trace,
            "G[0,500ms] p",
            &format!("check --time {name} {flags}"),
        )
    };
    for name in ["time_10_ms", "time10_ms", "ticks_10_milli_seconds"] {
        assert!(check(name, "").err.contains("--time-unit 10ms"), "{name}");
        let stated = check(name, "--time-unit 10ms");
        assert_eq!(stated.err, "");
        assert_eq!(stated.code, 0);
    }
    for name in ["time_10ms", "time_2_ms", "time_ms"] {
        assert_eq!(check(name, "").err, "", "{name}");
    }
    let labelled = "time_10_ms,p\ns,-\n0,1\n100,0\n";
    let ran = run_on(labelled, "F[100s,100s] !p", "check --time time_10_ms");
    assert_eq!(ran.code, 0);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
}

#[test]
fn a_point_that_may_set_thousands_apart_gets_a_warning_among_semicolons() {
    for other in ["7", "1.234.567", "12,500", "3,50 €"] {
        let trace = format!("t;x;y\n0;1.250;7\n1;2;{other}\n");
        let check = |command| run_on(&trace, "G x < 9", command).err;
        assert!(check("check").contains("it may be 1250"), "{other}");
        assert_eq!(check("check --decimal point"), "");
    }
    for trace in ["t;x\n0;1.250\n1;0.5\n", "t,x\n0,1.250\n"] {
        assert_eq!(run_on(trace, "G x < 9", "check").err, "");
    }
}

#[test]
fn a_chosen_unit_that_contradicts_the_header_gets_a_warning() {
    for header in ["time_s,p\n", "Time (s),p\n", "time,p\ns,-\n"] {
        let trace = format!("{header}0,0\n5,1\n");
        let check = |unit| run_on(&trace, "F[0,1s] p", &format!("check --time-unit {unit}")).err;
        assert!(
            check("ms").contains("in s, but they are read in ms"),
            "{header}"
        );
        assert!(!check("s").contains("warning"), "{header}");
    }
}

#[test]
fn dates_beside_clock_times_get_a_warning_whatever_their_name() {
    let table = "ymd,time,p\n2026-01-01,10:00:00,0\n2026-01-02,10:00:01,1\n";
    let log = "2026-01-01/10:00:00/0\n2026-01-02/10:00:01/1\n";
    for (trace, flags) in [
        (table, ""),
        (table, "--time time"),
        (table, "--by p"),
        (log, "--pattern ^(?<ymd>.*)/(?<time>.*)/(?<p>.)$"),
    ] {
        let err = run_on(trace, "F[0,2s] p", &format!("check {flags}")).err;
        assert!(err.contains("--time 'ymd,time'"), "{flags}: {err}");
    }
    for (flags, code) in [("--time ymd,time", 1), ("--time ,time", 0)] {
        let ran = run_on(table, "F[0,2s] p", &format!("check {flags}"));
        assert_eq!(ran.code, code);
        assert_eq!(ran.err, "");
    }
    let numbers = "n,time,p\n1.5,10:00:00,0\n20260101,10:00:01,1\n";
    assert_eq!(run_on(numbers, "F[0,2s] p", "check").err, "");
}

#[test]
fn an_object_in_place_of_a_value_gets_a_warning() {
    let plain = r#"{"t":0,"a":{"error":false}}"#;
    let nested = r#"{"t":1,"a":{"error":{"code":5,"at":{"line":2}}}}"#;
    for trace in [
        format!("{plain}\n{nested}\n"),
        format!("[{plain},{nested}]"),
    ] {
        for policy in ["hold", "false"] {
            let err = run_on(&trace, "G !a.error", &format!("check --missing {policy}")).err;
            assert_eq!(err.matches("`a.error` is an object").count(), 1, "{err}");
        }
        let of_key = run_on(&trace, "F a.error.code == 5", "check --missing false");
        assert!(!of_key.err.contains("is an object"), "{}", of_key.err);
    }
}

#[test]
fn the_other_reading_of_one_case_is_not_claimed_for_all() {
    let trace = "time,id,req,ack\n0,a,1,0\n1,a,0,1\n2,b,1,0\n20,b,0,0\n30,a,0,0\n";
    let formula = "G (req -> F[2,5] ack)";
    let err = run_on(trace, formula, "explain --by id").err;
    assert!(err.contains("(--held), this case holds"), "{err}");
    assert_eq!(run_on(trace, formula, "check --by id --held").code, 1);
}

#[test]
fn dates_are_known_by_their_cells() {
    let warns = |name: &str, cell: &str| {
        let trace = format!("{name},time,p\n{cell},10:00:00,1\n");
        let err = run_on(&trace, "F[0,2s] p", "check").err;
        err.contains("the times have no dates")
    };
    for cell in ["2026-03-01 00:00:00", "20260301", "3/13/2026 12:00:00 AM"] {
        assert!(warns("logged", cell), "{cell}");
    }
    assert!(warns("dt", "17"));
    assert!(!warns("dt", "0.01"));
    assert!(!warns("up_to_date", "True"));
    assert!(!warns("firmware", "1.2.10"));
    assert!(!warns("booted", "2026-03-01 09:00:00"));
}

#[test]
fn a_stray_quote_that_swallows_rows_gets_a_warning() {
    for trace in [
        "time,status,msg\n1,200,\"cut off\n2,500,boom\n3,200,\"fine\"\n4,200,ok\n",
        "time\tstatus\tmsg\n1\t200\t\"red\n2\t500\tboots\n3\t200\tmonitor 27\"\n",
    ] {
        let err = run_on(trace, "G status < 500", "check").err;
        assert!(err.contains("lines that look like rows"), "{err}");
        assert!(err.contains("line 2"), "{err}");
    }
    let stack = "time,status,msg\n1,200,\"error\n  at f(a, b, c)\n  at g\"\n2,200,ok\n";
    assert_eq!(run_on(stack, "G status < 500", "check").err, "");
}

#[test]
fn a_repeated_header_that_is_read_as_data_gets_a_warning() {
    let check = |trace| run_on(trace, "F state != 'up'", "check --time none").err;
    assert!(check("host,state\na,up\nhost,state\nc,up\n").contains("header seems to be repeated"));
    assert_eq!(check("host,state\na,up\nhost,down\n"), "");
}

#[test]
fn a_value_beside_the_list_of_records_gets_a_warning() {
    let record = r#"{"level":"error","causes":[{"time":0,"level":"info","code":1}]}"#;
    let err = run_on(record, "G level == 'info'", "check").err;
    assert!(err.contains("the `level` beside that list"), "{err}");
    assert_eq!(run_on(record, "G code == 1", "check").err, "");
    let bracketed = run_on(&format!("[{record}]"), "G level == 'info'", "check");
    assert_eq!(bracketed.code, 1);
}

#[test]
fn a_fraction_before_the_unit_in_a_name_leaves_the_unit_unknown() {
    for name in ["time_0.01s", "time_0.1_s", "time_2.5s", "time_1e-3s"] {
        let trace = format!("{name},p\n0,1\n90,0\n");
        let ran = run_on(&trace, "G[0,10s] p", &format!("check --time {name}"));
        assert_eq!(ran.code, 2, "{name}");
        assert!(ran.err.contains("--time-unit"), "{}", ran.err);
    }
}
