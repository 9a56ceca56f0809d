//! A decoder for each protocol, so that the same bytes can be tried on them all.

use super::options::LinkConfig;
use super::protocol::{Decoded, Decoder, Protocol};
use super::{bitalino, chords, cyton, dspic, p2, plotter, reference, spiker, teleplot};

fn decoder(protocol: Protocol, config: LinkConfig, live: bool) -> Box<dyn Decoder> {
    match protocol {
        Protocol::Oculab => Box::new(reference::Reference::new(!config.fixed_offset)),
        Protocol::Chords => Box::<chords::Chords>::default(),
        Protocol::Dspic => Box::<dspic::Dspic>::default(),
        Protocol::Text => Box::new(plotter::Plotter::new(live)),
        Protocol::P2 => Box::<p2::P2>::default(),
        Protocol::Cyton => Box::new(cyton::Cyton::new(config.cyton)),
        Protocol::Bitalino => Box::new(bitalino::Bitalino::new(config.bitalino)),
        Protocol::Teleplot => Box::new(teleplot::Teleplot::new(live)),
        Protocol::Spiker => Box::new(spiker::Spiker::new(config.spiker_channels, config.spiker)),
    }
}

/// A protocol's decoder with what it has made of the bytes so far.
pub(super) struct Candidate {
    pub protocol: Protocol,
    pub decoder: Box<dyn Decoder>,
    pub out: Decoded,
}

impl Candidate {
    /// One for the named protocol, or one for each.
    pub fn all(config: LinkConfig, live: bool) -> Vec<Self> {
        let protocols = Protocol::ALL
            .into_iter()
            .filter(|&protocol| config.protocol.is_none_or(|named| named == protocol));
        protocols
            .map(|protocol| Self {
                protocol,
                decoder: decoder(protocol, config, live),
                out: Decoded::default(),
            })
            .collect()
    }

    pub fn push(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.decoder.push(byte, &mut self.out);
        }
    }

    pub fn flush(&mut self) {
        self.decoder.flush(&mut self.out);
    }
}
