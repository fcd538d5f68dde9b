/** `describe`, for tests that need something installed. Without it they skip, or fail when `CI` is set. */
export function describeWhen(available: boolean, needs: string, name: string, tests: () => void): void {
  if (available) return describe(name, tests);

  const message = `"${name}" needs ${needs}; .ci/run lists the Debian packages`;
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(message);
    });
  }
  process.stderr.write(`Skipped: ${message}\n`);
  test.skip(name, () => {});
}
