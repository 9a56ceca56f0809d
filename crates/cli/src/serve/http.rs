//! As much HTTP as a browser needs here: one request on each connection.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

/// Cookies are shared by all of a host's ports, so other programs' can make a request long.
const MAX_HEAD_BYTES: usize = 32 * 1024;
const MAX_HEADERS: usize = 64;
/// For a request to come, and for each write of the response.
const PATIENCE: Duration = Duration::from_secs(10);

/// A request that is not granted.
#[derive(Clone, Copy)]
pub struct Refusal {
    pub status: &'static str,
    pub cause: &'static str,
}

impl Refusal {
    pub fn bad_request(cause: &'static str) -> Self {
        Self {
            status: "400 Bad Request",
            cause,
        }
    }

    pub fn forbidden(cause: &'static str) -> Self {
        Self {
            status: "403 Forbidden",
            cause,
        }
    }

    pub fn send(self, stream: &mut TcpStream) -> io::Result<()> {
        write_head(
            stream,
            self.status,
            "text/plain; charset=utf-8",
            self.cause.len() as u64,
        )?;
        stream.write_all(self.cause.as_bytes())
    }
}

struct Header {
    name: String,
    value: String,
}

pub struct Request {
    pub method: String,
    /// The path, with any query.
    pub target: String,
    headers: Vec<Header>,
}

impl Request {
    /// `None` if no whole request came: browsers open spare connections.
    pub fn read(stream: &mut TcpStream) -> Result<Option<Self>, Refusal> {
        let deadline = Instant::now() + PATIENCE;
        let mut head = vec![0; MAX_HEAD_BYTES];
        let mut length = 0;
        while length < head.len() {
            let left = deadline.saturating_duration_since(Instant::now());
            let read = stream
                .set_read_timeout(Some(left))
                .and_then(|()| stream.read(&mut head[length..]));
            let Ok(count @ 1..) = read else {
                return Ok(None);
            };
            length += count;
            if let Some(request) = Self::parse(&head[..length])? {
                return Ok(Some(request));
            }
        }
        Err(Refusal {
            status: "431 Request Header Fields Too Large",
            cause: "The request is too long.",
        })
    }

    fn parse(head: &[u8]) -> Result<Option<Self>, Refusal> {
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut request = httparse::Request::new(&mut headers);
        let parsed = request.parse(head);
        let status = parsed.map_err(|_| Refusal::bad_request("That is not an HTTP request."))?;
        let own = |header: &httparse::Header| Header {
            name: header.name.into(),
            value: String::from_utf8_lossy(header.value).into(),
        };
        Ok(status.is_complete().then(|| Self {
            method: request.method.unwrap_or_default().into(),
            target: request.path.unwrap_or_default().into(),
            headers: request.headers.iter().map(own).collect(),
        }))
    }

    /// `None` unless it is there exactly once.
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut named = self
            .headers
            .iter()
            .filter(|header| header.name.eq_ignore_ascii_case(name));
        let first = named.next()?;
        named.next().is_none().then_some(&first.value)
    }
}

/// No other site may frame the page, where it could lure a click onto the switch.
pub fn write_head(
    stream: &mut TcpStream,
    status: &str,
    content_type: &str,
    length: u64,
) -> io::Result<()> {
    let head = format!(
        "HTTP/1.1 {status}\r\n\
         Content-Type: {content_type}\r\n\
         Content-Length: {length}\r\n\
         Cache-Control: no-cache\r\n\
         X-Content-Type-Options: nosniff\r\n\
         Content-Security-Policy: frame-ancestors 'none'\r\n\
         Cross-Origin-Resource-Policy: same-origin\r\n\
         Connection: close\r\n\r\n"
    );
    stream.set_write_timeout(Some(PATIENCE))?;
    stream.write_all(head.as_bytes())
}

/// Agrees to a WebSocket. `key` is the request's `Sec-WebSocket-Key`.
pub fn write_upgrade(stream: &mut TcpStream, key: &str) -> io::Result<()> {
    let accept = tungstenite::handshake::derive_accept_key(key.as_bytes());
    let head = format!(
        "HTTP/1.1 101 Switching Protocols\r\n\
         Connection: Upgrade\r\n\
         Upgrade: websocket\r\n\
         Sec-WebSocket-Accept: {accept}\r\n\r\n"
    );
    stream.write_all(head.as_bytes())
}
