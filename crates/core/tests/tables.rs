//! Tables of text as programs write them and as people save them.

use oculab_core::formats::{DecimalMark, ReadError, ReadOptions, read};
use oculab_core::recording::{Format, Marker, Recording, StartTime, Warning};

const ROWS: usize = 40;

fn left(n: usize) -> f64 {
    1200.25 + (n * 37 % 50) as f64
}

/// The same two channels at 250 Hz, with a header and each row written by `row` from its time and values.
fn table(header: &str, row: impl Fn(f64, f64, f64) -> String) -> String {
    let rows = (0..ROWS).map(|n| row(n as f64 * 0.004, left(n), -left(n)) + "\n");
    format!("{header}{}", rows.collect::<String>())
}

fn clean() -> String {
    table("time_s,señal,v\n", |t, a, b| format!("{t:.3},{a},{b}"))
}

fn open(bytes: impl AsRef<[u8]>) -> Result<Recording, ReadError> {
    read(bytes.as_ref(), ReadOptions::default())
}

fn at_rate(rate_hz: f64) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.rate_hz = Some(rate_hz);
    options
}

fn assert_values(recording: &Recording, rows: std::ops::Range<usize>, what: &str) {
    let [a, b] = &recording.channels[..] else {
        panic!("{what}: {} channels", recording.channels.len())
    };
    assert_eq!(
        a.samples,
        rows.clone().map(left).collect::<Vec<_>>(),
        "{what}"
    );
    assert_eq!(
        (a.rate_hz, &b.samples),
        (250.0, &rows.map(|n| -left(n)).collect()),
        "{what}"
    );
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_recording() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let european = clean().replace(',', ";").replace('.', ",");
    let text: [(&str, String); 21] = [
        ("a byte-order mark", format!("\u{feff}{}", clean())),
        ("CR LF", clean().replace('\n', "\r\n")),
        ("CR", clean().replace('\n', "\r")),
        ("no last line end", clean().trim_end().into()),
        ("a last line of spaces", clean() + "   "),
        ("tabs", clean().replace(',', "\t")),
        ("spaces", clean().replace(',', "   ")),
        ("padded commas", clean().replace(',', " , ")),
        ("semicolons and decimal commas", european.clone()),
        ("Excel's sep line", format!("sep=;\n{european}")),
        (
            "grouped thousands",
            european.replace(";12", ";1.2").replace(";-12", ";−1.2"),
        ),
        (
            "quoted decimal commas",
            european
                .lines()
                .map(|line| format!("\"{}\"\n", line.replace(';', "\",\"")))
                .collect(),
        ),
        (
            "a title",
            format!("Lab 3, group 2, 2026\n\nSubject,7,\n{}", clean()),
        ),
        (
            "empty rows and columns",
            clean().replace('\n', ",,\n,,,,\n\n"),
        ),
        (
            "an empty first column",
            clean().lines().map(|line| format!(",{line}\n")).collect(),
        ),
        ("capitals", clean().replace("time_s", "TIME (S)")),
        (
            "milliseconds",
            table("Time [ms],señal,v\n", |t, a, b| {
                format!("{},{a},{b}", (t * 1e3).round())
            }),
        ),
        (
            "a row of units",
            table("time,señal,v\nms,,\n", |t, a, b| {
                format!("{},{a},{b}", (t * 1e3).round())
            }),
        ),
        (
            "Unix time",
            table("timestamp,señal,v\n", |t, a, b| {
                format!("{:.3},{a},{b}", 1.7e9 + t)
            }),
        ),
        (
            "a clock past midnight",
            table("when,señal,v\n", |t, a, b| {
                if t < 0.0999 {
                    format!("23:59:{:.3},{a},{b}", 59.9 + t)
                } else {
                    format!("00:00:0{:.3},{a},{b}", (t - 0.1).abs())
                }
            }),
        ),
        (
            "extra columns",
            table("index,date,señal,v,note\n", |t, a, b| {
                format!(
                    "{},2026-01-31 19:00:0{t:.3},{a},{b},ok",
                    (t * 250.0).round()
                )
            }),
        ),
    ];
    let encoded = [
        (
            "UTF-16 LE",
            utf16(&format!("\u{feff}{}", clean()), u16::to_le_bytes),
        ),
        (
            "UTF-16 BE",
            utf16(&format!("\u{feff}{}", clean()), u16::to_be_bytes),
        ),
        ("UTF-16 with no mark", utf16(&clean(), u16::to_le_bytes)),
        ("Windows-1252", clean().chars().map(|c| c as u8).collect()),
    ];
    for (what, bytes) in text
        .map(|(what, text)| (what, text.into_bytes()))
        .into_iter()
        .chain(encoded)
    {
        let recording = open(bytes).unwrap_or_else(|error| panic!("{what}: {error}"));
        assert_values(&recording, 0..ROWS, what);
        assert_eq!(recording.channels[0].name, "señal", "{what}");
    }
}

