//! Finding a board and its rate, on virtual time, with boards that restart, dawdle and mind the baud rate.

mod wire;

use oculab_core::board::{CytonInput, Diagnosis, Link, LinkConfig, Phase, Protocol, Request};
use oculab_core::readings::Sensor;
use oculab_core::signal::Frames;

const TICK_S: f64 = 0.01;

#[derive(Clone)]
struct Pretend {
    protocol: Protocol,
    baud: u32,
    rate_hz: f64,
    /// The command that it answers, its answer, and the command that starts it. With none, it streams unasked.
    handshake: Option<(&'static str, &'static str, &'static str)>,
    /// How long it restarts for when the port opens.
    restart_s: f64,
    /// How long the line must be quiet before it reads a command.
    quiet_s: f64,
    /// Its adapter holds bytes back for this long.
    clump_s: f64,
}

fn streaming(protocol: Protocol, baud: u32, rate_hz: f64) -> Pretend {
    Pretend {
        protocol,
        baud,
        rate_hz,
        handshake: None,
        restart_s: 0.0,
        quiet_s: 0.0,
        clump_s: TICK_S,
    }
}

fn chords(answer: &'static str, baud: u32, rate_hz: f64) -> Pretend {
    Pretend {
        handshake: Some(("WHORU", answer, "START")),
        ..streaming(Protocol::Chords, baud, rate_hz)
    }
}

struct Outcome {
    link: Link,
    shown_s: f64,
    frames: Frames,
    lost: u64,
    sent: Vec<u8>,
}

fn run(board: &Pretend, choice: LinkConfig, seconds: f64) -> Outcome {
    let mut out = Outcome {
        link: Link::new(choice, 0.0),
        shown_s: f64::INFINITY,
        frames: Frames::default(),
        lost: 0,
        sent: vec![],
    };
    let (mut baud, mut ready_s, mut started_s, mut next) = (0, 0.0, None, 0);
    let (mut command, mut command_s, mut held) = (Vec::new(), 0.0, Vec::new());
    for tick in 0..(seconds / TICK_S) as usize {
        let now_s = tick as f64 * TICK_S;
        while let Some(request) = out.link.request() {
            match request {
                Request::Open { baud: asked } => {
                    (baud, ready_s, next) = (asked, now_s + board.restart_s, 0);
                    started_s = board.handshake.is_none().then_some(ready_s);
                    held.clear();
                    command.clear();
                    out.link.opened(now_s);
                }
                Request::Send(bytes) => {
                    out.sent.extend(&bytes);
                    if baud == board.baud && now_s >= ready_s {
                        command.extend(bytes);
                        command_s = now_s;
                    }
                }
            }
        }
        if let Some((question, answer, start)) = board
            .handshake
            .filter(|_| now_s - command_s >= board.quiet_s)
        {
            let text = String::from_utf8_lossy(&std::mem::take(&mut command)).into_owned();
            held.extend(answer.bytes().filter(|_| text.trim() == question));
            started_s = started_s.or((text.trim() == start).then_some(now_s));
        }
        let due = started_s.map_or(0, |started_s| {
            ((now_s - started_s) * board.rate_hz) as usize
        });
        held.extend(wire::stream(board.protocol, next..due));
        next = due;
        if tick % (board.clump_s / TICK_S).round() as usize == 0 {
            let garble = |(k, byte): (usize, u8)| {
                if baud == board.baud {
                    byte
                } else {
                    byte.wrapping_mul(k as u8) | 0x90
                }
            };
            out.link.receive(
                &held.drain(..).enumerate().map(garble).collect::<Vec<_>>(),
                now_s,
            );
        }
        out.link.tick(now_s);
        let decoded = out.link.take();
        if !decoded.frames.is_empty() {
            out.shown_s = out.shown_s.min(now_s);
        }
        out.frames.append(&decoded.frames);
        out.lost += decoded.lost;
    }
    out
}

fn assert_found(board: &Pretend, within_s: f64) -> Outcome {
    let outcome = run(board, LinkConfig::default(), 21.0);
    let what = format!("{:?} at {} baud", board.protocol, board.baud);
    assert!(
        outcome.shown_s <= within_s,
        "{what} showed after {} s",
        outcome.shown_s
    );
    assert_eq!(
        (outcome.link.board().unwrap().protocol, outcome.link.baud()),
        (board.protocol, board.baud)
    );
    assert_eq!(outcome.lost, 0, "{what}");
    println!("{what}: {:.1} s", outcome.shown_s);
    outcome
}

#[test]
fn a_streaming_board_shows_within_4_s_at_any_usual_baud_rate_and_is_sent_nothing() {
    assert_eq!(
        assert_found(&streaming(Protocol::Dspic, 9600, 73.8), 4.0).sent,
        b""
    );
    for baud in oculab_core::board::BAUDS {
        assert_eq!(
            assert_found(&streaming(Protocol::Text, baud, 75.0), 4.0).sent,
            b""
        );
    }
}

#[test]
fn a_board_that_answers_at_once_shows_within_4_s_whatever_its_name() {
    for board in [
        chords("UNO-R3\r\n", 115_200, 250.0),
        chords("UNO-R4\r\n", 230_400, 500.0),
        chords("MY-OWN\r\n", 230_400, 400.0),
    ] {
        assert_found(&board, 4.0);
    }
}

#[test]
fn a_board_that_restarts_on_every_opening_shows_within_20_s() {
    for baud in [115_200, 230_400] {
        assert_found(
            &Pretend {
                restart_s: 3.0,
                ..chords("UNO-R3\r\n", baud, 250.0)
            },
            20.0,
        );
        assert_found(
            &Pretend {
                restart_s: 1.8,
                quiet_s: 1.0,
                ..chords("UNO-R3\r\n", baud, 250.0)
            },
            20.0,
        );
    }
    for baud in [115_200, 9600, 57_600, 230_400, 500_000] {
        assert_found(
            &Pretend {
                restart_s: 1.8,
                ..streaming(Protocol::Text, baud, 125.0)
            },
            20.0,
        );
    }
}

#[test]
fn every_protocol_that_is_already_streaming_shows_within_4_s_and_is_sent_nothing() {
    let bauds = [
        115_200, 230_400, 57_600, 115_200, 115_200, 9600, 115_200, 115_200, 222_222,
    ];
    for (protocol, baud) in Protocol::ALL.into_iter().zip(bauds) {
        let rate_hz = if protocol == Protocol::Spiker {
            5000.0
        } else {
            250.0
        };
        assert_eq!(
            assert_found(&streaming(protocol, baud, rate_hz), 4.0).sent,
            b""
        );
    }
}

/// What a link sends in 3 s to a board that gives `answer` `late_s` after hearing `question`.
fn conversation(
    choice: LinkConfig,
    question: &[u8],
    answer: &[u8],
    late_s: f64,
) -> (Link, Vec<u8>) {
    let (mut link, mut sent, mut asked_s) = (Link::new(choice, 0.0), Vec::new(), None);
    for now_s in (0..300).map(|tick| f64::from(tick) * TICK_S) {
        while let Some(request) = link.request() {
            match request {
                Request::Open { .. } => link.opened(now_s),
                Request::Send(bytes) => {
                    asked_s = asked_s.or((bytes == question).then_some(now_s));
                    sent.extend(bytes);
                }
            }
        }
        link.receive(
            asked_s
                .take_if(|asked_s| now_s - *asked_s >= late_s)
                .map_or(&[], |_| answer),
            now_s,
        );
    }
    (link, sent)
}

#[test]
fn a_bitalino_hears_only_its_own_commands_and_gives_microvolts_for_a_named_sensor() {
    let mut choice = LinkConfig::default();
    choice.bitalino[1] = Sensor::Eog;
    let (mut link, sent) = conversation(choice, &[7], b"BITalino_v5.2\n", 0.2);
    assert_eq!(sent, [0x07, 0xC3, 0xFD]);
    link.receive(&wire::stream(Protocol::Bitalino, 0..20), 3.0);
    link.end();
    let first = link.take().frames.values()[..2].to_vec();
    assert!(
        first[0] == 300.0 && (first[1] - (450.0 - 512.0) * 1.580).abs() < 0.05,
        "{first:?}"
    );
    assert_eq!(link.stop_command(), [0xFF]);
}

#[test]
fn a_cyton_hears_no_letters_but_its_own_and_gets_its_gain_and_bipolar_inputs() {
    let mut choice = LinkConfig::default();
    choice.cyton[1] = CytonInput {
        gain: 6,
        bipolar: true,
    };
    for firmware in ["Firmware: v3.1.2\n", ""] {
        let (mut link, sent) = conversation(
            choice,
            b"v",
            format!("OpenBCI V3 8-16 channel\n{firmware}$$$").as_bytes(),
            0.6,
        );
        assert_eq!(sent, b"\x07vx2030100Xb");
        link.receive(&wire::stream(Protocol::Cyton, 0..20), 3.0);
        link.end();
        let first = link.take().frames.values()[..2].to_vec();
        assert!(
            (first[0] - 300.0 * 0.022_351_74).abs() < 1e-4
                && (first[1] - 450.0 * 4.0 * 0.022_351_74).abs() < 1e-4
        );
    }
}

#[test]
fn a_cyton_dongle_that_cannot_reach_its_board_is_named() {
    let (mut link, sent) = conversation(
        LinkConfig::default(),
        b"v",
        b"Failure: Communications timeout$$$",
        0.3,
    );
    link.tick(6.0);
    assert_eq!(
        (link.phase(), &sent[..]),
        (
            &Phase::Failed(Diagnosis::AnsweredOnly(Protocol::Cyton)),
            &b"\x07v"[..]
        )
    );
}

#[test]
fn a_spikerbox_pro_is_started_only_once_it_has_named_itself() {
    let answer = b"\xFF\xFF\x01\x01\x80\xFFFWV:1;HWT:MSBPCDC;\xFF\xFF\x01\x01\x81\xFF";
    assert!(
        conversation(LinkConfig::default(), b"?:;\n", answer, 0.05)
            .1
            .ends_with(b"?:;\nstart:;\n")
    );
    assert!(
        !conversation(LinkConfig::default(), b"?:;\n", b"", 0.05)
            .1
            .contains(&b's')
    );
}

#[test]
fn a_spikershield_is_asked_for_the_channels_that_the_user_wants() {
    let mut link = Link::new(
        LinkConfig {
            spiker_channels: Some(2),
            ..LinkConfig::default()
        },
        0.0,
    );
    link.request();
    link.opened(0.0);
    link.receive(&[0x84, 0].repeat(100), 0.1);
    assert_eq!(link.request(), Some(Request::Send(b"c:2;\n".to_vec())));
    link.receive(&wire::stream(Protocol::Spiker, 0..100), 0.2);
    link.end();
    assert_eq!(
        (link.board().unwrap().inputs.len(), link.take().lost),
        (2, 0)
    );
}

#[test]
fn slow_text_is_waited_for() {
    assert!(
        (assert_found(&streaming(Protocol::Text, 115_200, 2.0), 6.0)
            .link
            .rate_hz()
            - 2.0)
            .abs()
            < 0.02
    );
}

#[test]
fn frames_that_arrive_during_detection_are_kept() {
    let outcome = assert_found(&streaming(Protocol::Chords, 115_200, 250.0), 1.0);
    assert!(
        outcome
            .frames
            .rows()
            .enumerate()
            .all(|(n, row)| row[0] == f64::from(wire::count(n, 0)))
    );
}

#[test]
fn the_rate_is_measured_whatever_the_board_claims() {
    for rate_hz in [73.8, 75.0, 250.0, 3333.0, 10050.0] {
        let measured_hz = run(
            &chords("UNO-R4\r\n", 115_200, rate_hz),
            LinkConfig::default(),
            25.0,
        )
        .link
        .rate_hz();
        assert!(
            (measured_hz / rate_hz - 1.0).abs() < 0.002,
            "{measured_hz} Hz for {rate_hz} Hz"
        );
    }
}

#[test]
fn frames_in_half_second_clumps_give_an_even_time_axis_and_no_loss() {
    let outcome = assert_found(
        &Pretend {
            clump_s: 0.5,
            ..streaming(Protocol::Chords, 115_200, 250.0)
        },
        4.0,
    );
    assert!((outcome.link.rate_hz() - 250.0).abs() < 0.5);
    assert_eq!(
        (outcome.link.phase(), &outcome.sent[..]),
        (&Phase::Streaming, &b""[..])
    );
}

#[test]
fn a_baud_rate_and_protocol_set_by_hand_are_the_only_ones_tried() {
    let choice = LinkConfig {
        baud: Some(31_250),
        protocol: Some(Protocol::Chords),
        ..LinkConfig::default()
    };
    assert!(run(&chords("UNO-R3\r\n", 31_250, 250.0), choice, 5.0).shown_s < 2.0);
    let text = run(&streaming(Protocol::Text, 31_250, 250.0), choice, 20.0);
    assert_eq!(text.link.phase(), &Phase::Failed(Diagnosis::UnknownText));
}

#[test]
fn a_failed_search_says_why_within_20_s() {
    let phase = |board: Pretend| {
        run(&board, LinkConfig::default(), 20.0)
            .link
            .phase()
            .clone()
    };
    assert_eq!(
        phase(streaming(Protocol::Text, 9600, 0.0)),
        Phase::Failed(Diagnosis::Silent)
    );
    assert_eq!(
        phase(streaming(Protocol::Text, 1234, 250.0)),
        Phase::Failed(Diagnosis::Garbled)
    );
    assert_eq!(
        phase(chords("UNO-R3\r\n", 115_200, 0.0)),
        Phase::Failed(Diagnosis::AnsweredOnly(Protocol::Chords))
    );
}

#[test]
fn a_board_that_stops_is_noticed_and_its_last_frame_is_released() {
    let mut outcome = run(
        &streaming(Protocol::Chords, 115_200, 250.0),
        LinkConfig::default(),
        2.0,
    );
    outcome.link.tick(5.0);
    assert_eq!(
        (
            outcome.link.phase().clone(),
            outcome.link.take().frames.len()
        ),
        (Phase::Stalled, 1)
    );
}
