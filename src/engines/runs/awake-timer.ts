const LONGEST_TICK_MILLISECONDS = 200;
const FEWEST_TICKS = 10;

/**
 * Like `setTimeout`, but counts ticks and not the clock. A pause of this process, as from Ctrl-Z, then costs one tick
 * however long it is. Returns the function that cancels it.
 */
export function afterSecondsAwake(seconds: number, action: () => void): () => void {
  let ticksLeft = Math.max(FEWEST_TICKS, Math.ceil((1000 * seconds) / LONGEST_TICK_MILLISECONDS));
  const timer = setInterval(
    () => {
      if (--ticksLeft > 0) return;
      clearInterval(timer);
      action();
    },
    (1000 * seconds) / ticksLeft,
  );
  return () => clearInterval(timer);
}