#[test]
fn a_first_or_last_line_cut_anywhere_is_dropped_with_a_warning() {
    let whole = table("", |_, a, b| format!("{a},{b}"));
    for lost in 2..16 {
        let recording = read(&whole.as_bytes()[..whole.len() - lost], at_rate(250.0)).unwrap();
        assert_values(
            &recording,
            0..ROWS - 1,
            &format!("{lost} bytes off the end"),
        );
        assert_eq!(recording.warnings, [Warning::LineCutShort { line: ROWS }]);
    }
    for lost in 1..15 {
        let recording = read(&whole.as_bytes()[lost..], at_rate(250.0)).unwrap();
        assert_values(&recording, 1..ROWS, &format!("{lost} bytes off the start"));
        assert_eq!(
            recording.warnings,
            [Warning::LineCutShort { line: 1 }],
            "{lost} bytes off the start"
        );
    }
}

#[test]
fn empty_cells_bad_cells_and_absent_rows_are_missing_samples_in_their_place() {
    let mut lines: Vec<String> = clean().lines().map(String::from).collect();
    (lines[3], lines[5]) = ("0.008,,1".into(), "0.016,#DIV/0!,1".into());
    lines.drain(21..24);
    let recording = open(lines.join("\n")).unwrap();
    let missing: Vec<usize> = (0..ROWS)
        .filter(|&n| recording.channels[0].samples[n].is_nan())
        .collect();
    assert_eq!(
        (missing, recording.channels[0].samples[23]),
        (vec![2, 4, 20, 21, 22], left(23))
    );
    assert_eq!(
        recording.warnings,
        [
            Warning::Missing { samples: 3 },
            Warning::NotNumbers {
                count: 1,
                line: 6,
                text: "#DIV/0!".into()
            }
        ]
    );
}

#[test]
fn what_is_missing_or_ambiguous_is_asked_for_and_then_opens() {
    let unclear = ReadError::UnclearTimes {
        column: "time".into(),
    };
    for (text, question) in [
        (
            table("a,b\n", |_, a, b| format!("{a},{b}")),
            ReadError::NeedsRate,
        ),
        (
            table("", |_, a, b| format!("{a} {b}")),
            ReadError::NeedsRate,
        ),
        (
            table("time,a,b\n", |t, a, b| {
                format!("{},{a},{b}", (t * 250.0).round())
            }),
            unclear.clone(),
        ),
        (table("time,a,b\n", |_, a, b| format!("7,{a},{b}")), unclear),
    ] {
        assert_eq!(open(&text).unwrap_err(), question);
        assert_values(
            &read(text.as_bytes(), at_rate(250.0)).unwrap(),
            0..ROWS,
            &text[..9],
        );
    }
    let mut options = at_rate(10.0);
    assert_eq!(
        read(b"a\tb\n1,234\t5\n2,500\t6\n", options).unwrap_err(),
        ReadError::NeedsDecimalMark {
            text: "1,234".into()
        }
    );
    for (mark, value) in [(DecimalMark::Comma, 1.234), (DecimalMark::Point, 1234.0)] {
        options.decimal = Some(mark);
        assert_eq!(
            read(b"a\tb\n1,234\t5\n2,500\t6\n", options)
                .unwrap()
                .channels[0]
                .samples[0],
            value
        );
    }
}

#[test]
fn an_inferred_time_unit_is_reported() {
    let recording = open(table("", |t, a, b| {
        format!("{},{a},{b}", (t * 1e3).round())
    }))
    .unwrap();
    assert_values(&recording, 0..ROWS, "no header");
    assert_eq!(
        recording.warnings,
        [Warning::TimeUnitInferred {
            unit: "ms",
            rate_hz: 250.0
        }]
    );
}

