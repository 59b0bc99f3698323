// Plans one target again while watching what the planner reads, or with one setting hidden from it.

import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { Stop, UserError } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';
import { printerFor } from '../../plan/command';
import { linksDeviceCode } from '../../plan/link/device';
import { BuildOrder } from '../../plan/order';
import { Settings } from '../../plan/settings';
import type { Step } from '../../plan/step';
import { planTarget } from '../../plan/target';
import { createResolver } from '../../resolve';
import type { Resolver } from '../../resolve/resolver';

export type Stage = 'compile' | 'link';

export interface Line {
  readonly stage: Stage;
  readonly step: Step;
  readonly cwd: Bytes;
  /** As the program gets them, with those of a response file. */
  readonly words: readonly Bytes[];
}

/** Takes a setting away, and returns what brings it back. */
export type Hiding = () => () => void;

/** Gives a directory's variables other values, until the result is called. */
export function intercept(
  directory: Directory,
  read: (name: Bytes, value: Bytes | undefined) => Bytes | undefined,
): () => void {
  const { get } = directory;
  directory.get = (name) => read(name, get.call(directory, name));
  return () => Object.assign(directory, { get });
}

export class Experiments {
  private readonly order: BuildOrder;

  constructor(private readonly resolver: Resolver) {
    this.order = new BuildOrder(resolver);
  }

  /** The target's lines, and the variables that were read for each stage. */
  observe(target: Target): { lines: Line[]; reads: Record<Stage, Map<Bytes, Bytes>> } {
    const reads = { compile: new Map<Bytes, Bytes>(), link: new Map<Bytes, Bytes>() };
    // The order of targets reads much, and puts nothing on a line.
    this.order.beforeCompiling(target);
    let stage: Stage = 'compile';
    const stop = intercept(target.directory, (name, value) => {
      if (value) reads[stage].set(name, value);
      return value;
    });
    try {
      const steps = this.plan(target, () => {
        stage = 'link';
      });
      stage = 'compile';
      return { lines: this.linesOf(steps), reads };
    } finally {
      stop();
    }
  }

  /** Undefined if the target cannot be planned without the setting. */
  without(target: Target, hide: Hiding): Line[] | undefined {
    const restore = hide();
    try {
      return this.linesOf(this.plan(target));
    } catch (error) {
      if (error instanceof UserError || error instanceof Stop) return undefined;
      throw error;
    } finally {
      restore();
    }
  }

  /** With a resolver that remembers nothing, so that every variable is read where it is needed. */
  private plan(target: Target, onLinking?: () => void): Step[] {
    const { project, host, config, upperConfig } = this.resolver;
    const fresh = createResolver(project, host, new Reporter(() => {}), config);
    const resolver: Resolver = {
      ...fresh,
      derived: (derive, directory, language) => derive(directory, language, upperConfig),
      linkLanguage(linked) {
        onLinking?.();
        return fresh.linkLanguage(linked);
      },
    };
    return planTarget(new Settings(resolver, target, { ...project.traits, wantsInspection: false }), this.order);
  }

  private linesOf(steps: readonly Step[]): Line[] {
    const printer = printerFor({ project: this.resolver.project, nativeConfig: this.resolver.config });
    return steps.flatMap((step) => {
      const { kind, commands, responseFile } = step;
      const stage = linksDeviceCode(step) ? 'link' : kind;
      if (stage !== 'compile' && stage !== 'link') return [];
      return [...commands, ...(responseFile ? [responseFile.content] : [])].map(({ line, cwd }) => ({
        stage,
        step,
        cwd,
        words: splitShellWords(printer.line(line, cwd)),
      }));
    });
  }
}
