//! The front-end lab against published figures, closed forms and ngspice.

use std::f64::consts::TAU;
use std::io::Write;
use std::process::{Command, Stdio};

use oculab_core::frontend::*;

use oculab_sim::{FrontEnd, RATE_HZ, Simulator};
use proptest::prelude::*;

fn study_with(design: &Design, sampling: Sampling) -> Study {
    let mut study = Study::new(design, sampling).unwrap();
    while study.step() < 1.0 {}
    study
}

fn study(design: &Design) -> Study {
    study_with(design, Sampling::default())
}

fn chain(stages: Vec<Stage>) -> Design {
    Design {
        stages,
        spec: Spec::default(),
        ..Design::default()
    }
}

fn gain_db(design: &Design, board: &[f64], hz: f64) -> f64 {
    design
        .transfers(board)
        .iter()
        .map(|stage| stage.gain_db(hz))
        .sum()
}

#[track_caller]
fn near(got: f64, wanted: f64, share: f64) {
    assert!(
        (got - wanted).abs() <= share * wanted.abs(),
        "{got} is not within {share} of {wanted}"
    );
}

fn oscillator(rf: f64) -> Design {
    chain(vec![Stage::of(
        Kind::SallenKeyLowPass,
        &[10e3, 10e3, 330e-9, 330e-9, rf, 1e3],
    )])
}

#[test]
fn the_presets_give_the_figures_of_ideal_amplifiers() {
    let design = Preset::Esp32.design();
    let esp32 = study_with(
        &design,
        Sampling {
            runs: 20_000,
            ..Sampling::default()
        },
    );
    let wanted = [
        [0.50416, 0.48048, 0.53033],
        [49.91, 37.6, 60.8],
        [3.2451, 3.0549, 3.4553],
    ];
    assert_eq!(
        design.sections(),
        [("preamplifier", 0..1), ("filter", 1..3), ("output", 3..5)]
    );
    for ((_, scope), wanted) in design.sections().iter().zip(wanted) {
        let Figure { nominal, worst, .. } = esp32.figure(scope, design.headline(scope));
        [nominal, worst[0], worst[1]]
            .into_iter()
            .zip(wanted)
            .for_each(|(got, wanted)| near(got, wanted, 0.005));
    }
    // From a NumPy sweep of all 4096 corners, with both edges 3 dB below the highest peak.
    let strict = esp32.figure(&(1..3), Metric::StrictBandwidth).worst;
    strict
        .into_iter()
        .zip([34.4488, 60.7745])
        .for_each(|(got, wanted)| near(got, wanted, 1e-4));
    near(esp32.figure(&(1..3), Metric::Bandwidth).std, 4.2, 0.03);
    assert_eq!(
        esp32.search(&(0..5)),
        Search {
            parts: 15,
            corners_tried: 1 << 15,
            every_corner: true
        }
    );
    near(
        study(&Preset::Dspic.design())
            .figure(&(0..6), Metric::Gain)
            .nominal,
        3504.37,
        0.0002,
    );
}