#[test]
fn one_column_of_decimal_commas_is_not_two_columns() {
    for text in ["eog\n1,5\n2,25\n", "1,5\n2,25\n3,05\n"] {
        assert_eq!(
            read(text.as_bytes(), at_rate(10.0)).unwrap().channels[0].samples[..2],
            [1.5, 2.25]
        );
    }
}

#[test]
fn what_is_no_table_or_is_past_a_limit_is_refused_by_name() {
    let wide = format!("{}\n", vec!["5"; 257].join(",")).repeat(300);
    for (bytes, error) in [
        (vec![], ReadError::Empty),
        (b" \r\n\n".to_vec(), ReadError::Empty),
        (b"time_s,h\n".to_vec(), ReadError::NoSamples),
        (
            b"QK\x03\x04\x14\0\x06\0\x08\0".to_vec(),
            ReadError::UnknownFormat,
        ),
        (wide.into_bytes(), ReadError::TooManyChannels(257)),
        (vec![b'1'; 1_000_001], ReadError::LineTooLong { line: 1 }),
    ] {
        assert_eq!(open(bytes).unwrap_err(), error);
    }
    assert!(matches!(
        open(clean() + "1e9,1.00,1.00\n"),
        Err(ReadError::UnclearTimes { .. })
    ));
}

#[test]
fn openbci_text_of_every_age_gives_its_channels_in_microvolts() {
    let count = "%Number of channels = 4\n";
    let names = "Sample Index, EXG Channel 0, EXG Channel 1, EXG Channel 2, EXG Channel 3, Not Used, Not Used, Marker Channel, Timestamp (Formatted)\n";
    for (count, names) in [
        ("%\n", ""),
        (count, ""),
        (count, "0,0,0,0,0,0,0,0,0\n"),
        (count, names),
    ] {
        let header = format!("%OpenBCI Raw EEG Data\n{count}%Sample Rate = 250.0 Hz\n{names}");
        let text = table(&header, |t, a, b| {
            format!(
                "{:.1}, {a}, {b}, 1, 2, 0.04, 0,{}, 12:00:0{t:.3}",
                t * 250.0,
                5 * u8::from(t == 0.008)
            )
        });
        let mut recording = open(text).unwrap();
        assert_eq!(
            (
                recording.format,
                recording.channels.len(),
                &*recording.channels[3].unit
            ),
            (Format::OpenBci, 4, "µV")
        );
        assert_eq!(
            recording.markers,
            Vec::from_iter(names.contains("Marker").then(|| Marker::new(0.008, "5")))
        );
        recording.channels.truncate(2);
        assert_values(&recording, 0..ROWS, names);
    }
}

#[test]
fn a_brainflow_board_is_told_by_its_width_and_pace() {
    for (width, channels, rate_hz, delimiter) in [
        (24, 8, 250.0, "\t"),
        (15, 4, 200.0, ","),
        (32, 16, 125.0, "\t"),
        (32, 16, 250.0, "\t"),
    ] {
        let row = |n: usize| {
            let mut cells = vec![left(n); width];
            (cells[0], cells[width - 2], cells[width - 1]) = (
                (n % 256) as f64,
                1.7e9 + (n / 10 * 10) as f64 / rate_hz,
                0.0,
            );
            cells
                .iter()
                .map(|cell| format!("{cell:.6}"))
                .collect::<Vec<_>>()
                .join(delimiter)
                + "\n"
        };
        let recording = open((0..400).map(row).collect::<String>()).unwrap();
        assert_eq!(
            (
                recording.format,
                recording.channels.len(),
                recording.rate_hz()
            ),
            (Format::BrainFlow, channels, rate_hz)
        );
        assert_eq!(
            (recording.channels[0].samples[399], &recording.warnings[..]),
            (left(399), &[][..])
        );
    }
}

#[test]
fn a_chords_file_asks_for_its_rate_and_its_counter_is_no_channel() {
    let text = table("Counter,Channel1,Channel3\n", |t, a, b| {
        format!("{},{a},{b}", ((t * 250.0).round() + 240.0) % 256.0)
    });
    assert_eq!(open(&text).unwrap_err(), ReadError::NeedsRate);
    let recording = read(text.as_bytes(), at_rate(250.0)).unwrap();
    assert_values(&recording, 0..ROWS, "Chords");
    assert_eq!(
        (recording.format, &recording.warnings[..]),
        (Format::Chords, &[][..])
    );
}

