import type { Command } from 'commander';

export function defineFindSeed(command: Command): void {
  command.description('find a seed under which perl gives a wanted order');
}
