//! What a receiver makes of bytes that were sent at another baud rate.

/// It starts on a falling edge and samples the middle of each bit. Like most USB bridges, it keeps a byte whose
/// stop bit is wrong.
#[derive(Default)]
pub struct Uart {
    /// When the sender has finished what it was given.
    sent_s: f64,
    /// When the receiver has finished its last byte.
    received_s: f64,
}

impl Uart {
    /// What is received of `bytes`, which are sent from `at_s` on.
    pub fn carry(&mut self, bytes: &[u8], at_s: f64, from_baud: u32, to_baud: u32) -> Vec<u8> {
        if from_baud == to_baud {
            return bytes.to_vec();
        }
        let sent_bit_s = 1.0 / f64::from(from_baud);
        let bit_s = 1.0 / f64::from(to_baud);
        let start_s = self.sent_s.max(at_s);
        let framed =
            |&byte: &u8| (0..10).map(move |k| (0x200 | u16::from(byte) << 1) >> k & 1 == 1);
        let bits: Vec<bool> = bytes.iter().flat_map(framed).collect();
        self.sent_s = start_s + bits.len() as f64 * sent_bit_s;
        let is_high = |time_s: f64| {
            let k = ((time_s - start_s) / sent_bit_s) as usize;
            bits.get(k).copied().unwrap_or(true)
        };
        let mut received = Vec::new();
        for k in (0..bits.len()).filter(|&k| !bits[k] && (k == 0 || bits[k - 1])) {
            let edge_s = start_s + k as f64 * sent_bit_s;
            if edge_s < self.received_s || is_high(edge_s + 0.5 * bit_s) {
                continue;
            }
            let bit = |n: u8| u8::from(is_high(edge_s + (1.5 + f64::from(n)) * bit_s)) << n;
            received.push((0..8).map(bit).sum());
            self.received_s = edge_s + 9.5 * bit_s;
        }
        received
    }
}