#[test]
fn opensignals_devices_sit_side_by_side_and_known_sensors_are_scaled() {
    let device = |position, sensor, resolution| {
        format!(
            r#"{{"position":{position},"device":"bitalino_rev","sampling rate":100,"column":["nSeq","I1","A1"],"label":["A1"],"sensor":["{sensor}"],"resolution":{resolution},"date":"2016-6-11","time":"7:5:4.409"}}"#
        )
    };
    let header = format!(
        "# OpenSignals Text File Format\n# {{\"a\":{},\"b\":{}}}\n# EndOfHeader\n",
        device(1, "RAW", "[4,1,10]"),
        device(0, "EMG", "[10]")
    );
    let recording = open(
        header
            + &(0..9)
                .map(|n| format!("{n}\t1\t513\t{n}\t0\t700\t\n"))
                .collect::<String>(),
    )
    .unwrap();
    let [emg, raw] = &recording.channels[..] else {
        panic!("{:?}", recording.channels)
    };
    assert!((emg.samples[0] - 3.194).abs() < 1e-3 && emg.unit == "µV" && emg.name == "A1 EMG");
    assert_eq!(
        (raw.samples[8], raw.rate_hz, recording.start),
        (
            700.0,
            100.0,
            Some(StartTime {
                date: [2016, 6, 11],
                time: [7, 5, 4]
            })
        )
    );
}

#[test]
fn a_row_of_units_with_dashes_and_a_spoilt_first_time_leave_the_names_and_the_rate() {
    let row = |t: f64, a, b| format!("{t:.3},{a},{b}");
    assert_values(
        &open(table("time,señal,v\ns,-,-\n", row)).unwrap(),
        0..ROWS,
        "dashes",
    );
    for spoilt in ["#DIV/0!", "about 0"] {
        let recording = open(clean().replacen("0.000", spoilt, 1)).unwrap();
        assert_eq!(
            (&*recording.channels[0].name, recording.rate_hz()),
            ("señal", 250.0),
            "{spoilt}"
        );
        assert!(
            recording.channels[0]
                .samples
                .ends_with(&(1..ROWS).map(left).collect::<Vec<_>>()),
            "{spoilt}"
        );
        assert!(
            recording.frames() == ROWS || !recording.warnings.is_empty(),
            "{spoilt}"
        );
    }
}

#[test]
fn a_line_break_in_a_quoted_heading_or_note_is_a_space() {
    let note = |t: f64| {
        if t == 0.008 {
            "\"look \"\"up\"\",\nthen\ndown\""
        } else {
            ""
        }
    };
    let text = table(
        "\"Time\n(ms)\",marker,\"left\neye\",\"lead\n2\"\n",
        |t, a, b| format!("{},{},{a},{b}", (t * 1e3).round(), note(t)),
    );
    for text in [text.replace('\n', "\r\n"), text] {
        let recording = open(&text).unwrap();
        assert_values(&recording, 0..ROWS, &text);
        assert_eq!(
            (&*recording.channels[0].name, &*recording.channels[1].name),
            ("left eye", "lead 2")
        );
        assert_eq!(
            recording.markers,
            [Marker::new(0.008, "look \"up\", then down")]
        );
        assert_eq!(recording.warnings, []);
    }
}

#[test]
fn a_stray_quote_swallows_no_row() {
    for (stray, rows) in [
        ("\"", 2..6),
        ("\"oops", 2..3),
        ("5\"", 2..4),
        ("\"oops", ROWS - 1..ROWS),
    ] {
        let text = table("time_s,a,b,marker\n", |t, a, b| {
            format!(
                "{t:.3},{a},{b},{}",
                if rows.contains(&((t * 250.0).round() as usize)) {
                    stray
                } else {
                    ""
                }
            )
        });
        assert_values(&open(&text).unwrap(), 0..ROWS, stray);
        assert_values(
            &open(format!("\"Lab 3\n{text}")).unwrap(),
            0..ROWS,
            "in a title",
        );
    }
}
