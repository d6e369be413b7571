//! Makes the README's pictures from the real screen: `cargo test --test terminal -- --ignored`.

use std::fs;

use crate::session::{PATHFOLD, Session, Size};

const SIZE: Size = Size {
    columns: 108,
    rows: 31,
};
const SECONDS_A_FRAME: f64 = 2.2;

/// Saves the view, which must show `text`, through the explorer's own key for that.
fn capture(session: &mut Session, folder: &std::path::Path, number: usize, text: &str) -> String {
    let name = format!("pathfold-{number}.svg");
    session.sees(text).press("x").sees(&name);
    fs::read_to_string(folder.join(name)).unwrap()
}

/// One picture that shows `frames` in turn. A viewer that does not animate shows the first.
fn animated(frames: &[String]) -> String {
    let head = frames[0].lines().next().unwrap();
    let seconds = frames.len() as f64 * SECONDS_A_FRAME;
    let mut picture = format!("{head}\n");
    for (index, frame) in frames.iter().enumerate() {
        let mut displays = vec!["none"; frames.len()];
        displays[index] = "inline";
        let first = displays[0];
        let values = displays.join(";");
        picture += &format!(r#"<g display="{first}"><animate attributeName="display" "#);
        picture += &format!(r#"values="{values}" dur="{seconds:.1}s" "#);
        picture += "calcMode=\"discrete\" repeatCount=\"indefinite\"/>\n";
        for line in frame.lines().skip(1).filter(|line| *line != "</svg>") {
            picture += line;
            picture += "\n";
        }
        picture += "</g>\n";
    }
    picture + "</svg>\n"
}

#[test]
#[ignore = "rewrites the pictures in assets/"]
fn regenerate() {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(
        "assets/lessons/letters.csv",
        folder.path().join("letters.csv"),
    )
    .unwrap();
    let formula = "a U ((b -> X c) & (d S[0,3] (a | c)))";
    let mut session = Session::start(
        folder.path(),
        SIZE,
        &[PATHFOLD, "letters.csv", "-f", formula],
    );
    let mut frames = vec![capture(&mut session, folder.path(), 1, "start, 2 rounds")];
    for (index, text) in [
        "step 2 of 4",
        "step 3 of 4",
        "step 4 of 4",
        "step 1 of 2",
        "step 2 of 2",
        "Done",
    ]
    .into_iter()
    .enumerate()
    {
        frames.push(capture(session.press("s"), folder.path(), index + 2, text));
    }
    fs::write("assets/contraction.svg", animated(&frames)).unwrap();

    let folder = crate::arbiter();
    let mut session = Session::start(
        folder.path(),
        Size { rows: 25, ..SIZE },
        &[PATHFOLD, "arbiter.csv", "-s", "arbiter.mtl"],
    );
    fs::write(
        "assets/why.svg",
        capture(session.press("w"), folder.path(), 1, "holds with F[0,4]"),
    )
    .unwrap();
}
