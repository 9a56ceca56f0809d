//! WAV, EDF and BDF, what Oculab exports, and what damage does to each.

use oculab_core::formats::{
    Export, ExportError, ReadError, ReadOptions, Reader, Target, read, read_events,
};
use oculab_core::math::extent;
use oculab_core::recording::{Channel, Format, Marker, Recording, StartTime, Warning};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const TARGETS: [Target; 3] = [Target::AnnotatedCsv, Target::Edf, Target::Bdf];

fn open(bytes: &[u8]) -> Result<Recording, ReadError> {
    read(bytes, ReadOptions::default())
}

fn export(recording: &Recording, target: Target) -> Vec<u8> {
    Export::new(recording, target).unwrap().flatten().collect()
}

fn of(channels: Vec<Channel>) -> Recording {
    let mut recording = Recording::new(Format::Live);
    recording.channels = channels;
    recording
}

fn ramp(name: &str, rate_hz: f64, seconds: usize) -> Channel {
    Channel::new(
        name,
        "µV",
        rate_hz,
        (0..seconds * rate_hz as usize).map(|n| n as f64).collect(),
    )
}

fn wav(tag: u16, bits: u16, channels: u16, size: u32, data: &[u8]) -> Vec<u8> {
    let format = [
        &tag.to_le_bytes()[..],
        &channels.to_le_bytes(),
        &3333u32.to_le_bytes(),
        &[0; 6],
        &bits.to_le_bytes(),
    ]
    .concat();
    [
        b"RIFF\0\0\0\0WAVEjunk\x01\0\0\0x\0fmt \x10\0\0\0",
        &format[..],
        b"data",
        &size.to_le_bytes(),
        data,
    ]
    .concat()
}

/// Two seconds of one channel at 10 Hz, with some text written over its header.
fn edf_with(patches: &[(usize, &[u8])]) -> Vec<u8> {
    let mut bytes = export(&of(vec![ramp("a", 10.0, 2)]), Target::Edf);
    patches
        .iter()
        .for_each(|(at, text)| bytes[*at..at + text.len()].copy_from_slice(text));
    bytes
}

#[test]
fn wav_samples_of_every_width_come_out_as_stored() {
    for (tag, bits, data) in [
        (1, 8, vec![126, 133]),
        (1, 16, vec![0xFE, 0xFF, 5, 0]),
        (1, 24, vec![0xFE, 0xFF, 0xFF, 5, 0, 0]),
        (3, 32, [(-2f32).to_le_bytes(), 5f32.to_le_bytes()].concat()),
    ] {
        let named = [
            wav(tag, bits, 2, data.len() as u32, &data),
            b"LIST\x12\0\0\0INFOcnam\x05\0\0\0h;v;\0\0".to_vec(),
        ]
        .concat();
        let recording = open(&named).unwrap();
        let got: Vec<_> = recording
            .channels
            .iter()
            .map(|c| (&*c.name, c.rate_hz, &c.samples[..]))
            .collect();
        assert_eq!(
            (got, &recording.warnings[..]),
            (
                vec![("h", 3333.0, &[-2.0][..]), ("v", 3333.0, &[5.0])],
                &[][..]
            )
        );
    }
}

#[test]
fn a_wav_whose_sizes_are_zero_or_too_large_is_read_to_its_end() {
    for size in [0, 4_000_000_000] {
        let recording = open(&wav(1, 16, 1, size, &[1, 0, 2, 0, 3])).unwrap();
        assert_eq!(
            (&recording.channels[0].samples[..], &recording.warnings[..]),
            (&[1.0, 2.0][..], &[Warning::WrongLength][..])
        );
    }
    assert_eq!(
        open(&wav(85, 16, 1, 2, &[0, 0])).unwrap_err(),
        ReadError::BadHeader {
            field: "format tag",
            value: "85".into()
        }
    );
}

#[test]
fn spike_recorder_events_are_known_by_their_content() {
    let text = b"# Marker IDs can be arbitrary strings.\r\n# Marker ID,\tTime (in s)\r\n0,\t3.4009\r\nleft, hard,\t5.5";
    assert_eq!(
        read_events(text).unwrap(),
        [Marker::new(3.4009, "0"), Marker::new(5.5, "left, hard")]
    );
    assert_eq!(read_events(b"time_s,h\n0,1\n"), None);
}

