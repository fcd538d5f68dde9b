// Sys::Hostname
import { hostname as nameOfHost } from 'node:os';

export function hostname(): string {
  return nameOfHost();
}
