//! An X server of the test's own, with real programs in it.
#![allow(dead_code, reason = "each test file uses a part")]

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use enigo::{Coordinate, Enigo, Mouse, Settings};
use tempfile::TempDir;

/// It only ends a test that has hung.
pub const PATIENCE: Duration = Duration::from_secs(60);
const SCREEN: &str = "1366x768x24";

/// Waits for `check` to succeed. Its last complaint is shown if it never does.
pub fn until(mut check: impl FnMut() -> Result<(), String>) {
    let start = Instant::now();
    while let Err(complaint) = check() {
        assert!(start.elapsed() < PATIENCE, "{complaint}");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// A program that ends with the test.
pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> Self {
        let started = command.spawn();
        Self(started.unwrap_or_else(|error| {
            panic!("{command:?}: {error}; scripts/test installs what the tests need")
        }))
    }

    pub fn first_line(&mut self) -> String {
        let mut line = String::new();
        BufReader::new(self.0.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        line.trim_end().into()
    }

    pub fn signal(&self, name: &str) {
        let kill = format!("kill -{name} {}", self.0.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
    }
}

impl Drop for Process {
    /// Xvfb leaves its socket behind if it is killed outright.
    fn drop(&mut self) {
        if self.0.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal("TERM");
            self.0.wait().ok();
        }
    }
}

/// With no window manager, keys go to the window under the pointer.
pub struct Desktop {
    /// The test's own keyboard and mouse, by XTEST.
    pub hands: Enigo,
    programs: Vec<Process>,
    display: String,
    pub folder: TempDir,
    _server: Process,
}

impl Desktop {
    /// `layout` is XKB's name for it.
    pub fn new(layout: &str) -> Self {
        let arguments = [
            "-displayfd",
            "1",
            "-noreset",
            "-r",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            SCREEN,
        ];
        let mut server = Process::start(
            Command::new("Xvfb")
                .args(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::null()),
        );
        let display = format!(":{}", server.first_line());
        let mut set_layout =
            Process::start(Command::new("setxkbmap").args(["-display", &display, layout]));
        assert!(set_layout.0.wait().unwrap().success());
        let settings = Settings {
            x11_display: Some(display.clone()),
            ..Settings::default()
        };
        Self {
            hands: Enigo::new(&settings).unwrap(),
            programs: Vec::new(),
            display,
            folder: TempDir::new().unwrap(),
            _server: server,
        }
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .env("DISPLAY", &self.display)
            .env("LC_ALL", "C.UTF-8");
        command
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("XMODIFIERS");
        command
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.path(name)).unwrap_or_default()).into()
    }

    fn wait_for_window(&self, title: &str) {
        until(|| {
            let said = self
                .command("xwininfo")
                .args(["-name", title])
                .output()
                .unwrap();
            let is_shown = String::from_utf8_lossy(&said.stdout).contains("IsViewable");
            is_shown.then_some(()).ok_or(format!("no window {title}"))
        });
    }

    /// Opens an xterm under the pointer. The terminal's own line editing takes Backspace.
    pub fn open_terminal(&mut self) {
        let script = "stty iutf8 erase '^?'; cat > typed";
        let mut xterm = self.command("xterm");
        xterm.args([
            "-u8",
            "-T",
            "terminal",
            "-geometry",
            "80x24+0+0",
            "-xrm",
            "*backarrowKey: false",
        ]);
        xterm
            .args(["-e", "sh", "-c", script])
            .current_dir(&self.folder)
            .stderr(Stdio::null());
        self.programs.push(Process::start(&mut xterm));
        self.wait_for_window("terminal");
        until(|| {
            self.path("typed")
                .exists()
                .then_some(())
                .ok_or("no shell".into())
        });
        self.hands.move_mouse(50, 50, Coordinate::Abs).unwrap();
    }

    /// Waits for a line to be ended in the terminal, and returns all that has been.
    pub fn typed_lines(&self, count: usize) -> String {
        until(|| {
            let typed = self.read("typed");
            (typed.matches('\n').count() >= count)
                .then_some(())
                .ok_or(format!("only {typed:?} was typed"))
        });
        self.read("typed")
    }

    /// Fills the screen with `xev`, which logs keys and buttons.
    pub fn open_event_log(&mut self) {
        let mut xev = self.command("xev");
        xev.args([
            "-name",
            "log",
            "-geometry",
            "1366x768+0+0",
            "-event",
            "keyboard",
            "-event",
            "button",
        ]);
        xev.stdout(File::create(self.path("events")).unwrap());
        self.programs.push(Process::start(&mut xev));
        self.wait_for_window("log");
    }

    /// Waits for `count` events, and returns all that have come, such as `KeyPress Shift_L` and `ButtonRelease 1`.
    pub fn events(&self, count: usize) -> Vec<String> {
        let brief = |report: &str| {
            let kind = report.split_whitespace().next()?;
            let detail = match report.split_once("(keysym ") {
                Some((_, rest)) => rest.split_once(", ")?.1.split_once(')')?.0,
                None => report.split_once(", button ")?.1.split_once(',')?.0,
            };
            Some(format!("{kind} {detail}"))
        };
        let events = || -> Vec<String> {
            self.read("events")
                .split("\n\n")
                .filter_map(brief)
                .collect()
        };
        until(|| {
            (events().len() >= count)
                .then_some(())
                .ok_or(format!("only {:?} happened", events()))
        });
        events()
    }

    pub fn pointer(&self) -> (i32, i32) {
        self.hands.location().unwrap()
    }
}
