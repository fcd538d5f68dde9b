import type { VNode } from 'preact';

import { LESSONS, sessionOf } from '../lessons';
import { withNewSeed } from '../session';
import { Editor } from './editor';
import { Header } from './header';
import { LessonText } from './lesson-text';
import { Output } from './output';
import { Pane } from './pane';
import { Reference } from './reference';
import { Transport } from './transport';
import { useOutcome } from './use-outcome';
import { useSession } from './use-session';

export function App(): VNode {
  const { session, linkProblem, change, open } = useSession();
  const { source, choices, selectedKey } = session;
  const compared = choices.length === 2;
  const lesson = LESSONS.find(({ id }) => id === session.lesson);
  const outcomes = [useOutcome(source, choices[0]), useOutcome(source, choices[1])].filter(
    (outcome) => outcome !== undefined,
  );
  const results = outcomes.flatMap(({ result }) => result ?? []);

  const stepCount = Math.max(0, ...results.map(({ run }) => run.steps.length));
  const step = Math.max(0, Math.min(session.step ?? Infinity, stepCount - 1));
  const syntaxError = results[0]?.syntaxError;
  const error = syntaxError ?? results.find(({ run }) => run.error)?.run.error;
  const span = syntaxError ? undefined : results.find(({ run }) => step < run.steps.length)?.run.steps[step].span;

  return (
    <>
      <Header session={session} onOpen={(chosen) => open(sessionOf(chosen))} />
      {linkProblem && (
        <p class="problem link-problem" role="alert">
          {linkProblem} Here is the first lesson instead.
        </p>
      )}
      <main>
        <div class="script">
          <LessonText lesson={lesson} />
          <Editor
            source={source}
            span={span}
            error={error}
            onEdit={(text) => change({ source: text, step: undefined })}
          />
        </div>
        <div class="stage">
          <Transport key={session.lesson} step={step} count={stepCount} onStep={(next) => change({ step: next })} />
          <div class="panes">
            {outcomes.map((outcome, side) => (
              <Pane
                key={side}
                name={compared ? `Run ${side + 1}` : 'The run'}
                choice={choices[side]}
                outcome={outcome}
                step={step}
                selectedKey={selectedKey}
                compared={compared}
                onChoose={(choice) => change({ choices: choices.with(side, choice) })}
                onCompare={() =>
                  change({
                    choices: compared ? choices.toSpliced(side, 1) : [choices[0], withNewSeed(choices[0])],
                  })
                }
                onSelect={(key) => change({ selectedKey: key === selectedKey ? undefined : key })}
              />
            ))}
          </div>
        </div>
        <div class="aftermath">
          {outcomes.map(
            ({ result }, side) =>
              result && (
                <Output key={side} title={compared ? `Output ${side + 1}` : 'Output'} result={result} step={step} />
              ),
          )}
          <Reference />
        </div>
      </main>
    </>
  );
}
