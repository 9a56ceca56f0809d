//! A table's rate and gaps, from its times and from what it states.

mod text;

use oculab_core::formats::ReadError;
use oculab_core::recording::Warning;
use text::*;

/// One channel whose row `n` is at `time(n)`.
fn timed(top: &str, time: impl Fn(usize) -> f64) -> String {
    lines(top, |n, a, _| format!("{},{a}", time(n)))
}

#[test]
fn the_whole_of_a_stated_rate_is_read() {
    for (line, rate_hz) in [
        ("Sample rate: 1,000 Hz", 1000.0),
        ("# Sampling rate = 1.000 Hz", 1000.0),
        ("Sample rate: 250.000", 250.0),
        ("sample_rate=1e3", 1000.0),
        ("Sample Rate (Hz): 2.5e2", 250.0),
        ("Sampling frequency: 1.000000E+03", 1000.0),
        ("Sample rate 10 000 Hz", 10_000.0),
        ("Sample rate: 2 kS/s", 2000.0),
        ("Sample rate: 1,5 kHz", 1500.0),
        ("Sample rate: 1.024kHz", 1024.0),
        ("Sample rate (kHz),2", 2000.0),
        ("\"Sample rate\",\"2,048\"", 2048.0),
        ("% fs = 73.8 Hz, gain = 24", 73.8),
        ("Sampling interval: 4 ms", 250.0),
        ("Baud rate: 9600\nRate: 500 Hz", 500.0),
    ] {
        let recording = open(&lines(&format!("{line}\nEMG,EOG\n"), |_, a, b| {
            format!("{a},{b}")
        }));
        assert_eq!(
            (recording.rate_hz(), names(&recording)),
            (rate_hz, vec!["EMG", "EOG"]),
            "{line}"
        );
    }
    let one_column = open(&lines("Sample rate: 250 Hz\n", |_, a, _| a.to_string()));
    assert_channels(&one_column, 1, "no header");
    for top in [
        "Sample rate,250\n",
        "Sample rate: 250,0 Hz\n",
        "EMG,EOG\n# Sample rate: 250 Hz\n",
    ] {
        assert_channels(&open(&lines(top, |_, a, b| format!("{a},{b}"))), 2, top);
    }
    let unclear = lines("Sample rate: 20,000 Hz\nEMG,EOG\n", |_, a, b| {
        format!("{a},{b}")
    });
    assert_eq!(
        try_open(unclear).unwrap_err(),
        ReadError::UnclearRate {
            text: "20,000".into()
        }
    );
}

#[test]
fn times_overrule_the_files_rate_and_the_user_overrules_both() {
    let text = timed("# Sample rate: 1000 Hz\ntime (s),EOG\n", |n| {
        n as f64 / 400.0
    });
    let disagreement = |stated_hz, used_hz| {
        [Warning::TimesDisagree {
            stated_hz,
            times_hz: 400.0,
            used_hz,
        }]
    };
    let (by_times, by_user) = (open(&text), open_at_250_hz(&text));
    assert_eq!((by_times.rate_hz(), by_user.rate_hz()), (400.0, 250.0));
    assert_eq!(by_times.warnings, disagreement(1000.0, 400.0));
    assert_eq!(by_user.warnings, disagreement(250.0, 250.0));
}

#[test]
fn a_gap_keeps_its_place_however_the_rate_is_known() {
    let late = |n: usize| if n < 700 { n } else { n + 500 };
    let stated = timed("# Sample rate: 250 Hz\ntime (s),EOG\n", |n| {
        seconds(late(n))
    });
    let in_no_unit = timed("time,EOG\n", |n| (7 * late(n)) as f64);
    let open_bci = lines(
        "%OpenBCI Raw EEG Data\n%Number of channels = 1\n%Sample Rate = 250 Hz\n",
        |n, a, _| {
            format!(
                "{}, {a}, 0.04, {}",
                late(n) % 256,
                1_557_936_053_329 + 4 * late(n)
            )
        },
    );
    for recording in [
        open(&stated),
        open_at_250_hz(&stated),
        open_at_250_hz(&in_no_unit),
        open(&open_bci),
    ] {
        assert_eq!(missing(&recording), Vec::from_iter(700..1200));
        assert!(
            recording
                .warnings
                .contains(&Warning::Missing { samples: 500 })
        );
    }
}

