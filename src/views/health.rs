//! Each channel's health: a word in the status strip, what to try in the Board view, and any cure in both.

use leptos::prelude::*;
use oculab_core::cure::Cure;
use oculab_core::health::Health;
use oculab_core::signal::Role;

use crate::plots::colour_style;
use crate::state::use_source;
use crate::text::{T, explain, t};

/// The strip has room for this many chips of sound channels, and for fewer beside a fault.
const SOUND_CHIPS: usize = 8;
const MIXED_CHIPS: usize = 5;
/// A chip names this many channels, and counts more.
const NAMES: usize = 2;

/// The channels that are in one state.
#[derive(Clone, PartialEq)]
struct Group {
    health: Health,
    is_filtered_out: bool,
    cure: Option<Cure>,
    channels: Vec<usize>,
    names: Vec<String>,
}

impl Group {
    fn is_warning(&self) -> bool {
        self.health.is_fault() && !self.is_filtered_out
    }

    fn word(&self) -> String {
        match self.health {
            Health::Mains { .. } if self.is_filtered_out => T::HealthHumFiltered.get().into(),
            _ if self.is_filtered_out => T::HealthDriftFiltered.get().into(),
            health => explain::health(health).0,
        }
    }
}

/// A group for each channel that is shown or used.
fn singles() -> Memo<Vec<Group>> {
    let source = use_source();
    Memo::new(move |_| {
        let setup = source.setup.read();
        let all = setup.channels.iter().zip(source.health.get()).enumerate();
        all.filter(|(_, (channel, _))| channel.shown || channel.role != Role::None)
            .map(|(k, (channel, judged))| Group {
                health: judged.health,
                is_filtered_out: judged.is_filtered_out,
                cure: judged.cure,
                channels: vec![k],
                names: vec![channel.name.clone()],
            })
            .collect()
    })
}

fn merged(singles: Vec<Group>) -> Vec<Group> {
    let state = |group: &Group| (group.health, group.is_filtered_out, group.cure);
    let mut groups: Vec<Group> = Vec::new();
    for single in singles {
        match groups
            .iter_mut()
            .find(|group| state(group) == state(&single))
        {
            Some(group) => {
                group.channels.extend(single.channels);
                group.names.extend(single.names);
            }
            None => groups.push(single),
        }
    }
    groups
}

/// Applies the cures of some groups. It is absent if they have none.
fn cure_button(mut groups: Vec<Group>) -> Option<impl IntoView> {
    let source = use_source();
    groups.retain(|group| group.cure.is_some());
    let first = groups.first()?.cure?;
    let name = if groups.iter().all(|group| group.cure == Some(first)) {
        explain::cure(first)
    } else {
        T::CureAll
    };
    let apply = move |_| {
        for group in &groups {
            let Some(cure) = group.cure else { continue };
            source.cure(&group.channels, cure);
        }
    };
    Some(view! { <button class="cure" on:click=apply>{t(name)}</button> })
}

fn chip(group: Group) -> impl IntoView {
    let who = match group.names.len() {
        ..=NAMES => group.names.join(", "),
        count => T::ChannelCount.fill(&[&count.to_string()]),
    };
    let title = format!(
        "{}: {}. {}",
        group.names.join(", "),
        group.word(),
        explain::health(group.health).1.get()
    );
    let colour = (group.channels.len() == 1).then(|| colour_style(group.channels[0]));
    view! { <a class="chip" class:bad=group.is_warning() href="#/board" style=colour title=title>{who} " " <i>{group.word()}</i></a> }
}

#[component]
pub fn HealthChips() -> impl IntoView {
    let singles = singles();
    move || {
        let mut chips = singles.get();
        let has_warning = chips.iter().any(Group::is_warning);
        if chips.len()
            > if has_warning {
                MIXED_CHIPS
            } else {
                SOUND_CHIPS
            }
        {
            chips.retain(|single| single.is_warning() || !has_warning);
            chips = merged(chips);
        }
        (
            chips.iter().cloned().map(chip).collect_view(),
            cure_button(chips),
        )
    }
}

#[component]
pub fn HealthPanel() -> impl IntoView {
    let singles = singles();
    let faults = move || {
        merged(
            singles
                .get()
                .into_iter()
                .filter(|single| single.health.is_fault())
                .collect(),
        )
    };
    let fault = move |group: Group| {
        view! {
            <dt>{group.names.join(", ")} ": " <span class:bad=group.is_warning()>{group.word()}</span> " " {cure_button(vec![group.clone()])}</dt>
            <dd>{explain::health(group.health).1.get()}</dd>
        }
    };
    view! {
        <section class="panel health">
            <div class="bar"><h2>{t(T::SignalHealth)}</h2></div>
            <p class="help" hidden=move || !faults().is_empty()>
                {move || if singles.read().iter().any(|single| single.health == Health::Good) { T::AdviceGood } else { T::AdviceUnknown }.get()}
            </p>
            <dl>{move || faults().into_iter().map(fault).collect_view()}</dl>
        </section>
    }
}
