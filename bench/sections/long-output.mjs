import { probe, repeat } from '../probe.mjs';
import { heading, median, target } from '../report.mjs';

const WORKLOADS = [
  { title: 'one line of 10 MB', name: 'line', size: 10e6, verdict: 'order' },
  { title: '8 MB of JSON', name: 'json', size: 8e6, verdict: 'order' },
  { title: '20,000 lines with a time and a process id', name: 'log', size: 20_000, verdict: 'same' },
];

export function reportLongOutput({ rounds }) {
  heading('Hunts with long output');
  for (const { title, name, size, verdict } of WORKLOADS) {
    const [half, full] = [size / 2, size].map((part) => repeat(rounds, () => probe('long-output.mjs', name, part)));
    const wrong = [...half, ...full].find((result) => result.verdict !== verdict);
    if (wrong) throw new Error(`The verdict on ${title} is ${wrong.verdict}, and should be ${verdict}`);

    const all = (figure, results = full) => results.map((result) => result[figure]);
    const growth = all('ownSeconds').map((seconds) => seconds / median(all('ownSeconds', half)));
    target(`${title}, seconds`, all('seconds'), { atMost: 10 });
    target(`${title}, CPU seconds without perl's`, all('ownSeconds'), { atMost: 10 });
    target(`${title}, those over the ones for half the output`, growth, { atMost: 2.5 });
    target(`${title}, peak MB`, all('megabytes'), { atMost: 400 });
    target(`${title}, longest wait of Ctrl-C in seconds`, all('longestPause'), { atMost: 1 });
  }
}
