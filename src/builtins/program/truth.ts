import { isTrue } from '../../scalar/truth';

/** The value if Perl takes it for true, and otherwise `undefined`. So `$a || $b` is `ifTrue(a) ?? b`. */
export function ifTrue<T>(value: T): T | undefined {
  return isTrue(value) ? value : undefined;
}
