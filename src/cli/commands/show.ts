import type { Command } from 'commander';

export function defineShow(command: Command): void {
  command.description("draw a hash's buckets, chains and traversal order");
}
