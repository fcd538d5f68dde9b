import { currentRuntime, PerlHash, PerlRuntime, setRuntime, withRuntime } from 'perlhash';

const [outer, inner] = [new PerlRuntime(), new PerlRuntime({ version: '5.36' })];

beforeEach(() => setRuntime(outer));

test('a hash keeps the runtime that it was made in', () => {
  const hash = withRuntime(inner, () => new PerlHash([['a', 1]]));
  expect(currentRuntime()).toBe(outer);
  expect(hash.runtime).toBe(inner);
  expect(hash.scalar()).toBe(1);
});

test('withRuntime ends with a throw', () => {
  const fail = () => {
    setRuntime(new PerlRuntime());
    throw new Error('planted');
  };
  expect(() => withRuntime(inner, fail)).toThrow('planted');
  expect(currentRuntime()).toBe(outer);
});

test('withRuntime lasts until a promise settles', async () => {
  const run = withRuntime(inner, async () => {
    await new Promise(setImmediate);
    throw new Error(currentRuntime().version);
  });
  await expect(run).rejects.toThrow('5.36');
  expect(currentRuntime()).toBe(outer);
});

test('scopes may end out of order', async () => {
  const endings: (() => void)[] = [];
  const runs = [inner, new PerlRuntime()].map((runtime) =>
    withRuntime(runtime, () => new Promise<void>((resolve) => endings.push(resolve))),
  );
  for (const [index, end] of endings.entries()) await (end(), runs[index]);
  expect(currentRuntime()).toBe(outer);
});

test('options are no runtime', () => {
  expect(() => setRuntime({ version: '5.36' } as PerlRuntime)).toThrow('Expected a PerlRuntime');
  expect(currentRuntime()).toBe(outer);
});

test('tasks that overlap each have their own runtime, and setRuntime stays within its task', async () => {
  const other = new PerlRuntime();
  const seenAfterPause = async () => (await new Promise(setImmediate), currentRuntime());
  const seen = await Promise.all([
    withRuntime(inner, seenAfterPause),
    withRuntime(inner, () => (setRuntime(other), seenAfterPause())),
    seenAfterPause(),
  ]);
  expect([inner, other, outer].map((runtime) => seen.indexOf(runtime))).toEqual([0, 1, 2]);
});
