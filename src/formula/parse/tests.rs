use proptest::prelude::*;

use crate::error::ErrorKind;
use crate::formula::limits::{MAX_LEVELS, MAX_NODES};
use crate::formula::source::NumberSource;
use crate::formula::words::{CONTEXTUAL_WORDS, is_reserved};
use crate::formula::{Formula, Spec, vocabulary};
use crate::testing::{Operators, formula_text, mutated, seeded};

/// Asserts that `text` is understood as `expected`, which must parse back to the same tree.
#[track_caller]
fn assert_reads(text: &str, expected: &str) {
    let formula = Formula::parse(text).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(formula.to_string(), expected);
    assert_eq!(Formula::parse(expected).unwrap(), formula, "{text}");
}

#[track_caller]
fn assert_refused(text: &str, words: &str) {
    let error = Spec::parse(text, None).expect_err(text).to_string();
    assert!(error.contains(words), "{text}: {error}");
}

/// The warnings about the last requirement of `text`.
fn warnings(text: &str) -> String {
    let spec = Spec::parse(text, None).unwrap_or_else(|error| panic!("{error}"));
    let formula = &spec.requirements.last().unwrap().formula;
    formula.warnings.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_warns(text: &str, words: &str) {
    let warnings = warnings(text);
    assert!(warnings.contains(words), "{text}: {warnings}");
}

#[test]
fn operators_have_many_spellings_and_one_precedence() {
    assert_reads("a & b U c | d", "(a & (b U c)) | d");
    assert_reads("a -> b <-> c", "a -> (b <-> c)");
    assert_reads("a ^ b ⊕ c && d", "a xor b xor (c & d)");
    assert_reads("GF[1,2] p -> Fault & GFp", "G F[1,2] p -> Fault & GFp");
    assert_reads("NOT p() Since[1:] {q}", "!p S[1,inf) q");
    assert_reads("X[!] Z ● <> [] p", "X wY Y F G p");
    assert_reads("rise(p) | fall(a.b[2])", "rise(p) | fall(a.b[2])");
    assert_reads(
        "`G` & `a``b` & été & abs & 1",
        "`G` & `a``b` & été & abs & true",
    );
}

#[test]
fn intervals_have_many_forms() {
    assert_reads("F(0,2.50) (p) & F (q)", "F(0,2.5) p & F q");
    assert_reads("F[<3 ms] p & O[>1e3] p", "F[0,3ms) p & O(1000,inf) p");
    assert_reads("G[:4] p & G[0,*) p", "G[0,4] p & G p");
    assert_reads("G[>=2] p & G[0,∞] p", "G[2,inf) p & G p");
    assert_reads("F(0,] p & F[ 1 .. 2 ] p", "F(0,inf) p & F[1,2] p");
    assert_reads("G[1] p & (p U[ 2ms ] q)", "G[0,1] p & (p U[0,2ms] q)");
    assert_reads("F[=2] q & X[==1] q", "F[2,2] q & X[1,1] q");
    assert_reads("F[1:$] q", "F[1,inf) q");
}

#[test]
fn comparisons_take_numbers_functions_and_sets() {
    assert_reads("!x<-1", "!(x < -1)");
    assert_reads(
        "abs(x - (y - 1)) * -z / 2 = 0xff",
        "abs(x - (y - 1)) * -z / 2 == 255",
    );
    assert_reads("'a\"b' != `Motor Speed`", "`Motor Speed` != \"a\\\"b\"");
    assert_reads(
        "bus[7:4] == 4'hA + 8'b1_01 + 6'o17",
        "bus[7:4] == 10 + 5 + 15",
    );
    assert_reads("MAX(a, b, 3) < Past (x)", "max(max(a, b), 3) < past(x)");
    assert_reads("G (sqrt(pow(x, 2)) > 1)", "G (sqrt(pow(x, 2)) > 1)");
    assert_reads("x + 1 in {1, -4} & p", "x + 1 in {1, -4} & p");
    assert_reads("m not in {'a', \"b\"}", "m != \"a\" & m != \"b\"");
    assert_reads("let low = 2\na: F x inside {low}", "F (x in {2})");
}

#[test]
fn literals_keep_every_bit_of_a_wide_bus() {
    let ones = num_bigint::BigUint::from(2u8).pow(4096) - 1u8;
    let decimal = format!("x == {ones}");
    assert_reads(&format!("x == 0x{ones:x}"), &decimal);
    assert_reads(&format!("x == 0b{ones:b}"), &decimal);
    assert_reads(&format!("x == 4096'h{ones:X}"), &decimal);
    assert_reads(&format!("x == 4096'd{ones}"), &decimal);
    assert_refused(&format!("F[0,{ones}] p"), "limit of 33 digits");
    assert_refused(&format!("x == 1{}1", "0".repeat(20_000)), "limit");
}

#[test]
fn the_words_of_other_tools_are_read() {
    assert_reads("alw_[0,1] (x[t] > 2)", "G[0,1] (x > 2)");
    assert_reads("alw (ev_[0:2] not (p[t]))", "G F[0,2] !p");
    assert_reads("ev alw p until_[1:2] hist q", "F G p U[1,2] H q");
    assert_reads("GLOBALLY_PAST p EQUIV SOMETIMES[1,2] q", "H p <-> F[1,2] q");
    assert_reads("s_next p unless s_prev q", "X p W Y q");
    assert_reads("{p: true} and {q: false}", "p & !q");
    assert_reads(
        "{x: -1, y > 2,\n m: idle}",
        "x == -1 & y > 2 & m == \"idle\"",
    );
    assert_reads("once[:3]{'a b': 'c'}", "O[0,3] (`a b` == \"c\")");
}

#[test]
fn a_word_that_is_not_reserved_is_a_name_wherever_one_can_stand() {
    let words = vocabulary().map(|word| word.trim_end_matches(['(', '{', ' ']).to_owned());
    let synonyms = CONTEXTUAL_WORDS.iter().map(|entry| entry.word.to_owned());
    for word in words.chain(synonyms).filter(|word| !is_reserved(word)) {
        for template in [
            "N",
            "N & !N",
            "N U N",
            "G (N -> F[0,1] N)",
            "N - 1 > -N",
            "N[3] | N[7:4] == 2",
            "N in {1}",
            "N == \"a\"",
            "max(N, N) < 2",
        ] {
            let text = template.replace('N', &word);
            assert_reads(&text, &text);
        }
        assert_reads(&format!("let {word} = p\na: X {word}\n"), "X p");
        assert_reads(&format!("let {word} = 2\na: F[{word}] q"), "F[0,2] q");
        let spec = Spec::parse(&format!("a: {word}\n{word}: {word}()"), None).unwrap();
        assert_eq!(spec.find(&word), Ok(1));
    }
}

#[test]
fn an_error_shows_its_place() {
    let error = Spec::parse("G (温度 -> & q)", None)
        .unwrap_err()
        .to_string();
    let lines: Vec<&str> = error.lines().collect();
    let expected = [
        "formula, line 1, column 10: expected a formula after `->`, but found `&`",
        "    G (温度 -> & q)",
        "               ^",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn errors_say_what_is_wrong() {
    assert_refused("G (p", "expected a `)`");
    assert_refused("G {p)", "expected `}`, but found `)`");
    assert_refused("p)", "closes nothing");
    assert_refused("F[3,3) p", "interval is empty");
    assert_refused("F[1s,500ms] p", "interval is empty");
    assert_refused("F[-1,2] p", "negative");
    assert_refused("F[=inf] p", "cannot start at infinity");
    assert_refused("F[0,2 p", "expected an interval");
    assert_refused("p W[0,2] q", "takes no interval");
    assert_refused("next > 3", "backticks: `next`");
    assert_refused("X[2] p", "could count steps");
    assert_refused("G[1] > 3", "backticks: `G[1]`");
    assert_refused("p & T", "backticks: `T`");
    assert_refused("1 < x < 3", "join comparisons");
    assert_refused("G (x + 1)", "is a number");
    assert_refused("x < \"a\"", "is a text");
    assert_refused("x < 3ms", "belongs in an interval");
    assert_refused("g p", "capitals");
    assert_refused("a: p\na: q", "two requirements");
    assert_refused("a: busy\nlet busy = p", "before its `let`");
    assert_refused("let F = p", "cannot be defined");
    assert_refused("let a = p\nG a", "begins with a name");
    assert_refused("# nothing", "there is none");
}

#[test]
fn lists_are_checked() {
    assert_refused("G (x > 1,5)", "decimals take a point");
    assert_refused("{x > 0,1}", "decimals take a point");
    assert_refused("abs(x - 1,5) > 0", "abs takes one number");
    assert_refused("min(x) > 0", "two numbers or more");
    assert_refused("pow(x, 2, 3) > 0", "pow takes two numbers");
    assert_refused("x in {}", "a number or a text");
    assert_refused("x in {1, \"a\"}", "only numbers or only texts");
    assert_refused("m in {idle, run}", "a text in quotes");
    assert_refused("x + 1 in {\"a\"}", "is a text");
    assert_refused("x in {1} + 2", "is a set");
    assert_refused("x in [1, 2]", "in braces");
    assert_refused("(p: true)", "found a colon");
}

#[test]
fn what_other_tools_mean_by_a_refused_text_is_explained() {
    assert_refused("never (p & q)", "write G !(p)");
    assert_refused("a |=> b", "a -> X b");
    assert_refused("$rose(a)", "rise(p)");
    assert_refused("F p ##1 q", "`##1` is a delay");
    assert_refused("p##[1:3] q", "`##[1:3]` is a delay");
    assert_refused("p #=# q", "is a delay");
    assert_refused("x > prev(x)", "past(x)");
    assert_refused("x[t-1] < x[t]", "past(x)");
    assert_refused("G past(p)", "Y p");
    assert_refused("log(x) > 1", "ln(x)");
    assert_refused("ev <> 1", "expected an operator");
    assert_refused("let t = 3\na: bus[t]", "cannot be an index");
}

#[test]
fn the_spec_files_of_other_tools_are_refused_by_name() {
    assert_refused("INPUT\n  a: bool;\nFTSPEC\n  G[0,2] a;", "C2PO");
    assert_refused(
        "-- x\nINPUT\n  a: bool;",
        "line 2, column 1: this looks like a C2PO",
    );
    assert_refused("---\nname: a\npattern: once {p}", "YAML");
    assert_refused("name: a\npattern : \"once {p}\"", "YAML");
    assert_refused("- name: a\n  formula: G p", "YAML");
    assert_refused("# limits\nparam top=3\nok := alw (x[t] < top)", "Breach");
    assert_refused("ok := alw (x[t] < 3)", "Breach");
    assert_refused("input float a\nout = always(a > 1)", "RTAMT");
    assert_refused("assert property (@(posedge clk) a |-> b);", "SystemVerilog");
    let error = Spec::parse("specs:\n  safe: G p", Some("a.yml")).unwrap_err();
    assert!(error.message().contains("YAML"), "{error}");
    assert_refused("signal and", "expected a formula after `and`");
    assert_reads("INPUT", "INPUT");
}

#[test]
fn texts_that_other_tools_read_differently_get_a_warning() {
    assert_warns("a & b U c", "`a & (b U c)`; MonPoly");
    assert_warns("a U b | c", "`(a U b) | c`");
    assert_warns("a -> b -> c", "`a -> (b -> c)`; RTAMT");
    assert_warns("a U b S c", "RTAMT");
    assert_warns("ALWAYS a IMPLIES b", "`(ALWAYS a) IMPLIES b`; MonPoly");
    assert_warns("NOT ONCE[0,2] (a) AND b", "`NOT (ONCE[0,2] (a)) AND b`");
    assert_warns("a AND PREV b OR c", "`a AND (PREV b) OR c`");
    assert_warns("always x > 1 -> b", "`(always x > 1) -> b`");
    assert_warns("a or b => c", "`(a or b) => c`; Breach");
    assert_warns("prev(x) < x", "`prev((x) < x)`");
    assert_warns("G (next(x) - x > 1)", "past(x)");
    assert_warns("Y x < x", "past(x)");
    assert_warns("X[!] p | X q", "weak");
    assert_warns("a: s_next p\nb: next q", "weak");
    assert_warns("p\n  ##1 q", "`##1 q` is a comment");
    assert_warns("p ##DELAY q", "is a comment");
}

#[test]
fn texts_that_all_tools_read_alike_get_none() {
    for text in [
        "a -> (b -> c) & (b U c) & d",
        "a IMPLIES ONCE b",
        "(ONCE a) AND b",
        "ONCE a SINCE b",
        "G a -> F b",
        "once[0:5]{p} and {q}",
        "alw (a) and ev b",
        "a | b => c",
        "prev(x) < 3",
        "prev (x < y)",
        "X a > b",
        "X[!] p | wX q",
        "a: X q\nb: X[!] p",
        "## 1. Safety\np ## a heading\n##2nd part",
    ] {
        assert_eq!(warnings(text), "", "{text}");
    }
}

#[test]
fn specs_define_formulas_and_bounds() {
    let text = "let t = 150 ms\nlet twice = 2 * t # doubled\nlet busy = p | q\n\n\
        REQ-1: G (busy ->\n  F[t,twice] r)\nb: !busy";
    let spec = Spec::parse(text, None).unwrap();
    let [first, second] = &spec.requirements[..] else {
        panic!("expected two requirements");
    };
    assert_eq!(first.name.as_deref(), Some("REQ-1"));
    assert_eq!(first.formula.to_string(), "G (p | q -> F[150ms,300ms] r)");
    assert_eq!(&text[first.body.clone()], "G (busy ->\n  F[t,twice] r)");
    assert_eq!(second.formula.to_string(), "!(p | q)");
    assert_eq!(spec.find("req-1"), Ok(0));
}

#[test]
fn each_number_knows_where_it_is_written_and_defined() {
    let text = "let top = 120\nlet late = 2 * 5s\nlet hot = t > 90\n\
        a: F[1 s, late] (v - -2 < top & hot & n in {3, top})";
    let formula = Formula::parse(text).unwrap();
    let describe = |number: &NumberSource| {
        let written = &text[number.span.clone()];
        match &number.definition {
            Some(definition) => format!("{written} = {}", &text[definition.body.clone()]),
            None => written.to_owned(),
        }
    };
    let numbers = formula.ids().flat_map(|id| &formula[id].numbers);
    let numbers: Vec<String> = numbers.map(describe).collect();
    assert_eq!(numbers, ["-2", "top = 120", "90", "3", "top = 120"]);
    let timing = formula[formula.root()].timing.as_ref().unwrap();
    assert_eq!(timing.lower.as_ref().map(describe).unwrap(), "1 s");
    assert_eq!(
        timing.upper.as_ref().map(describe).unwrap(),
        "late = 2 * 5s"
    );
}

#[test]
fn limits_refuse_what_is_past_them_and_take_what_is_not() {
    let nested = |levels| format!("{}p{}", "(".repeat(levels), ")".repeat(levels));
    let flat = |nodes: usize| "p&".repeat(nodes / 2) + "p";
    let mut doubling = "let a0 = p\n".to_owned();
    for step in 1..80 {
        doubling += &format!("let a{step} = a{0} & a{0}\n", step - 1);
    }
    for text in [
        nested(MAX_LEVELS),
        "p U ".repeat(MAX_LEVELS) + "p",
        flat(MAX_NODES - 1),
    ] {
        let formula = Formula::parse(&text).unwrap();
        assert_eq!(Formula::parse(&formula.to_string()).unwrap(), formula);
    }
    for text in [
        nested(MAX_LEVELS + 1),
        "!".repeat(MAX_LEVELS + 1) + "p",
        format!("max({}x) > 0", "x,".repeat(MAX_LEVELS / 2 + 1)),
        flat(MAX_NODES + 1),
        doubling,
    ] {
        let error = Spec::parse(&text, None).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
    }
}

const SAMPLES: &[&[u8]] = &[
    b"let t = 1.5e1ms\nlet b = `a b` | x.y[1]()\nr-1: G (b ->\n F(0,t] abs(x)/-2 >= 0x1f) # c\n\
    q: m == \"\\\"\" S[<2] rise(p)",
    "¬p ∧ ◇[0:2] {q} → GF X[!] r".as_bytes(),
    b"alw_[0,1] (max(x[t], 2, ev) in {1, -4}) until_[=2] {p: false, m: a} | `LAST` V FIRST",
];

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn printing_parses_back_to_the_same_tree(text in formula_text(Operators::All)) {
        let formula = Formula::parse(&text).unwrap();
        prop_assert_eq!(Formula::parse(&formula.to_string()).unwrap(), formula);
    }

    #[test]
    fn mutated_specs_parse_or_give_an_error(bytes in mutated(SAMPLES)) {
        match Spec::parse(&String::from_utf8_lossy(&bytes), None) {
            Ok(spec) => {
                for requirement in spec.requirements {
                    let printed = requirement.formula.to_string();
                    prop_assert_eq!(Formula::parse(&printed).unwrap(), requirement.formula);
                }
            }
            Err(error) => {
                let is_control = |c: char| c.is_control() && c != '\n';
                prop_assert!(!error.to_string().contains(is_control));
            }
        }
    }
}
