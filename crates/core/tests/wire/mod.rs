//! What each kind of board puts on the wire, written from its maker's description and not from our decoders.

use oculab_core::link::Protocol;

/// The value that test boards send for a frame and channel.
pub fn count(frame: usize, channel: usize) -> u16 {
    (300 + (frame * 7 + channel * 150) % 400) as u16
}

/// Frame `n` of a two-channel board.
pub fn frame(protocol: Protocol, n: usize) -> Vec<u8> {
    let [a, b] = [0, 1].map(|channel| count(n, channel));
    match protocol {
        Protocol::Chords => [&[0xC7, 0x7C, n as u8][..], &a.to_be_bytes(), &b.to_be_bytes(), &[1]].concat(),
        Protocol::Dspic => format!("0.{a:04}0.{b:04}\r").into_bytes(),
        Protocol::Text => format!("{a},{b}\r\n").into_bytes(),
    }
}

pub fn stream(protocol: Protocol, frames: impl IntoIterator<Item = usize>) -> Vec<u8> {
    frames.into_iter().flat_map(|n| frame(protocol, n)).collect()
}
