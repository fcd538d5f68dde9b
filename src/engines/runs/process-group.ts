/** Windows has none, and would give a detached process a console window. */
export const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** Signals a run, with all that it has started. */
export function signalGroup(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -pid : pid, signal);
  } catch {
    // All of the group have ended.
  }
}
