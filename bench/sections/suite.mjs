import { probe, repeat } from '../probe.mjs';
import { heading, target, withSpread } from '../report.mjs';

export function reportSuite({ rounds }) {
  heading('A clean suite');
  const results = repeat(rounds, () => probe('suite.mjs'));
  const ratios = (meter) => results.map(({ hunt, loop }) => hunt[meter] / loop[meter]);
  target(`time of hunt --each / its ${results[0].runs} runs in a shell loop`, ratios('elapsed'), { atMost: 1.2 });
  console.log(`  in CPU time: ${withSpread(ratios('cpu'))}`);
}
