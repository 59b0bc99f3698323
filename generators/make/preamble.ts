// The top of the Makefile: settings, and the progress lines.

import { isOff } from '../../lib/language/values/truth';
import type { Directory } from '../../lib/model/directory';
import { ESCAPE_VARIABLES } from './syntax';

export const HEADING = '# Written by tsmake. Edits are lost when it next runs.\n';

/** What each step prints instead while Make only counts the steps to run. */
const MARK = 'tsmake-step';

const COLOURS = { compile: '32', link: '1;32', custom: '1;34' };

export function preamble(root: Directory): string {
  const mayColour = ['CMAKE_COLOR_MAKEFILE', 'CMAKE_COLOR_DIAGNOSTICS'].every(
    (name) => !root.get(name) || !isOff(root.get(name)),
  );
  const isSilent = isOff(root.project.properties.get('RULE_MESSAGES') ?? root.get('CMAKE_RULE_MESSAGES') ?? 'ON');
  const sayings = Object.entries(COLOURS).map(
    ([kind, colour]) => `.say.${kind} = ${isSilent ? ':' : `$(call .say,${colour})`}\n`,
  );
  return `${HEADING}
MAKEFLAGS += --no-builtin-rules
SHELL := /bin/sh
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SUFFIXES:
.PHONY: .always
${ESCAPE_VARIABLES}
.quiet := ${root.isOn('CMAKE_VERBOSE_MAKEFILE') ? '' : '$(if $(VERBOSE),,@)'}
.make = $(MAKE)

ifdef .counting
.say = ${MARK}
else
.recursive := +
.colour := ${mayColour ? '$(if $(NO_COLOR),,$(MAKE_TERMOUT))' : ''}
# The first step to run has a dry run count them all, so a build with nothing to do pays nothing.
.total = $(eval .total := $$(shell MAKEFLAGS= $$(MAKE) -n -k .counting=1 $$(foreach .goal,$$(MAKECMDGOALS),'$$(.goal)') 2>/dev/null | grep -c ^${MARK}))$(.total)
.percent = $(eval .started += x)$$(($(words $(.started)) < $(.total) ? 100 * $(words $(.started)) / ($(.total) + !$(.total)) : 100))
.say = printf '[%3d%%] $(if $(.colour),\\033[$1m%s\\033[0m,%s)\\n' $(.percent)
endif
${sayings.join('')}
`;
}
