//! The tables of events and of blinks, and the fit of the eyelid's model.

use oculab_core::eog::LOWEST_RATE_HZ;
use oculab_core::eog::report::detailed_csv;
use oculab_core::eyelid::{self, BlinkFinder, Fit};
use oculab_core::signal::Role;

use super::host::{Halt, Host};
use super::material::Material;
use crate::analysis::{Blocks, EogBlocks, EventScan, LidRecipe, LidScan, Tap};

/// Writes every blink and saccade, as `oculab events --detailed` does.
pub async fn event_table(material: &Material, host: &mut impl Host) -> Result<(), Halt> {
    if let Some(live) = &material.live {
        return host.write(detailed_csv(&live.events, &live.markers).as_bytes());
    }
    let taps = material
        .setup
        .eog()
        .map(|channel| channel.map(|k| Tap::of(&material.setup, k)));
    let eog = EogBlocks::new(&material.recording, taps);
    if eog.blocks.rate_hz < LOWEST_RATE_HZ {
        return Err(Halt::NoChannel);
    }
    let mut scan = EventScan::new(eog);
    let mut events = Vec::new();
    while let Some(found) = scan.next() {
        events.extend(found);
        host.report(scan.progress()).await?;
    }
    host.write(detailed_csv(&events, &material.markers).as_bytes())
}

/// Writes the measures of each blink of the eyelid, as `oculab eyelid --blinks` does.
pub async fn blink_table(material: &Material, host: &mut impl Host) -> Result<(), Halt> {
    let recipe = LidRecipe::new(&material.setup, material.lid, material.recording.rate_hz());
    let scan = recipe.and_then(|recipe| LidScan::new(&material.recording, recipe));
    let mut scan = scan.ok_or(Halt::NoChannel)?;
    let (first_frame, markers) = match &material.live {
        Some(live) => (live.first_frame, &live.markers),
        None => (0, &material.markers),
    };
    let mut finder = BlinkFinder::new(scan.blocks.rate_hz, first_frame);
    let mut blinks = Vec::new();
    while let Some(block) = scan.next() {
        blinks.extend(
            block
                .iter()
                .filter_map(|sample| finder.step(sample.closure)),
        );
        host.report(scan.blocks.progress()).await?;
    }
    host.write(eyelid::blinks_csv(&blinks, markers).as_bytes())
}

/// Fits the eyelid's model to a measured lid. It reads only the minutes that the fit uses.
pub async fn fit_lid(material: &Material, host: &mut impl Host) -> Result<Fit, Halt> {
    let Material {
        recording, setup, ..
    } = material;
    let emg = setup.channel_with(Role::EyelidEmg).ok_or(Halt::NoChannel)?;
    let lid = setup
        .channel_with(Role::MeasuredLid)
        .ok_or(Halt::NoChannel)?;
    let Blocks {
        rate_hz, frames, ..
    } = Blocks::of(recording, [emg, lid]);
    let frames = frames.min(eyelid::samples_to_fit(rate_hz));
    let read = |channel| Tap::of(setup, channel).read(recording, 0..frames, rate_hz);
    host.report(0.0).await?;
    let output = setup.channels[emg].sensor_output;
    let fit = eyelid::fit(
        &read(emg),
        &read(lid),
        rate_hz,
        material.lid.variant,
        output,
    );
    host.report(1.0).await?;
    fit.map_err(Halt::Lid)
}
