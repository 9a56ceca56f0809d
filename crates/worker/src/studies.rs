//! Monte Carlo work on an analog design.

use oculab_core::frontend::{Design, DesignError, Sampling, Study, Tightening};
use oculab_engine::job::Host;

use crate::message::{Done, JobError, StudyGoal};

const ROWS_A_BLOCK: usize = 200;
/// The share of a table's progress that making the runs is given.
const RUNS_SHARE: f64 = 0.5;

fn refused(error: DesignError) -> JobError {
    JobError::Design(error.to_string())
}

pub(crate) async fn run(
    design: &Design,
    sampling: Sampling,
    goal: StudyGoal,
    host: &mut impl Host,
) -> Result<Done, JobError> {
    match goal {
        StudyGoal::Runs => Ok(Done::Runs(study(design, sampling, 1.0, host).await?.runs())),
        StudyGoal::Table => {
            let study = study(design, sampling, RUNS_SHARE, host).await?;
            let runs = study.sampling.runs;
            for first in (0..runs).step_by(ROWS_A_BLOCK) {
                host.write(study.csv(first..first + ROWS_A_BLOCK).as_bytes())?;
                host.report(RUNS_SHARE + (1.0 - RUNS_SHARE) * first as f64 / runs as f64)
                    .await?;
            }
            Ok(Done::File)
        }
        StudyGoal::Tightening => {
            let mut search = Tightening::new(design, sampling).map_err(refused)?;
            loop {
                if let Some(advice) = search.step() {
                    return Ok(Done::Advice(advice));
                }
                host.report(search.progress()).await?;
            }
        }
    }
}

/// `share` is how much of the job's progress this is.
async fn study(
    design: &Design,
    sampling: Sampling,
    share: f64,
    host: &mut impl Host,
) -> Result<Study, JobError> {
    let mut study = Study::new(design, sampling).map_err(refused)?;
    loop {
        let done = study.step();
        if done == 1.0 {
            return Ok(study);
        }
        host.report(share * done).await?;
    }
}
