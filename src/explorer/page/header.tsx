import type { VNode } from 'preact';

import { type Lesson, LESSONS } from '../lessons';
import { toFragment } from '../link';
import type { CaptureFile, Session } from '../session';
import { CaptureButton } from './capture-button';
import { CopyButton } from './copy-button';
import { Icon } from './icon';
import { switchTheme } from './theme';

interface Props {
  readonly session: Session;
  readonly onOpen: (lesson: Lesson) => void;
  readonly onCapture: (capture: CaptureFile) => void;
}

function noteOnLink({ capture }: Session): string {
  if (!capture) return 'It holds the script, the choices and the step, and works wherever this page does.';
  return capture.isShared
    ? 'It holds the whole capture, with its seed, keys and values, and nothing of your script.'
    : 'It holds nothing of the capture, and opens the script that you had before.';
}

export function Header({ session, onOpen, onCapture }: Props): VNode {
  return (
    <header>
      <p class="brand">
        <b>perlhash</b> <span>explorer</span>
      </p>
      <nav aria-label="Lessons">
        {LESSONS.map((lesson, index) => (
          <button
            key={lesson.id}
            aria-current={!session.capture && lesson.id === session.lesson}
            title={lesson.title}
            onClick={() => onOpen(lesson)}
          >
            <b>{index + 1}</b> <span>{lesson.label}</span>
          </button>
        ))}
      </nav>
      <div class="tools">
        <CaptureButton onCapture={onCapture} />
        <CopyButton
          label="Copy link"
          note={noteOnLink(session)}
          text={() => new URL(toFragment(session), location.href).href}
        />
        <button class="icon" aria-label="Switch between light and dark" title="Light or dark" onClick={switchTheme}>
          <Icon name="theme" />
        </button>
      </div>
    </header>
  );
}
