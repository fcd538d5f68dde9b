import { useEffect, useRef, useState } from 'preact/hooks';

import { LESSONS, sessionOf } from '../lessons';
import { fromFragment, LinkError, toFragment } from '../link';
import type { Session } from '../session';

/** Browsers refuse to rewrite the address at the pace of a slider. */
const ADDRESS_PAUSE_MS = 350;

interface State {
  readonly session: Session;
  /** Why the address could not be read. The address then stays as it is, until the reader does something. */
  readonly linkProblem?: string;
}

export interface SessionControls extends State {
  readonly change: (changes: Partial<Session>) => void;
  /** Starts afresh, with an entry in the browser's history so that Back returns to the reader's edits. */
  readonly open: (session: Session) => void;
}

function readAddress(): State {
  const firstLesson = sessionOf(LESSONS[0]);
  try {
    return { session: location.hash === '' ? firstLesson : fromFragment(location.hash) };
  } catch (error) {
    if (error instanceof LinkError) return { session: firstLesson, linkProblem: error.message };
    throw error;
  }
}

/** The page's state, kept in its address. */
export function useSession(): SessionControls {
  const [state, setState] = useState(readAddress);
  const lastWrite = useRef(-Infinity);

  useEffect(() => {
    const follow = (): void => setState(readAddress());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);

  useEffect(() => {
    if (state.linkProblem !== undefined) return undefined;
    const addressThen = location.hash;
    const write = (): void => {
      // The reader may have gone elsewhere in the meantime.
      if (location.hash !== addressThen) return;
      lastWrite.current = performance.now();
      history.replaceState(null, '', toFragment(state.session));
    };
    const timer = setTimeout(write, Math.max(0, lastWrite.current + ADDRESS_PAUSE_MS - performance.now()));
    return () => clearTimeout(timer);
  }, [state]);

  return {
    ...state,
    change: (changes) => setState(({ session }) => ({ session: { ...session, ...changes } })),
    open: (session) => {
      history.replaceState(null, '', toFragment(state.session));
      history.pushState(null, '', toFragment(session));
      setState({ session });
    },
  };
}
