// Text::Tabs
import { toIndex } from '../../builtins/operators/integers';
import { scalarNamed } from '../../builtins/program/packages';
import { type Scalar, toPerlString } from '../../scalar/stringify';
import { isDefined } from '../../scalar/truth';
import { expandTabs, restoreTabs } from './text/tabs';

const tabstop = scalarNamed('Text::Tabs::tabstop');
tabstop.value = 8;

export const expand = Object.assign(
  (texts: readonly Scalar[] = []): string[] =>
    texts.map((text) => expandTabs(toPerlString(text), toIndex(tabstop.value))),
  { scalar: (texts: readonly Scalar[] = []): string | undefined => expand(texts)[0] },
);

export const unexpand = Object.assign(
  (texts: readonly Scalar[] = []): (string | undefined)[] =>
    texts.map((text) => (isDefined(text) ? restoreTabs(toPerlString(text), toIndex(tabstop.value)) : undefined)),
  { scalar: (texts: readonly Scalar[] = []): string | undefined => unexpand(texts)[0] },
);
