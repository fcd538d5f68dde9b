import type { PerlRuntime } from '../..';
import type { HashState } from '../run-script';
import { counted, listed, quoted } from '../wording';
import { drawBuckets, MOST_SQUEEZE } from './buckets';
import { drawFields } from './fields';
import { rowsOf } from './rows';
import { FONT_FAMILY, FONT_SIZE, type Palette, PAPER_PALETTE } from './style';
import { type Shape, shape, toSvgText } from './svg';

/** A larger hash is drawn this many buckets at a time. */
export const BUCKETS_SHOWN = 32;

const GAP = 10;
const MARGIN = 12;

export interface PictureOptions {
  /** The room there is. The picture is wider only if a chain needs it. */
  readonly width: number;
  readonly palette: Palette;
  readonly firstBucket?: number;
  readonly selectedKey?: string | undefined;
}

export interface Picture {
  readonly svg: Shape;
  readonly width: number;
  readonly height: number;
  /** Whether it can be scaled to the room there is. If not, it has to scroll. */
  readonly fits: boolean;
  /** The width that is left free to the right of the chains. */
  readonly spareWidth: number;
}

export function drawHash(state: HashState, runtime: PerlRuntime, options: PictureOptions): Picture {
  const rows = rowsOf(state, runtime, options.firstBucket ?? 0, BUCKETS_SHOWN);
  const buckets = drawBuckets(rows, { ...options, touchedKey: state.touchedKey });
  const width = Math.max(options.width, buckets.width);
  const fits = width <= options.width * MOST_SQUEEZE;
  const fields = drawFields(state, fits ? width : options.width, options.palette);
  const height = fields.height + GAP + buckets.height;
  const spareWidth = buckets.columns === 1 ? width - buckets.width : 0;
  const attributes = {
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': describe(state),
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
    fill: options.palette.ink,
  };
  const table = shape('g', { transform: `translate(0 ${fields.height + GAP})` }, buckets.shapes);
  return { svg: shape('svg', attributes, [shape('g', {}, fields.shapes), table]), width, height, fits, spareWidth };
}

/** A file that stands alone, on a white sheet so that it can be read on a dark page too. */
export function drawHashAsFile(state: HashState, runtime: PerlRuntime, room: number): string {
  const { svg, ...size } = drawHash(state, runtime, { width: room, palette: PAPER_PALETTE });
  const [width, height] = [size.width + 2 * MARGIN, size.height + 2 * MARGIN];
  const frame = {
    xmlns: 'http://www.w3.org/2000/svg',
    ...svg.attributes,
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  const sheet = shape('rect', { width, height, rx: 8, fill: PAPER_PALETTE.paper });
  return toSvgText(
    shape('svg', frame, [sheet, shape('g', { transform: `translate(${MARGIN} ${MARGIN})` }, svg.children)]),
  );
}

/** The picture in words, for a screen reader. */
function describe({ name, inspection, scalar }: HashState): string {
  const { chains, keys, fill, riter, eiter, lazyDelete } = inspection;
  const used = [...chains.entries()].filter(([, chain]) => chain.length > 0);
  const iterator = riter === -1 ? 'The iterator is idle' : `RITER is ${riter}, EITER is ${quoted(eiter)}`;
  return (
    `${name} has ${counted(keys, 'key')} in ${fill} of ${chains.length} buckets, and is ${scalar} in scalar context. ` +
    `${iterator}${lazyDelete ? ', and LAZYDEL is set' : ''}. ` +
    `It holds ${listed(used, ([bucket, chain]) => `${listed(chain, quoted)} in bucket ${bucket}`)}.`
  );
}
