//! The boards that people have. Delays are from the makers' firmware, or assumed on the slow side.

use oculab_core::board::{PortId, Protocol, UsbId};

use super::firmware::Firmware;

pub const UNO: PortId = PortId::Usb(UsbId::new(0x2341, 0x0043));
pub const MEGA: PortId = PortId::Usb(UsbId::new(0x2341, 0x0042));
pub const CH340: PortId = PortId::Usb(UsbId::new(0x1A86, 0x7523));
pub const CP2102: PortId = PortId::Usb(UsbId::new(0x10C4, 0xEA60));
pub const FT231X: PortId = PortId::Usb(UsbId::new(0x0403, 0x6015));

#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub label: &'static str,
    pub port: PortId,
    pub firmware: Firmware,
    /// `None` where the link has no baud rate, as with a chip's own USB.
    pub baud: Option<u32>,
    /// Frames a second on the wire.
    pub rate_hz: f64,
    /// How long it restarts for when its port opens, if it does.
    pub restart_s: Option<f64>,
    /// Whether a byte during the restart keeps it in its bootloader until 5 s of quiet.
    pub is_held_by_bytes: bool,
    /// What it prints at 115200 baud as it restarts.
    pub boot_text: &'static str,
    /// Whether its adapter gives up some old frames as the port opens.
    pub has_stale_bytes: bool,
    /// Its adapter holds bytes back for this long.
    pub clump_s: f64,
    /// How long a command takes to reach it.
    pub delay_s: f64,
}

impl Model {
    /// A board that neither restarts nor dawdles.
    pub const fn plain(firmware: Firmware, baud: u32, rate_hz: f64) -> Self {
        Self {
            label: "",
            port: UNO,
            firmware,
            baud: Some(baud),
            rate_hz,
            restart_s: None,
            is_held_by_bytes: false,
            boot_text: "",
            has_stale_bytes: false,
            clump_s: 0.004,
            delay_s: 0.002,
        }
    }

    const fn uno(label: &'static str, firmware: Firmware, baud: u32, rate_hz: f64) -> Self {
        Self {
            label,
            restart_s: Some(1.5),
            ..Self::plain(firmware, baud, rate_hz)
        }
    }

    const fn own_usb(label: &'static str, id: UsbId, firmware: Firmware, rate_hz: f64) -> Self {
        Self {
            label,
            port: PortId::Usb(id),
            baud: None,
            ..Self::plain(firmware, 0, rate_hz)
        }
    }

    pub fn protocol(&self) -> Protocol {
        match self.firmware {
            Firmware::Streams(protocol) => protocol,
            Firmware::Steady(_) => Protocol::Text,
            Firmware::Chords(_) | Firmware::OldChords(_) => Protocol::Chords,
            Firmware::Cyton { .. } => Protocol::Cyton,
            Firmware::Bitalino => Protocol::Bitalino,
            Firmware::Spiker { .. } => Protocol::Spiker,
        }
    }

    /// Rows a second, of which a Daisy's take two frames.
    pub fn rows_hz(&self) -> f64 {
        match self.firmware {
            Firmware::Cyton { daisy: true, .. } => self.rate_hz / 2.0,
            _ => self.rate_hz,
        }
    }

    /// The time that the board itself takes to restart, and to answer and obey.
    pub fn own_s(&self) -> f64 {
        let handshake_s = match self.firmware {
            Firmware::OldChords(_) => 2.0,
            Firmware::Cyton { reset_s, .. } => reset_s + 2.0 * self.delay_s,
            Firmware::Bitalino => 2.0 * self.delay_s,
            _ => 0.0,
        };
        self.restart_s.unwrap_or(0.0) + handshake_s
    }
}

const TEXT: Firmware = Firmware::Streams(Protocol::Text);

