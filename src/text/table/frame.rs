//! The frame of the page.

area! { $ frame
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
}
