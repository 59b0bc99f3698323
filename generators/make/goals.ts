// The names that people give to make, and the small Makefiles through which a subfolder reaches the top one.

import type { Bytes } from '../../lib/base/bytes';
import { extension, isWithin, relative } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Files } from '../../lib/host/files';
import type { Directory } from '../../lib/model/directory';
import type { Plan, Step } from '../../lib/plan/step';
import { HEADING } from './preamble';
import type { Rules } from './rules';
import { escapeRecipe, escapeVariable } from './syntax';

const LISTS = { clean: 'CMakeFiles/clean.list', help: 'CMakeFiles/help.txt' };

/** What one directory offers: each name, and the outputs that it stands for. */
type Offer = Map<Bytes, Bytes[]>;

function descendants(directory: Directory): Directory[] {
  return [directory, ...directory.children.flatMap(descendants)];
}

export class Goals {
  private readonly offers = new Map<Bytes, Offer>();
  private readonly products = new Map<Bytes, Bytes[]>();
  private readonly top: Bytes;

  constructor(
    private readonly plan: Plan,
    private readonly rules: Rules,
  ) {
    const { project } = plan;
    this.top = project.binaryDir;
    for (const { binaryDir } of project.directories) {
      this.offers.set(
        binaryDir,
        new Map([
          ['clean', []],
          ['help', []],
          ['depend', []],
          ['cmake_check_build_system', []],
          ['preinstall', [`${binaryDir}/all`]],
        ]),
      );
      this.products.set(binaryDir, []);
    }
    for (const { name, folder, output, target } of plan.goals) {
      for (const alias of [name, `${name}/fast`]) this.offer(target ? this.top : folder, alias, output);
    }
    this.products.get(this.top)?.push(...plan.extraCleanFiles);
    for (const step of plan.steps) this.note(step);
  }

  /** Adds the rules for every name. */
  print(): void {
    const { rules } = this;
    for (const directory of this.plan.project.directories) {
      const folder = directory.binaryDir;
      const quote = (path: Bytes): Bytes => escapeRecipe(quoteForShell(rules.shorten(path)));
      const lists = descendants(directory).map((each) => quote(`${each.binaryDir}/${LISTS.clean}`));
      const recipes = new Map([
        ['clean', `\t$(.quiet)cat ${lists.join(' ')} | xargs -0 rm -rf --\n`],
        ['help', `\t@cat ${quote(`${folder}/${LISTS.help}`)}\n`],
      ]);
      for (const [name, outputs] of this.offers.get(folder) ?? []) {
        const alias = `${folder}/${name}`;
        if (rules.producers.has(alias) || outputs.includes(alias)) continue;
        rules.chunks.push(`${rules.phony([alias])}${rules.prerequisites(outputs)}\n${recipes.get(name) ?? ''}`);
      }
    }
  }

  /** Writes each directory's lists and, below the top, its Makefile. */
  write(files: Files): void {
    for (const { binaryDir: folder, targets } of this.plan.project.directories) {
      const names = [...(this.offers.get(folder)?.keys() ?? [])];
      const listed = new Set([
        ...names,
        ...targets.map((target) => target.name).filter((name) => this.offers.get(this.top)?.has(name)),
      ]);
      const help = [...listed]
        .filter((name) => !/\/fast$|^cmake_check_build_system$/.test(name))
        .sort()
        .map((name) => `... ${name}\n`);
      files.replaceIfDifferent(`${folder}/${LISTS.help}`, `The targets that can be built here:\n${help.join('')}`);
      files.replaceIfDifferent(
        `${folder}/${LISTS.clean}`,
        (this.products.get(folder) ?? []).map((path) => `${path}\0`).join(''),
      );
      if (folder !== this.top) files.replaceIfDifferent(`${folder}/Makefile`, this.forwarder(folder, names));
    }
  }

  private offer(folder: Bytes, name: Bytes, output: Bytes): void {
    const offer = this.offers.get(folder);
    offer?.set(name, [...(offer.get(name) ?? []), output]);
  }

  private note(step: Step): void {
    const { compilation, target, outputs, byproducts } = step;
    const directory = target?.directory ?? this.plan.project.root;
    if (step.kind !== 'custom' || !directory.properties.isOn('CLEAN_NO_CUSTOM')) {
      this.products.get(directory.binaryDir)?.push(...(step.phony ? [] : outputs), ...byproducts);
    }
    const base =
      compilation && [directory.binaryDir, directory.sourceDir].find((folder) => isWithin(compilation.source, folder));
    if (!compilation || !base) return;

    const { cwd } = step.commands[step.commands.length - 1];
    const views = compilation.inspection ?? [];
    for (const { output, line } of views) {
      const recipe = this.rules.command({ line, cwd });
      const folder = escapeRecipe(quoteForShell(output.slice(0, output.lastIndexOf('/'))));
      this.rules.chunks.push(
        `${this.rules.phony([output])}${this.rules.prerequisites([...step.inputs, ...step.orderOnly])}\n\t@mkdir -p ${folder}\n${recipe}`,
      );
    }
    const source = relative(base, compilation.source);
    const stem = source.replace(/\.[^./]*$/, '');
    for (const output of [outputs[0], ...views.map((view) => view.output)]) {
      // A name that is also a file of the build, such as an assembly source, keeps that meaning.
      const name = `${stem}.${extension(output)}`;
      if (!this.rules.isFile(`${directory.binaryDir}/${name}`)) this.offer(directory.binaryDir, name, output);
    }
  }

  /** All the goals go to one run of the top Makefile, since two runs side by side would race. */
  private forwarder(folder: Bytes, names: readonly Bytes[]): Bytes {
    const prefix = escapeRecipe(quoteForShell(`${this.rules.shorten(folder)}/`));
    return `${HEADING}
.nothing :=
.hash := \\#
.here = ${escapeVariable(names.join(' '))}
.goals := $(or $(MAKECMDGOALS),all)
.PHONY: $(.goals) .forward
$(.goals): .forward
\t@:
.forward:
\t@$(MAKE) --no-print-directory -C ${escapeRecipe(quoteForShell(this.top))} $(foreach .goal,$(.goals),$(if $(filter $(.goal),$(.here)),$(.prefix))'$(.goal)')
.prefix = ${prefix.replaceAll('#', '$(.hash)')}
`;
  }
}