#[test]
fn a_recording_started_at_seven_in_the_evening_says_19() {
    let mut recording = of(vec![ramp("a", 10.0, 2)]);
    recording.start = Some(StartTime {
        date: [2028, 2, 28],
        time: [19, 0, 5],
    });
    let bytes = export(&recording, Target::Edf);
    assert_eq!(
        (&bytes[88..109], &bytes[168..184]),
        (&b"Startdate 28-FEB-2028"[..], &b"28.02.2819.00.05"[..])
    );
    assert_eq!(open(&bytes).unwrap().start, recording.start);
    assert_eq!(
        recording.cut(30.0 * 3600.0..2e5).start,
        Some(StartTime {
            date: [2028, 3, 1],
            time: [1, 0, 5]
        })
    );
}

#[test]
fn mixed_rates_and_duplicate_labels_come_back() {
    let recording = open(&export(
        &of(vec![ramp("a", 1000.0, 3), ramp("a", 975.0, 3)]),
        Target::Bdf,
    ))
    .unwrap();
    let got: Vec<_> = recording
        .channels
        .iter()
        .map(|c| (&*c.name, c.rate_hz, c.samples[2924]))
        .collect();
    assert_eq!(got, [("a", 1000.0, 2924.0), ("a 2", 975.0, 2924.0)]);
    let csv = export(
        &of(vec![ramp("fast", 4.0, 1), ramp("slow", 2.0, 1)]),
        Target::Csv,
    );
    assert_eq!(
        csv,
        b"time_s,fast,slow\n0.000000,0,0\n0.250000,1,\n0.500000,2,1\n0.750000,3,\n"
    );
}

#[test]
fn the_oddities_of_real_edf_headers_are_put_up_with() {
    let (unit, physical_max) = (256 + 2 * 96, 256 + 2 * 112);
    let last = |patches: &[(usize, &[u8])]| {
        let mut recording = open(&edf_with(patches)).unwrap();
        let channel = recording.channels.remove(0);
        (
            channel.samples[19],
            channel.rate_hz,
            channel.unit,
            recording.warnings,
        )
    };
    assert_eq!(
        last(&[(236, b"-1")]),
        (19.0, 10.0, "µV".into(), vec![Warning::WrongLength])
    );
    assert_eq!(
        last(&[(244, b"0,5\0\0"), (168, b"99.99.xx")]),
        (19.0, 20.0, "µV".into(), vec![])
    );
    assert_eq!(
        last(&[(unit, b"mV")]),
        (19_000.0, 10.0, "µV".into(), vec![])
    );
    for micro in [&b"\xB5V"[..], "μV".as_bytes(), b"\x83\xCAV"] {
        assert_eq!(last(&[(unit, micro)]).2, "µV");
    }
    assert_eq!(
        last(&[(physical_max, b"0    ")]),
        (
            -32_749.0,
            10.0,
            String::new(),
            vec![Warning::Unscaled { name: "a".into() }]
        )
    );
    let cut = open(&edf_with(&[])[..768 + 44 + 7]).unwrap();
    assert_eq!(
        (cut.frames(), cut.warnings),
        (
            10,
            vec![Warning::WrongLength, Warning::PartialRecord { bytes: 7 }]
        )
    );
}

#[test]
fn a_discontinuous_edf_keeps_its_gaps_and_a_start_between_seconds_shifts_its_markers() {
    let bytes = edf_with(&[
        (192, b"EDF+D"),
        (768 + 20, b"+0.5\x14\x14\0+1.5\x14go\x14\0"),
        (768 + 64, b"+3.5\x14\x14\0"),
    ]);
    let recording = open(&bytes).unwrap();
    let samples = &recording.channels[0].samples;
    assert!(
        samples.len() == 40 && samples[10..30].iter().all(|x| x.is_nan()) && samples[30] == 10.0
    );
    assert_eq!(recording.markers, [Marker::new(1.0, "go")]);
}

#[test]
fn a_header_that_lies_about_sizes_is_refused_or_ignored() {
    assert_eq!(open(&edf_with(&[(236, b"99999999")])).unwrap().frames(), 20);
    assert_eq!(
        open(&edf_with(&[(252, b"9999")])).unwrap_err(),
        ReadError::TooManyChannels(9999)
    );
    assert_eq!(
        open(&edf_with(&[(244, b"9999"), (256 + 2 * 216, b"99999999")])).unwrap_err(),
        ReadError::NoSamples
    );
    assert!(matches!(
        open(&edf_with(&[
            (192, b"EDF+D"),
            (768 + 64, b"+9999999\x14\x14\0")
        ])),
        Err(ReadError::BadHeader { .. })
    ));
    assert_eq!(
        open(&edf_with(&[])[..300]).unwrap_err(),
        ReadError::CutHeader
    );
}

