//! Each kind of stage as a small drawing, on a grid of 240 by 110.

use oculab_core::frontend::Kind;

/// The + input is at (165, 38), the - input at (165, 56) and the output at (197, 47).
const AMPLIFIER: &str = "M165 28v38l32-19zM168 38h6m-3-3v6M168 56h6M197 47h39";
const FOLLOWER: &str = "M165 56h-10v22h60V47";
const GROUND: &str = "m-7 0h14m-11 3h8m-5 3h2";

#[derive(Default)]
struct Drawing {
    path: String,
    labels: String,
}

impl Drawing {
    fn label(&mut self, text: &str, x: i32, y: i32) {
        self.labels += &format!("<text x='{x}' y='{y}'>{text}</text>");
    }

    /// A capacitor if it is named so, or else a resistor. It runs 36 to the right.
    fn across(&mut self, name: &str, x: i32, y: i32) {
        let body = if name.starts_with('C') {
            "h15m0-7v14m6 0v-14m0 7h15"
        } else {
            "h6m0-4h24v8h-24zm24 4h6"
        };
        self.path += &format!("M{x} {y}{body}");
        self.label(
            name,
            x + if y < 20 { 40 } else { 18 },
            y - if y < 20 { 4 } else { 9 },
        );
    }

    /// The same, running down to ground.
    fn down(&mut self, name: &str, x: i32, y: i32) {
        let body = if name.starts_with('C') {
            "v15m-7 0h14m0 6h-14m7 0v15"
        } else {
            "v6m-4 0v24h8v-24zm4 24v6"
        };
        self.path += &format!("M{x} {y}{body}{GROUND}");
        self.label(name, x - 17, y + 22);
    }

    fn feedback(&mut self, amplified: bool) {
        self.path += AMPLIFIER;
        if amplified {
            self.path += &format!("M165 56h-10v43h-6M155 84h17M208 84h7V47M113 99h-9v3{GROUND}");
            self.across("RF", 172, 84);
            self.across("RG", 113, 99);
        } else {
            self.path += FOLLOWER;
        }
    }
}

/// SVG markup, made only of the names in this file.
pub fn draw(kind: Kind, amplified: bool) -> String {
    let mut d = Drawing::default();
    let [series, shunt] = if kind.is_high_pass() {
        ["C", "R"]
    } else {
        ["R", "C"]
    };
    match kind {
        Kind::Instrumentation(_) => {
            d.path += "M120 12v86l70-43zM30 26h90M30 84h90M190 55h46M124 28h6m-3-3v6M124 82h6";
            d.path += "M120 37H95v6m-4 0v24h8v-24zm4 24v6h25";
            d.label("RG", 76, 59);
        }
        Kind::RcHighPass | Kind::RcLowPass => {
            d.path += "M4 38h36M76 38h89";
            d.across(series, 40, 38);
            d.down(shunt, 112, 38);
            d.feedback(false);
        }
        Kind::SallenKeyHighPass | Kind::SallenKeyLowPass => {
            d.path += "M4 38h4M44 38h16M96 38h69M52 38V14h64M152 14h63v33";
            d.across(&format!("{series}1"), 8, 38);
            d.across(&format!("{series}2"), 60, 38);
            d.across(&format!("{shunt}1"), 116, 14);
            d.down(&format!("{shunt}2"), 112, 38);
            d.feedback(amplified);
        }
        Kind::Gain => {
            d.path += "M4 38h56m0-11h36v22H60zm36 11h69M226 47V22m-3 18l3 6 3-6";
            d.label("×K", 78, 42);
            d.label("+Vos", 222, 17);
            d.feedback(true);
        }
        Kind::Converter(_) => {
            d.path += "M30 55h50l22-22h70v44h-70L80 55M172 55h40m-24 6l8-12M136 33V20M136 77v13";
            [("A/D", 60), ("Vmax", 16), ("Vmin", 102)]
                .into_iter()
                .for_each(|(text, y)| d.label(text, 136, y));
        }
    }
    format!(
        "<svg viewBox='0 0 240 110'><path d='{}'/>{}</svg>",
        d.path, d.labels
    )
}
