import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CASES = readFileSync(join(__dirname, 'cases.pl'), 'latin1').split('\n# ---\n');
