import type { Command } from 'commander';

export function defineKeys(command: Command): void {
  command.description("print keys in Perl's order");
}
