use proptest::prelude::*;

use super::syntax::{MAX_LEVELS, MAX_NODES};
use super::*;
use crate::error::ErrorKind;
use crate::testing::{Operators, formula_text, mutated, seeded};

fn reading(text: &str) -> String {
    Formula::parse(text)
        .unwrap_or_else(|error| panic!("{error}"))
        .to_string()
}

fn complaint(text: &str) -> String {
    Spec::parse(text, None).expect_err(text).to_string()
}

#[test]
fn spellings_and_precedence() {
    for (text, read) in [
        ("a & b U c | d", "(a & (b U c)) | d"),
        ("a -> b <-> c", "a -> (b <-> c)"),
        ("a ^ b ⊕ c && d", "a xor b xor (c & d)"),
        ("GF[1,2] p -> Fault & GFp", "G F[1,2] p -> Fault & GFp"),
        ("NOT p() Since[1:] {q}", "!p S[1,inf) q"),
        ("X[!] Z ● <> [] p", "X wY Y F G p"),
        (
            "F(0,2.50) (p) & F (q) & F[<3 ms] p & O[>1e3] p",
            "F(0,2.5) p & F q & F[0,3ms) p & O(1000,inf) p",
        ),
        (
            "G[:4] p & G[0,*) p & G[>=2] p & G[0,∞] p",
            "G[0,4] p & G p & G[2,inf) p & G p",
        ),
        ("bus[7:4] == 4'hA", "bus[7:4] == 10"),
        ("!x<-1", "!(x < -1)"),
        (
            "abs(x - (y - 1)) * -z / 2 = delta(x) + 0xff",
            "abs(x - (y - 1)) * -z / 2 == delta(x) + 255",
        ),
        ("'a\"b' != `Motor Speed`", "`Motor Speed` != \"a\\\"b\""),
        ("rise(p) | fall(a.b[2])", "rise(p) | fall(a.b[2])"),
        (
            "`G` & `a``b` & température & abs & 1",
            "`G` & `a``b` & température & abs & true",
        ),
    ] {
        assert_eq!(reading(text), read);
        assert_eq!(reading(read), read);
    }
}

#[test]
fn errors_say_what_and_where() {
    assert_eq!(
        complaint("G (温度 -> & q)"),
        "formula, line 1, column 10: expected a formula after `->`, but found `&`\n    G (温度 -> & q)\n               ^"
    );
    for (text, words) in [
        ("G (p", "expected a `)`"),
        ("p)", "closes nothing"),
        ("F[3,3) p", "interval is empty"),
        ("F[1s,500ms] p", "interval is empty"),
        ("F[-1,2] p", "negative"),
        ("F[0,2 p", "expected an interval"),
        ("p W[0,2] q", "takes no interval"),
        ("next > 3", "backticks: `next`"),
        ("p & T", "backticks: `T`"),
        ("1 < x < 3", "join comparisons"),
        ("G (x + 1)", "is a number"),
        ("x < \"a\"", "is a text"),
        ("x < 3ms", "belongs in an interval"),
        ("g p", "capitals"),
        ("never (p & q)", "write G !(p)"),
        ("a |=> b", "a -> X b"),
        ("$rose(a)", "rise(p)"),
        ("a: p\na: q", "two requirements"),
        ("a: busy\nlet busy = p", "before its `let`"),
        ("let F = p", "cannot be defined"),
        ("let a = p\nG a", "begins with a name"),
        ("# nothing", "there is none"),
    ] {
        assert!(
            complaint(text).contains(words),
            "{text}: {}",
            complaint(text)
        );
    }
}

#[test]
fn only_texts_that_other_tools_group_differently_get_a_warning() {
    let warning = |text| {
        Formula::parse(text)
            .unwrap()
            .warnings
            .iter()
            .map(|w| w.to_string())
            .collect::<String>()
    };
    assert!(warning("a & b U c").contains("`a & (b U c)`; MonPoly"));
    assert!(warning("a U b | c").contains("`(a U b) | c`"));
    assert!(warning("a -> b -> c").contains("`a -> (b -> c)`; RTAMT"));
    assert!(warning("a U b S c").contains("RTAMT"));
    assert_eq!(warning("a -> (b -> c) & (b U c) & d"), "");
}

