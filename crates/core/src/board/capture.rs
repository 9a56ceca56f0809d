//! Decodes raw serial bytes that were saved to a file.

use super::LinkConfig;
use super::protocol::{Candidate, Protocol};
use crate::recording::{Channel, Format, Marker, RATES_HZ, Recording, Warning};

/// Enough of a capture to tell its protocol.
const STEP_BYTES: usize = 1 << 14;

#[derive(Clone, Copy, Debug, Default)]
pub struct CaptureOptions {
    /// `None` detects it.
    pub protocol: Option<Protocol>,
    /// `None` takes the maker's figure.
    pub rate_hz: Option<f64>,
    /// Leave values as sent, even where their scale is known.
    pub counts: bool,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum CaptureError {
    #[error(
        "no known protocol's frames are in these {0} bytes; were they captured at the right baud rate?"
    )]
    Unknown(usize),
    #[error("there are no {} frames in these bytes", .0.id())]
    NotThatProtocol(Protocol),
}

pub fn decode(bytes: &[u8], options: CaptureOptions) -> Result<Recording, CaptureError> {
    let mut candidates = Candidate::field(
        LinkConfig {
            protocol: options.protocol,
            ..LinkConfig::default()
        },
        false,
    );
    for step in bytes.chunks(STEP_BYTES) {
        candidates
            .iter_mut()
            .for_each(|candidate| candidate.push(step));
        if let Some(winner) = candidates
            .iter()
            .find_map(|candidate| candidate.decoder.board())
        {
            candidates.retain(|candidate| candidate.protocol == winner.protocol);
        }
    }
    candidates.iter_mut().for_each(Candidate::flush);
    let found = candidates
        .into_iter()
        .find_map(|candidate| Some((candidate.decoder.board()?, candidate)));
    let unknown = options.protocol.map_or(
        CaptureError::Unknown(bytes.len()),
        CaptureError::NotThatProtocol,
    );
    let (board, candidate) = found.ok_or(unknown)?;
    let mut decoded = candidate.out;
    if !options.counts {
        board.scale(&mut decoded.frames);
    }

    let mut recording = Recording::new(Format::Capture);
    let known_hz = options
        .rate_hz
        .filter(|rate_hz| RATES_HZ.contains(rate_hz))
        .or(board.nominal_rate_hz);
    recording
        .warnings
        .extend(known_hz.is_none().then_some(Warning::RateUnknown));
    recording
        .warnings
        .extend((decoded.lost > 0).then_some(Warning::Missing {
            samples: decoded.lost,
        }));
    let marker = |(frame, name)| Marker::new(frame as f64 / known_hz.unwrap_or(1.0), name);
    recording.markers = decoded.markers.into_iter().map(marker).collect();
    for (k, input) in board.inputs.into_iter().enumerate() {
        let unit = if options.counts { "" } else { &input.unit };
        let samples = decoded.frames.rows().map(|row| row[k]).collect();
        recording.channels.push(Channel::new(
            input.name,
            unit,
            known_hz.unwrap_or(1.0),
            samples,
        ));
    }
    Ok(recording)
}
