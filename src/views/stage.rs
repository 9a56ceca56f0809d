//! The editor of one filter. It holds a draft, and the chain takes the draft only when that can be built.

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use oculab_core::filter::{Band, Design, Family, Field, FilterError, Stage, Window};
use oculab_core::health::Health;

use super::widgets::{NumberField, Select};
use crate::state::{use_plots, use_preferences, use_source};
use crate::text::{T, explain, significant, t};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    HighPass,
    LowPass,
    BandPass,
    BandStop,
    Notch,
}

#[derive(Clone, Copy, PartialEq)]
enum Method {
    Iir(Family),
    Fir(Window),
}

const METHODS: [(Method, &str); 6] = [
    (Method::Iir(Family::Butterworth), "Butterworth"),
    (Method::Iir(Family::Bessel), "Bessel"),
    (Method::Iir(Family::Chebyshev), "Chebyshev"),
    (Method::Fir(Window::Hann), "FIR Hann"),
    (Method::Fir(Window::Hamming), "FIR Hamming"),
    (Method::Fir(Window::Blackman), "FIR Blackman"),
];

fn parts(stage: Stage) -> Option<(Band, Method)> {
    match stage {
        Stage::Iir { band, family, .. } => Some((band, Method::Iir(family))),
        Stage::Fir { band, window, .. } => Some((band, Method::Fir(window))),
        _ => None,
    }
}

/// A stage that keeps the order or length of `old`, if that has one.
fn assemble(band: Band, method: Method, old: Stage, rate_hz: f64) -> Stage {
    // Two periods of the cutoff are enough to place it.
    let enough = (2.0 * rate_hz / band.edges_hz().0).clamp(31.0, 1023.0) as u32 | 1;
    match method {
        Method::Iir(family) => Stage::iir(
            band,
            family,
            old.get(Field::Order).map_or(4, |order| order as u32),
        ),
        Method::Fir(window) => Stage::Fir {
            band,
            window,
            taps: old.get(Field::Taps).map_or(enough, |taps| taps as u32),
        },
    }
}

impl Kind {
    pub fn options() -> Vec<(Self, String)> {
        let names = [T::HighPass, T::LowPass, T::BandPass, T::BandStop, T::Notch]
            .map(|name| name.get().into());
        [
            Self::HighPass,
            Self::LowPass,
            Self::BandPass,
            Self::BandStop,
            Self::Notch,
        ]
        .into_iter()
        .zip(names)
        .collect()
    }

    fn of(stage: Stage) -> Self {
        match parts(stage).map(|parts| parts.0) {
            Some(Band::HighPass { .. }) => Self::HighPass,
            Some(Band::LowPass { .. }) => Self::LowPass,
            Some(Band::BandPass { .. }) => Self::BandPass,
            Some(Band::BandStop { .. }) => Self::BandStop,
            None => Self::Notch,
        }
    }

    /// A stage of this kind with values that suit the rate, and the hum that the selected channel shows.
    pub fn fresh(self) -> Stage {
        let plots = use_plots();
        let preferences = use_preferences();
        let source = use_source();
        let rate_hz = source.rate_hz.get_untracked();
        let health = source
            .health
            .read_untracked()
            .get(plots.selected.get_untracked())
            .map(|judged| judged.health);
        let mains_hz = match health {
            Some(Health::Mains { hz }) => hz,
            _ => preferences.read_untracked().mains_hz,
        };
        let [low_hz, high_hz] =
            [1f64.min(rate_hz / 50.0), 30f64.min(rate_hz / 4.0)].map(|hz| significant(hz, 2));
        let band = match self {
            Self::HighPass => Band::HighPass { hz: low_hz },
            Self::LowPass => Band::LowPass { hz: high_hz },
            Self::BandPass => Band::BandPass { low_hz, high_hz },
            Self::BandStop => Band::BandStop {
                low_hz: high_hz / 2.0,
                high_hz,
            },
            Self::Notch => {
                let notch = Stage::notch(mains_hz, 3);
                return match Design::new(&[notch], rate_hz) {
                    Err(FilterError::NotchAliases { alias_hz, .. }) => {
                        Stage::notch(significant(alias_hz, 4), 1)
                    }
                    _ => notch,
                };
            }
        };
        Stage::iir(band, Family::Butterworth, 4)
    }
}

fn field_name(field: Field, kind: Kind) -> T {
    match (field, kind) {
        (Field::Cutoff, Kind::Notch) => T::NotchAt,
        (Field::Cutoff, Kind::BandPass | Kind::BandStop) => T::LowerCutoff,
        (Field::UpperCutoff, _) => T::UpperCutoff,
        (Field::Order, _) => T::Order,
        (Field::Taps, _) => T::Taps,
        (Field::Harmonics, _) => T::Harmonics,
        (Field::Width, _) => T::NotchWidth,
        _ => T::Cutoff,
    }
}

