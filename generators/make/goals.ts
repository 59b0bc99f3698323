// The names that people give to make, and the small Makefiles through which a subfolder reaches the top one.

import type { Bytes } from '../../lib/base/bytes';
import { extension, isWithin, relative } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Directory } from '../../lib/model/directory';
import type { Plan, Step } from '../../lib/plan/step';
import type { OutputFiles } from '../common/output-files';
import { cleanListOf } from './dyndep';
import type { Entry } from './parts';
import { HEADING } from './records';
import type { Rules } from './rules';
import { escapeRecipe, escapeVariable, inSingleQuotes } from './syntax';

const HELP = 'CMakeFiles/help.txt';

/** What `clean` removes. A program is always a file, so a folder of its name is somebody else's. */
const PRODUCTS = [
  { kind: 'files', list: 'CMakeFiles/clean.list', remove: 'rm -f' },
  { kind: 'trees', list: 'CMakeFiles/clean-trees.list', remove: 'rm -rf' },
] as const;

const NAMES_FOR_ALL = ['default_target', 'preinstall', 'preinstall/fast'];

/** What one directory offers: each name, and the outputs that it stands for. */
type Offer = Map<Bytes, Bytes[]>;

function descendants(directory: Directory): Directory[] {
  return [directory, ...directory.children.flatMap(descendants)];
}

