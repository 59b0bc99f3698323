// Which of a folder's several configurations a question is about, and how its answer says so.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { requireConfiguration } from '../model/configurations';
import type { BuildFolder, Planned } from '../record/replay';
import type { Answer } from './answer';
import { type BuiltFolder, builtConfigurations } from './built/folder';

/** The parts of a question that can name a configuration. */
export interface Asked {
  readonly subject?: Bytes;
  readonly target?: Bytes;
  readonly config?: Bytes;
}

const GOAL = /^([\w.+@/-]+(?:::[\w.+-]+)*):([^:/]+)$/;

/** Reads `app:Debug` as Ninja does. The subject of --why may be any text, so that must end in a known configuration. */
export function splitGoals(folder: BuiltFolder, asked: Asked, isAnyText: boolean): Asked {
  const known = builtConfigurations(folder);
  const result = { ...asked };
  for (const part of ['subject', 'target'] as const) {
    const [goal, name, config] = GOAL.exec(asked[part] ?? '') ?? [];
    if (!goal || known.length === 0) continue;
    if (part === 'subject' && !known.includes(config) && (isAnyText || config.includes('.'))) continue;
    if (result.config !== undefined && result.config !== config)
      throw new UserError(`"${goal}" names another configuration than ${result.config}. Ask about one at a time.`);
    result[part] = name;
    result.config = requireConfiguration(config, known, `"${goal}"`);
  }
  return result;
}

function noteOn({ plan, plans }: Planned): Bytes {
  const others = plans.flatMap(({ config }) => (config === plan.config ? [] : config));
  return `This is about the configuration ${plan.config}.${others.length > 0 ? ` --config can name ${others.join(', ')}.` : ''}`;
}

/** Says which configuration `ask` has planned, if there is a choice. `mark` starts that line. */
export function namingConfiguration(planned: () => Planned | undefined, ask: () => Answer, mark: Bytes = ''): Answer {
  const chosen = (): Planned | undefined => (planned()?.plan.project.traits.multiConfig ? planned() : undefined);
  try {
    const [answer, about] = [ask(), chosen()];
    if (!about) return answer;
    return {
      ...answer,
      data: { configuration: about.plan.config, ...answer.data },
      lines: (limit) => [mark + noteOn(about), ...answer.lines(limit)],
    };
  } catch (error) {
    const about = chosen();
    if (!(error instanceof UserError) || !about) throw error;
    throw new UserError(`${error.message}\n${noteOn(about)}`, error.backtrace);
  }
}

/** The same folder, and what has last been planned in it. */
export function watchingPlans(folder: BuildFolder): [BuildFolder, () => Planned | undefined] {
  let last: Planned | undefined;
  const plan: BuildFolder['plan'] = (cx) => {
    last = folder.plan(cx);
    return last;
  };
  return [{ ...folder, plan }, () => last];
}