#[test]
fn names_that_look_like_formulas_stay_text_and_come_back() {
    let names = ["=1+1", "+a", "-b", "@c", "'=d", "e,\"f\""];
    let mut recording = of(names.map(|name| ramp(name, 10.0, 1)).into());
    recording.markers.push(Marker::new(0.5, "=cmd()"));
    let csv = String::from_utf8(export(&recording, Target::AnnotatedCsv)).unwrap();
    assert!(
        csv.starts_with(
            "time_s,'=1+1 (uV),'+a (uV),'-b (uV),'@c (uV),''=d (uV),\"e,\"\"f\"\" (uV)\",marker\n"
        ) && csv.contains(",'=cmd()\n")
    );
    let back = open(csv.as_bytes()).unwrap();
    assert_eq!(
        (
            back.channels.iter().map(|c| &*c.name).collect::<Vec<_>>(),
            back.markers
        ),
        (names.into(), recording.markers)
    );
}

#[test]
fn channels_named_like_a_tables_other_columns_come_back_as_channels() {
    for unit in ["", "µV", "mmHg"] {
        let names = ["t", "counter", "n", "event", "marker"];
        let recording = of(names
            .map(|name| Channel::new(name, unit, 10.0, (0..20).map(f64::from).collect()))
            .into());
        let back = open(&export(&recording, Target::AnnotatedCsv)).unwrap();
        assert_eq!(
            back.channels
                .iter()
                .map(|c| (&*c.name, &*c.unit))
                .collect::<Vec<_>>(),
            names.map(|name| (name, unit))
        );
    }
}

#[test]
fn what_edf_cannot_hold_is_refused() {
    let refusal = |recording: Recording| Export::new(&recording, Target::Edf).err();
    assert_eq!(refusal(of(vec![])), Some(ExportError::NoSamples));
    assert_eq!(
        refusal(of(vec![Channel::new("a", "", 1.0, vec![1e30])])),
        Some(ExportError::Range { name: "a".into() })
    );
}

fn recordings() -> impl Strategy<Value = Recording> {
    let rate = prop::sample::select(&[73.8, 960.0 / 13.0, 250.0, 491.67, 3333.0, 10_050.0][..]);
    let samples =
        prop::collection::vec(prop::option::weighted(0.97, [-1.0..1.0, 0.0..1.0]), 30..600);
    let markers = prop::collection::vec((0.0..1.0, "[a-zñ=\"0][a-z ,;]{0,30}[a-z]"), 0..12);
    (rate, samples, -6..6, markers).prop_map(
        |(rate_hz, samples, size, markers): (f64, _, i32, Vec<(f64, String)>)| {
            let column = |k: usize| {
                samples
                    .iter()
                    .map(|row| row.map_or(f64::NAN, |row: [f64; 2]| row[k] * 10f64.powi(size)))
                    .collect()
            };
            let mut recording = of(vec![
                Channel::new("h", "µV", rate_hz, column(0)),
                Channel::new("v", "", rate_hz, column(1)),
            ]);
            recording.channels[1].samples[7] = f64::NAN;
            recording.markers = markers
                .into_iter()
                .map(|(at, name)| Marker::new((at * samples.len() as f64).floor() / rate_hz, name))
                .collect();
            recording
                .markers
                .sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
            recording
        },
    )
}

