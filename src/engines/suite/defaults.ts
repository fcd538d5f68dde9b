// Apart from the engine, so that `--help` need not load that.
import { HUNT_DEFAULTS, type RunDefaults } from '../runs/options';

export const SUITE_DEFAULTS: RunDefaults = { ...HUNT_DEFAULTS, runs: 30 };
