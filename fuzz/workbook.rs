//! The readers of zips and workbooks. Their checksums stop a fuzzer, so its bytes are packed here as each file in turn.
#![no_main]

use std::io::{Cursor, Write};

use oculab_core::formats::{ReadOptions, read};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const LINK: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn files() -> [(&'static str, String); 6] {
    let link = |kind, target| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="{LINK}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let cells = r#"<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="2"><c r="A2" s="1"><v>5</v></c></row>"#;
    [
        (
            "xl/worksheets/a.xml",
            format!("<worksheet><sheetData>{cells}</sheetData></worksheet>"),
        ),
        (
            "xl/sharedStrings.xml",
            r#"<sst uniqueCount="1"><si><t>EOG</t></si></sst>"#.into(),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#
                .into(),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns:r="{LINK}"><sheets><sheet name="A" sheetId="1" r:id="a"/></sheets></workbook>"#
            ),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/a.xml"),
        ),
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
    ]
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, fuzzed)) = bytes.split_first() else {
        return;
    };
    let files = files();
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (k, (name, text)) in files.iter().enumerate() {
        let is_chosen = k == usize::from(choice) % files.len();
        zip.start_file(*name, stored).unwrap();
        zip.write_all(if is_chosen { fuzzed } else { text.as_bytes() })
            .unwrap();
    }
    let mut options = ReadOptions::default();
    options.rate_hz = Some(250.0);
    read(&zip.finish().unwrap().into_inner(), options).ok();
});