export class Goals {
  private readonly offers = new Map<Bytes, Offer>();
  private readonly products = new Map<Bytes, { files: Bytes[]; trees: Bytes[] }>();
  /** The lists of products that the build writes itself, and whose they are. */
  private readonly foundLists = new Map<Bytes, Directory>();
  /** The paths of the goals that stand for one source. */
  private readonly sourceGoals = new Set<Bytes>();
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
          ['clean/fast', [`${binaryDir}/clean`]],
          ...NAMES_FOR_ALL.map((name): [Bytes, Bytes[]] => [name, [`${binaryDir}/all`]]),
        ]),
      );
      this.products.set(binaryDir, { files: [], trees: [] });
    }
    for (const { name, folder, output, target } of plan.goals) {
      for (const alias of [name, `${name}/fast`]) this.offer(target ? this.top : folder, alias, output);
    }
    for (const { directory, path } of plan.extraCleanFiles) this.products.get(directory.binaryDir)?.trees.push(path);
    for (const step of plan.steps) this.note(step);
  }

  /** Adds the rules for every name. */
  print(): void {
    const { rules } = this;
    for (const directory of this.plan.project.directories) {
      const folder = directory.binaryDir;
      const quote = (path: Bytes): Bytes => escapeRecipe(quoteForShell(rules.shorten(path)));
      const removals = PRODUCTS.map(({ list, remove }) => {
        const lists = descendants(directory).map((each) => quote(`${each.binaryDir}/${list}`));
        return `\t$(.quiet)cat ${lists.join(' ')} | xargs -0 ${remove} --\n`;
      });
      const below = new Set(descendants(directory));
      for (const [list, owner] of this.foundLists)
        if (below.has(owner))
          removals.push(`\t$(.quiet)test ! -f ${quote(list)} || xargs -0 rm -f -- < ${quote(list)}\n`);
      const recipes = new Map([
        ['clean', removals.join('')],
        ['help', `\t@cat ${quote(`${folder}/${HELP}`)}\n`],
      ]);
      for (const [name, outputs] of this.offers.get(folder) ?? []) {
        const alias = `${folder}/${name}`;
        if (rules.producers.has(alias) || outputs.includes(alias)) continue;
        const step = rules.producers.get(outputs[0]);
        const usual = step ? rules.entryOf(step) : rules.parts.entry(folder);
        rules.enter(this.sourceGoals.has(alias) ? this.sourcesEntry(directory) : usual, [alias], outputs);
        rules.chunks.push(`${rules.phony([alias])}${rules.prerequisites(outputs)}\n${recipes.get(name) ?? ''}`);
      }
    }
  }

  /** Writes each directory's lists and, below the top, its Makefile. */
  write(output: OutputFiles): void {
    for (const { binaryDir: folder, targets } of this.plan.project.directories) {
      const names = [...(this.offers.get(folder)?.keys() ?? [])];
      const listed = new Set([
        ...names,
        ...targets.map((target) => target.name).filter((name) => this.offers.get(this.top)?.has(name)),
      ]);
      const help = [...listed]
        .filter((name) => !/\/fast$|^(?:cmake_check_build_system|default_target)$/.test(name))
        .sort()
        .map((name) => `... ${name}\n`);
      output.write(`${folder}/${HELP}`, `The targets that can be built here:\n${help.join('')}`);
      for (const { kind, list } of PRODUCTS)
        output.write(
          `${folder}/${list}`,
          (this.products.get(folder)?.[kind] ?? []).map((path) => `${path}\0`).join(''),
        );
      if (folder !== this.top) output.write(`${folder}/Makefile`, this.forwarder(folder, names));
    }
  }

  private offer(folder: Bytes, name: Bytes, output: Bytes): void {
    const offer = this.offers.get(folder);
    offer?.set(name, [...(offer.get(name) ?? []), output]);
  }

  /** The rules for `<source>.o`, `.i` and `.s` are most of the text, and few builds want them. */
  private sourcesEntry({ binaryDir }: Directory): Entry {
    return this.rules.parts.entry(`sources\n${binaryDir}`, undefined, true);
  }

  private note(step: Step): void {
    const { compilation, target, outputs, byproducts } = step;
    const directory = target?.directory ?? this.plan.project.root;
    const products = this.products.get(directory.binaryDir);
    if (step.kind !== 'custom' || !(step.onlyWaits || directory.properties.isOn('CLEAN_NO_CUSTOM'))) {
      if (!step.phony) products?.[step.kind === 'custom' ? 'trees' : 'files'].push(...outputs);
      products?.trees.push(...byproducts);
    }
    if (step.dyndep) this.foundLists.set(cleanListOf(step.dyndep), directory);
    const base =
      compilation && [directory.binaryDir, directory.sourceDir].find((folder) => isWithin(compilation.source, folder));
    if (!compilation || !base) return;

    const { cwd } = step.commands[step.commands.length - 1];
    const views = compilation.inspection ?? [];
    for (const { output, line } of views) {
      this.rules.enter(this.sourcesEntry(directory), [output], outputs);
      const recipe = this.rules.command(step, { line, cwd });
      const folder = escapeRecipe(quoteForShell(output.slice(0, output.lastIndexOf('/'))));
      this.rules.chunks.push(
        `${this.rules.phony([output])}${this.rules.prerequisites([...step.inputs, ...step.orderOnly])}\n\t@mkdir -p ${folder}\n${recipe}`,
      );
    }
    const source = relative(base, compilation.source);
    const stem = source.replace(/\.[^./]*$/, '');
    for (const output of [outputs[0], ...views.map((view) => view.output)]) {
      // A name that is also a file of the build, such as an assembly source, keeps that meaning.
      for (const name of [stem, source].map((start) => `${start}.${extension(output)}`)) {
        const alias = `${directory.binaryDir}/${name}`;
        if (this.rules.isFile(alias)) continue;
        this.offer(directory.binaryDir, name, output);
        this.sourceGoals.add(alias);
      }
    }
  }

  /** All the goals go to one run of the top Makefile, since two runs side by side would race. */
  private forwarder(folder: Bytes, names: readonly Bytes[]): Bytes {
    const name = this.rules.shorten(folder);
    if (name.includes('='))
      return `${HEADING}$(error Make takes a goal with "=" for a variable, so it cannot run in this folder. Name a target in the top build folder)\n`;
    const prefix = escapeRecipe(quoteForShell(`${name}/`));
    return `${HEADING}
.nothing :=
.hash := \\#
.here = ${escapeVariable(names.join(' '))}
.goals := $(or $(MAKECMDGOALS),all)
.PHONY: $(.goals) .forward
$(.goals): .forward
\t@:
.forward:
\t@$(MAKE) --no-print-directory -f Makefile -C ${escapeRecipe(quoteForShell(this.top))} $(foreach .goal,$(.goals),$(if $(filter $(.goal),$(.here)),$(.prefix))'${inSingleQuotes('$(.goal)')}')
.prefix = ${prefix.replaceAll('#', '$(.hash)')}
`;
  }
}
