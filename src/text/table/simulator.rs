//! The simulator's panel.

area! { $ simulator
    SimulatorHelp: "Its eye follows your mouse. B blinks, and holding S keeps the eye shut.",
        "Su ojo sigue al ratón. B parpadea, y mantener S lo deja cerrado.";
    Blink: "Blink", "Parpadear";
    Defaults: "Restore defaults", "Restaurar valores";
    KnobPerson: "Person (0 is typical)", "Persona (0 es la típica)";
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
    KnobSteps: "Electrode shifts", "Saltos de electrodo";
    KnobCoupling: "AC coupling (0 is DC)", "Acoplo AC (0 es DC)";
    KnobStages: "AC stages", "Etapas AC";
    KnobBits: "Quantisation", "Cuantización";
    KnobRange: "Saturation at ±", "Saturación en ±";
}
