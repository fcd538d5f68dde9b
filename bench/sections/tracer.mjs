import { probe, repeat } from '../probe.mjs';
import { heading, target, withSpread } from '../report.mjs';

export function reportTracer({ size = 200_000, rounds }) {
  heading('The tracer');
  for (const workload of ['records', 'one large hash', 'tiny hashes']) {
    const results = repeat(rounds, () => probe('tracer.mjs', workload, size));
    const ratios = (use) => results.map((seconds) => seconds[use] / seconds.plain);
    target(`${workload}, CPU time traced for hunt / untraced`, ratios('hunt'), { atMost: 1.5 });
    console.log(`  with every walk logged for compare: ${withSpread(ratios('compare'))}`);
  }
}
