import { useEffect, useRef, useState } from 'preact/hooks';

import { LESSONS, sessionOf } from '../lessons';
import { fromFragment, LinkError, toFragment } from '../link';
import type { Session } from '../session';

/** Browsers refuse to rewrite the address at the pace of a slider. */
const ADDRESS_PAUSE_MS = 350;

interface State {
  readonly session: Session;
  /** Counts the lessons and links that have been opened. */
  readonly opening: number;
  /** The reader's own scripts that these have replaced, the latest last. */
  readonly drafts: readonly Session[];
  /** Why the address could not be read. The address then stays as it is, until the reader does something. */
  readonly linkProblem?: string | undefined;
}

export interface SessionControls extends State {
  readonly change: (changes: Partial<Session>) => void;
  /** Starts afresh, with an entry in the browser's history so that Back returns to the reader's edits. */
  readonly open: (session: Session) => void;
  /** Opens the latest draft. The script that it replaces, if that is the reader's too, comes after the others. */
  readonly restoreDraft: () => void;
}

type Address = Pick<State, 'session' | 'linkProblem'>;

function isOwnWork({ source }: Session): boolean {
  return source.trim() !== '' && !LESSONS.some((lesson) => lesson.source === source);
}

function opened(state: State, address: Address, goesLast = false): State {
  const replaced = isOwnWork(state.session) ? [{ ...state.session, capture: undefined }] : [];
  const others = state.drafts.filter(({ source }) => source !== state.session.source);
  const drafts = goesLast ? [...replaced, ...others] : [...others, ...replaced];
  return {
    ...address,
    opening: state.opening + 1,
    drafts: drafts.filter(({ source }) => source !== address.session.source),
  };
}

function readAddress(): Address {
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
  const [state, setState] = useState((): State => ({ ...readAddress(), opening: 0, drafts: [] }));
  const lastWrite = useRef(-Infinity);

  useEffect(() => {
    const follow = (): void => setState((old) => opened(old, readAddress()));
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

  function open(session: Session, goesLast?: boolean): void {
    history.replaceState(null, '', toFragment(state.session));
    history.pushState(null, '', toFragment(session));
    setState(opened(state, { session }, goesLast));
  }

  return {
    ...state,
    change: (changes) =>
      setState((old) => ({ ...old, session: { ...old.session, ...changes }, linkProblem: undefined })),
    open,
    restoreDraft: () => open(state.drafts[state.drafts.length - 1], true),
  };
}