#[component]
pub fn StageEditor(stages: Memo<Vec<Stage>>, index: usize) -> impl IntoView {
    let plots = use_plots();
    let source = use_source();
    let running = Memo::new(move |_| stages.read().get(index).copied());
    let draft = RwSignal::new(running.get_untracked().unwrap_or(Stage::notch(50.0, 1)));
    // The draft follows a change from elsewhere, and not its own: it may have moved on to a refused value since.
    let applied = RwSignal::new(None);
    Effect::new(move || {
        let own = applied.write().take();
        if let Some(stage) = running.get()
            && Some(stage) != own
        {
            draft.set(stage);
        }
    });
    // Designing a long FIR takes tens of milliseconds, so each editor learns of the rate in a task of its own.
    let checked_hz = RwSignal::new(None);
    Effect::new(move || {
        let rate_hz = source.rate_hz.get();
        Timeout::new(0, move || _ = checked_hz.try_set(Some(rate_hz))).forget();
    });
    let fault = move |stage: Stage| {
        let rate_hz = match stage {
            Stage::Fir { .. } => checked_hz.get()?,
            _ => source.rate_hz.get(),
        };
        Design::new(&[stage], rate_hz).err()
    };
    let error = Memo::new(move |_| fault(draft.get()));
    let kind = Memo::new(move |_| Kind::of(draft.get()));
    // The draft's verdict serves while the two are the same.
    let is_off = Memo::new(move |_| match running.get() {
        Some(stage) if stage == draft.get() => error.read().is_some(),
        other => other.and_then(fault).is_some(),
    });
    let edit = move |stage: Stage| {
        checked_hz.set(Some(source.rate_hz.get_untracked()));
        draft.set(stage);
        if error.get_untracked().is_none() {
            applied.set(Some(stage));
            source.edit_channel(plots.selected.get_untracked(), |channel| {
                if let Some(old) = channel.filters.get_mut(index) {
                    *old = stage;
                }
            });
        }
    };

    let set_kind = move |kind: Kind| {
        let old = draft.get_untracked();
        let rate_hz = source.rate_hz.get_untracked();
        let fresh = kind.fresh();
        edit(
            parts(fresh)
                .zip(parts(old))
                .map_or(fresh, |((band, _), (_, method))| {
                    assemble(band, method, old, rate_hz)
                }),
        );
    };
    let set_method = move |method: Method| {
        let old = draft.get_untracked();
        if let Some((band, _)) = parts(old) {
            edit(assemble(band, method, old, source.rate_hz.get_untracked()))
        }
    };
    let number = move |field: Field| {
        let value = Memo::new(move |_| draft.get().get(field));
        let problem = Memo::new(move |_| {
            let outcome = if is_off.get() {
                T::StageOff
            } else {
                T::LastGoodRuns
            };
            error
                .get()
                .filter(|error| error.field() == field)
                .map(|error| format!("{} {}", explain::filter_error(error), outcome.get()))
        });
        let whole = matches!(field, Field::Order | Field::Taps | Field::Harmonics);
        let set = move |typed: f64| {
            edit(draft.get_untracked().with(field, typed));
            Ok(())
        };
        view! {
            <Show when=move || value.get().is_some()>
                <NumberField label=Memo::new(move |_| field_name(field, kind.get())) value=move || value.get() problem whole on_change=set />
            </Show>
        }
    };
    let remove = move |_| {
        source.edit_channel(plots.selected.get_untracked(), |channel| {
            drop(channel.filters.drain(index..=index))
        })
    };
    view! {
        <div class="stage fields" role="group" aria-label=move || Kind::options().into_iter().find(|option| option.0 == kind.get()).map(|option| option.1)>
            <Select label=T::FilterKind options=Kind::options value=move || Some(kind.get()) on_change=set_kind />
            {[Field::Cutoff, Field::UpperCutoff].map(number)}
            <Show when=move || kind.get() != Kind::Notch>
                <Select
                    label=T::FilterDesign
                    options=|| METHODS.map(|(method, name)| (method, name.into())).into()
                    value=move || parts(draft.get()).map(|parts| parts.1)
                    on_change=set_method
                />
            </Show>
            {[Field::Order, Field::Taps, Field::Harmonics, Field::Width].map(number)}
            <button class="quiet remove" aria-label=t(T::RemoveFilter) title=t(T::RemoveFilter) on:click=remove>"×"</button>
        </div>
    }
}
