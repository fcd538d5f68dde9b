import type { Command } from 'commander';

export function defineHunt(command: Command): void {
  command.description('run a command under many seeds, and group the results');
}
