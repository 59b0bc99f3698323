// Names the line that put a word of a built command there.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import type { Plan } from '../../plan/step';
import { type Place, placeOf } from '../../record/places';
import type { Words } from '../why/words';

export interface WordOrigin {
  /** Such as `CMAKE_C_FLAGS`. */
  readonly source: Bytes;
  readonly place: Place | undefined;
}

/** Takes a step's first output, and a word as `comparableWords` gives it. */
export type OriginFinder = (output: Bytes, word: Bytes) => WordOrigin | undefined;

export function originFinder({ project, steps }: Plan, words: Words): OriginFinder {
  const byOutput = new Map(steps.map((step) => [step.outputs[0], step]));
  const known = new Map<Bytes, WordOrigin | undefined>();
  return (output, text) => {
    const step = byOutput.get(output);
    const own = step?.target && words.of(step.target);
    if (!own) return undefined;
    const key = `${own.target.name} ${step.kind} ${text}`;
    if (known.has(key)) return known.get(key);
    const isIt = (value: Bytes): boolean =>
      value === text || value.replace(/:+$/, '') === text || absolute(value, own.lines[0].cwd) === text;
    const word = own.words.find(({ stage, value }) => stage === step.kind && isIt(value));
    const [origin] = word ? own.origins(word) : [];
    const place = placeOf(project, origin?.backtrace);
    const isWritten = place && origin.requirement && origin.requirement.property !== 'COMPILE_FEATURES';
    known.set(key, origin && { source: isWritten ? `${place.command}()` : origin.source, place });
    return known.get(key);
  };
}
