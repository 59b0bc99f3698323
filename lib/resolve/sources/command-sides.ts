// The two configurations of a custom command: that of its outputs, and that of the build file, whose tools run it.
// They differ only in a cross configuration.

import type { Bytes } from '../../base/bytes';
import { type GenexContext, Notes } from '../../genex/context';
import { evaluateSequence, evaluateText } from '../../genex/evaluate';
import { literalOf, sourceOf } from '../../genex/parse';
import type { CustomCommand } from '../../model/custom-command';
import type { Target } from '../../model/target';
import { directoryContext, type ResolverState } from '../state';

export class Side {
  /** The targets that must be built in this configuration before the command runs. */
  readonly targets = new Set<Target>();
  readonly plain: GenexContext;
  readonly collecting: GenexContext;

  constructor(
    readonly state: ResolverState,
    { directory, backtrace }: CustomCommand,
    head: Target | undefined,
  ) {
    this.plain = directoryContext(state, directory, backtrace, head);
    this.collecting = { ...this.plain, notes: new Notes(this.targets) };
  }
}

/** Evaluates text in `usual`, but for the parts that $<OUTPUT_CONFIG:...> and $<COMMAND_CONFIG:...> give to a side. */
export function evaluateOnSides(
  text: Bytes,
  usual: GenexContext,
  sides: Record<'output' | 'tool', GenexContext>,
): Bytes {
  if (!text.includes('_CONFIG:')) return evaluateText(text, usual);
  const parts = usual.queries.parse(text).map((piece) => {
    if (typeof piece === 'string') return piece;
    const name = literalOf(piece.name);
    const side = name === 'OUTPUT_CONFIG' ? sides.output : name === 'COMMAND_CONFIG' && sides.tool;
    return side ? evaluateText(piece.parameters.map(sourceOf).join(','), side) : evaluateSequence([piece], usual);
  });
  return parts.join('');
}
