//! The list of lessons, and the strip that leads through one above the real views.

mod course;
mod drawings;

use course::{LESSONS, Scene, Task};
use leptos::prelude::*;
use oculab_sim::slow_example;

use crate::app::{App, app};
use crate::engine::Origin;
use crate::text::{T, t};
use crate::{feeds, saving};

fn go(app: App, lesson: usize, step: usize) {
    app.lesson.set(Some((lesson, step)));
    window()
        .location()
        .set_hash(LESSONS[lesson].steps[step].1)
        .ok();
}

fn start(app: App, lesson: usize) {
    // Its steps ask for a signal that answers.
    if untrack(|| app.is_file()) {
        feeds::close_file(app);
    }
    saving::give_back(app);
    saving::borrow(app);
    (LESSONS[lesson].prepare)(&mut app.settings.write());
    app.selected
        .set(app.setup.read_untracked().eog()[0].unwrap_or(0));
    go(app, lesson, 0);
}

fn leave(app: App) {
    app.lesson.set(None);
    saving::give_back(app);
    if *app.origin.read_untracked() == Origin::File(T::SlowExample.get().into()) {
        feeds::close_file(app);
    }
    window().location().set_hash("#/lessons").ok();
}

#[component]
fn Step(lesson: usize, step: usize) -> impl IntoView {
    let (app, steps) = (app(), LESSONS[lesson].steps);
    let ((words, _, task), is_last, answered) =
        (steps[step], step + 1 == steps.len(), RwSignal::new(None));
    let began = app.peek(|engine| {
        (
            engine.pipeline.now_s(),
            engine.pipeline.eyes.glance.map_or(0, |glance| glance.1),
        )
    });
    let holds = app.poll(move |pipeline| match task {
        Task::Do(check) | Task::DoOnExample(check) => check(&Scene {
            app,
            pipeline,
            began,
        }),
        Task::Answer(_, right) => answered.get() == Some(right),
    });
    let done = Memo::new(move |was: Option<&bool>| was == Some(&true) || holds.get());
    let next = move |_| {
        if !is_last {
            return go(app, lesson, step + 1);
        }
        app.settings.update(|settings| {
            settings
                .lessons
                .extend((!settings.lessons.contains(&lesson)).then_some(lesson))
        });
        leave(app);
    };
    let answer = move |(k, name): (usize, T)| {
        view! { <button aria-pressed=move || (answered.get() == Some(k)).to_string() on:click=move |_| answered.set(Some(k))>{t(name)}</button> }
    };
    let controls = match task {
        Task::Do(_) => ().into_any(),
        Task::Answer(answers, _) => answers.into_iter().enumerate().map(answer).collect_view().into_any(),
        Task::DoOnExample(_) => {
            view! { <button on:click=move |_| feeds::files::play(app, T::SlowExample.get().into(), slow_example(), None)>{t(T::OpenExample)}</button> }.into_any()
        }
    };
    let verdict = move || {
        if done.get() {
            T::StepDone.get()
        } else {
            answered.get().map_or("", |_| T::NotQuite.get())
        }
    };
    view! {
        <section class="banner coach" aria-label=t(LESSONS[lesson].title)>
            <b>{t(LESSONS[lesson].title)} " " {step + 1} "/" {steps.len()}</b>
            <p>{t(words)} " " <b aria-live="polite">{verdict}</b></p>
            {controls}
            <button class="primary" disabled=move || !done.get() on:click=next>{t(if is_last { T::Finish } else { T::Next })}</button>
            <button class="quiet" aria-label=t(T::LeaveLesson) title=t(T::LeaveLesson) on:click=move |_| leave(app)>"×"</button>
        </section>
    }
}

#[component]
pub fn Coach() -> impl IntoView {
    let app = app();
    move || {
        app.lesson
            .get()
            .map(|(lesson, step)| view! { <Step lesson step /> }.into_any())
    }
}

#[component]
pub fn LessonsView() -> impl IntoView {
    let app = app();
    let card = move |k: usize| {
        view! {
            <li class="entry bar">
                <div class="gap"><h3>{k + 1} ". " {t(LESSONS[k].title)}</h3><span class="help">{t(LESSONS[k].about)}</span></div>
                <span hidden=move || !app.settings.read().lessons.contains(&k)>{t(T::LessonDone)}</span>
                <button class="primary" on:click=move |_| start(app, k)>{t(T::StartLesson)}</button>
            </li>
        }
    };
    view! {
        <main class="lessons-view">
            <section class="panel">
                <div class="bar"><h2>{t(T::Lessons)}</h2></div>
                <p class="help">{t(T::LessonsHelp)}</p>
                <ul class="scroll">{(0..LESSONS.len()).map(card).collect_view()}</ul>
            </section>
            <drawings::Placements />
        </main>
    }
}
