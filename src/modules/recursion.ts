/** A recursive function that does not use the call stack. It yields a call to make it, and is sent its result. */
export type Recursion<Result> = Generator<Recursion<Result>, Result, Result>;

/** Runs `call` to its end, however deep it goes. */
export function recurse<Result>(call: Recursion<Result>): Result {
  const calls = [call];
  let result: Result | undefined;
  while (calls.length > 0) {
    const step = calls[calls.length - 1].next(result as Result);
    if (step.done) {
      calls.pop();
      result = step.value;
    } else {
      calls.push(step.value);
    }
  }
  return result as Result;
}
