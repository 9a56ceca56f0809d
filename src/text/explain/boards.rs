//! Protocols, and why no board was found, in words.

use oculab_core::board::{Diagnosis, Protocol};

use crate::text::T;

pub fn protocol(protocol: Protocol) -> T {
    match protocol {
        Protocol::Oculab => T::ProtocolOculab,
        Protocol::Chords => T::ProtocolChords,
        Protocol::Dspic => T::ProtocolDspic,
        Protocol::Text => T::ProtocolText,
        Protocol::P2 => T::ProtocolP2,
        Protocol::Cyton => T::ProtocolCyton,
        Protocol::Bitalino => T::ProtocolBitalino,
        Protocol::Teleplot => T::ProtocolTeleplot,
        Protocol::Spiker => T::ProtocolSpiker,
    }
}

pub fn diagnosis(diagnosis: &Diagnosis) -> String {
    match diagnosis {
        Diagnosis::Silent => T::BoardSilent.get().into(),
        Diagnosis::AnsweredOnly(Protocol::Cyton) => T::CytonSilent.get().into(),
        Diagnosis::AnsweredOnly(found) => T::BoardAnsweredOnly.fill(&[protocol(*found).get()]),
        Diagnosis::UnknownText => T::BoardUnknownText.get().into(),
        Diagnosis::Garbled => T::BoardGarbled.get().into(),
    }
}
