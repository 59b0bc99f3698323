// What surrounds the rules in the Makefile: settings, the order of goals, and the progress lines.

import type { Bytes } from '../../lib/base/bytes';
import { isOff } from '../../lib/language/values/truth';
import type { Project } from '../../lib/model/project';
import { projectVariables } from '../common/variables';
import { HEADING } from './records';
import { ESCAPE_VARIABLES, escapeRecipe, escapeVariable, inSingleQuotes } from './syntax';

/** What each step prints instead while Make only counts the steps to run. */
const MARK = 'tsmake-step';

const COLOURS = { compile: '32', link: '1;32', custom: '1;34' };

/** Cancelled one by one, since --no-builtin-rules would reach the makes that steps start. */
const BUILT_IN_RULES = ['%:: %,v', '%:: RCS/%,v', '%:: RCS/%', '%:: s.%', '%:: SCCS/s.%', '%.c: %.w %.ch', '%.out: %'];

/** Several goals run one after another, each in a make of its own, so that `-j clean all` cleans first. */
const SEVERAL_GOALS = `ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter-out $(.level),$(MAKELEVEL))),)
.NOTPARALLEL:
Makefile: ;
%: .always
\t@$(MAKE) --no-print-directory -f Makefile .level=$$(($(MAKELEVEL) + 1)) -- '${inSingleQuotes('$@')}'`;

/** Under `make -i` a recipe goes on after a failure, so the line that fails says so in the record, which is `$1`. */
const WATCH = `ifneq ($(findstring i,$(firstword -$(MAKEFLAGS))),)
.watch = tsmake_record="$$PWD/$1"; trap '[ $$? = 0 ] || echo "$(.hash) failed" > "$$tsmake_record"' EXIT;
endif`;

/** The one goal of the top make, as a word for the shell. */
export const GOAL = `'${inSingleQuotes('$(or $(.goals),all)')}'`;

/** The first step to run has a dry run count them all, so a build with nothing to do pays nothing. */
const COUNT = `MAKEFLAGS= $$(MAKE) -f Makefile -n -k .counting=1 -- ${escapeRecipe(GOAL)} 2>/dev/null | grep -c ^${MARK}`;

const PROGRESS = `.total = $(eval .total := $$(shell ${COUNT}))$(.total)
.count = $(eval .started += x)$(words $(.started))`;

/** Where several makes run the steps, they count in files. */
const [STARTED, TOTAL] = ['CMakeFiles/steps/started', 'CMakeFiles/steps/total'];
const SHARED_PROGRESS = `$(if $(.nested),,$(shell rm -f ${STARTED} ${TOTAL}))
.total = $(eval .total := $$(or $$(strip $$(file <${TOTAL})),$$(shell ${COUNT} | tee ${TOTAL})))$(.total)
.count = $(file >>${STARTED},x)$(words $(file <${STARTED}))`;

/** The recipe that runs the steps of a part in a make of their own. */
export function nestedMake(part: Bytes): Bytes {
  return `\t+@$(MAKE) --no-print-directory -f Makefile .nested=${part} .goals=$(subst $$,$$$$,${GOAL})\n`;
}

/** `isShared` says that the build has nested makes. */
export function makefile(project: Project, rules: Bytes, isShared: boolean): Bytes {
  const { root } = project;
  const variables = [...project.part(projectVariables)].map(([name, value]) => `${name} := ${escapeVariable(value)}\n`);
  const mayColour = ['CMAKE_COLOR_MAKEFILE', 'CMAKE_COLOR_DIAGNOSTICS'].every(
    (name) => !root.get(name) || !isOff(root.get(name)),
  );
  const isSilent = isOff(project.properties.get('RULE_MESSAGES') ?? root.get('CMAKE_RULE_MESSAGES') ?? 'ON');
  const sayings = Object.entries(COLOURS).map(
    ([kind, colour]) => `.say.${kind} = ${isSilent ? ':' : `$(call .say,${colour})`}\n`,
  );
  return `${HEADING}
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
${BUILT_IN_RULES.join('\n')}
.PHONY: .always
${ESCAPE_VARIABLES}${variables.join('')}
${SEVERAL_GOALS}
else

.quiet := ${root.isOn('CMAKE_VERBOSE_MAKEFILE') ? '' : '$(if $(VERBOSE),,@)'}
.make = $(MAKE)
.goals = $(MAKECMDGOALS)
${WATCH}

ifdef .counting
.say = ${MARK}
else
.recursive := +
.colour := ${mayColour ? '$(if $(NO_COLOR),,$(MAKE_TERMOUT))' : ''}
${isShared ? SHARED_PROGRESS : PROGRESS}
.percent = $(foreach .n,$(.count),$$(($(.n) < $(.total) ? 100 * $(.n) / ($(.total) + !$(.total)) : 100)))
.say = printf '[%3d%%] $(if $(.colour),\\033[$1m%s\\033[0m,%s)\\n' $(.percent)
endif
${sayings.join('')}
${rules}
endif
`;
}
