// Hunts long-output.pl with the default options, and prints what that took.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';

import { hunt } from 'perlhash/tools';

const script = fileURLToPath(new URL('long-output.pl', import.meta.url));
const delays = monitorEventLoopDelay();
delays.enable();
const { verdict } = await hunt({ command: ['perl', script, ...process.argv.slice(2)] });
// A pause at the very end is recorded only once a timer has fired.
await new Promise((resolve) => setTimeout(resolve, 20));

const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(
  JSON.stringify({
    verdict,
    seconds: process.uptime(),
    ownSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: (maxRSS * 1024) / 1e6,
    longestPause: delays.max / 1e9,
  }),
);
