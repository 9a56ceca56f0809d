//! The keyboard.

area! { $ keyboard
    TypedText: "Typed text", "Texto escrito";
    HintCalibrate: "Calibrate, then rest your gaze on a key to type it", "Calibra y luego posa la mirada en una tecla para escribirla";
    HintRecentre: "Recentre to go on with your last calibration", "Recentra para seguir con tu última calibración";
    HintReady: "Rest your gaze on a key to type it", "Posa la mirada en una tecla para escribirla";
    HintMouse: "Rest the mouse on a key: the simulated eye follows it", "Deja el ratón sobre una tecla: el ojo simulado lo sigue";
    Dwell: "Dwell (ms)", "Espera (ms)";
    Space: "Space", "Espacio";
    Copy: "Copy", "Copiar";
    Copied: "Copied", "Copiado";
    Clear: "Clear", "Vaciar";
    CopyFailed: "The browser would not copy the text. Select it and copy it by hand.", "El navegador no copió el texto. Selecciónalo y cópialo a mano.";
    Phrase: "Phrase to copy", "Frase para copiar";
    SamplePhrase: "hello world", "hola mundo";
    TypeByItself: "Let it type", "Que escriba";
    Stop: "Stop", "Parar";
    PhraseTrimmed: "Some characters are not on the keyboard, so the phrase is: {0}", "Algunos caracteres no están en el teclado, así que la frase es: {0}";
    WayIn: "Way in", "Acceso";
    WayScan: "Scan with a switch", "Barrido con pulsador";
    WayPointer: "EMG pointer", "Puntero EMG";
    HintGlances: "Glance well past a group and back to open it. A long blink goes back.", "Mira bien más allá de un grupo y vuelve para abrirlo. Un parpadeo largo retrocede.";
    HintHalves: "Look far to the side that has your key, and back. After a wrong turn, wait {0} s.", "Mira bien hacia el lado de tu tecla y vuelve. Si te equivocas, espera {0} s.";
    HintLacksChannels: "The electrodes are not set up for this way of typing. Press Set up, or choose another way.",
        "Los electrodos no están configurados para escribir así. Pulsa Configurar o elige otro acceso.";
    HintPausedHalves: "Paused. Look left, right, left and right to resume.", "En pausa. Mira a izquierda, derecha, izquierda y derecha para reanudar.";
    HintScanBlink: "Shut your eyes for a second while the row is lit, then the key.", "Cierra los ojos un segundo cuando se ilumine la fila, y luego la tecla.";
    HintScanMuscle: "Tense a muscle while the row is lit, then the key.", "Tensa un músculo cuando se ilumine la fila, y luego la tecla.";
    HintPointer: "Calibrate, then move the pointer with your gestures and hold the click.", "Calibra, mueve el puntero con tus gestos y mantén el clic.";
    HintTwoSteps: "The keys are grouped, as the gaze is too rough for small ones here.", "Las teclas están agrupadas porque aquí la mirada no da para teclas pequeñas.";
    HintLargerKeys: "The Keyboard view has room for all.", "La vista Teclado tiene sitio para todas.";
    HintPaused: "Paused. Two long blinks resume.", "En pausa. Dos parpadeos largos reanudan.";
    HintPausedMuscle: "Paused. Two clicks of a muscle resume.", "En pausa. Dos clics de un músculo reanudan.";
    HintReplay: "The recording is typing. Your own text comes back when you close it.", "La grabación está escribiendo. Tu texto vuelve cuando la cierres.";
    PointerSpeed: "Pointer speed", "Velocidad del puntero";
    SignalLost: "The signal is lost, so typing is paused. Check the electrodes and the cable.", "Se perdió la señal, así que la escritura está en pausa. Revisa los electrodos y el cable.";
    Recommended: "Recommended: {0}, because {1}.", "Recomendado: {0}, porque {1}.";
    WhySharpGaze: "the gaze's error is well under a key", "el error de la mirada es mucho menor que una tecla";
    WhyRoughGaze: "the gaze can tell a few large keys apart", "la mirada distingue unas pocas teclas grandes";
    WhyClearGlances: "all four glances stand well above the noise", "los cuatro vistazos destacan bien sobre el ruido";
    WhyClearSides: "looks left and right stand well above the noise", "las miradas a los lados destacan bien sobre el ruido";
    WhyClearSwitch: "your long blinks are told from your ordinary ones", "tus parpadeos largos se distinguen de los normales";
    WhyClearGestures: "every gesture is told from the others", "cada gesto se distingue de los demás";
    WhyTryGlances: "they need far less of the signal than the gaze could give", "exigen mucho menos a la señal que la mirada";
    WhyOnlySwitch: "one switch is all that this signal can be trusted for", "esta señal solo es fiable como pulsador";
    DeleteWord: "Delete word", "Borrar palabra";
    Undo: "Undo", "Deshacer";
    Shift: "Capital", "Mayúscula";
    Speak: "Speak", "Hablar";
    Attention: "Call attention", "Llamar la atención";
    Slower: "Slower", "Más lento";
    Faster: "Faster", "Más rápido";
    Recalibrate: "Recalibrate", "Recalibrar";
    Back: "Back", "Volver";
    More: "More", "Más";
    Symbols: "123 á ¿?", "123 á ¿?";
    QuickPhrases: "Quick phrases", "Frases rápidas";
    NoSuggestion: "No suggestion", "Sin sugerencia";
    AttentionSilent: "HELP WAS CALLED FOR, but the sound could not be played. Check the sound, and click on the page once to allow it.",
        "SE HA PEDIDO AYUDA, pero el sonido no se pudo reproducir. Revisa el sonido y haz clic una vez en la página para permitirlo.";
    NoVoice: "This device has no voice of its own, and online ones would send your words away. Install a voice in the system's speech settings.",
        "Este equipo no tiene una voz propia, y las voces en línea enviarían fuera tus palabras. Instala una voz en los ajustes de voz del sistema.";
    SpeechNotAllowed: "The browser would not speak. Click on the page once to allow it.", "El navegador no permitió hablar. Haz clic una vez en la página para permitirlo.";
    SpeechFailed: "The text could not be spoken ({0}). Check the sound, or choose another voice in the keyboard's Options.",
        "No se pudo decir el texto ({0}). Revisa el sonido o elige otra voz en las Opciones del teclado.";
    SpeechStuck: "The voice did not finish, so it was stopped. If that happens again, choose another in the keyboard's Options.",
        "La voz no terminó, así que se detuvo. Si vuelve a pasar, elige otra en las Opciones del teclado.";
    Voice: "Voice", "Voz";
    TryVoice: "Try the voice", "Probar la voz";
    VoiceSample: "This is how I sound.", "Así es como sueno.";
    NoWords: "The word list could not be loaded, so only your own words are suggested. Open the keyboard once while online.",
        "No se pudo cargar la lista de palabras, así que solo se sugieren las tuyas. Abre el teclado una vez con conexión.";
    SaveText: "Save as text", "Guardar como texto";
    FullScreen: "Full screen", "Pantalla completa";
    LeaveFullScreen: "Leave full screen", "Salir de pantalla completa";
    Options: "Options", "Opciones";
    Done: "Done", "Listo";
    Layout: "Layout", "Distribución";
    Alphabetical: "Alphabetical", "Alfabética";
    ByUse: "Ordered by use", "Por frecuencia de uso";
    ScanStep: "Scan step (ms)", "Paso del barrido (ms)";
    BackAfter: "Left and right: go back after (s)", "Izquierda y derecha: volver tras (s)";
    ScanSwitch: "Scan switch", "Pulsador del barrido";
    PhrasesHelp: "Quick phrases, one a line. The first {0} are shown under More.", "Frases rápidas, una por línea. Las primeras {0} aparecen en Más.";
    OwnWords: "Your words", "Tus palabras";
    NoOwnWords: "The words that you type are learnt, and listed here.", "Las palabras que escribes se aprenden y aparecen aquí.";
    ForgetWord: "Forget “{0}”", "Olvidar «{0}»";
    EraseAll: "Erase all", "Borrar todas";
    EraseSure: "Erase them for good", "Borrarlas para siempre";
    WordCredit: "Word lists: wordfreq (CC BY-SA 4.0), PocketSphinx and SCOWL", "Listas de palabras: wordfreq (CC BY-SA 4.0), PocketSphinx y SCOWL";
    Practise: "Practise", "Practicar";
    CopyThis: "Copy: {0}", "Copia: {0}";
    PracticeResult: "{0} characters a minute · {1}% left wrong · {3}% corrected · {2}% of keystrokes saved", "{0} caracteres por minuto · {1} % de errores · {3} % corregido · {2} % de pulsaciones ahorradas";
}
