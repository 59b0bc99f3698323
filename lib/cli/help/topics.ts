// --help-command, --help-variable and their kin.

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { fill } from '../../diagnostics/format';
import { didYouMean } from '../../diagnostics/suggest';
import { exitCodeOf } from '../../driver';
import { createScriptContext } from '../../driver/context';
import type { Host } from '../../host/host';
import { overlayHost } from '../../host/overlay-host';
import { declarationOf, type Form, signatureOf } from '../../language/declarations';
import { keywordsOf } from '../../language/usage';
import { lookUp, MANUAL_URL, TOPIC_KINDS, type Topic, type TopicKind, topicsOf } from '../../manual';
import type { Installation } from '../../model/project';

const namesOf = (topics: readonly Topic[]): string[] => [...new Set(topics.map(({ name }) => name))];

function describeForm(name: string, form: Form, help: string): string {
  const keywords = keywordsOf(form.keywords).map(
    (keyword) => `${fill(`${keyword.name} ${keyword.usage}`, 6, 8)}${fill(keyword.help, 10)}`,
  );
  return `${fill(signatureOf(name, form), 2, 8)}${form.help === help ? '' : fill(form.help, 6)}${keywords.join('')}`;
}

function describeTopic({ name, scope, help, forms = [] }: Topic): string {
  const head = `${name}${scope ? ` (${scope} property)` : ''}\n${fill(help, 2)}`;
  return [head, ...forms.map((form) => describeForm(name, form, help))].join('\n');
}

const page = (topic: Topic, parts: readonly Topic[] = []): string =>
  `${[topic, ...parts].map(describeTopic).join('\n')}\n  ${topic.url}\n`;

/** Includes the module where it can change nothing. Most define their commands first, and may then fail for want of a project. */
function commandsOf({ name: module, help, url }: Topic, host: Host, installation: Installation): Topic[] {
  const refuse = (): never => {
    throw new UserError('Help runs no program.');
  };
  const cx = createScriptContext(overlayHost(host, refuse).host, installation);
  const builtins = new Set(cx.runtime.commandNames());
  exitCodeOf(cx.host, () => void cx.include(`${installation.root}/Modules/${module}.cmake`));
  return cx.runtime.commandNames().flatMap((name) => {
    const declaration = builtins.has(name) || name[0] === '_' ? undefined : declarationOf(cx.runtime.slot(name).run);
    return declaration
      ? { ...declaration, name: help.match(/\w+(?=\(\))/g)?.find((each) => lower(each) === name) ?? name, url }
      : [];
  });
}

/** A module's command is named much as the module is: check_c_source_compiles, FetchContent_Declare. */
function findModuleCommand(name: Bytes, host: Host, installation: Installation): Topic[] {
  const letters = lower(name).replaceAll('_', '');
  const modules = topicsOf('module').filter(
    (module) => letters.startsWith(lower(module.name)) || module.help.includes(`${name}()`),
  );
  return modules
    .flatMap((module) =>
      commandsOf(module, host, installation)
        .filter((command) => lower(command.name) === lower(name))
        .map((command) => ({ ...command, name, help: `${command.help} It comes with the module ${module.name}.` })),
    )
    .slice(-1);
}

function pagesOf(kind: TopicKind, name: Bytes, host: Host, installation: Installation): string[] {
  const found = lookUp(kind, kind === 'module' ? name.replace(/\.cmake$/, '') : name);
  if (kind === 'module') return found.map((module) => page(module, commandsOf(module, host, installation)));
  const topics = kind === 'command' && found.length === 0 ? findModuleCommand(name, host, installation) : found;
  return topics.map((topic) => page(topic));
}

export function describe(kind: TopicKind, name: Bytes, host: Host, installation: Installation): Bytes {
  const pages = pagesOf(kind, name, host, installation);
  if (pages.length > 0) return pages.join('\n');
  const other = TOPIC_KINDS.find((each) => lookUp(each, name).length > 0);
  const hint = other ? ` It is a ${other}: use --help-${other}.` : didYouMean(name, namesOf(topicsOf(kind)));
  throw new UserError(`tsmake has no help on a ${kind} "${name}".${hint}\nCMake's manual is at ${MANUAL_URL}`);
}

export function describeAny(name: Bytes, host: Host, installation: Installation): Bytes {
  const pages = TOPIC_KINDS.flatMap((kind) => pagesOf(kind, name, host, installation));
  if (pages.length > 0) return pages.join('\n');
  const hint = didYouMean(name, namesOf(TOPIC_KINDS.flatMap(topicsOf)));
  throw new UserError(`tsmake has no help on "${name}".${hint}\nCMake's manual is at ${MANUAL_URL}`);
}

export function describeAll(kind: TopicKind): Bytes {
  return topicsOf(kind)
    .map((topic) => page(topic))
    .join('\n');
}

export function listNames(kind: TopicKind): Bytes {
  return `${namesOf(topicsOf(kind)).join('\n')}\n`;
}

export function noManual(option: Bytes): UserError {
  return new UserError(
    `tsmake does not support ${option}: it has no copy of CMake's manual, which is at ${MANUAL_URL}`,
  );
}
