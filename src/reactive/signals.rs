//! Signals and memos of any type, over Leptos's signal and memo of one type.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex};

use leptos::prelude::{self as real, Get, IsDisposed, ReadUntracked, Track, Write};
use leptos::tachys::reactive_graph::{ReactiveFunction, SharedReactiveFunction};

type Value = Box<dyn Any + Send + Sync>;
/// From a memo's last value to its next, or to `None` if that is the same.
type Step = Box<dyn Fn(Option<&Value>) -> Option<Value> + Send + Sync>;

pub struct RwSignal<V>(real::RwSignal<Value>, PhantomData<fn() -> V>);
pub struct Memo<V>(real::Memo<Arc<Value>>, PhantomData<fn() -> V>);

pub struct Reading<V>(Box<dyn Deref<Target = Value>>, PhantomData<V>);
/// Dropping it tells whatever has read the signal.
pub struct Writing<'a, V>(Box<dyn DerefMut<Target = Value> + 'a>, PhantomData<V>);

#[inline(never)]
fn typed<V: 'static>(value: &Value) -> &V {
    value.downcast_ref().expect("a signal holds its own type")
}

impl<V: 'static> Deref for Reading<V> {
    type Target = V;

    fn deref(&self) -> &V {
        typed(&self.0)
    }
}

impl<V: 'static> Deref for Writing<'_, V> {
    type Target = V;

    fn deref(&self) -> &V {
        typed(&self.0)
    }
}

impl<V: 'static> DerefMut for Writing<'_, V> {
    #[inline(never)]
    fn deref_mut(&mut self) -> &mut V {
        self.0.downcast_mut().expect("a signal holds its own type")
    }
}

#[inline(never)]
fn new_signal(value: Value) -> real::RwSignal<Value> {
    real::RwSignal::new(value)
}

#[inline(never)]
fn read_signal(signal: real::RwSignal<Value>, tracked: bool) -> Box<dyn Deref<Target = Value>> {
    tracked.then(|| signal.track());
    Box::new(signal.read_untracked())
}

#[inline(never)]
fn write_signal(signal: &real::RwSignal<Value>) -> Box<dyn DerefMut<Target = Value> + '_> {
    Box::new(signal.write())
}

#[inline(never)]
fn new_memo(step: Step) -> real::Memo<Arc<Value>> {
    real::Memo::new_owning(move |last: Option<Arc<Value>>| match step(last.as_deref()) {
        Some(next) => (Arc::new(next), true),
        None => (last.expect("the first value is new"), false),
    })
}

#[inline(never)]
fn read_memo(memo: real::Memo<Arc<Value>>, tracked: bool) -> Box<dyn Deref<Target = Value>> {
    Box::new(if tracked { memo.get() } else { memo.read_untracked().clone() })
}

impl<V: Send + Sync + 'static> RwSignal<V> {
    pub fn new(value: V) -> Self {
        Self(new_signal(Box::new(value)), PhantomData)
    }

    pub fn write(&self) -> Writing<'_, V> {
        Writing(write_signal(&self.0), PhantomData)
    }

    /// Once the signal's view is gone this does nothing, so late work need not ask.
    pub fn update(self, change: impl FnOnce(&mut V)) {
        if !self.is_disposed() {
            change(&mut self.write());
        }
    }

    pub fn set(self, value: V) {
        self.update(|old| *old = value);
    }

    pub fn is_disposed(self) -> bool {
        self.0.is_disposed()
    }
}

impl<V: Default + Send + Sync + 'static> Default for RwSignal<V> {
    fn default() -> Self {
        Self::new(V::default())
    }
}

impl<V: PartialEq + Send + Sync + 'static> Memo<V> {
    /// `work` is given its last result.
    pub fn new(work: impl Fn(Option<&V>) -> V + Send + Sync + 'static) -> Self {
        let step = move |last: Option<&Value>| Self::news(work(last.map(typed)), last);
        Self(new_memo(Box::new(step)), PhantomData)
    }

    pub fn with<R>(self, look: impl FnOnce(&V) -> R) -> R {
        look(&self.read())
    }

    #[inline(never)]
    fn news(next: V, last: Option<&Value>) -> Option<Value> {
        (last.map(typed) != Some(&next)).then(|| Box::new(next) as Value)
    }
}

impl<V: Clone + PartialEq + Send + Sync + 'static> From<V> for Memo<V> {
    fn from(constant: V) -> Self {
        Self::new(move |_| constant.clone())
    }
}

macro_rules! readable {
    ($kind:ident, $read:ident) => {
        impl<V: 'static> $kind<V> {
            pub fn read(self) -> Reading<V> {
                Reading($read(self.0, true), PhantomData)
            }

            pub fn read_untracked(self) -> Reading<V> {
                Reading($read(self.0, false), PhantomData)
            }

            /// It reads, since a memo that has never been read follows nothing.
            pub fn track(self) {
                self.read();
            }
        }

        impl<V: Clone + 'static> $kind<V> {
            pub fn get(self) -> V {
                self.read().clone()
            }

            pub fn get_untracked(self) -> V {
                self.read_untracked().clone()
            }
        }

        impl<V> Copy for $kind<V> {}

        impl<V> Clone for $kind<V> {
            fn clone(&self) -> Self {
                *self
            }
        }

        /// So it can stand in a view.
        impl<V: Clone + 'static> ReactiveFunction for $kind<V> {
            type Output = V;

            fn invoke(&mut self) -> V {
                self.get()
            }

            fn into_shared(self) -> SharedReactiveFunction<V> {
                Arc::new(Mutex::new(move || self.get()))
            }
        }
    };
}

readable!(RwSignal, read_signal);
readable!(Memo, read_memo);
