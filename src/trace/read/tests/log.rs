use super::*;

#[test]
fn entries_may_share_a_line_or_take_several() {
    assert_is_plain("# a log\n@0 Req(\"a)@\")(2) @1\n@3\n  ack ();\n@4 Req Req\r\n@8.0 ack # done");
    assert_is_plain("@0 req;@1;@3 ack;@4 \"req\"(1)@8 ack");
}

#[test]
fn a_comment_may_touch_what_it_follows() {
    assert_is_plain("@0 req#ack\n@1#ack\n@3 ack()#(\n@4 req\n@8 ack");
}

#[test]
fn arguments_may_take_several_lines() {
    assert_eq!(
        values("@0 p(1,\n  \"q\n)\") (2,\n q)\n@1 q", "p & !q"),
        "10"
    );
    assert_eq!(values("@0 p(1, # not yet) q\n 2)\n@1 q", "p & !q"), "10");
    assert_eq!(values("@0 p(#17) q\n@1 p(\"\\\")\") q", "p & q"), "11");
    assert_told("@0 p(1)", "p", "arguments of events are ignored");
    assert_eq!(told("@0 p( )", "p"), "");
}

#[test]
fn a_command_names_no_event() {
    let file =
        "> set_slicer {{(0,(p))},{(1)},{(2)}} <\n@0 p>get_pos<\n@1\n> save_state \"p<\" <\n@2 p";
    assert_eq!(values(file, "p"), "101");
    assert_told(file, "p", "commands between > and < are ignored");
    assert_eq!(values("@0 a->b\n@1 a", "`a->b`"), "10");
}

#[test]
fn an_event_that_never_occurs_is_false_with_a_warning() {
    assert_eq!(values("@0 start\n@1", "stark"), "00");
    assert_told(
        "@0 start\n@1",
        "stark",
        "`stark` never occurs, so it is false everywhere; did you",
    );
}

#[test]
fn errors_name_the_place_the_finding_and_the_remedy() {
    assert_refused(
        "@0 req\n@1 ack(1\n",
        "line 2: an event's arguments have no closing",
    );
    assert_refused(
        "@0 req(1\n@1 ack 2)\n",
        "line 1: an event's arguments have no closing",
    );
    assert_refused(
        "@0 req\n@1 ack > 5\n@2 req <",
        "line 2: a command has no closing",
    );
    assert_refused("@0 req=1\n", "found `req=1`");
    assert_refused("@5 req(1,\n2)\n@4 ack", "line 3: time runs backwards");
}
