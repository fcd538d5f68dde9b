import type { VNode } from 'preact';

import { formatCount } from '../limits';
import { MOST_BYTES_IN_LINK } from '../link';
import type { CaptureFile } from '../session';
import type { Result } from './use-outcome';

interface Props {
  readonly capture: CaptureFile;
  /** Absent if the file is bad. */
  readonly result: Result | undefined;
  readonly onShare: (isShared: boolean) => void;
  readonly onClose: () => void;
}

/** What stands in place of the lesson and the script while a capture is open. */
export function CaptureText({ capture, result, onShare, onClose }: Props): VNode {
  return (
    <div class="lesson capture">
      <h1>{capture.name}</h1>
      <p>
        A capture holds a hash as a running perl had it. Each step is one more call of <code>each</code>, to the end of
        the walk. The file stays in this browser.
      </p>
      {result &&
        (capture.bytes.length > MOST_BYTES_IN_LINK ? (
          <p class="exercise">
            A link takes at most {formatCount(MOST_BYTES_IN_LINK)} bytes, so pass on the file itself.
          </p>
        ) : (
          <label class="exercise">
            <input
              type="checkbox"
              checked={capture.isShared}
              onChange={({ currentTarget }) => onShare(currentTarget.checked)}
            />
            <span>
              <b>Put the capture into the link.</b> Whoever has the link can then read the keys, the values and the
              seed, with which they could attack that process.
            </span>
          </label>
        ))}
      <button onClick={onClose}>Close the capture</button>
    </div>
  );
}
