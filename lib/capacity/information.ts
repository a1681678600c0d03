import { createChannel, type Signaling, WINDOW } from "./channel.js";
import type { Mass } from "./masses.js";
import { OutputDensity } from "./output.js";

// Further from 0 than any kernel reaches, so that the folded channel's mirror image plays no part.
const CLEAR_OF_ZERO = WINDOW;

/**
 * The mutual information, in nats, of any discrete input in noise deviations: signed amplitudes that need not be
 * symmetric, or the radii of rings.
 */
export function informationOf(signaling: Signaling, masses: readonly Mass[]): number {
  const peak = masses.reduce((largest, { position }) => Math.max(largest, Math.abs(position)), 0);
  if (signaling === "complex") return OutputDensity.of(createChannel(signaling, peak), masses).mutualInformation();
  // A shift changes no information. The folded channel then adds a random sign, which is exactly one more bit.
  const shift = peak + CLEAR_OF_ZERO;
  const shifted = masses.map(({ position, probability }) => ({ position: position + shift, probability }));
  return Math.max(0, OutputDensity.of(createChannel(signaling, peak + shift), shifted).mutualInformation() - Math.LN2);
}
