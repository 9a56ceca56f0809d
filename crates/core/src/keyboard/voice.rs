//! Which of a device's voices speaks.

/// Apple's joke voices, which sing, bleat or whisper, with their Spanish, French and Italian names. The names are
/// those listed by the project web-speech-recommended-voices.
const NOVELTIES: &str = "Albert, Bad News, Bahh, Bells, Boing, Bubbles, Cellos, Good News, Jester, Organ, \
    Superstar, Trinoids, Whisper, Wobble, Zarvox, \
    Malas noticias, Campanas, Burbujas, Violonchelos, Buenas noticias, Bufón, Órgano, Superestrella, Susurro, \
    Mauvaises nouvelles, Cloches, Bulles, Violoncelles, Bonnes nouvelles, Bouffon, Orgue, Murmure, \
    Brutte notizie, Campane, Bollicine, Violoncelli, Buone notizie, Giullare, Organo, Sussurro";
/// Apple's ordinary English and Spanish voices. Preferring them keeps out a joke voice whose name is in another language.
const ORDINARY: &str =
    "Samantha, Alex, Daniel, Karen, Moira, Rishi, Tessa, Mónica, Paulina, Jorge, Juan, Diego";

/// A voice that is on the device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Voice {
    /// As the system shows it.
    pub name: String,
    /// Such as `en-GB`, or `en_GB` on Android.
    pub locale: String,
    /// Whether the system prefers it. Some browsers say so of every voice.
    pub is_default: bool,
}

impl Voice {
    fn speaks(&self, language_tag: &str) -> bool {
        let mut parts = self.locale.split(['-', '_']);
        parts
            .next()
            .is_some_and(|language| language.eq_ignore_ascii_case(language_tag))
    }

    /// Its name may be followed by its language or quality, in brackets.
    fn is_among(&self, names: &str) -> bool {
        let name = self.name.split('(').next().unwrap_or_default().trim();
        names.split(", ").any(|listed| listed == name)
    }
}

/// The voices to choose from for a language such as `en`: its own or, if it has none, all.
pub fn offered_voices<'a>(voices: &'a [Voice], language_tag: &str) -> Vec<&'a Voice> {
    let has_own = voices.iter().any(|voice| voice.speaks(language_tag));
    voices
        .iter()
        .filter(|voice| !has_own || voice.speaks(language_tag))
        .collect()
}

/// The voice whose name the user has `chosen`, if the device still has it, or else the most fitting.
///
/// A joke voice is taken unasked only if the device has no other.
pub fn pick_voice<'a>(
    voices: &'a [Voice],
    language_tag: &str,
    chosen: Option<&str>,
) -> Option<&'a Voice> {
    voices.iter().min_by_key(|voice| {
        (
            chosen != Some(&voice.name),
            voice.is_among(NOVELTIES),
            !voice.speaks(language_tag),
            !voice.is_default,
            !voice.is_among(ORDINARY),
        )
    })
}
