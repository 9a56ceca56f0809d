//! What each key of the keyboard is called, in writing and aloud.

use oculab_core::keyboard::{Command, Key, MouseAct};
use oculab_core::output::SystemKey;

use super::T;

pub fn name(command: Command) -> T {
    match command {
        Command::Delete => T::Delete,
        Command::DeleteWord => T::DeleteWord,
        Command::Undo => T::Undo,
        Command::Shift => T::Shift,
        Command::Clear => T::Clear,
        Command::Speak => T::Speak,
        Command::Attention => T::Attention,
        Command::Copy => T::Copy,
        Command::Pause => T::Pause,
        Command::Resume => T::Resume,
        Command::Slower => T::Slower,
        Command::Faster => T::Faster,
        Command::Recentre => T::Recentre,
        Command::Recalibrate => T::Recalibrate,
        Command::Back => T::Back,
        Command::More => T::More,
        Command::Symbols => T::Symbols,
        Command::Phrases => T::QuickPhrases,
        Command::SystemKeys => T::SystemKeys,
        Command::Mouse => T::MouseKeys,
        Command::StartSending => T::StartSending,
        Command::StopSending => T::StopSending,
        Command::SwitchMode => T::SwitchMode,
        Command::BackToKeys => T::BackToKeys,
    }
}

pub fn label(key: &Key, shifted: bool) -> String {
    match key {
        Key::Character(' ') => T::Space.get().into(),
        Key::Character(character) if shifted => character.to_uppercase().collect(),
        Key::Character(character) => character.to_string(),
        Key::Word(text) | Key::Phrase(text) => text.clone(),
        Key::Command(command) => name(*command).get().into(),
        Key::System(key) => system_key_name(*key),
        Key::Mouse(act) => mouse_act_name(*act).get().into(),
        Key::Group(_) => {
            let leaves: Vec<&Key> = key
                .leaves()
                .into_iter()
                .filter(|key| !key.is_blank())
                .collect();
            let is_sign = |key: &Key| matches!(key, Key::Character(character) if *character != ' ');
            let run = |keys: &[&Key]| {
                keys.iter()
                    .map(|key| label(key, shifted))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            leaves
                .chunk_by(|a, b| is_sign(a) && is_sign(b))
                .map(run)
                .collect::<Vec<_>>()
                .join(" · ")
        }
    }
}

pub fn system_key_name(key: SystemKey) -> String {
    let name = match key {
        SystemKey::Character(character) => return label(&Key::Character(character), false),
        SystemKey::Enter => T::KeyEnter.get(),
        SystemKey::Backspace => T::KeyBackspace.get(),
        SystemKey::Left => T::KeyLeft.get(),
        SystemKey::Right => T::KeyRight.get(),
        SystemKey::Up => T::KeyUp.get(),
        SystemKey::Down => T::KeyDown.get(),
        SystemKey::Shift => T::KeyShift.get(),
        SystemKey::Tab => "Tab",
        SystemKey::Escape => "Esc",
        SystemKey::Control => "Ctrl",
        SystemKey::Alt => "Alt",
        SystemKey::Meta => "Win/Cmd",
    };
    name.into()
}

pub fn mouse_act_name(act: MouseAct) -> T {
    match act {
        MouseAct::Click => T::MouseClick,
        MouseAct::DoubleClick => T::MouseDoubleClick,
        MouseAct::RightClick => T::MouseRightClick,
        MouseAct::Drag => T::MouseDrag,
        MouseAct::Drop => T::MouseDrop,
        MouseAct::Move => T::MouseMove,
        MouseAct::ScrollUp => T::MouseScrollUp,
        MouseAct::ScrollDown => T::MouseScrollDown,
    }
}

/// What a voice says for one step of a scan. There is time for only a row's first key.
pub fn spoken_step(keys: &[Key]) -> String {
    let name = match keys.iter().find(|key| !key.is_blank()) {
        // A voice passes over punctuation.
        Some(Key::Character('.')) => T::SignStop,
        Some(Key::Character(',')) => T::SignComma,
        Some(Key::Character('\'')) => T::SignApostrophe,
        Some(Key::Character('"')) => T::SignQuote,
        Some(Key::Character('?')) => T::SignQuestion,
        Some(Key::Character('¿')) => T::SignOpenQuestion,
        Some(Key::Character('!')) => T::SignExclamation,
        Some(Key::Character('¡')) => T::SignOpenExclamation,
        Some(Key::Character(':')) => T::SignColon,
        Some(Key::Character('-')) => T::SignHyphen,
        Some(Key::Character('(')) => T::SignOpenBracket,
        Some(Key::Character(')')) => T::SignCloseBracket,
        Some(Key::Command(Command::Symbols)) => T::SymbolsAloud,
        Some(key) => return label(key, false).replace(['←', '→', '↑', '↓'], ""),
        None => T::NoSuggestion,
    };
    name.get().into()
}
