import type { Command } from 'commander';

export function defineExplore(command: Command): void {
  command.description('watch a hash work, step by step, in a browser');
}
