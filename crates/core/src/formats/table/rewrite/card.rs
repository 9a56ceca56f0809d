//! What an OpenBCI Cyton writes to its SD card: a counter and 8 or 16 counts a line, all in hexadecimal.
//!
//! It is read after a real card's file. Some lines end in three shorter counts from the accelerometer.

/// The board's gain unless the user changed it. The card does not say.
pub(super) const GAIN: f64 = 24.0;
/// The ADS1299's reference of 4.5 V, over its 23 bits.
const MICROVOLTS_A_COUNT: f64 = 4.5e6 / GAIN / 8_388_607.0;

pub(in crate::formats::table) struct Card {
    channels: usize,
}

fn hexadecimal(cell: &str, digits: usize) -> Option<i32> {
    let is_whole = cell.len() == digits && cell.bytes().all(|byte| byte.is_ascii_hexdigit());
    i32::from_str_radix(cell, 16).ok().filter(|_| is_whole)
}

/// The counter, and the channels' signed counts.
fn parse(line: &str) -> Option<(i32, Vec<i32>)> {
    let mut cells = line.split(',');
    let counter = hexadecimal(cells.next()?, 2)?;
    let counts = cells.map_while(|cell| hexadecimal(cell, 6));
    Some((counter, counts.map(|count| (count << 8) >> 8).collect()))
}

impl Card {
    pub fn recognise(lines: &[&str]) -> Option<Self> {
        let has_letters = lines
            .iter()
            .any(|line| parse(line).is_some() && line.contains(char::is_alphabetic));
        let rows_of = |channels: usize| {
            lines
                .iter()
                .filter_map(|line| parse(line))
                .filter(|(_, counts)| counts.len() == channels)
                .count()
        };
        let channels = [8, 16]
            .into_iter()
            .find(|&channels| 2 * rows_of(channels) > lines.len())?;
        has_letters.then_some(Self { channels })
    }

    pub fn header(&self) -> String {
        let names = (1..=self.channels).map(|number| format!("\tch{number} (µV)"));
        format!("Sample Index{}", names.collect::<String>())
    }

    /// A damaged line gives an empty row. A note, or the time under one, gives none.
    pub fn rewrite(&self, line: &str) -> Option<String> {
        match parse(line) {
            Some((counter, counts)) if counts.len() == self.channels => {
                let cell = |count: i32| format!("\t{}", f64::from(count) * MICROVOLTS_A_COUNT);
                Some(format!(
                    "{counter}{}",
                    counts.into_iter().map(cell).collect::<String>()
                ))
            }
            _ => line.contains(',').then(|| "\t".repeat(self.channels)),
        }
    }
}
