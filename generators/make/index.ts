// Prints the plan as a non-recursive Makefile, and the parts that it includes.

import type { Bytes } from '../../lib/base/bytes';
import type { Host } from '../../lib/host/host';
import { ShellPrinter } from '../../lib/plan/command';
import type { Plan } from '../../lib/plan/step';
import type { BackEnd, Regeneration } from '../common/back-end';
import { writeDepfileConverter } from '../common/depfiles';
import { Goals } from './goals';
import { includeParts } from './parts';
import { makefile } from './preamble';
import { Rules } from './rules';
import { escapeRecipe, wildcard } from './syntax';

/** Make remakes its own file first, and then starts again. Once is enough, even if a file's time is in the future. */
function regenerationRules(rules: Rules, { command, inputs, globs }: Regeneration, outputs: Iterable<Bytes>): Bytes {
  const areAllThere = [...outputs].map((path) => wildcard(rules.shorten(path))).join(',');
  const globRules = globs
    ? `Makefile:${rules.prerequisites([globs.stamp])}
${rules.targets([globs.stamp])}: .always
\t@${escapeRecipe(globs.command)}
`
    : '';
  return `
ifeq ($(MAKE_RESTARTS)$(.counting)$(.nested),)
.PRECIOUS: Makefile
Makefile:${rules.prerequisites(inputs)} $(if $(and ${areAllThere}),,.always)
\t$(.quiet)${escapeRecipe(command)}
${globRules}${rules.targets(inputs)}:
endif
`;
}

/** Their loss is no reason to reconfigure. */
function writeListings({ project, steps }: Plan, { files }: Host): void {
  const printer = new ShellPrinter(project.binaryDir);
  for (const step of steps) {
    for (const { path, lines, cwd } of step.listings ?? [])
      files.replaceIfDifferent(path, lines.map((line) => `${printer.line(line, cwd)}\n`).join(''));
  }
}

export const makeBackEnd: BackEnd = {
  write([plan], regeneration, output, host) {
    const { binaryDir } = plan.project;
    const rules = new Rules(plan, output);
    rules.addAll(plan.steps);
    const goals = new Goals(plan, rules);
    goals.print();
    // A name that Make cannot express must be refused before the records change.
    rules.prerequisites(regeneration?.inputs ?? []);

    for (const [path, content] of rules.responseFiles) output.write(path, content);
    writeListings(plan, host);
    writeDepfileConverter(output, binaryDir);
    goals.write(output);
    rules.records.write(output, host);
    rules.parts.write(output, binaryDir, (paths) => rules.prerequisites(paths));
    rules.gates.makeFolders(output);
    const ending = regeneration ? regenerationRules(rules, regeneration, output.paths) : '';
    const isShared = plan.steps.some((step) => step.dyndep);
    const text = makefile(plan.project, includeParts(regeneration !== undefined) + ending, isShared);
    output.files.replace(`${binaryDir}/Makefile`, text);
  },
};
