//! Each channel's health: a word in the status strip, and what to try in the Board view.

use oculab_core::health::Health;

use crate::app::{App, app};
use crate::plots::colour_style;
use crate::reactive::*;
use crate::text::{T, explain, t};

/// More channels than this do not fit the strip, which then names only the first that have a fault.
const CHIPS: usize = 8;

fn is_fault(health: Health) -> bool {
    !matches!(health, Health::Good | Health::Unknown)
}

/// Each channel's index, name and health.
fn channels(app: App) -> Memo<Vec<(usize, String, Health)>> {
    Memo::new(move |_| {
        let setup = app.setup.read();
        setup
            .channels
            .iter()
            .zip(app.health.get())
            .enumerate()
            .map(|(k, (channel, health))| (k, channel.name.clone(), health))
            .collect()
    })
}

#[component]
pub fn HealthChips() -> impl IntoView {
    let channels = channels(app());
    let chip = |(k, name, health): (usize, String, Health)| {
        let (word, advice) = explain::health(health);
        view! { <a class="chip" class:bad=is_fault(health) href="#/board" style=colour_style(k) title=advice.get()>{name} " " <i>{word}</i></a> }
    };
    move || {
        let mut all = channels.get();
        let (count, faults) = (all.len(), all.iter().filter(|channel| is_fault(channel.2)).count());
        let summary = (count > CHIPS).then(|| {
            all.retain(|channel| is_fault(channel.2));
            all.truncate(CHIPS / 2);
            view! { <a class="chip" href="#/board">{T::HealthCount.fill(&[&faults.to_string(), &count.to_string()])}</a> }
        });
        (summary, all.into_iter().map(chip).collect_view())
    }
}

#[component]
pub fn HealthPanel() -> impl IntoView {
    let channels = channels(app());
    // Channels with the same fault share its advice.
    let faults = move || {
        let mut groups: Vec<(Health, Vec<String>)> = Vec::new();
        for (_, name, health) in channels.get().into_iter().filter(|channel| is_fault(channel.2)) {
            match groups.iter_mut().find(|group| group.0 == health) {
                Some(group) => group.1.push(name),
                None => groups.push((health, vec![name])),
            }
        }
        groups
    };
    let fault = |(health, names): (Health, Vec<String>)| {
        let (word, advice) = explain::health(health);
        view! { <dt>{names.join(", ")} ": " <span class="bad">{word}</span></dt><dd>{advice.get()}</dd> }
    };
    view! {
        <section class="panel health">
            <div class="bar"><h2>{t(T::SignalHealth)}</h2></div>
            <p class="help" hidden=move || !faults().is_empty()>
                {move || if channels.read().iter().any(|channel| channel.2 == Health::Good) { T::AdviceGood } else { T::AdviceUnknown }.get()}
            </p>
            <dl>{move || faults().into_iter().map(fault).collect_view()}</dl>
        </section>
    }
}
