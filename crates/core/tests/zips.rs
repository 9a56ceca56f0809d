//! Zips and Excel workbooks.

mod text;

use std::io::{Cursor, Write};

use oculab_core::formats::{Choices, MAX_UNPACKED_BYTES, ReadError, ReadOptions, Reader};
use oculab_core::recording::{Marker, Warning};
use text::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A workbook of two sheets, "Notes" and "Data", in which style 1 is a time of day.
fn workbook(data: &str) -> Vec<u8> {
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id, kind_name, target| {
        format!(r#"<Relationship Id="{id}" Type="{kind}/{kind_name}" Target="{target}"/>"#)
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let sheet = |rows: &str| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let sheets =
        r#"<sheet name="Notes" sheetId="1" r:id="a"/><sheet name="Data" sheetId="2" r:id="b"/>"#;
    let files = [
        (
            "_rels/.rels",
            links(link("w", "officeDocument", "xl/workbook.xml")),
        ),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{kind}"><sheets>{sheets}</sheets></workbook>"#),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            links(
                link("a", "worksheet", "worksheets/a.xml")
                    + &link("b", "worksheet", "worksheets/b.xml"),
            ),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#
                .into(),
        ),
        (
            "xl/worksheets/a.xml",
            sheet(&format!(
                "<row r=\"1\">{}</row>",
                words("A1", "Left eye, day two")
            )),
        ),
        ("xl/worksheets/b.xml", sheet(data)),
    ];
    zipped(&Vec::from_iter(
        files.iter().map(|(name, text)| (*name, text.as_bytes())),
    ))
}

fn words(place: &str, text: &str) -> String {
    format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
}

/// A table that starts at B3, whose time cells have `style`.
fn sheet_of(style: u8, time: impl Fn(usize) -> f64) -> String {
    let top = format!(
        "<row r=\"3\">{}{}</row>",
        words("B3", "Time (s)"),
        words("C3", "EOG,\nleft (µV)")
    );
    lines(&top, |n, a, _| {
        format!(
            r#"<row r="{0}"><c r="B{0}" s="{style}"><v>{1}</v></c><c r="C{0}"><f>1+1</f><v>{a}</v></c></row>"#,
            n + 4,
            time(n)
        )
    })
}

#[test]
fn a_workbook_opens_at_its_first_sheet_with_samples() {
    let in_seconds = workbook(&sheet_of(0, seconds));
    let in_days = workbook(&sheet_of(1, |n| 45_328.5 + seconds(n) / 86_400.0));
    for bytes in [zipped(&[("lab.xlsx", &in_seconds)]), in_seconds, in_days] {
        let recording = try_open(bytes).unwrap();
        assert_channels(&recording, 1, "workbook");
        assert_eq!(
            (names(&recording), &*recording.channels[0].unit),
            (vec!["EOG, left"], "µV")
        );
        assert_eq!(
            recording.warnings,
            [Warning::PartsLeftOut {
                opened: "Data".into(),
                count: 2
            }]
        );
    }
}

#[test]
fn a_zip_opens_as_its_recording_with_its_markers_and_without_its_clutter() {
    let table = lines("time (s),EOG\n", |n, a, _| format!("{},{a}", seconds(n)));
    let events = b"# Marker ID,\tTime (in s)\n7,\t0.25\n";
    let bytes = zipped(&[
        ("__MACOSX/._take.csv", &[7; 99]),
        ("day/take.csv", table.as_bytes()),
        ("take-events.txt", events),
    ]);
    let recording = try_open(bytes).unwrap();
    assert_channels(&recording, 1, "zip");
    assert_eq!(
        (recording.markers, recording.warnings),
        (vec![Marker::new(0.25, "7")], vec![])
    );
}

#[test]
fn one_of_several_files_can_be_chosen() {
    let long = lines("time (s),long\n", |n, a, _| format!("{},{a}", seconds(n)));
    let bytes = zipped(&[
        ("a.csv", b"time (s),short\n0,1\n0.5,2\n1,3\n"),
        ("b.csv", long.as_bytes()),
    ]);
    let open_part = |part: Option<&str>| {
        let choices = Choices {
            part: part.map(Into::into),
            ..Choices::default()
        };
        let mut reader = Reader::with_choices(ReadOptions::default(), choices, "");
        reader.push(&bytes)?;
        reader
            .finish()
            .map(|recording| recording.channels[0].name.clone())
    };
    assert_eq!(open_part(None).unwrap(), "long");
    assert_eq!(open_part(Some("a.csv")).unwrap(), "short");
    assert!(matches!(
        open_part(Some("c.csv")),
        Err(ReadError::NotInFile { .. })
    ));
}

#[test]
fn what_cannot_be_unpacked_is_refused_by_its_cause() {
    let whole = zipped(&[("a.mat", b"MATLAB 5.0 MAT-file")]);
    assert!(matches!(try_open(&whole), Err(ReadError::Foreign { .. })));
    assert!(matches!(
        try_open(&whole[..40]),
        Err(ReadError::BadArchive { .. })
    ));
    let far_corners = format!(
        "<row r=\"1\">{}</row><row r=\"999999\">{}</row>",
        words("A1", "a"),
        words("XFD999999", "b")
    );
    assert_eq!(
        try_open(workbook(&far_corners)).unwrap_err(),
        ReadError::TooLargeUnpacked
    );
}

#[test]
fn a_small_zip_that_unpacks_past_the_limit_is_refused() {
    let part = zipped(&[("part", &vec![b'1'; MAX_UNPACKED_BYTES as usize / 100])]);
    let mut source = zip::ZipArchive::new(Cursor::new(part)).unwrap();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for copy in 0..101 {
        zip.raw_copy_file_rename(source.by_index(0).unwrap(), format!("{copy}.csv"))
            .unwrap();
    }
    assert_eq!(
        try_open(zip.finish().unwrap().into_inner()).unwrap_err(),
        ReadError::TooLargeUnpacked
    );
}
