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
    Phrase: "Phrase for the simulator", "Frase para el simulador";
    SamplePhrase: "hello world", "hola mundo";
    TypeByItself: "Let it type", "Que escriba";
    Stop: "Stop", "Parar";
    PhraseTrimmed: "Some characters are not on the keyboard, so the simulator types: {0}", "Algunos caracteres no están en el teclado, así que el simulador escribe: {0}";
}
