//! Letter case in the basic Latin, Western European, Greek and Cyrillic alphabets, where it is one fixed step.
//!
//! The standard library knows every script, and its tables are a large part of a page's download.

const STEP: u32 = 0x20;

fn is_capital(letter: char) -> bool {
    matches!(letter, 'A'..='Z' | 'À'..='Ö' | 'Ø'..='Þ' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'А'..='Я')
}

pub fn small(letter: char) -> char {
    char::from_u32(u32::from(letter) + STEP).filter(|_| is_capital(letter)).unwrap_or(letter)
}

pub fn capital(letter: char) -> char {
    u32::from(letter).checked_sub(STEP).and_then(char::from_u32).filter(|&other| is_capital(other)).unwrap_or(letter)
}

pub fn lower_case(text: &str) -> String {
    text.chars().map(small).collect()
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(capital).into_iter().chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::{capital, small};

    #[test]
    fn every_change_is_the_standard_one_and_every_key_has_its_capital() {
        for letter in '\0'..='\u{2000}' {
            assert!(small(letter) == letter || letter.to_lowercase().eq([small(letter)]), "{letter}");
            assert!(capital(letter) == letter || letter.to_uppercase().eq([capital(letter)]), "{letter}");
        }
        assert_eq!("azáéíóúüñ¿".chars().map(capital).collect::<String>(), "AZÁÉÍÓÚÜÑ¿");
    }
}