/// A file of each kind that a reader takes.
fn files() -> impl Strategy<Value = Vec<u8>> {
    let rows = |row: &str| format!("{row}\n").repeat(30);
    let json = r#"{"a":{"device":"bitalino","sampling rate":100,"column":["nSeq","A1"],"label":["A1"],"sensor":["EMG"],"resolution":[4,10]}}"#;
    let others = [
        wav(1, 16, 2, 400, &[7; 400]),
        format!(
            "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 250 Hz\n{}",
            rows("0, 1.5, 2, 12:00:53.329")
        )
        .into_bytes(),
        format!(
            "# OpenSignals Text File Format\n# {json}\n{}",
            rows("1\t505\t")
        )
        .into_bytes(),
        rows(&format!("{}1733955883.6\t0", "1.5\t".repeat(22))).into_bytes(),
        format!(
            "\u{feff}Sample rate: 9\nCounter;Channel1 😀\n{}",
            rows("1;2,5")
        )
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect(),
    ];
    let ours = (recordings(), prop::sample::select(&TARGETS[..]))
        .prop_map(|(recording, target)| export(&recording, target));
    prop_oneof![ours, prop::sample::select(others.to_vec())]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_sample_gap_and_marker_survives_every_export(recording in recordings()) {
        for (target, levels) in TARGETS.into_iter().zip([f64::INFINITY, 65_535.0, 16_777_215.0]) {
            let back = open(&export(&recording, target)).unwrap();
            for (ours, theirs) in recording.channels.iter().zip(&back.channels) {
                let (low, high) = extent(ours.samples.iter().copied()).unwrap();
                let same = |(a, b): (&f64, &f64)| (a.is_nan() && b.is_nan()) || (a - b).abs() <= (high - low) / levels;
                prop_assert_eq!((&ours.name, &ours.unit, ours.samples.len()), (&theirs.name, &theirs.unit, theirs.samples.len()));
                prop_assert!(ours.samples.iter().zip(&theirs.samples).all(same), "{:?}", target);
                prop_assert!((theirs.rate_hz / ours.rate_hz - 1.0).abs() < 5e-4, "{:?}: {}", target, theirs.rate_hz);
            }
            let places = |of: &Recording| of.markers.iter().map(|m| ((m.time_s * of.rate_hz()).round(), m.name.clone())).collect::<Vec<_>>();
            prop_assert_eq!(places(&back), places(&recording));
        }
    }

    #[test]
    fn any_split_of_a_file_gives_the_same_recording(bytes in files(), size in 1..700usize) {
        let mut reader = Reader::new(ReadOptions::default());
        bytes.chunks(size).for_each(|slice| reader.push(slice).unwrap());
        prop_assert_eq!(format!("{:?}", reader.finish().unwrap()), format!("{:?}", open(&bytes).unwrap()));
    }

    #[test]
    fn a_file_cut_short_gives_an_error_or_the_start_of_its_samples(bytes in files(), at: prop::sample::Index) {
        let whole = open(&bytes).unwrap();
        if let Ok(cut) = open(&bytes[..at.index(bytes.len())]) && cut.frames() > 12 {
            // The last sample may have lost digits unseen, and EDF's notes of what is missing may be gone.
            let pairs = cut.channels[0].samples[..cut.frames() - 1].iter().zip(&whole.channels[0].samples);
            prop_assert!(pairs.into_iter().all(|(a, b)| a == b || b.is_nan()));
        }
    }

    #[test]
    fn no_damage_causes_a_panic(
        mut bytes in files(),
        faults in prop::collection::vec((0..1100usize, prop_oneof![any::<u8>(), 43..58u8], any::<bool>()), 1..12),
    ) {
        for (at, byte, removed) in faults {
            let at = at % bytes.len();
            bytes.splice(at..=at, (!removed).then_some(byte));
        }
        if let Ok(recording) = open(&bytes) {
            prop_assert!(recording.channels.iter().all(|channel| channel.rate_hz > 0.0));
            for export in TARGETS.into_iter().filter_map(|target| Export::new(&recording, target).ok()) {
                prop_assert!(export.take(2).count() > 0);
            }
        }
    }
}

#[test]
fn a_stray_sample_that_makes_edf_too_coarse_is_reported() {
    let mut samples: Vec<f64> = (0..1000)
        .map(|n| 150_000.0 + f64::from(n % 100) / 3.0)
        .collect();
    let coarse = |samples: &[f64], target| {
        let recording = of(vec![Channel::new("EOG", "µV", 250.0, samples.to_vec())]);
        Export::new(&recording, target).unwrap().coarse_channels()
    };
    assert!(coarse(&samples, Target::Edf).is_empty());
    samples[0] = 0.0;
    assert_eq!(coarse(&samples, Target::Edf), ["EOG"]);
    assert!(coarse(&samples, Target::Bdf).is_empty());
}

#[test]
fn a_record_is_no_larger_than_edf_advises() {
    for (rate_hz, channels) in [(42_661.5, 2), (10_000.0, 6), (44_100.0, 1), (1000.0, 64)] {
        let channel = |k| ramp(&format!("ch{k}"), rate_hz, 2);
        let recording = of((0..channels).map(channel).collect());
        for target in [Target::Edf, Target::Bdf] {
            let bytes = export(&recording, target);
            let records: usize = String::from_utf8_lossy(&bytes[236..244])
                .trim()
                .parse()
                .unwrap();
            let record_bytes = (bytes.len() - 256 * (channels + 2)) / records;
            assert!(
                record_bytes <= 61_440,
                "{record_bytes} bytes at {rate_hz} Hz"
            );
            assert!((open(&bytes).unwrap().rate_hz() / rate_hz - 1.0).abs() < 1e-6);
        }
    }
}
