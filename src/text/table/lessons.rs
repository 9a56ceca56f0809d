//! The lessons.

area! { $ lessons
    Lessons: "Lessons", "Lecciones";
    LessonsHelp: "Each takes a few minutes, on the simulator or on your board. Your own set-up comes back afterwards.",
        "Cada una lleva unos minutos, con el simulador o con tu placa. Tu configuración vuelve al terminar.";
    StartLesson: "Start", "Empezar";
    Next: "Next", "Siguiente";
    Finish: "Finish", "Terminar";
    LeaveLesson: "Leave the lesson", "Salir de la lección";
    StepDone: "✓ Done.", "✓ Hecho.";
    NotQuite: "Not that one. Try another.", "Esa no. Prueba otra.";
    LessonDone: "✓ Finished", "✓ Terminada";
    Placements: "Where the electrodes go", "Dónde van los electrodos";
    FaceDrawing: "A face: H at the outer corner of each eye, V above and below one eye, L twice on the lower lid of the other, R on the forehead",
        "Una cara: H junto al ángulo exterior de cada ojo, V encima y debajo de un ojo, dos L en el párpado inferior del otro y R en la frente";
    ArmDrawing: "A forearm: a pair M along the belly of each muscle, and R on the bone of the wrist", "Un antebrazo: un par M a lo largo del vientre de cada músculo y R sobre el hueso de la muñeca";
    PlaceH: "Horizontal EOG: beside the outer corners of the eyes", "EOG horizontal: junto a los ángulos exteriores de los ojos";
    PlaceV: "Vertical EOG: above and below one eye", "EOG vertical: encima y debajo de un ojo";
    PlaceL: "Eyelid EMG: a close pair just under one eye", "EMG del párpado: un par junto, justo debajo de un ojo";
    PlaceM: "Muscles: a pair 2 cm apart along each", "Músculos: un par a 2 cm a lo largo de cada uno";
    PlaceR: "Reference: over bone", "Referencia: sobre hueso";

    Lesson1: "Electrodes and safety", "Electrodos y seguridad";
    Lesson1About: "Where each pair goes, and the one rule that keeps you safe.", "Dónde va cada par, y la regla que te mantiene a salvo.";
    Step11: "Electrodes wire you to the computer, so a fault could wire you to the mains. Which of these is safe?", "Los electrodos te conectan al ordenador, así que una avería podría conectarte a la red. ¿Qué es seguro?";
    Answer11a: "A laptop that is charging", "Un portátil cargando";
    Answer11b: "A laptop on its battery, with no other cable", "Un portátil con batería y sin más cables";
    Answer11c: "A laptop wired to the projector", "Un portátil conectado al proyector";
    Step12: "The eye is a small battery, positive at the front. Which pair in the drawing sees it turn left and right?", "El ojo es una pequeña pila, positiva por delante. ¿Qué par del dibujo lo ve girar a izquierda y derecha?";
    Step13: "Clean the skin and press each electrode down. The strip at the bottom should then call the EOG channels good.", "Limpia la piel y aprieta cada electrodo. La franja inferior debería decir entonces que los canales de EOG están bien.";

    Lesson2: "Your first EOG", "Tu primer EOG";
    Lesson2About: "See your eyes move, and tell a blink from a look.", "Mira cómo se mueven tus ojos y distingue un parpadeo de una mirada.";
    Step21: "Look far left, then far right (or sweep the mouse). Each jump is a saccade: a step in the horizontal trace.", "Mira muy a la izquierda y luego muy a la derecha (o mueve el ratón). Cada salto es una sacada: un escalón en la señal horizontal.";
    Step22: "Blink three times (or press B). The lid slides over the front of the eye and makes a hill in the vertical trace.", "Parpadea tres veces (o pulsa B). El párpado se desliza sobre el ojo y dibuja una colina en la señal vertical.";
    Step23: "Glance up and straight back (or click ↑ under Glances). Its top is flat, which is how it is told from a blink.", "Echa un vistazo arriba y vuelve (o pulsa ↑ en Vistazos). Su cima es plana, y así se distingue de un parpadeo.";

    Lesson3: "Filters, mains and aliasing", "Filtros, red y aliasing";
    Lesson3About: "Remove hum, pay for it in delay, and meet a frequency in disguise.", "Quita el zumbido, págalo en retardo y conoce una frecuencia disfrazada.";
    Step31: "Choose the preset No filters. The thick band is hum from the mains: find its spike in the spectrum.", "Elige el ajuste Sin filtros. La banda gruesa es zumbido de la red: busca su pico en el espectro.";
    Step32: "Add a filter: Mains notch. It cuts out that one frequency, and leaves the saccades sharp.", "Añade un filtro: Rechazo de red. Quita solo esa frecuencia y deja nítidas las sacadas.";
    Step33: "Add a low-pass and bring it under 5 Hz. The trace is smooth, but read the delay that you pay.", "Añade un paso bajo y bájalo de 5 Hz. La señal queda suave, pero mira el retardo que pagas.";
    Step34: "At 73.8 samples a second, 50 Hz hum passes for a lower frequency. Open the example, find the spike, then add a Mains notch and see where it lands.", "A 73,8 muestras por segundo, el zumbido de 50 Hz parece de otra frecuencia. Abre el ejemplo, busca el pico, añade un Rechazo de red y mira dónde cae.";
    SlowExample: "Simulated slow board", "Placa lenta simulada";

    Lesson4: "Drift and offset control", "Deriva y control de offset";
    Lesson4About: "Why the baseline wanders, and two ways to live with it.", "Por qué vaga la línea base, y dos formas de convivir con ello.";
    Step41: "Electrodes drift. Set the window to 60 s and watch the baseline wander as far as a saccade goes.", "Los electrodos derivan. Pon la ventana en 60 s y mira cómo la línea base vaga tanto como una sacada.";
    Step42: "Add a high-pass, or choose EOG without drift. The drift goes; now hold a look to one side and watch it fade.", "Añade un paso alto o elige EOG sin deriva. La deriva se va; ahora mantén la mirada a un lado y mira cómo se desvanece.";
    Step43: "Scroll down to Offset control. Which way keeps both the range and the eye's position?", "Baja hasta Control de offset. ¿Qué opción conserva el rango y también la posición del ojo?";
    Answer43a: "Control off", "Sin control";
    Answer43b: "Control on", "Con control";
    Answer43c: "A high-pass", "Un paso alto";

    Lesson5: "From EMG to the eyelid", "Del EMG al párpado";
    Lesson5About: "Turn a muscle's crackle into the movement that it causes.", "Convierte el chisporroteo de un músculo en el movimiento que causa.";
    Step51: "Shut your eyes for a second (or hold S). Follow the burst down the four stages until the drawn eye shuts.", "Cierra los ojos un segundo (o mantén S). Sigue la ráfaga por las cuatro etapas hasta que se cierre el ojo dibujado.";
    Step52: "Choose the variant As published, and blink. Its steep filter makes the estimate later than the blink takes to close.", "Elige la variante Como se publicó y parpadea. Su filtro abrupto retrasa la estimación más de lo que tarda el párpado en cerrarse.";
    Step53: "Set the damping ratio to 0.3 or less. The lid now rings like a spring: see its step response.", "Pon la amortiguación en 0,3 o menos. El párpado oscila como un muelle: mira su respuesta al escalón.";

    Lesson6: "Tolerances", "Tolerancias";
    Lesson6About: "No two boards are alike. Find the part worth buying better.", "No hay dos placas iguales. Busca qué pieza merece ser mejor.";
    Step61: "This amplifier has 5% resistors and 10% capacitors. Which stage varies most from board to board?", "Este amplificador tiene resistencias del 5 % y condensadores del 10 %. ¿Qué etapa varía más de una placa a otra?";
    Answer61a: "The preamplifier", "El preamplificador";
    Answer61b: "The filter", "El filtro";
    Answer61c: "The output", "La salida";
    Step62: "Tighten two capacitors to 2% or better, and watch the spread. Those of the low-pass set the bandwidth.", "Ajusta dos condensadores al 2 % o menos y mira la dispersión. Los del paso bajo fijan el ancho de banda.";
}
