//! Who is let in. Any site that is open in the browser can try this port, and so can any user of the computer.

use anyhow::{Result, anyhow};
use oculab_core::output::TOKEN_MARK;
use subtle::ConstantTimeEq;

pub struct Gate {
    host: String,
    origin: String,
    token: String,
}

impl Gate {
    /// Makes up a token of 128 bits.
    pub fn new(port: u16) -> Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| anyhow!("cannot make a token: {error}"))?;
        // A browser leaves HTTP's own port out of both headers.
        let host = match port {
            80 => "127.0.0.1".into(),
            _ => format!("127.0.0.1:{port}"),
        };
        Ok(Self {
            origin: format!("http://{host}"),
            host,
            token: format!("{:032x}", u128::from_be_bytes(bytes)),
        })
    }

    /// The token is in the fragment, which a browser sends to no server.
    pub fn address(&self) -> String {
        format!("{}/#/keyboard{TOKEN_MARK}{}", self.origin, self.token)
    }

    /// Another name that leads here belongs to someone else, as in DNS rebinding.
    pub fn is_own_host(&self, host: Option<&str>) -> bool {
        host == Some(&self.host)
    }

    pub fn is_own_origin(&self, origin: Option<&str>) -> bool {
        origin == Some(&self.origin)
    }

    pub fn is_own_token(&self, token: &str) -> bool {
        token.as_bytes().ct_eq(self.token.as_bytes()).into()
    }
}