pub const UNO_9600: Model = Model {
    has_stale_bytes: true,
    ..Model::uno("Uno, text at 9600", TEXT, 9600, 100.0)
};
pub const UNO_CHORDS: Model = Model::uno("Uno, Chords", Firmware::Chords("UNO-R3"), 115_200, 250.0);
pub const OLD_CHORDS: Model = Model::uno(
    "Uno, Chords of 2024",
    Firmware::OldChords("UNO-R3"),
    230_400,
    250.0,
);
pub const MEGA_CHORDS: Model = Model {
    port: MEGA,
    restart_s: Some(1.0),
    is_held_by_bytes: true,
    ..Model::uno(
        "Mega, Chords",
        Firmware::Chords("MEGA-2560-R3"),
        115_200,
        250.0,
    )
};
pub const R4_CHORDS: Model = Model::own_usb(
    "Uno R4 Minima, Chords",
    UsbId::new(0x2341, 0x0069),
    Firmware::Chords("UNO-R4"),
    500.0,
);
pub const CYTON: Model = Model {
    label: "Cyton",
    port: FT231X,
    clump_s: 0.016,
    delay_s: 0.048,
    ..Model::plain(
        Firmware::Cyton {
            daisy: false,
            reset_s: 0.93,
        },
        115_200,
        250.0,
    )
};
pub const DAISY: Model = Model {
    label: "Cyton and Daisy",
    firmware: Firmware::Cyton {
        daisy: true,
        reset_s: 1.055,
    },
    ..CYTON
};
pub const BITALINO: Model = Model {
    label: "BITalino",
    port: PortId::Bluetooth,
    baud: None,
    clump_s: 0.03,
    delay_s: 0.1,
    ..Model::plain(Firmware::Bitalino, 0, 1000.0)
};
pub const SHIELD: Model = Model::uno(
    "SpikerShield on an Uno",
    Firmware::Spiker {
        name: None,
        channels: 1,
    },
    222_222,
    10_050.0,
);
pub const HUMAN: Model = Model::own_usb(
    "Human SpikerBox",
    UsbId::new(0x2E73, 0x0004),
    Firmware::Spiker {
        name: Some("HUMANSB"),
        channels: 2,
    },
    5000.0,
);

pub const MODELS: [Model; 21] = [
    UNO_9600,
    Model {
        port: CH340,
        ..Model::uno("Clone Uno, text at 115200", TEXT, 115_200, 250.0)
    },
    Model::uno("Uno, text at 57600", TEXT, 57_600, 250.0),
    Model {
        restart_s: Some(3.5),
        ..Model::uno("Uno, text at 9600 after `delay(2000)`", TEXT, 9600, 100.0)
    },
    Model {
        port: CP2102,
        restart_s: Some(0.4),
        boot_text: "ets Jun  8 2016 00:22:57\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\nmode:DIO, clock div:1\r\n",
        ..Model::uno(
            "ESP32, Teleplot at 9600",
            Firmware::Streams(Protocol::Teleplot),
            9600,
            50.0,
        )
    },
    Model::uno(
        "Uno, Oculab's firmware",
        Firmware::Streams(Protocol::Oculab),
        115_200,
        500.0,
    ),
    Model::uno(
        "Olimex shield on an Uno",
        Firmware::Streams(Protocol::P2),
        57_600,
        250.0,
    ),
    Model {
        label: "dsPIC dongle",
        port: CP2102,
        ..Model::plain(Firmware::Streams(Protocol::Dspic), 9600, 73.8)
    },
    UNO_CHORDS,
    OLD_CHORDS,
    MEGA_CHORDS,
    Model {
        label: "Clone Mega, Chords",
        port: CH340,
        firmware: Firmware::Chords("MEGA-2560-CLONE"),
        ..MEGA_CHORDS
    },
    R4_CHORDS,
    Model {
        label: "Uno R4 WiFi, Chords",
        port: PortId::Usb(UsbId::new(0x2341, 0x1002)),
        baud: Some(230_400),
        ..R4_CHORDS
    },
    CYTON,
    DAISY,
    BITALINO,
    Model {
        label: "BITalino, slow, on a COM port",
        port: PortId::Other,
        delay_s: 0.5,
        ..BITALINO
    },
    SHIELD,
    Model {
        label: "Heart and Brain SpikerBox",
        port: FT231X,
        clump_s: 0.016,
        ..Model::plain(
            Firmware::Spiker {
                name: Some("HBLEOSB"),
                channels: 1,
            },
            222_222,
            10_000.0,
        )
    },
    HUMAN,
];
