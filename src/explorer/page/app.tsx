import type { VNode } from 'preact';

import { LESSONS, sessionOf } from '../lessons';
import { noteOnBytes } from '../narrating/wording';
import type { CaptureFile } from '../session';
import { CaptureText } from './capture-text';
import { ChoiceForm } from './choice-form';
import { Editor } from './editor';
import { Header } from './header';
import { LessonText } from './lesson-text';
import { Output } from './output';
import { Pane } from './pane';
import { Reference } from './reference';
import { Transport } from './transport';
import { useCaptureOutcome, useOutcome } from './use-outcome';
import { useReveal } from './use-reveal';
import { useSession } from './use-session';

export function App(): VNode {
  const { session, opening, drafts, linkProblem, change, open, restoreDraft } = useSession();
  const { source, choices, selectedKey, capture } = session;
  const lesson = LESSONS.find(({ id }) => id === session.lesson);
  const scripted = [useOutcome(source, choices[0], opening), useOutcome(source, choices[1], opening)];
  const captured = useCaptureOutcome(capture);
  const outcomes = captured ? [captured] : scripted.filter((outcome) => outcome !== undefined);
  const compared = outcomes.length === 2;
  const results = outcomes.flatMap(({ result }) => result ?? []);

  const stepCount = Math.max(0, ...results.map(({ run }) => run.steps.length));
  const step = Math.max(0, Math.min(session.step ?? Infinity, stepCount - 1));
  const syntaxError = results[0]?.syntaxError;
  const error = syntaxError ?? results.find(({ run }) => run.error)?.run.error;
  const span = syntaxError ? undefined : results.find(({ run }) => step < run.steps.length)?.run.steps[step].span;
  const program = results[0]?.run.program;
  const revealPicture = useReveal();

  const showCapture = (file: CaptureFile | undefined): void =>
    change({ capture: file, step: 0, selectedKey: undefined });
  const nameOf = (side: number): string => (compared ? `Run ${side + 1}` : 'The run');
  const formOf = (side: number): VNode => (
    <ChoiceForm
      name={nameOf(side)}
      choice={choices[side]}
      compared={compared}
      onChoose={(choice) => change({ choices: choices.with(side, choice) })}
      onCompare={() => change({ choices: compared ? choices.toSpliced(side, 1) : [choices[0], choices[0]] })}
    />
  );

  return (
    <>
      <Header session={session} onOpen={(chosen) => open(sessionOf(chosen))} onCapture={showCapture} />
      {linkProblem && (
        <p class="problem link-problem" role="alert">
          {linkProblem} Here is the first lesson instead.
        </p>
      )}
      <main>
        <div class="script">
          {capture ? (
            <CaptureText
              capture={capture}
              result={captured?.result}
              onShare={(isShared) => change({ capture: { ...capture, isShared } })}
              onClose={() => showCapture(undefined)}
            />
          ) : (
            <>
              {drafts.length > 0 && (
                <p class="draft">
                  {drafts.length === 1 ? 'Your script is kept.' : `${drafts.length} scripts of yours are kept.`}{' '}
                  <button onClick={restoreDraft}>Back to your script</button>
                </p>
              )}
              <LessonText lesson={lesson} />
              <Editor
                source={source}
                span={span}
                error={error}
                note={program && !syntaxError ? noteOnBytes(program) : undefined}
                onEdit={(text) => change({ source: text, step: undefined })}
              />
            </>
          )}
        </div>
        <div class="stage">
          <Transport
            key={capture?.name ?? session.lesson}
            step={step}
            count={stepCount}
            onStep={(next) => {
              change({ step: next });
              revealPicture();
            }}
          />
          <div class={compared ? 'panes compared' : 'panes'}>
            {outcomes.map((outcome, side) => (
              <Pane
                key={`${side} ${capture?.name ?? session.lesson}`}
                name={nameOf(side)}
                form={capture ? undefined : formOf(side)}
                outcome={outcome}
                step={step}
                selectedKey={selectedKey}
                onSelect={(key) => change({ selectedKey: key === selectedKey ? undefined : key })}
              />
            ))}
          </div>
        </div>
        <div class="aftermath">
          {outcomes.map(
            ({ result }, side) =>
              result && (
                <Output
                  key={side}
                  title={compared ? `Output ${side + 1}` : 'Output'}
                  result={result}
                  step={step}
                  hasScript={!capture}
                />
              ),
          )}
          <Reference />
        </div>
      </main>
    </>
  );
}
