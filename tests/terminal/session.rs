//! The real program in a real pseudo-terminal.

use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtyPair, PtySize, native_pty_system};

pub const PATHFOLD: &str = env!("CARGO_BIN_EXE_pathfold");
/// Only a hung program takes this long.
pub const HUNG: Duration = Duration::from_secs(60);

/// A terminal's size in characters.
#[derive(Clone, Copy)]
pub struct Size {
    pub columns: u16,
    pub rows: u16,
}

impl Size {
    pub const SMALL: Self = Self {
        columns: 80,
        rows: 24,
    };

    pub fn open_terminal(self) -> PtyPair {
        native_pty_system().openpty(self.into()).unwrap()
    }
}

impl From<Size> for PtySize {
    fn from(size: Size) -> Self {
        Self {
            rows: size.rows,
            cols: size.columns,
            ..Self::default()
        }
    }
}

/// The command of `words`, to run in `folder` on a terminal with colours.
pub fn command(folder: &Path, words: &[&str]) -> CommandBuilder {
    let mut builder = CommandBuilder::from_argv(words.iter().map(Into::into).collect());
    builder.cwd(folder);
    builder.env("TERM", "xterm-256color");
    builder.env("PATHFOLD", PATHFOLD);
    builder.env_remove("NO_COLOR");
    builder
}

/// A running program, and the screen that it has drawn so far.
pub struct Session {
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    child: Box<dyn Child + Send + Sync>,
    /// The terminal's modes before the program started.
    modes: String,
    /// All the output that the screen has taken in.
    pub received: Vec<u8>,
}

impl Session {
    pub fn start(folder: &Path, size: Size, words: &[&str]) -> Self {
        let pair = size.open_terminal();
        let modes = format!("{:?}", pair.master.get_termios());
        let child = pair.slave.spawn_command(command(folder, words)).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        let rows = size.rows.try_into().unwrap();
        let columns = size.columns.try_into().unwrap();
        Self {
            keys: pair.master.take_writer().unwrap(),
            master: pair.master,
            output,
            parser: vt100::Parser::new(rows, columns, 0),
            child,
            modes,
            received: Vec::new(),
        }
    }

    /// Runs a shell script, in which `$PATHFOLD` is the program.
    pub fn script(folder: &Path, script: &str) -> Self {
        Self::start(folder, Size::SMALL, &["sh", "-c", script])
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Takes in the next output, and tells whether there was any.
    fn receive(&mut self) -> bool {
        let Ok(bytes) = self.output.recv_timeout(HUNG) else {
            return false;
        };
        self.parser.process(&bytes);
        self.received.extend(bytes);
        true
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, done: impl Fn(&vt100::Screen) -> bool) -> &mut Self {
        while !done(self.parser.screen()) {
            if !self.receive() {
                panic!("no {what} in\n{}", self.parser.screen().contents());
            }
        }
        self
    }

    #[track_caller]
    pub fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text, |screen| screen.contents().contains(text))
    }

    /// Waits for `text` on one line, counted from 0.
    #[track_caller]
    pub fn sees_on_line(&mut self, index: usize, text: &str) -> &mut Self {
        self.until(text, |screen| {
            let contents = screen.contents();
            let line = contents.lines().nth(index);
            line.is_some_and(|line| line.contains(text))
        })
    }

    /// Waits until the program has given the screen back and taken it again.
    #[track_caller]
    pub fn sees_the_screen_retaken(&mut self) -> &mut Self {
        const ENTER_ALTERNATE_SCREEN: &str = "\x1b[?1049h";
        let start = self.received.len();
        while !String::from_utf8_lossy(&self.received[start..]).contains(ENTER_ALTERNATE_SCREEN) {
            assert!(self.receive(), "the program did not take the screen again");
        }
        self
    }

    pub fn resize(&mut self, size: Size) -> &mut Self {
        let rows = size.rows.try_into().unwrap();
        let columns = size.columns.try_into().unwrap();
        self.parser.screen_mut().set_size(rows, columns);
        self.master.resize(size.into()).unwrap();
        self
    }

    pub fn signal(&mut self, name: &str) -> &mut Self {
        let kill = format!("kill -{name} {}", self.child.process_id().unwrap());
        let status = Command::new("sh").args(["-c", &kill]).status().unwrap();
        assert!(status.success());
        self
    }

    /// Waits for the program to end, checks that the terminal is as it found it, and gives the
    /// exit status.
    #[track_caller]
    pub fn ends(&mut self) -> u32 {
        while self.receive() {}
        let screen = self.parser.screen();
        assert!(!screen.alternate_screen(), "{}", screen.contents());
        assert!(!screen.hide_cursor());
        assert!(!screen.bracketed_paste());
        assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
        assert_eq!(format!("{:?}", self.master.get_termios()), self.modes);
        self.child.wait().unwrap().exit_code()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}
