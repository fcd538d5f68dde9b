import { withJestReportSettled } from '../../../src/engines/runs/jest-report';
import { OutputRecorder } from '../../../src/engines/runs/output';

function settled(text: string): string {
  const recorder = new OutputRecorder();
  recorder.add(Buffer.from(text));
  return Buffer.concat(withJestReportSettled(recorder).start).toString();
}

const totals = (time: string) =>
  `\nTest Suites: 1 failed, 1 passed, 2 total\nTests:       1 failed, 1 passed, 2 total\nTime:        ${time}\nRan all test suites.\n`;
const failure = (received: string) => `FAIL ./b.test.js\n  ● b\n\n    Received: "${received}"\n\n`;

test('the order of the files, and what was slow, are left out', () => {
  expect(settled(`PASS ./a.test.js (5.1 s)\n  ✓ a (2 ms)\n${failure('x,y')}${totals('6.2 s')}`)).toBe(
    settled(`${failure('x,y')}PASS ./a.test.js\n  ✓ a\n${totals('0.5 s, estimated 7 s')}`),
  );
});

test('what a file says stays', () => {
  expect(settled(failure('x,y') + totals('1 s'))).not.toBe(settled(failure('y,x') + totals('1 s')));
});

test("another program's PASS lines keep their order", () => {
  const text = 'PASS b\nPASS a\nTest Suites: 2 total\n';
  expect(settled(text)).toBe(text);
});
