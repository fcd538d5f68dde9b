import type { Command } from 'commander';

export function defineVerify(command: Command): void {
  command.description('check this package against a real perl');
}
