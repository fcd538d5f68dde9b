// The settings of a JSON::PP object, and its two booleans.
import { bless } from '../../../builtins/bless';
import { Cell } from '../../../scalar/cell';
import type { Scalar } from '../../../scalar/stringify';

// prettier-ignore
export const FLAGS = [
  'ascii', 'latin1', 'utf8', 'indent', 'canonical', 'space_before', 'space_after', 'allow_nonref', 'allow_blessed',
  'convert_blessed', 'allow_unknown', 'relaxed', 'escape_slash', 'shrink',
] as const;

export interface JsonOptions extends Partial<Record<(typeof FLAGS)[number], boolean>> {
  max_depth: number;
  indent_length: number;
  sort_by?: Scalar;
}

export const DEFAULT_OPTIONS: Readonly<JsonOptions> = { allow_nonref: true, max_depth: 512, indent_length: 3 };

export const TOO_DEEP = 'json text or perl structure exceeds maximum nesting level (max_depth set too low?)';

export const BOOLEAN_CLASS = 'JSON::PP::Boolean';
export const TRUE: Scalar = bless(new Cell(1), BOOLEAN_CLASS);
export const FALSE: Scalar = bless(new Cell(0), BOOLEAN_CLASS);
