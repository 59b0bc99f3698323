// One replay, with all that --why listens for.

import type { Project } from '../../model/project';
import { type BuildFolder, type Planned, Replay } from '../../record/replay';
import { History } from '../history';
import { FLAG_VARIABLE } from '../plain-flags';
import { Choices } from './choices';
import { Flow } from './flow';
import { Trail } from './trail';
import { Words } from './words';

export class Inquiry {
  readonly replay: Replay;
  readonly project: Project;
  readonly flow: Flow;
  readonly choices: Choices;
  readonly trail: Trail;
  private readonly history: History;
  private result: (Planned & { readonly words: Words }) | undefined;

  /** Listen to `replay` for more, and then run it. */
  constructor(readonly folder: BuildFolder) {
    this.replay = new Replay(folder);
    this.project = this.replay.project;
    this.flow = new Flow(this.replay);
    this.history = new History(this.replay, (name) => FLAG_VARIABLE.test(name));
    this.choices = new Choices(folder);
    this.trail = new Trail(this.replay, this.flow, this.choices);
  }

  run(): this {
    this.replay.run();
    return this;
  }

  /** Throws a UserError if the project has errors. */
  plan(): Planned & { readonly words: Words } {
    if (!this.result) {
      const planned = this.replay.plan();
      this.result = { ...planned, words: new Words(planned.resolver, this.history) };
    }
    return this.result;
  }
}
