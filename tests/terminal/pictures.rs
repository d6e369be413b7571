//! Makes the README's pictures from the real screen: `cargo test --test terminal -- --ignored`.

use std::fs;

use crate::session::{PATHFOLD, Session};

const SIZE: (u16, u16) = (108, 31);
const SECONDS_A_FRAME: f64 = 2.2;

/// Saves the view, which must show `text`, through the explorer's own key for that.
fn capture(session: &mut Session, folder: &std::path::Path, number: usize, text: &str) -> String {
    let name = format!("pathfold-{number}.svg");
    session.sees(text).press("x").sees(&name);
    fs::read_to_string(folder.join(name)).unwrap()
}

/// One picture that shows `frames` in turn. A viewer that does not animate shows the first.
fn animated(frames: &[String]) -> String {
    let (count, head) = (frames.len(), frames[0].lines().next().unwrap());
    let layers = frames.iter().enumerate().map(|(index, frame)| {
        let shown: Vec<&str> = (0..count).map(|turn| if turn == index { "inline" } else { "none" }).collect();
        let body: Vec<&str> = frame.lines().skip(1).filter(|line| *line != "</svg>").collect();
        let timing = format!(r#"values="{}" dur="{:.1}s""#, shown.join(";"), count as f64 * SECONDS_A_FRAME);
        let switch = format!(
            r#"<animate attributeName="display" {timing} calcMode="discrete" repeatCount="indefinite"/>"#
        );
        format!("<g display=\"{}\">{switch}\n{}\n</g>\n", shown[0], body.join("\n"))
    });
    format!("{head}\n{}</svg>\n", layers.collect::<String>())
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
        (SIZE.0, 25),
        &[PATHFOLD, "arbiter.csv", "-s", "arbiter.mtl"],
    );
    fs::write(
        "assets/why.svg",
        capture(session.press("w"), folder.path(), 1, "holds with F[0,4]"),
    )
    .unwrap();
}