#[test]
fn ngspice_agrees_on_the_exported_netlists() {
    let mut designs = Preset::ALL.map(Preset::design).to_vec();
    designs.push(Design {
        name: "x\n.end\rR9 out 0 1".into(),
        ..chain(Kind::ALL.map(Stage::new).to_vec())
    });
    designs.extend(Chip::ALL.map(|chip| chain(vec![Stage::new(Kind::Instrumentation(chip))])));
    let mut largest_db = 0.0;
    for (design, run) in designs
        .iter()
        .flat_map(|design| (0..6).map(move |run| (design, run)))
    {
        let board = if run == 0 {
            design.nominal()
        } else {
            Sampling::default().board(&design.parts(), run)
        };
        let mut ngspice = Command::new("ngspice");
        ngspice
            .args(["-b", "-n"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut ngspice = ngspice
            .spawn()
            .expect("ngspice should be installed; scripts/test installs it");
        ngspice
            .stdin
            .take()
            .unwrap()
            .write_all(netlist(design, &board).as_bytes())
            .unwrap();
        let printed = String::from_utf8(ngspice.wait_with_output().unwrap().stdout).unwrap();
        let cells = |line: &str| {
            line.split_whitespace()
                .map(|cell| cell.parse().ok())
                .collect::<Option<Vec<f64>>>()
        };
        let rows: Vec<_> = printed
            .lines()
            .filter_map(cells)
            .filter(|row| row.len() == 3)
            .collect();
        assert_eq!(rows.len(), 451, "{printed}");
        let peak_db = rows.iter().map(|row| row[2]).fold(f64::MIN, f64::max);
        for row in rows.iter().filter(|row| row[2] > peak_db - 60.0) {
            let error_db = (gain_db(design, &board, row[1]) - row[2]).abs();
            assert!(
                error_db < 0.05,
                "{}, run {run}: {error_db} dB at {} Hz",
                design.name,
                row[1]
            );
            largest_db = error_db.max(largest_db);
        }
    }
    println!("the largest difference is {largest_db} dB");
}

#[test]
fn values_are_read_as_people_write_them() {
    for text in [
        "4k7",
        "4.7 kΩ",
        "4,7k",
        "4K7",
        "4700",
        "4.7e3",
        " 4 700 ohm",
        "4k7Ω",
        "0.0047Meg",
        "4700R",
    ] {
        assert_eq!(Unit::Ohm.read(text), Ok(4700.0), "{text}");
    }
    for text in ["10u", "10 µF", "10 μF", "10uf", "10000n", "0,01m", "1e-5"] {
        assert_eq!(Unit::Farad.read(text), Ok(10e-6), "{text}");
    }
    let others = [
        (Unit::Ohm, "4R7", 4.7),
        (Unit::Volt, "−3V3", -3.3),
        (Unit::Ratio, "1/4", 0.25),
    ];
    others
        .into_iter()
        .for_each(|(unit, text, value)| assert_eq!(unit.read(text), Ok(value)));
    assert_eq!(
        [Unit::Ohm.show(4700.0, 5), Unit::Ratio.show(1.5e40, 2)],
        ["4.7 kΩ", "1.5e40"]
    );
    assert_eq!(Unit::Tolerance.read("±0,5 %"), Ok(0.5));
    for text in [
        "", "k", "abc", "10uF", "4.7k7", "4k7k", "1.2.3", "NaN", "inf", "4kR7",
    ] {
        assert_eq!(
            Unit::Ohm.read(text),
            Err(ValueError::Unreadable(Unit::Ohm)),
            "{text}"
        );
    }
    assert_eq!(
        ["0", "-4k7"].map(|text| Unit::Ohm.read(text)),
        [Err(ValueError::NotPositive); 2]
    );
    assert_eq!(Unit::Ohm.read("4,700"), Err(ValueError::Ambiguous));
    assert_eq!(
        Unit::Farad.read("10").unwrap_err().to_string(),
        "it must be from 1 pF to 100 mF"
    );
}

#[test]
fn runs_follow_their_seed_and_their_spread() {
    let design = chain(vec![Stage::new(Kind::RcLowPass)]);
    let with = |seed, spread| {
        study_with(
            &design,
            Sampling {
                runs: 10_000,
                seed,
                spread,
            },
        )
    };
    let figure = |seed, spread| with(seed, spread).figure(&(0..1), Metric::HighCutoff);
    assert_eq!(figure(1, Spread::Uniform), figure(1, Spread::Uniform));
    assert_ne!(figure(1, Spread::Uniform), figure(2, Spread::Uniform));
    for (spread, deviations) in [(Spread::Uniform, 3f64.sqrt()), (Spread::Gaussian, 3.0)] {
        let Figure {
            nominal,
            std,
            worst,
            ..
        } = figure(1, spread);
        near(std / nominal, 0.05f64.hypot(0.1) / deviations, 0.03);
        let Histogram {
            first,
            width,
            counts,
        } = with(1, spread)
            .histogram(&(0..1), Metric::HighCutoff, 20)
            .unwrap();
        assert!(
            first >= worst[0]
                && first + 20.0 * width <= worst[1]
                && counts.iter().sum::<usize>() == 10_000
        );
    }
    // Twice the tolerance is four times the variance.
    let shares = study(&design).shares(&(0..1), Metric::HighCutoff);
    assert_eq!(shares[0].0, 1);
    near(shares[0].1, 0.8, 0.01);
}

#[test]
fn peaking_matches_the_closed_form_however_sharp() {
    for rf in [1000.0, 1800.0, 1999.0] {
        let q: f64 = 1.0 / (2.0 - rf / 1e3);
        let wanted_db = 20.0 * (q / (1.0 - 0.25 / (q * q)).sqrt()).log10();
        near(
            study(&oscillator(rf))
                .figure(&(0..1), Metric::Peaking)
                .nominal,
            wanted_db,
            1e-5,
        );
    }
}

#[test]
fn clipping_and_oscillation_are_warned_of() {
    let mut design = Preset::Esp32.design();
    let warnings = study(&design).warnings();
    assert!(matches!(
        warnings[..],
        [
            ..,
            Warning::Clips {
                stage: 4,
                nominally: false,
                ..
            },
            Warning::OneSided { stage: 4 }
        ]
    ));
    design.stages[0].kind = Kind::Instrumentation(Chip::Ina128);
    assert!(study(&design).warnings().iter().any(|w| matches!(
        w,
        Warning::Clips {
            stage: 4,
            nominally: true,
            ..
        }
    )));
    assert_eq!(study(&design).clipping_share(), 1.0);

    let marginal = study(&oscillator(1900.0));
    assert!(marginal.warnings().contains(&Warning::Unstable {
        stage: 0,
        nominally: false
    }));
    assert!(marginal.unstable_share() > 0.05);
    near(marginal.passing().0, 1.0 - marginal.unstable_share(), 1e-12);
    assert!(
        !marginal
            .design
            .transfers(&marginal.worst_board(Metric::Gain))[0]
            .is_stable()
    );
    assert_eq!(
        study(&oscillator(2500.0)).warnings(),
        [Warning::Unstable {
            stage: 0,
            nominally: true
        }]
    );
    assert_eq!(study(&oscillator(500.0)).warnings(), []);
}

#[test]
fn too_many_parts_are_searched_and_it_says_so() {
    let mut design = Preset::Esp32.design();
    let every = study(&design);
    design.stages.insert(4, Stage::new(Kind::Gain));
    let searched = study(&design);
    assert!(matches!(
        searched.search(&(0..6)),
        Search {
            parts: 17,
            every_corner: false,
            corners_tried: 1..2000
        }
    ));
    for (metric, end) in [Metric::Bandwidth, Metric::LowCutoff]
        .into_iter()
        .flat_map(|m| [(m, 0), (m, 1)])
    {
        near(
            searched.figure(&(0..6), metric).worst[end],
            every.figure(&(0..5), metric).worst[end],
            0.005,
        );
    }
}

#[test]
fn the_bode_bands_hold_the_nominal_and_the_worst_board() {
    let study = study(&Preset::Dspic.design());
    let (bode, worst) = (
        Bode::new(&study, &(0..6)),
        study.worst_board(Metric::Bandwidth),
    );
    for (k, &hz) in bode.hz.iter().enumerate() {
        let within = |[low, high]: [f64; 2], db: f64| (low - 1e-9..=high + 1e-9).contains(&db);
        assert!(within(bode.runs_db[k], bode.nominal_db[k]));
        assert!(within(
            bode.corners_db[k],
            gain_db(&study.design, &worst, hz)
        ));
    }
}

#[test]
fn tightening_finds_a_set_that_no_smaller_one_matches() {
    let advise = |design: &Design| {
        let mut search = Tightening::new(design, Sampling::default()).unwrap();
        std::iter::repeat_with(|| search.step())
            .flatten()
            .next()
            .unwrap()
    };
    let passing = |design: &Design| {
        study_with(
            design,
            Sampling {
                runs: 1000,
                ..Sampling::default()
            },
        )
        .passing()
        .0
    };
    let mut design = Preset::Esp32.design();
    let advice = advise(&design);
    assert!(passing(&design) < 0.8 && advice.is_enough && advice.is_fewest);
    assert!(
        advice
            .parts
            .iter()
            .any(|part| design.labels()[part.0].0 == "C2_3")
    );
    for left_out in 0..advice.parts.len() {
        let (mut fewer, mut design) = (advice.clone(), design.clone());
        fewer.parts.remove(left_out);
        fewer.apply(&mut design);
        assert!(passing(&design) < 0.95);
    }
    advice.apply(&mut design);
    assert!(passing(&design) >= 0.95 && passing(&design) == advice.share);
    assert_eq!(advise(&design).parts, []);
    design.spec.set_limit(Metric::Bandwidth, [Some(70.0), None]);
    assert!(!advise(&design).is_enough);
}

#[test]
fn standard_values_reach_a_wanted_cutoff() {
    assert_eq!(
        Series::ALL.map(|series| series.nearest(3100.0)),
        [3300.0, 3000.0, 3090.0]
    );
    assert_eq!(Series::E12.nearest(9.5e-9), 10e-9);
    for stage in Preset::ALL
        .iter()
        .flat_map(|preset| preset.design().stages)
        .filter(|stage| stage.kind.is_filter())
    {
        let (hz, metric) = if stage.kind.is_high_pass() {
            (0.5, Metric::LowCutoff)
        } else {
            (30.0, Metric::HighCutoff)
        };
        for (series, share) in Series::ALL.into_iter().zip([0.04, 0.02, 0.01]) {
            let found = suggest(&stage, hz, series).unwrap();
            assert_eq!(
                series.nearest(found.stage.parts[0].value),
                found.stage.parts[0].value
            );
            near(
                study(&chain(vec![found.stage]))
                    .figure(&(0..1), metric)
                    .nominal,
                hz,
                share,
            );
        }
    }
    assert_eq!(suggest(&Stage::new(Kind::Gain), 30.0, Series::E24), None);
}

#[test]
fn designs_are_checked_as_they_are_read() {
    let json = Preset::Dspic.design().to_json();
    assert_eq!(Design::from_json(&json), Ok(Preset::Dspic.design()));
    let error = |from, to| {
        Design::from_json(&json.replacen(from, to, 1))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        error("1200.0", "0"),
        "RG of stage 1: it must be more than zero"
    );
    assert_eq!(
        error("rc_high_pass", "gain"),
        "stage 2 has the wrong number of parts for its kind"
    );
    assert_eq!(
        error("[-5.0", "[6"),
        "supply_v: the lower end must be below the upper"
    );

    assert_eq!(
        chain(vec![Stage::new(Kind::Gain); 13]).check(),
        Err(DesignError::Stages(13))
    );
}

#[test]
fn the_csv_has_each_runs_parts_and_figures() {
    let study = study(&Design {
        name: "=1+1".into(),
        ..Design::default()
    });
    let csv = study.csv(0..7) + &study.csv(7..999);
    let rows: Vec<Vec<&str>> = csv.lines().map(|row| row.split(',').collect()).collect();
    assert!(
        rows.len() == 401
            && rows.iter().all(|row| row.len() == rows[0].len())
            && !rows[1][0].starts_with('=')
    );
    let cell = |run: usize, name| {
        rows[run][rows[0].iter().position(|&n| n == name).unwrap()]
            .parse::<f64>()
            .unwrap()
    };
    for run in 1..=400 {
        near(
            cell(run, "stage1_gain"),
            1.0 + 25e3 / cell(run, "RG_1_ohm"),
            1e-6,
        );
        assert_eq!(
            cell(run, "passes") == 1.0,
            (45.0..=55.0).contains(&cell(run, "bandwidth_hz"))
        );
    }
}

/// The least and greatest output for a tone, once it has settled.
fn tone(design: &Design, board: &[f64], hz: f64, uv: f64) -> (f64, f64) {
    let mut front_end = FrontEnd::new(design, board);
    let outputs =
        (0..80_000).map(|k| front_end.step([uv * (TAU * hz * f64::from(k) / RATE_HZ).sin(); 6])[1]);
    oculab_core::math::extent(outputs.collect::<Vec<_>>().split_off(40_000)).unwrap()
}

#[test]
fn a_board_before_the_simulator_has_its_response_gain_error_and_rails() {
    let mut design = Preset::Dspic.design();
    design.stages[5].kind = Kind::Converter(24);
    let board = study(&design).worst_board(Metric::Gain);
    for hz in [0.05, 1.1, 19.9, 39.9, 49.9] {
        let (low, high) = tone(&design, &board, hz, 300.0);
        let error_db =
            20.0 * (3504.99 * (high - low) / 600.0).log10() - gain_db(&design, &board, hz);
        assert!(error_db.abs() < 0.2, "{error_db} dB at {hz} Hz");
    }
    near(tone(&design, &board, 5.0, 3000.0).1, 2.5e6 / 3504.99, 1e-4);
    assert_eq!(
        tone(&Design::default(), &Design::default().nominal(), 5.0, 500.0).0,
        0.0
    );
    let unstable = oscillator(2500.0);
    near(
        tone(&unstable, &unstable.nominal(), 1.0, 1.0).1,
        5e6 / 3.5,
        1e-9,
    );

    let [plain, behind] = [None, Some(FrontEnd::new(&design, &board))].map(|front_end| {
        let mut simulator = Simulator::new(1);
        simulator.front_end = front_end;
        simulator.write(b"START\n");
        simulator.read(1)
    });
    // A frame is three bytes, then two for each channel.
    assert!(
        plain[3..5] != behind[3..5] && plain[5..7] != behind[5..7] && plain[7..] == behind[7..]
    );
}

fn any_stage() -> impl Strategy<Value = Stage> {
    (0..7usize, prop::array::uniform6(0.0..=1.0), 0.0..=50.0).prop_map(
        |(kind, places, tolerance_percent)| {
            let mut stage = Stage::new(Kind::ALL[kind]);
            stage.amplify(places[5] < 0.3);
            for ((part, (_, unit)), place) in
                stage.parts.iter_mut().zip(stage.kind.slots()).zip(places)
            {
                let [least, most] = unit.range();
                let value = if least > 0.0 {
                    (least * (most / least).powf(place)).min(most)
                } else {
                    part.value
                };
                *part = Part {
                    value,
                    tolerance_percent,
                };
            }
            stage
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, failure_persistence: None, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_chain_has_level_cutoffs_but_for_peaking_and_a_finite_output(stages in prop::collection::vec(any_stage(), 1..=12)) {
        let design = chain(stages);
        let study = study_with(&design, Sampling { runs: 20, ..Sampling::default() });
        let [low, high] = [Metric::LowCutoff, Metric::HighCutoff].map(|m| study.figure(&design.chain(), m).nominal);
        if low > 0.0 && high.is_finite() {
            let [low_db, high_db] = [low, high].map(|hz| gain_db(&design, &design.nominal(), hz));
            let peaking_db = study.figure(&design.chain(), Metric::Peaking).nominal;
            prop_assert!(low < high && (low_db - high_db).abs() < peaking_db + 0.01);
        }
        let mut front_end = FrontEnd::new(&design, &study.worst_board(Metric::Gain));
        prop_assert!((0..500).all(|k| front_end.step([f64::from(k % 7); 6])[0].is_finite()));
    }

    #[test]
    fn a_shown_value_reads_back(decades in -12.0..-1.0f64) {
        let farads = 10f64.powf(decades);
        near(Unit::Farad.read(&Unit::Farad.show(farads, 6)).unwrap(), farads, 1e-5);
    }
}
