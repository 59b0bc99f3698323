// Prints the plan as one non-recursive Makefile.

import type { Bytes } from '../../lib/base/bytes';
import type { BackEnd, Regeneration } from '../common/back-end';
import { writeDepfileConverter } from '../common/depfiles';
import { Goals } from './goals';
import { HEADING, preamble } from './preamble';
import { RECORDS, Rules } from './rules';
import { escapeRecipe } from './syntax';

const GLOBS_CHECKED = 'CMakeFiles/globs.checked';

/** Make remakes its own file first, and then starts again. Once is enough, even if a file's time is in the future. */
function regenerationRules(rules: Rules, { command, inputs, globs }: Regeneration): Bytes {
  const sources = [...inputs, ...(globs?.folders ?? [])];
  const globRules = globs
    ? `Makefile:${rules.prerequisites([globs.stamp])}
${rules.targets([globs.stamp])}: ${GLOBS_CHECKED} ;
${GLOBS_CHECKED}:${rules.prerequisites(globs.folders)}
\t@${escapeRecipe(globs.command)} && touch $@
`
    : '';
  return `
ifeq ($(MAKE_RESTARTS)$(.counting),)
.PRECIOUS: Makefile
Makefile:${rules.prerequisites(inputs)}
\t$(.quiet)${escapeRecipe(command)}
${globRules}${rules.targets(sources)}:
endif
`;
}

export const makeBackEnd: BackEnd = {
  write(plan, regeneration, { files }) {
    const { binaryDir, root } = plan.project;
    const rules = new Rules(plan, files);
    for (const step of plan.steps) rules.add(step);
    const goals = new Goals(plan, rules);
    goals.print();
    const ending = regenerationRules(rules, regeneration);

    // While CMake had the folder, it built without keeping the records.
    const isOurs =
      files.exists(`${binaryDir}/${RECORDS}`) && files.tryRead(`${binaryDir}/Makefile`)?.startsWith(HEADING);
    files.makeDirectory(`${binaryDir}/${RECORDS}`);
    for (const name of files.list(`${binaryDir}/${RECORDS}`)) {
      if (!isOurs || !(rules.records.has(name) || rules.records.has(`${name}.mk`)))
        files.remove(`${binaryDir}/${RECORDS}/${name}`);
    }
    for (const [path, content] of rules.responseFiles) files.replaceIfDifferent(path, content);
    writeDepfileConverter(files, binaryDir);
    goals.write(files);
    if (regeneration.globs) files.write(`${binaryDir}/${GLOBS_CHECKED}`, '');
    files.replace(
      `${binaryDir}/Makefile`,
      `${preamble(root)}-include $(wildcard ${RECORDS}/*.mk)\n\n${rules.chunks.join('')}${rules.gates.write()}${ending}`,
    );
  },
};
