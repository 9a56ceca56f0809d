//! Tables, exports and the fit, a block at a time.

mod session;

use oculab_core::filter::{Band, Design, Family, Filter, Stage};
use oculab_core::formats::{ReadOptions, Target, read};
use oculab_core::recording::{Marker, Recording};
use oculab_core::signal::Role;
use oculab_engine::command::{Command, MarkerCommand};
use oculab_engine::job::{self, ExportOptions, Halt};
use oculab_engine::query::LidQuery;
use oculab_sim::lid_example;
use session::{Bystander, Session, finish};

fn exported(session: &Session, options: &ExportOptions) -> Recording {
    let mut host = Bystander::default();
    finish(job::export(&session.engine.material(), options, &mut host)).unwrap();
    assert!(host.reports.is_sorted() && host.reports.last() == Some(&1.0));
    read(&host.output, ReadOptions::default()).unwrap()
}

#[test]
fn the_table_of_a_whole_file_has_the_blinks_that_its_replay_lists() {
    let mut session = Session::idle().play(lid_example(1));
    let mut host = Bystander::default();
    finish(job::blink_table(&session.engine.material(), &mut host)).unwrap();
    assert!(host.reports.len() > 2 && host.reports.is_sorted());

    session.run(51.0);
    let listed = session.ask(LidQuery).blinks;
    let onsets: Vec<String> = listed
        .iter()
        .rev()
        .map(|blink| format!("{:.3}", blink.item.onset_s))
        .collect();
    let table = String::from_utf8(host.output).unwrap();
    let saved: Vec<&str> = table
        .lines()
        .skip(1)
        .filter_map(|row| row.split(',').next())
        .collect();
    assert!(onsets.len() > 15 && onsets == saved, "{onsets:?} {saved:?}");
}

#[test]
fn a_cancelled_job_stops_at_once_and_one_with_no_channel_never_starts() {
    let mut session = Session::idle().play(lid_example(1));
    let mut host = Bystander {
        cancel_after: Some(1),
        ..Bystander::default()
    };
    assert_eq!(
        finish(job::blink_table(&session.engine.material(), &mut host)),
        Err(Halt::Cancelled)
    );
    assert!(host.output.is_empty() && host.reports.len() == 1);

    assert!(
        finish(job::fit_lid(
            &session.engine.material(),
            &mut Bystander::default()
        ))
        .unwrap()
        .is_useful()
    );
    session.edit_setup(|setup| setup.channels[0].role = Role::None);
    let (material, mut host) = (session.engine.material(), Bystander::default());
    assert_eq!(
        finish(job::blink_table(&material, &mut host)),
        Err(Halt::NoChannel)
    );
    assert_eq!(
        finish(job::event_table(&material, &mut host)),
        Err(Halt::NoChannel)
    );
    assert_eq!(
        finish(job::fit_lid(&material, &mut host)),
        Err(Halt::NoChannel)
    );
    assert!(host.reports.is_empty());
}

#[test]
fn a_filtered_selection_is_that_part_of_the_whole_filtered_file() {
    let mut session = Session::idle().play(lid_example(1));
    session.edit_setup(|setup| {
        setup.channels[0].name = "mine".into();
        setup.channels[0].inverted = true;
    });
    let options = ExportOptions {
        target: Target::AnnotatedCsv,
        filtered: true,
        span_s: Some(20.48..23.0),
    };
    let part = exported(&session, &options);
    let mut filter = Filter::new(Design::new(&session.setup.channels[0].filters, 1000.0).unwrap());
    let whole: Vec<f64> = lid_example(1).channels[0]
        .samples
        .iter()
        .map(|x| filter.step(-x))
        .collect();
    assert!(part.channels[0].name == "mine" && part.channels[0].samples == whole[20_480..23_000]);
    assert!(part.markers.len() == 1 && (part.markers[0].time_s - 1.52).abs() < 1e-6);
}

#[test]
fn markers_on_one_frame_each_keep_their_own_duration_when_one_is_renamed() {
    let mut file = lid_example(1);
    file.markers = vec![Marker::new(1.0, "a"), Marker::new(1.0, "b")];
    file.markers[1].duration_s = 2.5;
    let mut session = Session::idle().play(file);
    session.send(Command::Markers(MarkerCommand::Edit {
        index: 1,
        name: Some("c".into()),
    }));
    let markers = exported(
        &session,
        &ExportOptions {
            target: Target::Bdf,
            filtered: false,
            span_s: None,
        },
    )
    .markers;
    let kept: Vec<_> = markers
        .iter()
        .map(|marker| (&*marker.name, marker.duration_s))
        .collect();
    assert_eq!(kept, [("a", 0.0), ("c", 2.5)]);
}

#[test]
fn a_filtered_edf_states_its_filters() {
    let mut session = Session::idle().play(lid_example(1));
    let band = Band::BandPass {
        low_hz: 0.5,
        high_hz: 35.0,
    };
    let stages = vec![Stage::iir(band, Family::Bessel, 2), Stage::notch(50.0, 1)];
    session.edit_setup(|setup| setup.channels[0].filters = stages);
    let material = session.engine.material();
    for filtered in [true, false] {
        let options = ExportOptions {
            target: Target::Edf,
            filtered,
            span_s: None,
        };
        let mut host = Bystander::default();
        finish(job::export(&material, &options, &mut host)).unwrap();
        let header = String::from_utf8_lossy(&host.output[..1024]);
        assert_eq!(header.contains("HP:0.5Hz LP:35Hz N:50Hz"), filtered);
    }
}
