import { counted, listed, quoted } from '../narrating/wording';
import type { HashState } from '../running/scene';
import { drawBuckets } from './buckets';
import type { EntryOptions } from './entry';
import { drawFields } from './fields';
import { layOut } from './layout';
import { rowsOf } from './rows';
import { FONT_FAMILY, FONT_SIZE, PAPER_PALETTE } from './style';
import { type Shape, shape, toSvgText } from './svg';

/** A larger hash is drawn this many buckets at a time. */
export const BUCKETS_SHOWN = 32;

const GAP = 3;
const MARGIN = 12;

export interface PictureOptions extends Omit<EntryOptions, 'touchedKey'> {
  /** The room there is. The picture is wider, and has to be scaled down, only if one entry needs that. */
  readonly width: number;
  readonly firstBucket?: number;
}

export interface Picture {
  readonly svg: Shape;
  readonly width: number;
  readonly height: number;
  /** The width that is left free to the right of the buckets and chains. */
  readonly spareWidth: number;
}

export function drawHash(state: HashState, options: PictureOptions): Picture {
  const layout = layOut(rowsOf(state, options.firstBucket ?? 0, BUCKETS_SHOWN), options.width);
  const width = Math.max(options.width, layout.width);
  const fields = drawFields(state, width, options.palette);
  const height = fields.height + GAP + layout.height;
  const attributes = {
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': describe(state),
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
    fill: options.palette.ink,
  };
  const buckets = drawBuckets(layout, { ...options, touchedKey: state.touchedKey });
  const table = shape('g', { transform: `translate(0 ${fields.height + GAP})` }, buckets);
  const svg = shape('svg', attributes, [shape('g', {}, fields.shapes), table]);
  return { svg, width, height, spareWidth: width - layout.width };
}

/** A file that stands alone, on a white sheet so that it can be read on a dark page too. */
export function drawHashAsFile(state: HashState, room: number): string {
  const { svg, ...size } = drawHash(state, { width: room, palette: PAPER_PALETTE });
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
