import { type Command, InvalidArgumentError, Option } from 'commander';

import type { ExploreFlags } from '../explore/explore';

const LAST_PORT = 65_535;

const EXAMPLES = `
Examples:
  perlhash explore
  perlhash explore --port 8080
  perlhash explore --out explorer.html

The page is served to this machine only. The file needs no network, and can be handed on.`;

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= LAST_PORT) return Number(text);
  throw new InvalidArgumentError(`Give a port from 1 to ${LAST_PORT}, or 0 for any that is free.`);
}

export function defineExplore(command: Command): void {
  command
    .description('watch a hash work, step by step, in a browser')
    .option('--port <number>', 'the port to serve on (default: 5824, or else any that is free)', portNumber)
    .addOption(new Option('--out <file>', 'write the page to one HTML file, and serve nothing').conflicts('port'))
    .addHelpText('after', EXAMPLES)
    .action(async (flags: ExploreFlags) => {
      const { explore } = await import('../explore/explore.js');
      await explore(flags);
    });
}
