//! Carries actions to `oculab serve`. Its replies drive the sending, so a hidden tab keeps its pace.

use std::cell::RefCell;
use std::rc::Rc;

use oculab_core::output::{Action, RouteError, RouteState, SOCKET_PATH, ServeLink};

use crate::browser::socket::Socket;

/// One connection. When it is dropped, the command lets go of everything.
pub struct ServeRoute {
    link: Rc<RefCell<ServeLink>>,
    socket: Option<Socket>,
}

impl ServeRoute {
    /// `on_news` should poll.
    pub fn open(token: &str, on_news: impl Fn() + 'static) -> Self {
        let link = Rc::new(RefCell::new(ServeLink::default()));
        let hear = {
            let link = link.clone();
            move |message: Option<String>| {
                match message {
                    Some(message) => link.borrow_mut().receive(&message),
                    None => link.borrow_mut().fail(RouteError::Closed),
                }
                on_news();
            }
        };
        let socket = Socket::open(&format!("{SOCKET_PATH}{token}"), hear);
        if socket.is_none() {
            link.borrow_mut().fail(RouteError::Closed);
        }
        Self { link, socket }
    }

    pub fn push(&self, actions: &[Action]) {
        self.link.borrow_mut().push(actions);
    }

    pub fn release(&self) {
        self.link.borrow_mut().release();
    }

    /// Sends what is due, and tells how the route stands.
    pub fn poll(&self, now_s: f64) -> RouteState {
        let mut link = self.link.borrow_mut();
        if let (Some(message), Some(socket)) = (link.poll(now_s), &self.socket) {
            socket.send(&message);
        }
        link.state().clone()
    }
}