#[test]
fn specs_define_formulas_and_bounds() {
    let text = "let t = 150 ms\nlet twice = 2 * t # doubled\nlet busy = p | q\n\nREQ-1: G (busy ->\n  F[t,twice] r)\nb: !busy";
    let spec = Spec::parse(text, None).unwrap();
    let read: Vec<_> = spec
        .requirements
        .iter()
        .map(|r| (r.name.as_deref(), r.formula.to_string()))
        .collect();
    assert_eq!(
        read,
        [
            (Some("REQ-1"), "G (p | q -> F[150ms,300ms] r)".into()),
            (Some("b"), "!(p | q)".into())
        ]
    );
    assert_eq!(
        &text[spec.requirements[0].body.clone()],
        "G (busy ->\n  F[t,twice] r)"
    );
    assert_eq!(spec.find("req-1"), Ok(0));
}

#[test]
fn limits_refuse_what_is_past_them_and_take_what_is_not() {
    let nested = |levels| format!("{}p{}", "(".repeat(levels), ")".repeat(levels));
    let flat = |nodes: usize| "p&".repeat(nodes / 2) + "p";
    let doubling = (1..80).fold("let a0 = p\n".to_owned(), |text, k| {
        text + &format!("let a{k} = a{0} & a{0}\n", k - 1)
    });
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
        flat(MAX_NODES + 1),
        doubling,
    ] {
        assert_eq!(
            Spec::parse(&text, None).unwrap_err().kind(),
            ErrorKind::Limit
        );
    }
}

#[test]
fn a_long_name_leaves_room_for_the_operators() {
    let formula = Formula::parse("conveyor_belt_speed_sensor_17 > 4 -> ok").unwrap();
    assert_eq!(formula.brief(formula.root(), 22), "conveyor…7 > 4 -> ok");
}

#[test]
fn brief_texts_drop_the_deepest_parts_first() {
    let formula = Formula::parse("G (req -> (busy U[0,3] (ack & !err)))").unwrap();
    assert_eq!(
        formula.brief(formula.root(), 30),
        "G (req -> (busy U[0,3] …))"
    );
    assert_eq!(
        formula.context(formula.root(), Some(NodeId::new(2)), 60),
        "G (req -> (busy U[0,3] (• & !err)))"
    );
    assert_eq!(
        formula.context(formula.root(), Some(NodeId::new(2)), 16),
        "G (req -> …•…)"
    );
}

#[test]
fn english_shows_the_grouping() {
    let english = |text| Formula::parse(text).unwrap().english(200);
    assert_eq!(
        english("G (req -> F[0,3] ack)"),
        "at every position from now on, if req holds, then at some position within the next 3, ack holds"
    );
    assert_eq!(
        english("G x > 1 -> !q"),
        "if [at every position from now on, x is above 1], then q is false"
    );
}

#[test]
fn fragments() {
    for (text, fragment, bound) in [
        ("G F p xor Y q", "UTL+xor", "in AC¹"),
        ("F[2,inf) X[0,1] p", "UTL≥", "in AC¹"),
        ("p W q", "LTL", "in AC¹[logDCFL]"),
        ("F[0,2] p <-> q", "MTL+xor", "P-complete"),
    ] {
        let found = Formula::parse(text).unwrap().fragment();
        assert_eq!(
            (found.to_string().as_str(), found.bound()),
            (fragment, bound)
        );
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn printing_parses_back_to_the_same_tree(text in formula_text(Operators::All)) {
        let formula = Formula::parse(&text).unwrap();
        prop_assert_eq!(Formula::parse(&formula.to_string()).unwrap(), formula);
    }

    #[test]
    fn mutated_specs_parse_or_give_an_error(bytes in mutated(&[
        b"let t = 1.5e1ms\nlet b = `a b` | x.y[1]()\nr-1: G (b ->\n F(0,t] abs(x)/-2 >= 0x1f) # c\nq: m == \"\\\"\" S[<2] rise(p)",
        "¬p ∧ ◇[0:2] {q} → GF X[!] r".as_bytes(),
    ])) {
        match Spec::parse(&String::from_utf8_lossy(&bytes), None) {
            Ok(spec) => for requirement in spec.requirements {
                prop_assert_eq!(Formula::parse(&requirement.formula.to_string()).unwrap(), requirement.formula);
            },
            Err(error) => prop_assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
        }
    }
}