#[test]
fn rows_stamped_in_batches_have_the_mean_rate_and_no_gaps() {
    for (batch, apart_s) in [(8, 0.0), (32, 1e-3), (50, 1e-5), (125, 1e-5), (125, 0.0)] {
        let time = |n: usize| seconds(n / batch * batch) + (n % batch) as f64 * apart_s;
        let rows: String = (0..30_000)
            .map(|n| format!("{:.6},{}\n", time(n), first(n)))
            .collect();
        let recording = open(&format!("Time (s),EOG\n{rows}"));
        assert!(
            (recording.rate_hz() - 250.0).abs() < 1.5,
            "{batch}: {}",
            recording.rate_hz()
        );
        assert_eq!(recording.frames(), 30_000, "{batch}");
    }
}

#[test]
fn among_batches_a_dropout_is_a_gap_and_a_hold_up_is_not() {
    let arrival = |n: usize| seconds(n.div_ceil(8) * 8);
    let dropout = open(&timed("Time (s),EOG\n", |n| {
        arrival(if n < 704 { n } else { n + 504 })
    }));
    let gap = missing(&dropout);
    assert!(
        gap.len().abs_diff(504) <= 4 && gap[0].abs_diff(704) <= 1,
        "{} from {}",
        gap.len(),
        gap[0]
    );
    let held_up = timed("Time (s),EOG\n", |n| {
        arrival(if (700..900).contains(&n) { 900 } else { n })
    });
    assert_channels(&open(&held_up), 1, "held up");
}

#[test]
fn a_clock_of_milliseconds_that_skips_a_tick_loses_no_samples() {
    let recording = open(&timed("millis,EMG\n", |n| (n as f64 * 1.024).floor()));
    assert!(
        (recording.rate_hz() - 976.56).abs() < 1.0,
        "{}",
        recording.rate_hz()
    );
    assert_eq!(recording.frames(), ROWS);
}

#[test]
fn a_rate_that_changes_halfway_is_reported() {
    let time = |n: usize| n.min(750) as f64 / 500.0 + n.saturating_sub(750) as f64 / 300.0;
    let warnings = open(&timed("time (s),EOG\n", time)).warnings;
    let [Warning::TimesDrift { worst_s }] = warnings[..] else {
        panic!("{warnings:?}")
    };
    assert!((worst_s - 0.5).abs() < 0.05, "{worst_s}");
}

#[test]
fn a_clock_that_restarts_or_wraps_still_gives_the_rate() {
    for text in [
        timed("time_ms,EMG\n", |n| (4 * (n % 900)) as f64),
        timed("time_ms,EMG\n", |n| ((63_000 + 4 * n) % 65_536) as f64),
        timed("micros,EMG\n", |n| {
            ((4_294_000_000 + 4000 * n) % (1 << 32)) as f64
        }),
        timed("", |n| (4 * (n % 900)) as f64),
    ] {
        let recording = open(&text);
        assert_channels(&recording, 1, &text);
        assert!(
            recording
                .warnings
                .contains(&Warning::ClockRestarts { count: 1 })
        );
    }
}

#[test]
fn one_spoilt_time_is_neither_a_gap_nor_a_restart() {
    for spoilt in [3.0, 90_000.0] {
        let recording = open(&timed("time_ms,EMG\n", |n| {
            if n == 800 { spoilt } else { (4 * n) as f64 }
        }));
        assert_channels(&recording, 1, "spoilt");
        assert_eq!(recording.warnings, []);
    }
}

#[test]
fn rows_out_of_order_are_refused_or_reported() {
    let text = timed("time (s),EOG\n", |n| seconds(n * 611 % ROWS));
    let column = "time (s)".to_owned();
    assert_eq!(
        try_open(&text).unwrap_err(),
        ReadError::UnclearTimes {
            column: column.clone()
        }
    );
    assert_eq!(
        open_at_250_hz(&text).warnings,
        [Warning::TimesIgnored { column }]
    );
}

