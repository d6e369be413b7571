//! Debugging a formula with no trace.

use super::session::{PATHFOLD, Session, Size};

#[test]
fn a_formula_alone_opens_on_its_examples() {
    let folder = tempfile::tempdir().unwrap();
    let words = [PATHFOLD, "-f", "G (req -> F[0,3] ack)", "--length", "4"];
    let mut session = Session::start(folder.path(), Size::SMALL, &words);
    session.sees("Holds: ").sees("Fails: ");
    session.press("l\r").sees("fails-1.csv");
    session.press("X").sees("Fails: ");
    session.press("e").sees("Enter accept");
    session.press(" | F done").sees("weaker: it now accepts");
    session.press("\x0f").sees("Holds now, failed before");
    assert_eq!(session.press("\x03").ends(), 0);
}
