// An order of keys on the command line, as in --order c,a,b.
import { Option } from 'commander';

export interface OrderFlags {
  readonly order: string;
  readonly separator: string;
}

export function separatorFlag(): Option {
  return new Option('--separator <text>', 'what separates the keys of --order').default(',');
}

export function splitOrder(keys: readonly string[], { order, separator }: OrderFlags): string[] {
  const parts = order.split(separator);
  if (separator !== '' && keys.some((key) => key.includes(separator)) && !parts.every((part) => keys.includes(part))) {
    throw new Error(`A key contains "${separator}", which separates the keys of --order. Choose another --separator`);
  }
  return parts;
}
