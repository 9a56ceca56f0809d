//! Walks the XML of a workbook's parts.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::formats::archive::bad_archive;
use crate::formats::error::ReadError;

/// An element's start.
pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    /// Names are compared without their prefix, which differs from one program to another.
    pub fn is(&self, name: &str) -> bool {
        self.0.local_name().as_ref() == name
    }

    /// Empty if there is none.
    pub fn attribute(&self, name: &str) -> String {
        let mut attributes = self.0.attributes();
        let mut readable = attributes.with_checks(false).map_while(Result::ok);
        let found = readable.find(|attribute| attribute.key.local_name().as_ref() == name);
        let value = found
            .and_then(|found| Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned()));
        value.unwrap_or_default()
    }
}

pub(super) enum Node<'a> {
    Start(Tag<'a>),
    /// An element's end, with the text of the values and strings in it that no earlier end has taken.
    End {
        name: &'a str,
        text: &'a mut String,
    },
}

/// Calls `visit` at each start and end. Formulas, and the hints for pronouncing Japanese, are no part of the text.
pub(super) fn walk(
    xml: &[u8],
    mut visit: impl FnMut(Node) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut text = String::new();
    let mut is_in_value = false;
    let mut is_in_hint = false;
    loop {
        match reader.read_event().map_err(bad_archive)? {
            Event::Start(start) => {
                let tag = Tag(&start);
                is_in_hint |= tag.is("rPh");
                is_in_value = !is_in_hint && (tag.is("v") || tag.is("t"));
                visit(Node::Start(tag))?;
            }
            Event::End(end) => {
                let name = end.local_name();
                is_in_value = false;
                is_in_hint &= name.as_ref() != "rPh";
                visit(Node::End {
                    name: name.as_ref(),
                    text: &mut text,
                })?;
            }
            Event::Text(part) if is_in_value => text.push_str(&part),
            Event::CData(part) if is_in_value => text.push_str(&part),
            Event::GeneralRef(reference) if is_in_value => {
                text.extend(reference.resolve_char_ref().map_err(bad_archive)?);
                text.extend(resolve_predefined_entity(&reference));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
