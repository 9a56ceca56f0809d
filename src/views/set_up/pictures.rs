//! The set-up's drawings: where electrodes go, and a face that acts out each prompt.

use leptos::prelude::*;
use oculab_core::cue::{CueKind, Glance};
use oculab_core::wiring::Placement;

const EARS: &str = "M31 84c-14-8-16 30 2 32ZM149 84c14-8 16 30-2 32Z";
const HEAD: &str = "M90 12C48 12 28 42 30 92c2 54 30 94 60 94s58-40 60-94C152 42 132 12 90 12Z";
const HAIR: &str =
    "M29 80C20 30 52 5 90 5s70 25 61 75c-4-24-9-38-20-48-24 5-58 5-82 0-11 10-16 24-20 48Z";
const EYE_WHITES: &str = "M51 95q14-13 28 0q-14 10-28 0ZM101 95q14-13 28 0q-14 10-28 0Z";
const FEATURES: &str = "M50 81q15-9 30-2M100 79q15-7 30 2M90 102l-6 26q6 5 12 0M72 150q18 13 36 0";
const ARM: &str = "M56 190C46 146 62 110 72 78 62 70 56 58 58 44l4-20q6-10 14-3 7-11 16-3 8-8 16 1 10-4 13 6l2 22c0 12-6 22-14 31 \
                   10 32 28 68 18 112Z";
const FINGERS: &str = "M76 21v19M92 18v20M108 19v21M59 46q14-4 36 2q4 10-16 11";

/// Which lead an electrode is on: one of a first or a second pair, or the board's third lead.
const FIRST: &str = "first";
const SECOND: &str = "second";
const THIRD: &str = "third";

fn electrode(lead: &'static str, x: u8, y: u8) -> impl IntoView {
    view! { <g class=format!("patch {lead}")><circle cx=x cy=y r="8.5" /><circle cx=x cy=y r="3" /></g> }
}

fn face() -> impl IntoView {
    view! {
        <path class="flesh" d=EARS />
        <path class="flesh" d=HEAD />
        <path class="solid" d=HAIR />
        <path class="white" d=EYE_WHITES />
        <circle class="solid" cx="65" cy="94" r="4.5" />
        <circle class="solid" cx="115" cy="94" r="4.5" />
        <path d=FEATURES />
    }
}

fn arm() -> impl IntoView {
    view! { <path class="flesh" d=ARM /><path d=FINGERS /> }
}

pub(super) fn electrodes(placement: Placement) -> impl IntoView {
    let (body, patches) = match placement {
        Placement::Eyes => (
            face().into_any(),
            vec![
                (FIRST, 39, 96),
                (FIRST, 141, 96),
                (SECOND, 115, 64),
                (SECOND, 115, 114),
                (THIRD, 84, 52),
            ],
        ),
        Placement::Forehead => (
            face().into_any(),
            vec![(SECOND, 115, 64), (SECOND, 156, 118), (THIRD, 65, 58)],
        ),
        Placement::Muscle => (
            arm().into_any(),
            vec![(FIRST, 90, 132), (FIRST, 90, 158), (THIRD, 102, 84)],
        ),
    };
    view! {
        <svg class="sketch" viewBox="10 0 160 192" aria-hidden="true">
            {body}
            {patches.into_iter().map(|(lead, x, y)| electrode(lead, x, y)).collect_view()}
        </svg>
    }
}

/// Acts out a prompt, where the person should be looking. The style sheet moves it, by the ask's id.
#[component]
pub fn Mime(cue_kind: CueKind, on_muscle: bool) -> impl IntoView {
    let eye = |x: i32| {
        view! {
            <g transform=format!("translate({x} 0)")>
                <ellipse class="white" rx="30" ry="22" />
                <circle class="solid pupil" r="10" />
                <ellipse class="flesh eyelid" rx="30" ry="22" />
            </g>
        }
    };
    // The turn in degrees, and the distance from the middle.
    let pointing = match cue_kind {
        CueKind::Glance(Glance::Right) => Some((0, 84)),
        CueKind::Glance(Glance::Down) => Some((90, 34)),
        CueKind::Glance(Glance::Left) => Some((180, 84)),
        CueKind::Glance(Glance::Up) => Some((270, 34)),
        _ => None,
    };
    let arrow = pointing.map(|(degrees, distance)| {
        view! { <path class="arrow" d="M0 -7H20V-18L42 0 20 18V7H0Z" transform=format!("rotate({degrees}) translate({distance} 0)") /> }
    });
    let drawing = if on_muscle {
        view! { <g transform="translate(-72 -80) scale(0.8)">{arm()}<ellipse class="effort" cx="91" cy="145" rx="22" ry="34" /></g> }.into_any()
    } else {
        view! { {eye(-38)}{eye(38)}{arrow} }.into_any()
    };
    view! { <svg class=format!("sketch mime {} {}", cue_kind.id(), if on_muscle { "on-muscle" } else { "" }) viewBox="-130 -80 260 160" aria-hidden="true">{drawing}</svg> }
}
