import type { ComponentChild, VNode } from 'preact';

import type { Lesson } from '../lessons';

/** Text in which backticks mark code. */
export function withCode(text: string): ComponentChild[] {
  return text.split('`').map((piece, index) => (index % 2 === 1 ? <code key={index}>{piece}</code> : piece));
}

export function LessonText({ lesson }: { readonly lesson: Lesson | undefined }): VNode {
  if (!lesson) return <h1>Your own script</h1>;
  return (
    <div class="lesson">
      <h1>{lesson.title}</h1>
      <p>{withCode(lesson.text)}</p>
      <p class="exercise">
        <b>Try it.</b> {withCode(lesson.exercise)}
      </p>
    </div>
  );
}
