import { StageBars } from '../../src/cli/progress-bar';

afterEach(() => jest.restoreAllMocks());

test.each([
  [{ total: 100, unit: 'runs' }, '20/100 runs, about 80 s left\n'],
  [{ total: 1000, unit: 'runs', isLimit: true }, '20/1000 runs, at most 16 min left\n'],
])('a stage of %j that has made 20 runs in 20 seconds shows the time left', (stage, line) => {
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  const now = jest.spyOn(Date, 'now').mockReturnValue(0);
  const { isTTY } = process.stderr;
  process.stderr.isTTY = false;
  const bars = new StageBars();
  bars.show({ ...stage, done: 0 });
  now.mockReturnValue(20_000);
  bars.show({ ...stage, done: 20 });
  process.stderr.isTTY = isTTY;
  expect(write.mock.calls).toEqual([[line]]);
});
