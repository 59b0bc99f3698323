// Completes a target's moc and uic step with what only planning knows: how the target is compiled.

import type { Bytes } from '../base/bytes';
import { dirname, tidySlashes } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { unique } from '../language/values/lists';
import type { TextFile } from '../model/additions';
import type { Autogen, AutogenInfo, MocInfo } from '../model/autogen-info';
import type { Resolver } from '../resolve/resolver';
import { targetDefinitions } from './compile/flags';
import { standardOption } from './compile/standards';
import { group } from './order';
import { Settings, valuesOf } from './settings';
import type { Step } from './step';

function mocIncludes({ directory, resolver, target }: Settings, { common }: Autogen): Bytes[] {
  const own = valuesOf(resolver.includeDirectories(target, 'CXX')).filter((folder) => folder !== common.INCLUDE_DIR);
  // The moc of Qt 4 cannot read the system's headers.
  const implicit = common.QT_VERSION_MAJOR === 4 ? [] : directory.list('CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES');
  return unique([...own, ...implicit.map(tidySlashes)]);
}

function mocInfo(settings: Settings, autogen: Autogen): MocInfo | undefined {
  const { moc } = autogen;
  if (!moc) return undefined;
  const standard = moc.MOC_PREDEFS_CMD.length > 0 ? splitShellWords(standardOption(settings, 'CXX')) : [];
  return {
    ...moc,
    MOC_DEFINITIONS: valuesOf(targetDefinitions(settings, 'CXX')),
    MOC_INCLUDES: moc.MOC_INCLUDES ?? mocIncludes(settings, autogen),
    MOC_PREDEFS_CMD: [...moc.MOC_PREDEFS_CMD, ...standard],
  };
}

function laterFiles({ resolver, target }: Settings, { prerequisites, common }: Autogen): Bytes[] {
  const earlier = new Set(resolver.customCommands(prerequisites));
  return resolver
    .customCommands(target)
    .filter((command) => !earlier.has(command) && command.outputs[0] !== common.TIMESTAMP_FILE)
    .flatMap(({ outputs, byproducts }) => [...outputs, ...byproducts]);
}

export function autogenInfoFiles(resolver: Resolver): TextFile[] {
  return [...resolver.additions.autogen].flatMap(([target, autogen]) => {
    const settings = new Settings(resolver, target);
    const info: AutogenInfo = {
      ...autogen.common,
      ...mocInfo(settings, autogen),
      ...autogen.uic,
      LATER_FILES: laterFiles(settings, autogen),
    };
    const content = `${JSON.stringify(info, undefined, '\t')}\n`;
    // Qt's own tools read the lists of files from a file without the configuration's name.
    const shared = autogen.isFirst ? [`${dirname(autogen.infoFile)}/AutogenInfo.json`] : [];
    return unique([autogen.infoFile, ...shared]).map((path) => ({ path, content }));
  });
}

/** Whatever includes the header of a form, in any target, waits for the header's stamp. */
export function planFormHeaders(resolver: Resolver): Step[] {
  return [...resolver.additions.autogen].flatMap(([target, { common }]) =>
    Object.entries(common.HEADER_STAMPS).map(([header, stamp]) => ({
      ...group(`${stamp}.header`, [stamp], [], target),
      byproducts: [header],
    })),
  );
}
