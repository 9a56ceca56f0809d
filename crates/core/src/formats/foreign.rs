//! Well-known formats that Oculab does not read, so that a refusal can name them and say what to do.

/// How to turn a file into one that Oculab reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[cfg_attr(feature = "unstable", derive(serde::Serialize, serde::Deserialize))]
pub enum Advice {
    /// For MATLAB's files.
    #[error("in MATLAB, load it and save the samples with writematrix(samples, \"samples.csv\")")]
    Matlab,
    /// For BIOPAC's.
    #[error("in AcqKnowledge or Student Lab, choose File, Save As, Text, and include the header")]
    Biopac,
    /// For LabChart's.
    #[error("in LabChart, choose File, Export, LabChart Text File")]
    LabChart,
    /// For PhysioNet's.
    #[error("convert it with the WFDB tools, as in mit2edf -r RECORD")]
    Wfdb,
    /// For arrays that a script saved.
    #[error("load it in Python, and save the samples with numpy.savetxt")]
    Python,
    /// For the formats of EEG systems.
    #[error("open it in MNELAB or EEGLAB, and export it as EDF")]
    Eeg,
    /// For other spreadsheets.
    #[error("open it in a spreadsheet, and save it as .xlsx or CSV with no password")]
    Spreadsheet,
    /// For other archives.
    #[error("unpack it first")]
    Unpack,
    /// For compressed sound.
    #[error("open it in Audacity, and export it as WAV")]
    Sound,
    /// For anything else.
    #[error("export the samples as text or CSV from the program that made it")]
    ExportText,
}

#[derive(Clone, Copy)]
pub(super) struct Foreign {
    pub name: &'static str,
    pub advice: Advice,
}

const fn foreign(name: &'static str, advice: Advice) -> Foreign {
    Foreign { name, advice }
}

const MATLAB: Foreign = foreign("MATLAB", Advice::Matlab);
const BIOPAC: Foreign = foreign("BIOPAC AcqKnowledge", Advice::Biopac);
const WFDB: Foreign = foreign("PhysioNet WFDB", Advice::Wfdb);
const BRAINVISION: Foreign = foreign("BrainVision", Advice::Eeg);
const VERNIER: Foreign = foreign("Vernier", Advice::ExportText);
pub(super) const OPEN_DOCUMENT: Foreign = foreign("OpenDocument", Advice::Spreadsheet);
pub(super) const BINARY_EXCEL: Foreign = foreign("Excel .xlsb", Advice::Spreadsheet);

/// What each format's files start with.
const SIGNATURES: [(&[u8], Foreign); 22] = [
    (b"MATLAB 5.0 MAT", MATLAB),
    (b"MATLAB 7.3 MAT", MATLAB),
    (b"XDF:", foreign("XDF", Advice::Eeg)),
    (b"GDF 1.", foreign("GDF", Advice::Eeg)),
    (b"GDF 2.", foreign("GDF", Advice::Eeg)),
    (b"\0\0\0\x64\0\0\0\x1f", foreign("FIF", Advice::Eeg)),
    (b"Brain Vision Data Exchange", BRAINVISION),
    (b"BrainVision Data Exchange", BRAINVISION),
    (b"\x89HDF", foreign("HDF5", Advice::Python)),
    (b"\x93NUMPY", foreign("NumPy", Advice::Python)),
    (b"PAR1\x15", foreign("Parquet", Advice::Python)),
    (b"TDSm", foreign("LabVIEW TDMS", Advice::ExportText)),
    (
        b"\xd0\xcf\x11\xe0",
        foreign(
            "Excel .xls or password-protected Excel",
            Advice::Spreadsheet,
        ),
    ),
    (b"\x1f\x8b\x08", foreign("gzip", Advice::Unpack)),
    (b"7z\xbc\xaf", foreign("7-Zip", Advice::Unpack)),
    (b"Rar!\x1a", foreign("RAR", Advice::Unpack)),
    (b"fLaC", foreign("FLAC", Advice::Sound)),
    (b"OggS", foreign("Ogg", Advice::Sound)),
    (b"ID3\x03", foreign("MP3", Advice::Sound)),
    (b"%PDF-", foreign("PDF", Advice::ExportText)),
    (b"\x89PNG", foreign("PNG", Advice::ExportText)),
    (b"\xff\xd8\xff", foreign("JPEG", Advice::ExportText)),
];

/// Formats with no signature that is published, or with none at all.
const ENDINGS: [(&str, Foreign); 15] = [
    ("dat", foreign("WFDB or other binary .dat", Advice::Wfdb)),
    ("adicht", foreign("LabChart", Advice::LabChart)),
    ("acq", BIOPAC),
    ("mat", MATLAB),
    ("hea", WFDB),
    ("eeg", BRAINVISION),
    ("fdt", foreign("EEGLAB", Advice::Eeg)),
    ("hpf", foreign("Delsys EMGworks", Advice::ExportText)),
    ("c3d", foreign("C3D", Advice::ExportText)),
    ("smr", foreign("Spike2", Advice::ExportText)),
    ("cmbl", VERNIER),
    ("gambl", VERNIER),
    ("pkl", foreign("pickle", Advice::Python)),
    ("mp3", foreign("MP3", Advice::Sound)),
    ("m4a", foreign("M4A", Advice::Sound)),
];

impl Foreign {
    /// The format of a file that starts with `head`.
    pub fn of_head(head: &[u8]) -> Option<Self> {
        let signed = SIGNATURES
            .iter()
            .find(|(signature, _)| head.starts_with(signature));
        signed
            .map(|(_, foreign)| *foreign)
            .or_else(|| is_biopac(head).then_some(BIOPAC))
            .or_else(|| is_wfdb_header(head).then_some(WFDB))
    }

    pub fn of_name(file_name: &str) -> Option<Self> {
        let (_, ending) = file_name.rsplit_once('.')?;
        let known = ENDINGS
            .iter()
            .find(|(known, _)| ending.eq_ignore_ascii_case(known));
        known.map(|(_, foreign)| *foreign)
    }
}

/// Two spare bytes, then the version and the header's length, in either byte order. It is checked on one real file.
fn is_biopac(head: &[u8]) -> bool {
    let Some(&[version, length]) = head.get(2..10).map(|fields| fields.as_chunks::<4>().0) else {
        return false;
    };
    [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .any(|read| (30..200).contains(&read(version)) && (256..1 << 20).contains(&read(length)))
}

/// A line that names the record and counts its signals, then a line that names a file of samples.
fn is_wfdb_header(head: &[u8]) -> bool {
    let text = String::from_utf8_lossy(&head[..head.len().min(2048)]);
    let mut lines = text
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let count = lines.next().and_then(|line| line.split_whitespace().nth(1));
    let file = lines.next().and_then(|line| line.split_once(' '));
    count.is_some_and(|count| count.parse::<u16>().is_ok())
        && file.is_some_and(|(file, _)| file.ends_with(".dat") || file.ends_with(".mat"))
}
