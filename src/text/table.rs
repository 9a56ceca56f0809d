//! The table: each text in English, then in Spanish.

macro_rules! texts {
    ($($name:ident: $english:literal, $spanish:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum T { $($name),* }

        impl T {
            #[cfg(test)]
            pub(super) const ALL: &[Self] = &[$(Self::$name),*];

            pub(super) fn both(self) -> [&'static str; 2] {
                const TABLE: &[[&str; 2]] = &[$([$english, $spanish]),*];
                TABLE[self as usize]
            }
        }
    };
}

texts! {
    // The frame of the page
    Views: "Views", "Vistas";
    Workbench: "Workbench", "Mesa";
    Filters: "Filters", "Filtros";
    Eyelid: "Eyelid", "Párpado";
    Keyboard: "Keyboard", "Teclado";
    Board: "Board", "Placa";
    Connect: "Connect a board", "Conectar una placa";
    Disconnect: "Disconnect", "Desconectar";
    OpenRecording: "Open a recording", "Abrir una grabación";
    OtherLanguage: "Español", "English";
    NotMedical: "Not a medical device", "No es un producto sanitario";
    StaysHere: "Your data stays in this browser.", "Tus datos no salen de este navegador.";
    Cancel: "Cancel", "Cancelar";
    Continue: "Continue", "Continuar";
    Dismiss: "Dismiss", "Cerrar";
    Save: "Save", "Guardar";
    Delete: "Delete", "Borrar";
    Open: "Open", "Abrir";
    Automatic: "Automatic", "Automático";
    NotANumber: "Type a number, such as 12.5.", "Escribe un número, como 12,5.";
    NotWhole: "Type a whole number.", "Escribe un número entero.";
    OutOfRange: "Use a value from {0} to {1}.", "Usa un valor entre {0} y {1}.";
    SettingsNewer: "Your settings are from a newer Oculab. They are left as they are, and changes here are not saved.",
        "Tus ajustes son de un Oculab más nuevo. Quedan intactos, y los cambios hechos aquí no se guardan.";
    SettingsDamaged: "Your saved settings could not be read, so the defaults are in use. A copy of them was kept.",
        "No se pudieron leer tus ajustes, así que se usan los predeterminados. Se ha guardado una copia.";
    SettingsNotSaved: "The browser would not store your settings, so they will not survive a reload. Check its storage and privacy options.",
        "El navegador no guarda tus ajustes, así que se perderán al recargar. Revisa sus opciones de almacenamiento y privacidad.";

    // The status strip
    Simulator: "Simulator", "Simulador";
    SimulatedSignal: "Simulated signal", "Señal simulada";
    RateMeasured: "{0} Hz measured", "{0} Hz medidos";
    RateAssumed: "{0} Hz assumed", "{0} Hz supuestos";
    Lost: "{0} lost", "{0} perdidas";
    LostHint: "Frames that were sent and did not arrive", "Tramas enviadas que no llegaron";
    AtBaud: "{0} at {1} baud", "{0} a {1} baudios";

    // Boards
    SafetyTitle: "Before you put on electrodes", "Antes de ponerte los electrodos";
    SafetyIsolate: "Anyone wearing electrodes must be isolated from the mains. Unplug the laptop's charger and any other mains-powered cable, or use a USB isolator or a battery-powered wireless board.",
        "Quien lleve electrodos debe estar aislado de la red eléctrica. Desenchufa el cargador del portátil y cualquier otro cable con corriente, o usa un aislador USB o una placa inalámbrica con batería.";
    SafetySkin: "Never put electrodes on the eye itself or on broken skin. Oculab is not a medical device.",
        "Nunca pongas electrodos en el propio ojo ni sobre heridas. Oculab no es un producto sanitario.";
    ByHand: "Set the baud rate and protocol by hand", "Elegir a mano la velocidad y el protocolo";
    BaudRate: "Baud rate", "Velocidad (baudios)";
    BadBaud: "Type a whole number from 300 to 12000000, or leave it empty.", "Escribe un entero entre 300 y 12000000, o déjalo vacío.";
    Protocol: "Protocol", "Protocolo";
    ProtocolChords: "Chords", "Chords";
    ProtocolDspic: "dsPIC dongle", "Receptor dsPIC";
    ProtocolText: "Text lines", "Líneas de texto";
    ProtocolP2: "OpenEEG P2 / Olimex", "OpenEEG P2 / Olimex";
    ProtocolCyton: "OpenBCI Cyton", "OpenBCI Cyton";
    ProtocolBitalino: "BITalino", "BITalino";
    ProtocolTeleplot: "Teleplot", "Teleplot";
    ProtocolSpiker: "Backyard Brains", "Backyard Brains";
    CytonSilent: "The OpenBCI dongle answered, but no samples came. Switch the board to PC, check its battery, and set the dongle's switch to GPIO6.",
        "El receptor OpenBCI respondió, pero no llegaron muestras. Pon la placa en PC, revisa su batería y pon el interruptor del receptor en GPIO6.";
    Gain: "Gain", "Ganancia";
    Bipolar: "Bipolar", "Bipolar";
    BipolarHint: "Measures between this input's two pins, as a pair for EOG or EMG needs", "Mide entre los dos pines de esta entrada, como necesita un par de EOG o EMG";
    Sensor: "Sensor", "Sensor";
    OtherSensor: "Other", "Otro";
    ShieldChannels: "SpikerShield channels", "Canales del SpikerShield";
    OptionsApply: "Changes take effect on connecting again.", "Los cambios se aplican al volver a conectar.";
    Reconnect: "Connect again", "Volver a conectar";
    RawBytes: "Raw bytes", "Bytes en bruto";
    BytesAtBaud: "{0} at {1} baud", "{0} a {1} baudios";
    SaveCapture: "Save capture", "Guardar captura";
    CaptureHint: "The bytes as they came, for “oculab decode” or a bug report", "Los bytes tal como llegaron, para «oculab decode» o un informe de error";
    NoWebSerial: "This browser cannot reach USB boards, because Web Serial is missing. Open the page over https or localhost in desktop Chrome, Edge or Firefox. The simulator and recordings work here.",
        "Este navegador no puede usar placas USB porque le falta Web Serial. Abre la página por https o localhost en Chrome, Edge o Firefox de escritorio. El simulador y las grabaciones sí funcionan aquí.";
    NoPortChosen: "No port was chosen. If your board was not listed, try another USB cable (some only charge) or install its driver.",
        "No se eligió ningún puerto. Si tu placa no aparecía, prueba otro cable USB (algunos solo cargan) o instala su controlador.";
    ChooserFailed: "The browser would not show its list of ports: {0}", "El navegador no mostró su lista de puertos: {0}";
    Searching: "Looking for a board at {0} baud…", "Buscando una placa a {0} baudios…";
    NoBoard: "No board found", "No se encontró ninguna placa";
    PortRefused: "The port would not open. Close any program or tab that is using it, such as the Arduino IDE. On Linux, join the dialout group. The browser said: {0}",
        "El puerto no se abrió. Cierra cualquier programa o pestaña que lo use, como el IDE de Arduino. En Linux, únete al grupo dialout. El navegador dijo: {0}";
    BoardSilent: "The port opened, but nothing came from it. Check that this is the right port, and that the board has power and a sketch that sends samples.",
        "El puerto se abrió, pero no llegó nada. Comprueba que es el puerto correcto y que la placa tiene corriente y un programa que envíe muestras.";
    BoardAnsweredOnly: "The board answered as {0}, then sent no samples. Press its reset button, or load its firmware again.",
        "La placa respondió como {0}, pero no envió muestras. Pulsa su botón de reinicio o vuelve a cargar su firmware.";
    BoardUnknownText: "The board sends text, but not rows of numbers. Print one sample a line, such as 512,300.",
        "La placa envía texto, pero no filas de números. Imprime una muestra por línea, como 512,300.";
    BoardGarbled: "Bytes arrive, but in no known form. The baud rate is probably wrong: set the one in your sketch by hand.",
        "Llegan bytes, pero sin una forma conocida. Seguramente la velocidad no es la correcta: pon a mano la de tu programa.";
    Stalled: "No samples", "Sin muestras";
    StalledHelp: "The board has stopped sending samples. Check its power or its radio, or try again.",
        "La placa ha dejado de enviar muestras. Revisa su alimentación o su radio, o reinténtalo.";
    Unplugged: "Unplugged", "Desenchufada";
    UnpluggedHelp: "The board was unplugged. What it sent is kept, and plugging it back in resumes.",
        "Se desenchufó la placa. Lo que envió se conserva, y al volver a enchufarla se reanuda.";
    Disconnected: "Disconnected", "Desconectada";
    DisconnectedHelp: "The board is disconnected. What it sent is kept until you choose another source.",
        "La placa está desconectada. Lo que envió se conserva hasta que elijas otra fuente.";
    TryAgain: "Try again", "Reintentar";
    UseSimulator: "Use the simulator", "Usar el simulador";
    Connection: "Connection", "Conexión";
    Mains: "Mains frequency", "Frecuencia de la red";

    // Channels
    Channels: "Channels", "Canales";
    Channel: "Channel", "Canal";
    NoChannels: "No signal yet. Connect a board, open a recording or use the simulator.",
        "Aún no hay señal. Conecta una placa, abre una grabación o usa el simulador.";
    ChannelsHelp: "Roles tell the eyelid and the keyboard which channels to use. Scale multiplies a channel, for example from counts to µV. Saved samples stay raw.",
        "Las funciones indican al párpado y al teclado qué canales usar. La escala multiplica un canal, por ejemplo de cuentas a µV. Las muestras guardadas no se alteran.";
    Shown: "Show", "Ver";
    Name: "Name", "Nombre";
    Role: "Role", "Función";
    Invert: "Invert", "Invertir";
    Scale: "Scale", "Escala";
    Unit: "Unit", "Unidad";
    PlotFrom: "Plot from", "Gráfica desde";
    PlotTo: "Plot to", "Gráfica hasta";
    Counts: "unscaled", "sin escala";
    BadScale: "Use a positive number. To flip the channel, tick Invert.", "Usa un número positivo. Para voltear el canal, marca Invertir.";
    BadRange: "The top of the plot must be above its bottom.", "El tope de la gráfica debe ser mayor que su base.";
    RoleNone: "None", "Ninguna";
    RoleHorizontal: "Horizontal EOG", "EOG horizontal";
    RoleVertical: "Vertical EOG", "EOG vertical";
    RoleEyelid: "Eyelid EMG", "EMG del párpado";
    RoleMuscle: "Muscle", "Músculo";
    NeedsRole: "Which channel is the {0}?", "¿Qué canal es el {0}?";
    Choose: "Choose…", "Elige…";

    // Health
    SignalHealth: "Signal health", "Estado de la señal";
    HealthCount: "Faults on {0} of {1} channels", "Fallos en {0} de {1} canales";
    HealthUnknown: "…", "…";
    HealthGood: "good", "bien";
    HealthFlat: "flat", "plana";
    HealthRailed: "railed", "saturada";
    HealthClipping: "clipping", "recortada";
    HealthMains: "strong {0} Hz mains", "mucha red de {0} Hz";
    HealthDrifting: "drifting", "con deriva";
    AdviceUnknown: "Waiting for enough signal to judge.", "Esperando señal suficiente para juzgar.";
    AdviceGood: "No fault seen in the raw signal.", "No se ve ningún fallo en la señal cruda.";
    AdviceFlat: "The value never changes. Check that the amplifier has power and is wired to this input.",
        "El valor no cambia. Comprueba que el amplificador tiene corriente y está conectado a esta entrada.";
    AdviceRailed: "It is stuck at the end of its range. Press the electrodes down, the reference too; then lower the gain or trim the offset.",
        "Está pegada al final de su rango. Aprieta los electrodos, también el de referencia; luego baja la ganancia o ajusta el offset.";
    AdviceClipping: "Its peaks are cut off. Lower the gain, or move the offset towards the middle.", "Sus picos se recortan. Baja la ganancia o lleva el offset hacia el centro.";
    AdviceMains: "Unplug the charger, twist the leads together, move away from power cables and check the reference electrode. A notch at that frequency hides the rest.",
        "Desenchufa el cargador, trenza los cables, aléjate de la corriente y revisa el electrodo de referencia. Un filtro de rechazo a esa frecuencia oculta el resto.";
    AdviceDrifting: "Its level keeps moving. Let fresh electrodes settle for some minutes, clean the skin and tape the leads down. A high-pass hides the rest.",
        "Su nivel no deja de moverse. Deja reposar los electrodos unos minutos, limpia la piel y fija los cables. Un paso alto oculta el resto.";

    // The simulator
    SimulatorHelp: "Its eye follows your mouse. B blinks, and holding S keeps the eye shut.",
        "Su ojo sigue al ratón. B parpadea, y mantener S lo deja cerrado.";
    Blink: "Blink", "Parpadear";
    Defaults: "Restore defaults", "Restaurar valores";
    KnobEog: "EOG size", "Tamaño del EOG";
    KnobMiss: "Saccade error", "Error de las sacadas";
    KnobBlinks: "Blink rate", "Ritmo de parpadeo";
    KnobBlinkSize: "Blink size", "Tamaño del parpadeo";
    KnobEmg: "EMG size", "Tamaño del EMG";
    KnobCrossTalk: "Cross-talk", "Diafonía";
    KnobDrift: "Drift", "Deriva";
    KnobMains: "Mains hum", "Zumbido de red";
    KnobNoise: "Noise", "Ruido";
    KnobSpikes: "Spikes", "Picos";
    KnobCoupling: "AC coupling (0 is DC)", "Acoplo AC (0 es DC)";
    KnobBits: "Quantisation", "Cuantización";
    KnobRange: "Saturation at ±", "Saturación en ±";

    // Plots
    Traces: "Traces", "Señales";
    TracesPlot: "Each channel against time", "Cada canal en el tiempo";
    Window: "Window", "Ventana";
    RawBehind: "Raw behind", "Cruda detrás";
    RawBehindHint: "The unfiltered signal in grey. Behind a high-pass it is drawn without its DC level.",
        "La señal sin filtrar, en gris. Tras un paso alto se dibuja sin su nivel de continua.";
    FixedScale: "Fixed scale", "Escala fija";
    FixedScaleHint: "Holds each scale as it is now. Exact limits are in the Board view.",
        "Mantiene cada escala como está. Los límites exactos están en la vista Placa.";
    Pause: "Pause", "Pausar";
    Resume: "Resume", "Reanudar";
    WithRaw: "{0} (raw {1})", "{0} (cruda {1})";
    AllHidden: "Every channel is hidden. Show some in the Board view.", "Todos los canales están ocultos. Muestra alguno en la vista Placa.";

    // Filters
    ResponsePlot: "The filters' gain over the channel's spectrum", "La ganancia de los filtros sobre el espectro del canal";
    GainDb: "Gain (dB)", "Ganancia (dB)";
    SpectrumDb: "Spectrum (dB/Hz)", "Espectro (dB/Hz)";
    Raw: "Raw", "Cruda";
    Filtered: "Filtered", "Filtrada";
    DragCutoff: "Cutoff: drag it, or use the arrow keys", "Corte: arrástralo o usa las flechas";
    Delay: "Delay {0} ms at {1} Hz", "Retardo de {0} ms a {1} Hz";
    Presets: "Presets", "Ajustes típicos";
    SavedChains: "Saved chains", "Cadenas guardadas";
    CustomChain: "Custom", "Personalizada";
    ChainName: "Name for this chain", "Nombre de esta cadena";
    ReplaceChain: "Replace", "Sustituir";
    NoSavedChains: "Name the chain to recall it later, on any channel.", "Ponle nombre a la cadena para recuperarla en cualquier canal.";
    Recall: "Use", "Usar";
    CopyToAll: "Use on all channels", "Usar en todos los canales";
    AddFilter: "Add a filter…", "Añadir un filtro…";
    RemoveFilter: "Remove this filter", "Quitar este filtro";
    NoFilters: "No filters: the channel is shown raw.", "Sin filtros: el canal se muestra crudo.";
    FilterKind: "Type", "Tipo";
    FilterDesign: "Design", "Diseño";
    HighPass: "High-pass", "Paso alto";
    LowPass: "Low-pass", "Paso bajo";
    BandPass: "Band-pass", "Paso banda";
    BandStop: "Band-stop", "Elimina banda";
    Notch: "Mains notch", "Rechazo de red";
    Cutoff: "Cutoff (Hz)", "Corte (Hz)";
    LowerCutoff: "From (Hz)", "Desde (Hz)";
    UpperCutoff: "To (Hz)", "Hasta (Hz)";
    NotchAt: "At (Hz)", "En (Hz)";
    Order: "Order", "Orden";
    Taps: "Taps", "Coefs.";
    Harmonics: "Harmonics", "Armónicos";
    NotchWidth: "Width (Hz)", "Ancho (Hz)";
    CutoffTooLow: "A frequency must be above {0} Hz.", "La frecuencia debe superar {0} Hz.";
    CutoffTooHigh: "A frequency must be below {0} Hz, half the sample rate.", "La frecuencia debe ser menor que {0} Hz, la mitad de la de muestreo.";
    NotchAliases: "{0} Hz is not below half the sample rate, so that hum appears at {1} Hz. Put the notch there if you see it.",
        "{0} Hz no es menor que la mitad de la frecuencia de muestreo, así que ese zumbido aparece en {1} Hz. Pon ahí el filtro si lo ves.";
    CutoffsReversed: "The upper cutoff ({0} Hz) must be above the lower ({1} Hz).", "El corte superior ({0} Hz) debe ser mayor que el inferior ({1} Hz).";
    EvenTaps: "This kind of FIR filter needs an odd number of taps.", "Este tipo de filtro FIR necesita un número impar de coeficientes.";
    TooFewTaps: "Too few taps for this cutoff. Use more, or another design.", "Son pocos coeficientes para este corte. Usa más, u otro diseño.";
    LastGoodRuns: "The last good filter runs on.", "Sigue activo el último filtro válido.";
    StageOff: "This filter is off.", "Este filtro está apagado.";
    PresetNone: "No filters", "Sin filtros";
    PresetEog: "EOG", "EOG";
    PresetEogSteady: "EOG without drift", "EOG sin deriva";
    PresetEmg: "EMG", "EMG";
    PresetEyelid: "Eyelid from EMG", "Párpado por EMG";
    PresetOffsetAc: "Offset control, AC band", "Control de offset, banda AC";
    PresetCumulant: "Cumulant pointer", "Puntero por cumulantes";
    PresetEsp32: "ESP32 front end", "Etapa analógica ESP32";
    PresetDspic: "dsPIC board", "Placa dsPIC";

    // The eyelid
    DrawnEye: "The estimated eyelid", "El párpado estimado";
    Shut: "{0}% shut", "{0} % cerrado";
    TrueLid: "Dashed: the simulator's true lid", "A trazos: el párpado real del simulador";
    SeeStages: "See its stages", "Ver sus etapas";
    Stages: "From EMG to eyelid", "Del EMG al párpado";
    StagesPlot: "The eyelid estimate against time", "La estimación del párpado en el tiempo";
    StageCleaned: "1 Cleaned EMG", "1 EMG limpio";
    StageEnvelope: "2 Envelope", "2 Envolvente";
    StageDrive: "3 Drive", "3 Impulso";
    StageClosure: "4 Closure", "4 Cierre";
    Closure: "Closure", "Cierre";
    ClosureUnit: "0 open, 1 shut", "0 abierto, 1 cerrado";
    AboutCleaned: "After your filters, the DC level, the blink's slow wave and mains hum are removed.",
        "Tras tus filtros se quitan el nivel de continua, la onda lenta del parpadeo y el zumbido de red.";
    AboutEnvelope: "The signal is rectified and averaged.", "La señal se rectifica y se promedia.";
    AboutDrive: "A steep 10 Hz low-pass gives the pull on the lid, 0.1 s late.", "Un paso bajo abrupto de 10 Hz da la fuerza sobre el párpado, con 0,1 s de retraso.";
    AboutClosure: "That pull moves a mass on a damped spring. Rest and the latest blinks set the scale.",
        "Esa fuerza mueve una masa con un muelle amortiguado. El reposo y los últimos parpadeos fijan la escala.";
    EyelidCaveat: "This is an estimate, and it has been checked only in simulation.", "Es una estimación, comprobada solo en simulación.";
    TooSlowForEmg: "This source is too slow for EMG: the eyelid needs at least {0} Hz.", "Esta fuente es demasiado lenta para EMG: el párpado necesita al menos {0} Hz.";

    // The keyboard
    TypedText: "Typed text", "Texto escrito";
    Calibrate: "Calibrate", "Calibrar";
    Recentre: "Recentre", "Recentrar";
    HintCalibrate: "Calibrate, then rest your gaze on a key to type it", "Calibra y luego posa la mirada en una tecla para escribirla";
    HintRecentre: "Recentre to go on with your last calibration", "Recentra para seguir con tu última calibración";
    HintReady: "Rest your gaze on a key to type it", "Posa la mirada en una tecla para escribirla";
    HintMouse: "Rest the mouse on a key: the simulated eye follows it", "Deja el ratón sobre una tecla: el ojo simulado lo sigue";
    CalibrationError: "Error {0}% across, {1}% down", "Error: {0} % horizontal, {1} % vertical";
    CalibrationErrorHint: "The typical error of one look, as a share of the window", "El error típico de una mirada, en proporción a la ventana";
    FollowDot: "Keep your head still, and follow the dot with your eyes.", "No muevas la cabeza y sigue el punto con los ojos.";
    LookAtDot: "Look at the dot.", "Mira el punto.";
    SimulatorFollows: "The simulated eye does it for you.", "El ojo simulado lo hace por ti.";
    DotCount: "{0} of {1}", "{0} de {1}";
    CalibrationTooShort: "Calibration failed: too little signal arrived. Check the connection.", "La calibración falló: llegó muy poca señal. Revisa la conexión.";
    CalibrationFlatHorizontal: "Calibration failed: the horizontal channel is flat or saturated. Check its electrodes.",
        "La calibración falló: el canal horizontal está plano o saturado. Revisa sus electrodos.";
    CalibrationFlatVertical: "Calibration failed: the vertical channel is flat or saturated. Check its electrodes.",
        "La calibración falló: el canal vertical está plano o saturado. Revisa sus electrodos.";
    CalibrationAlike: "Calibration failed: both channels move alike. Put one pair beside the eyes, and one above and below an eye.",
        "La calibración falló: los dos canales se mueven igual. Pon un par a los lados de los ojos y otro encima y debajo de un ojo.";
    CalibrationNoisy: "Calibration failed: the signal did not follow the dot. Check the electrodes, keep your head still and try again.",
        "La calibración falló: la señal no siguió el punto. Revisa los electrodos, no muevas la cabeza y repítela.";
    Dwell: "Dwell (ms)", "Espera (ms)";
    Space: "Space", "Espacio";
    Copy: "Copy", "Copiar";
    Copied: "Copied", "Copiado";
    Clear: "Clear", "Vaciar";
    CopyFailed: "The browser would not copy the text. Select it and copy it by hand.", "El navegador no copió el texto. Selecciónalo y cópialo a mano.";
    Phrase: "Phrase for the simulator", "Frase para el simulador";
    SamplePhrase: "hello world", "hola mundo";
    TypeByItself: "Let it type", "Que escriba";
    Stop: "Stop", "Parar";
    PhraseTrimmed: "Some characters are not on the keyboard, so the simulator types: {0}", "Algunos caracteres no están en el teclado, así que el simulador escribe: {0}";

    // Recording and markers
    Recordings: "Recordings", "Grabaciones";
    Record: "Record", "Grabar";
    StopAt: "Stop {0}", "Parar {0}";
    SimulatorRecording: "Simulator {0}", "Simulador {0}";
    BoardRecording: "Board {0}", "Placa {0}";
    RecordingKept: "“{0}” is in Recordings.", "«{0}» está en Grabaciones.";
    StorageFull: "The browser's storage is full, so recording has stopped. What was stored is safe in Recordings, and Save CSV still has the last minutes. Export and delete old recordings to make room.",
        "El almacenamiento del navegador está lleno, así que la grabación se detuvo. Lo guardado está a salvo en Grabaciones, y Guardar CSV aún tiene los últimos minutos. Exporta y borra grabaciones antiguas para hacer sitio.";
    RecordingFailed: "Recording has stopped, because the browser would not store it. Save CSV still has the last minutes. The browser said: {0}",
        "La grabación se detuvo porque el navegador no la guardaba. Guardar CSV aún tiene los últimos minutos. El navegador dijo: {0}";
    StorageFailed: "The browser's storage could not be used: {0}", "No se pudo usar el almacenamiento del navegador: {0}";
    Interrupted: "The page closed while recording “{0}”. Its {1} are safe.", "La página se cerró mientras grababa «{0}». Sus {1} están a salvo.";
    KeepForLater: "Keep for later", "Dejar para luego";
    RecordingsHelp: "Kept in this browser only. Clearing its site data erases them, so export what matters.",
        "Solo están en este navegador. Borrar sus datos de sitios las elimina, así que exporta lo importante.";
    NoRecordings: "No recordings yet. Choose Record, at the top, while a board or the simulator runs.",
        "Aún no hay grabaciones. Pulsa Grabar, arriba, con una placa o el simulador en marcha.";
    RecordingName: "Name of the recording", "Nombre de la grabación";
    EntryFacts: "{0} · length {1} · channels: {2} at {3} Hz · markers: {4}", "{0} · duración {1} · canales: {2} a {3} Hz · marcas: {4}";
    StillRecording: "Recording", "Grabando";
    Unreadable: "{0} more cannot be read by this version of Oculab, and are left as they are.", "Otras {0} no se pueden leer con esta versión de Oculab y quedan intactas.";
    EntryDamaged: "its description is damaged", "su descripción está dañada";
    EntryGone: "it has been deleted", "se ha borrado";
    DeleteTitle: "Delete this recording?", "¿Borrar esta grabación?";
    DeleteWarning: "“{0}” will be gone for good.", "«{0}» se perderá para siempre.";
    Markers: "Markers", "Marcas";
    Marker: "Marker", "Marca";
    Mark: "Mark", "Marcar";
    MarkerName: "Name for the next marker", "Nombre de la próxima marca";
    MarkHint: "M marks this moment, with the name typed at the top. A digit marks it with that digit. Double-click a trace to mark a past moment.",
        "M marca este instante con el nombre escrito arriba. Un dígito lo marca con ese dígito. Haz doble clic en una señal para marcar un instante pasado.";
    RemoveMarker: "Remove this marker", "Quitar esta marca";
    LatestMarkers: "Only the last {0} are listed.", "Solo se listan las últimas {0}.";

    // Replay and export
    OverviewHint: "Drag to move through the recording, Shift-drag to select, scroll to zoom", "Arrastra para recorrer la grabación, con Mayús para seleccionar, y usa la rueda para ampliar";
    Speed: "Speed", "Velocidad";
    Loop: "Loop", "Repetir";
    PreviousMarker: "Previous marker", "Marca anterior";
    NextMarker: "Next marker", "Marca siguiente";
    ZoomIn: "Zoom in", "Ampliar";
    ZoomOut: "Zoom out", "Reducir";
    SelectShown: "Select what is shown", "Seleccionar lo visible";
    SelectionSpan: "{0} to {1} s", "de {0} a {1} s";
    Export: "Export", "Exportar";
    ExportMore: "Export…", "Exportar…";
    FileFormat: "Format", "Formato";
    AsCsv: "CSV, for spreadsheets and scripts", "CSV, para hojas de cálculo y programas";
    AsEdf: "EDF+, 16 bits", "EDF+, 16 bits";
    AsBdf: "BDF+, 24 bits", "BDF+, 24 bits";
    Samples: "Samples", "Muestras";
    SamplesRaw: "Raw, as they came", "Crudas, tal como llegaron";
    SamplesFiltered: "Filtered and scaled, as plotted", "Filtradas y escaladas, como en la gráfica";
    FilteredName: "{0} filtered", "{0} filtrada";
    OnlySelection: "Only the selection:", "Solo la selección:";
    ExportsHistory: "This saves the last {0} of every channel. Use Record for longer sessions.", "Guarda los últimos {0} de cada canal. Usa Grabar para sesiones más largas.";
    SavePng: "Save the plot as PNG", "Guardar la gráfica en PNG";
    ExportRates: "this format cannot hold these sample rates together, so use CSV", "este formato no admite juntas estas frecuencias, así que usa CSV";
    ExportRange: "the values of channel “{0}” are too large for this format, so use CSV", "los valores del canal «{0}» son demasiado grandes para este formato, así que usa CSV";

    // Files
    OneAtATime: "One recording opens at a time, so {0} was left.", "Solo se abre una grabación a la vez, así que {0} no se abrió.";
    OnlyMarkers: "it is a list of markers, so open it together with its WAV file", "es una lista de marcas, así que ábrela junto con su archivo WAV";
    FileCutHeader: "it ends inside its header", "termina dentro de su cabecera";
    FileBadHeader: "its header's field “{0}” has the impossible value “{1}”", "el campo «{0}» de su cabecera tiene el valor imposible «{1}»";
    WarnLength: "the header does not give the file's true length, so everything up to its end was read.", "la cabecera no da la longitud real del archivo, así que se leyó hasta el final.";
    WarnPartial: "it ends in the middle of a record, whose {0} bytes were dropped.", "termina a mitad de un registro, cuyos {0} bytes se descartaron.";
    WarnUnscaled: "channel “{0}” has no usable scale, and is left as stored.", "el canal «{0}» no tiene una escala válida y queda como se guardó.";
    SaveCsv: "Save CSV", "Guardar CSV";
    Play: "Play", "Reproducir";
    Position: "Position", "Posición";
    Busy: "Wait for the file in hand, or cancel it.", "Espera a que termine el archivo en curso, o cancélalo.";
    Opening: "Opening {0}", "Abriendo {0}";
    OpeningFailed: "Could not open {0}: {1}.", "No se pudo abrir {0}: {1}.";
    Saving: "Saving {0}", "Guardando {0}";
    SavingFailed: "Could not save {0}: {1}.", "No se pudo guardar {0}: {1}.";
    OneMoreThing: "One fact is missing", "Falta un dato";
    SampleRate: "Sample rate (Hz)", "Frecuencia de muestreo (Hz)";
    CommaIsDecimal: "Decimals", "Decimales";
    CommaIsThousands: "Thousands", "Millares";
    FileEmpty: "the file is empty", "el archivo está vacío";
    FileUnknown: "it is neither a table of text nor a format that Oculab reads", "no es una tabla de texto ni un formato que Oculab lea";
    FileNoSamples: "it holds no samples", "no contiene muestras";
    FileNeedsRate: "the file does not state its sample rate", "el archivo no indica su frecuencia de muestreo";
    FileUnclearTimes: "the sample rate cannot be told from column “{0}”, whose unit is unclear or whose times do not advance",
        "la frecuencia de muestreo no se deduce de la columna «{0}», cuya unidad no está clara o cuyos tiempos no avanzan";
    FileNeedsDecimal: "the comma in “{0}” could mark decimals or thousands", "la coma de «{0}» podría separar decimales o millares";
    FileBadRate: "a sample rate of {0} Hz is not from {1} to {2} Hz", "una frecuencia de muestreo de {0} Hz no está entre {1} y {2} Hz";
    FileTooLarge: "it is larger than the limit of {0} GB", "supera el límite de {0} GB";
    FileTooManySamples: "it has more than the limit of {0} million samples", "supera el límite de {0} millones de muestras";
    FileTooManyChannels: "it has {0} channels, and the limit is {1}", "tiene {0} canales, y el límite es {1}";
    FileLineTooLong: "line {0} is longer than the limit of {1} bytes", "la línea {0} supera el límite de {1} bytes";
    WarnCutShort: "line {0} is cut short and was dropped.", "la línea {0} está cortada y se descartó.";
    WarnSkipped: "{0} lines without samples were skipped, the first at line {1}.", "se saltaron {0} líneas sin muestras; la primera es la {1}.";
    WarnRagged: "{0} rows have too few or too many cells and count as missing, the first at line {1}.",
        "{0} filas tienen celdas de más o de menos y cuentan como ausentes; la primera es la línea {1}.";
    WarnNotNumbers: "{0} cells are not numbers and count as missing, the first at line {1}: “{2}”.",
        "{0} celdas no son números y cuentan como ausentes; la primera está en la línea {1}: «{2}».";
    WarnColumn: "column “{0}” holds no samples and was left out.", "la columna «{0}» no contiene muestras y se omitió.";
    WarnCodePage: "the text was read as Windows-1252. Check the accents in names.", "el texto se leyó como Windows-1252. Revisa los acentos de los nombres.";
    WarnTimeUnit: "the time column has no unit, and was read as {0}, which gives {1} Hz.", "la columna de tiempo no tiene unidad y se leyó en {0}, lo que da {1} Hz.";
    WarnUneven: "the times are uneven, so samples were spaced evenly at their mean rate of {0} Hz.",
        "los tiempos son irregulares, así que las muestras se espaciaron a su frecuencia media de {0} Hz.";
    WarnCounter: "the counter skips {0} times, so samples may be missing there.", "el contador salta {0} veces, así que ahí pueden faltar muestras.";
    WarnMissing: "{0} samples are missing, and keep their place in time.", "faltan {0} muestras, que conservan su lugar en el tiempo.";
}