#[test]
fn a_heading_that_names_the_time_or_its_unit_is_no_channel() {
    for (heading, per_second) in [
        ("timeMs", 1e3),
        ("tempo_arduino_ms", 1e3),
        ("millis()", 1e3),
        ("ElapsedTime", 1e3),
        ("Zeit [µs]", 1e6),
        ("X[s]", 1.0),
        ("Seconds", 1.0),
        ("Время", 1.0),
        ("aika", 1.0),
        ("Time (min)", 1.0 / 60.0),
        ("min", 1.0 / 60.0),
        ("Time (h)", 1.0 / 3600.0),
        ("timestamp_ns", 1e9),
    ] {
        let text = timed(&format!("{heading},EMG\n"), |n| {
            (1.0 + seconds(n)) * per_second
        });
        assert_channels(&open(&text), 1, heading);
    }
    let days = timed("Date and time,EMG\n", |n| 45_328.42 + seconds(n) / 86_400.0);
    assert_channels(&open(&days), 1, "a spreadsheet's days");
}

#[test]
fn a_first_column_that_never_falls_is_the_time_and_that_is_reported() {
    let text = timed("", |n| 12.5 + seconds(n / 4 * 4));
    assert_channels(&open(&text), 1, "shared stamps");
    assert_eq!(
        open_at_250_hz(&text).warnings,
        [Warning::TimeColumnGuessed { column: "1".into() }]
    );
}

#[test]
fn each_channel_follows_the_time_column_before_it() {
    let top = "\"Run 1: Time (s)\",\"Run 1: Potential (mV)\",\"Run 2: Time (s)\",\"Run 2: Potential (mV)\"\n";
    for ended in [",,", ""] {
        let text = lines(top, |n, a, b| match n {
            ..300 => format!("{},{a},{},{b}", seconds(n), seconds(2 * n)),
            _ => format!("{},{a}{ended}", seconds(n)),
        });
        let shapes = Vec::from_iter(
            open(&text)
                .channels
                .iter()
                .map(|channel| (channel.rate_hz, channel.samples.len())),
        );
        assert_eq!(shapes, [(250.0, ROWS), (125.0, 300)]);
    }
}

#[test]
fn empty_rows_keep_their_place_where_there_are_no_times() {
    let is_lost = |n| (200..450).contains(&n);
    let two = lines("h,v\n", |n, a, b| {
        if is_lost(n) {
            ",".into()
        } else {
            format!("{a},{b}")
        }
    });
    let one = lines("EOG\n", |n, a, _| {
        if is_lost(n) {
            String::new()
        } else {
            a.to_string()
        }
    });
    for text in [two, one] {
        let recording = open_at_250_hz(&(text + "\n,\n\n"));
        assert_eq!(
            (missing(&recording), recording.frames()),
            (Vec::from_iter(200..450), ROWS)
        );
    }
    assert_channels(
        &open_at_250_hz(&lines("EOG\n", |_, a, _| format!("{a}\r"))),
        1,
        "double spacing",
    );
}

#[test]
fn a_brainflow_board_that_runs_fast_has_the_rate_of_its_times() {
    let text = lines("", |n, a, _| {
        format!(
            "{}{}\t{:.6}\t0",
            n % 256,
            format!("\t{a}").repeat(21),
            1.7e9 + (n / 10 * 10) as f64 / 1e3
        )
    });
    let recording = open(&text);
    assert_eq!((recording.rate_hz(), recording.channels.len()), (1000.0, 8));
}

#[test]
fn stale_first_rows_and_two_hold_ups_in_a_row_are_no_gaps() {
    let arrival = |n: usize| match n {
        ..3 => n as f64 * 5e-5,
        700..707 => 0.1 + seconds(n + 5),
        707..727 => 0.1 + seconds(727),
        _ => 0.1 + seconds(n) + (n % 3) as f64 * 2e-4,
    };
    let recording = open(&timed("Time (s),EOG\n", arrival));
    assert_channels(&recording, 1, "stale");
    assert_eq!(
        recording.warnings,
        [Warning::UnevenTimes { rate_hz: 250.0 }]
    );
}
