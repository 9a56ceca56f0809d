//! Writes a sheet of an Excel workbook as lines of text, for the reader of tables.
//!
//! The format is Office Open XML. The crate calamine would read it, but its tables of East Asian
//! encodings take the page's download past its limit.

mod sheet;
mod xml;

use std::collections::BTreeMap;

use super::archive::Archive;
use super::error::ReadError;
use sheet::Shared;
use xml::{Node, walk};

pub(super) struct Workbook<'a> {
    archive: Archive<'a>,
    sheets: Vec<Sheet>,
    shared: Shared,
}

struct Sheet {
    name: String,
    /// Its file in the zip.
    path: String,
}

/// A file that is absent is empty.
fn part(archive: &mut Archive, path: &str) -> Result<Vec<u8>, ReadError> {
    archive
        .find(path)
        .map_or(Ok(Vec::new()), |entry| archive.unpack_whole(&entry))
}

/// The sheets that hold cells, and not just a chart.
fn sheets(archive: &mut Archive) -> Result<Vec<Sheet>, ReadError> {
    let mut paths = BTreeMap::new();
    walk(&part(archive, "xl/_rels/workbook.xml.rels")?, |node| {
        if let Node::Start(tag) = node
            && tag.attribute("Type").ends_with("/worksheet")
        {
            let target = tag.attribute("Target");
            let path = target
                .strip_prefix('/')
                .map_or(format!("xl/{target}"), str::to_owned);
            paths.insert(tag.attribute("Id"), path);
        }
        Ok(())
    })?;
    let mut sheets = Vec::new();
    walk(&part(archive, "xl/workbook.xml")?, |node| {
        if let Node::Start(tag) = node
            && tag.is("sheet")
            && let Some(path) = paths.remove(&tag.attribute("id"))
        {
            let name = tag.attribute("name");
            sheets.push(Sheet { name, path });
        }
        Ok(())
    })?;
    Ok(sheets)
}

fn shared_strings(xml: &[u8]) -> Result<Vec<String>, ReadError> {
    let mut strings = Vec::new();
    walk(xml, |node| {
        if let Node::End { name: "si", text } = node {
            strings.push(std::mem::take(text));
        }
        Ok(())
    })?;
    Ok(strings)
}

/// Whether a format's code has hours or seconds outside its quoted text and its colours.
fn shows_time(code: &str) -> bool {
    let unquoted = code.split('"').step_by(2);
    let mut unbracketed = unquoted.flat_map(|text| text.split(['[', ']']).step_by(2));
    unbracketed.any(|text| text.contains("ss") || text.contains("h:") || text.contains("yy"))
}

/// For each style, whether it shows a number of days as a date or a time.
fn time_styles(xml: &[u8]) -> Result<Vec<bool>, ReadError> {
    let mut custom = BTreeMap::new();
    let mut styles = Vec::new();
    let mut is_in_styles = false;
    walk(xml, |node| {
        match node {
            Node::Start(tag) if tag.is("numFmt") => {
                custom.insert(
                    tag.attribute("numFmtId"),
                    shows_time(&tag.attribute("formatCode")),
                );
            }
            Node::Start(tag) if tag.is("cellXfs") => is_in_styles = true,
            Node::End {
                name: "cellXfs", ..
            } => is_in_styles = false,
            Node::Start(tag) if is_in_styles && tag.is("xf") => {
                let format = tag.attribute("numFmtId");
                let is_built_in = matches!(format.parse(), Ok(14..=22 | 45..=47));
                styles.push(custom.get(&format).copied().unwrap_or(is_built_in));
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

impl<'a> Workbook<'a> {
    pub fn open(mut archive: Archive<'a>) -> Result<Self, ReadError> {
        Ok(Self {
            sheets: sheets(&mut archive)?,
            shared: Shared {
                strings: shared_strings(&part(&mut archive, "xl/sharedStrings.xml")?)?,
                time_styles: time_styles(&part(&mut archive, "xl/styles.xml")?)?,
            },
            archive,
        })
    }

    pub fn sheets(&self) -> Vec<String> {
        self.sheets.iter().map(|sheet| sheet.name.clone()).collect()
    }

    /// Calls `take` with a line for each row of one of those, so that a line's number is its row's.
    pub fn write_sheet(
        &mut self,
        sheet: usize,
        take: impl FnMut(&str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let xml = part(&mut self.archive, &self.sheets[sheet].path)?;
        sheet::write(&xml, &self.shared, take)
    }
}
