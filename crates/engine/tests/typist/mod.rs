//! What the tests of typing ask of the simulated person.

use oculab_engine::trial::Trial;

/// Has the typist mend every slip, and returns the text that it ends with.
pub fn typed(trial: &mut Trial, goal: &str) -> String {
    trial.simulation.user.type_until(goal);
    let until_s = trial.pipeline.now_s() + 60.0 * goal.chars().count() as f64;
    while trial.simulation.user.is_typing() && trial.pipeline.now_s() < until_s {
        trial.run(0.02);
    }
    trial.pipeline.keyboard.text().trim().to_lowercase()
}
