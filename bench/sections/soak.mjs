import { probe } from '../probe.mjs';
import { heading, RELEASES, target } from '../report.mjs';

const OPERATIONS = 12_000_000;

export function reportSoak() {
  heading(`A soak of ${OPERATIONS.toLocaleString('en')} operations`);
  target('MB kept of 20 MB of strings that keys and values were cut from', [probe('kept-input.mjs')], { atMost: 1 });
  for (const release of RELEASES) {
    const { megabytes, uncollected } = probe('soak.mjs', release, OPERATIONS);
    console.log(`- ${release}, MB in use after each twelfth: ${megabytes.map((x) => x.toFixed(1)).join(' ')}`);
    target(`${release}, MB gained after the first twelfth`, [Math.max(...megabytes) - megabytes[0]], { atMost: 1 });
    target(`${release}, MB still held by deleted keys and values`, [uncollected], { atMost: 1 });
  }
}
