//! The choice of how to type.

use leptos::prelude::*;
use oculab_core::keyboard::InputMethod;

use crate::state::use_preferences;
use crate::text::T;
use crate::views::widgets::Select;

/// An input method as the user chooses it. The gaze has two.
#[derive(Clone, Copy, PartialEq)]
pub struct Method {
    pub input_method: InputMethod,
    pub whole_words: bool,
}

impl Method {
    const ALL: [Self; 5] = [
        Self::new(InputMethod::Gaze, true),
        Self::new(InputMethod::Gaze, false),
        Self::new(InputMethod::Glances, false),
        Self::new(InputMethod::Scan, false),
        Self::new(InputMethod::Pointer, false),
    ];

    const fn new(input_method: InputMethod, whole_words: bool) -> Self {
        Self {
            input_method,
            whole_words: whole_words && matches!(input_method, InputMethod::Gaze),
        }
    }

    pub fn name(self) -> T {
        match self.input_method {
            InputMethod::Gaze if self.whole_words => T::WayWords,
            InputMethod::Gaze => T::WayLetters,
            InputMethod::Glances => T::Glances,
            InputMethod::Scan => T::WayScan,
            InputMethod::Pointer => T::WayPointer,
        }
    }
}

#[component]
pub fn MethodChoice() -> impl IntoView {
    let preferences = use_preferences();
    let chosen = preferences.part(|settings| {
        Method::new(
            settings.keyboard.input_method,
            settings.keyboard.whole_words,
        )
    });
    let options = || {
        Method::ALL
            .map(|method| (method, method.name().get().into()))
            .into()
    };
    let choose = move |method: Method| {
        let mut settings = preferences.edit();
        settings.keyboard.input_method = method.input_method;
        if method.input_method == InputMethod::Gaze {
            settings.keyboard.whole_words = method.whole_words;
        }
    };
    view! { <Select label=T::WayIn options value=move || Some(chosen.get()) on_change=choose /> }
}
