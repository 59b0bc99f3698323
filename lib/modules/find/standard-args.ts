// FindPackageHandleStandardArgs and FindPackageMessage: decide whether a package was found, and say so.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { currentPackage } from '../../commands/find/loading';
import { settingHints } from '../../commands/find/package/hints';
import { isInRange, parseVersionRequest } from '../../commands/find/package/version-request';
import { FatalError } from '../../diagnostics/errors';
import { command, form, overloaded } from '../../language/declarations';
import { parseKeywords, unknownArgument } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import { compareVersions, isOn, truth } from '../../language/values/truth';
import type { Context, NativeModule } from '../../model/context';
import { report } from '../../model/messages';

export interface Verdict {
  /** Variables that must hold a true value. The first is shown. */
  readonly required: readonly Bytes[];
  readonly versionVariable?: Bytes;
  readonly handleRange?: boolean;
  readonly handleComponents?: boolean;
  readonly configMode?: boolean;
  readonly failMessage?: Bytes;
  readonly reason?: Bytes;
}

interface VersionCheck {
  readonly suits: boolean;
  readonly message: Bytes;
}

/** Compares a version with what find_package(name) asked for. */
export function checkVersion(cx: Context, name: Bytes, version: Bytes | undefined, handleRange = true): VersionCheck {
  const wanted = cx.text(`${name}_FIND_VERSION`);
  if (wanted === '') return { suits: true, message: version !== undefined ? `(found version "${version}")` : '' };
  const range = handleRange ? cx.text(`${name}_FIND_VERSION_RANGE`) : '';
  const exact = cx.isTrue(`${name}_FIND_VERSION_EXACT`);
  if (version === undefined) {
    const kind = range ? 'version range' : exact ? 'exact version' : 'at least version';
    return { suits: true, message: `(Required is ${kind} "${range || wanted}")` };
  }
  const verdict = (suits: boolean, good: Bytes, bad: Bytes): VersionCheck => ({
    suits,
    message: suits ? `(found suitable ${good})` : `Found unsuitable version "${version}", ${bad}`,
  });
  if (range) {
    const demand = `required range is "${range}"`;
    return verdict(isInRange(version, parseVersionRequest(range)), `version "${version}", ${demand}`, demand);
  }
  if (exact) {
    const asPrecise = version.split('.').slice(0, wanted.split('.').length).join('.');
    const suits = compareVersions(asPrecise, wanted) === 0;
    return verdict(suits, `exact version "${version}"`, `but required is exact version "${wanted}"`);
  }
  const good = `version "${version}", minimum required is "${wanted}"`;
  return verdict(compareVersions(version, wanted) >= 0, good, `but required is at least "${wanted}"`);
}

function warnOfIgnoredRange(cx: Context, name: Bytes): void {
  if (!cx.isTrue(`${name}_FIND_VERSION_RANGE`)) return;
  cx.advise('author', `The module for ${name} does not handle version ranges: only the lower end is checked.`);
}

/** Prints the message unless these details were printed before, in this run or an earlier one. */
function announce(cx: Context, name: Bytes, message: Bytes, details: Bytes): void {
  const variable = `FIND_PACKAGE_MESSAGE_DETAILS_${name}`;
  const oneLine = details.replaceAll('\n', '');
  if (cx.isTrue(`${name}_FIND_QUIETLY`) || cx.text(variable) === oneLine) return;
  report(cx, 'STATUS', trim(message));
  cx.setCache(variable, oneLine, 'INTERNAL', `Details about finding ${name}`);
}

function describeMissingConfig(cx: Context, name: Bytes, versionNote: Bytes): Bytes {
  const versions = cx.list(`${name}_CONSIDERED_VERSIONS`);
  const considered = cx.list(`${name}_CONSIDERED_CONFIGS`).map((file, at) => `\n    ${file} (version ${versions[at]})`);
  if (considered.length === 0)
    return `: found neither ${name}Config.cmake nor ${lower(name)}-config.cmake ${versionNote}`;
  return ` ${versionNote}, checked the following files:${considered.join('')}`;
}

function fail(cx: Context, name: Bytes, message: Bytes, reason: Bytes | undefined): void {
  const text = reason ? `${message}\n    Reason given by package: ${reason}\n` : message;
  const search = currentPackage(cx)?.search;
  if (search?.name === name) search.reason = trim(text);
  if (cx.isTrue(`${name}_FIND_REQUIRED`)) {
    const misses = (search?.items ?? [])
      .filter(({ variable }) => !cx.isTrue(variable) && !variable.endsWith('_DEBUG'))
      .map(({ command, variable, names }) => `\n ${variable}: ${command}() saw no ${names.join(' or ')}`);
    throw new FatalError([text + [...new Set(misses)].slice(0, 8).join(''), ...settingHints(cx, name)].join('\n'));
  }
  if (!cx.isTrue(`${name}_FIND_QUIETLY`)) report(cx, 'STATUS', text);
}

/** Sets <name>_FOUND and <NAME>_FOUND, and reports. A required package that is missing stops the run. */
export function conclude(cx: Context, name: Bytes, verdict: Verdict): boolean {
  const required = verdict.configMode ? [`${name}_CONFIG`, ...verdict.required] : verdict.required;
  const holds = (word: Bytes): boolean => isOn(word) || /^[1-9][0-9]*$/.test(word) || cx.isTrue(word);
  const missing = required.filter((variable) => !holds(variable));
  const shown = required.length > 0 ? cx.text(required[0]) : '';

  const components = verdict.handleComponents ? cx.list(`${name}_FIND_COMPONENTS`) : [];
  const present = components.filter((component) => cx.isTrue(`${name}_${component}_FOUND`));
  const absent = components.filter((component) => !present.includes(component));
  missing.push(...absent.filter((component) => cx.isTrue(`${name}_FIND_REQUIRED_${component}`)));
  const presentNote = present.length > 0 ? `found components: ${present.join(' ')}` : '';
  const componentNote = presentNote + (absent.length > 0 ? ` missing components: ${absent.join(' ')}` : '');

  const versionVariable = verdict.configMode ? `${name}_VERSION` : verdict.versionVariable;
  const version = versionVariable ? cx.get(versionVariable) : undefined;
  if (version !== undefined && !verdict.handleRange && !verdict.configMode) warnOfIgnoredRange(cx, name);
  const check = checkVersion(cx, name, version, verdict.handleRange === true);

  const found = missing.length === 0 && check.suits;
  for (const each of [name, upper(name)]) cx.invoke('set', `${each}_FOUND`, truth(found));
  const title = verdict.failMessage || `Could NOT find ${name}`;
  if (found) {
    const values = [...required.map((variable) => cx.text(variable)), componentNote];
    const details = `[${values.join('][')}][v${version ?? ''}(${cx.text(`${name}_FIND_VERSION`)})]`;
    announce(cx, name, `Found ${name}: ${shown} ${check.message} ${componentNote}`, details);
  } else if (verdict.configMode && !cx.isTrue(`${name}_CONFIG`)) {
    fail(cx, name, title + describeMissingConfig(cx, name, check.message), verdict.reason);
  } else if (!check.suits) {
    const seen = [required.length > 0 ? `found ${shown}` : '', presentNote].filter((part) => part !== '');
    fail(cx, name, `${title}: ${check.message} (${seen.join(', ')})`, verdict.reason);
  } else fail(cx, name, `${title} (missing: ${missing.join(' ')}) ${check.message}`, verdict.reason);
  return found;
}

const RANGE = { HANDLE_VERSION_RANGE: 'flag: Also heeds the upper end of a range.' } as const;

const STANDARD_ARGS = {
  REQUIRED_VARS: 'list <variable>: All must be true. The first is printed.',
  VERSION_VAR: 'value <variable>: Holds the version that was found.',
  ...RANGE,
  HANDLE_COMPONENTS: 'flag: Required components must have <package>_<component>_FOUND.',
  CONFIG_MODE: 'flag: Judges a find_package(CONFIG) that came before.',
  NAME_MISMATCHED: 'flag: The name need not be that of the package being found.',
  REASON_FAILURE_MESSAGE: 'value <text>: Added to the message of a failure.',
  FAIL_MESSAGE: 'value <text>: In place of that message.',
  FOUND_VAR: 'value <out>: Must be <package>_FOUND, as it is or in capitals.',
} as const;

function handleStandardArgs(args: readonly Bytes[], cx: Context): void {
  const [name, message] = args;
  const variables = args.slice(2).flatMap(splitList);
  const caller = cx.get('CMAKE_FIND_PACKAGE_NAME') ?? name;
  if (caller !== name && !args.includes('NAME_MISMATCHED') && !cx.isTrue('FPHSA_NAME_MISMATCHED')) {
    cx.advise('author', `The name "${name}" is not that of the package being found, "${caller}".`);
  }
  if (!Object.hasOwn(STANDARD_ARGS, message)) {
    conclude(cx, name, { required: variables, failMessage: message === 'DEFAULT_MSG' ? undefined : message });
    return;
  }
  const parsed = parseKeywords(STANDARD_ARGS, [message, ...variables]);
  if (parsed.rest.length > 0) throw new FatalError(unknownArgument(parsed.rest[0], Object.keys(STANDARD_ARGS)).message);
  if (!parsed.REQUIRED_VARS?.length && !parsed.HANDLE_COMPONENTS && !parsed.CONFIG_MODE) {
    throw new FatalError('Give at least one variable after REQUIRED_VARS.');
  }
  if (parsed.FOUND_VAR && ![`${name}_FOUND`, `${upper(name)}_FOUND`].includes(parsed.FOUND_VAR)) {
    throw new FatalError(`FOUND_VAR must be ${name}_FOUND or ${upper(name)}_FOUND.`);
  }
  conclude(cx, name, {
    required: parsed.REQUIRED_VARS ?? [],
    versionVariable: parsed.VERSION_VAR,
    handleRange: parsed.HANDLE_VERSION_RANGE,
    handleComponents: parsed.HANDLE_COMPONENTS,
    configMode: parsed.CONFIG_MODE,
    failMessage: parsed.FAIL_MESSAGE === 'DEFAULT_MSG' ? undefined : parsed.FAIL_MESSAGE,
    reason: parsed.REASON_FAILURE_MESSAGE,
  });
}

const CHECK_VERSION = { ...RANGE, RESULT_MESSAGE_VARIABLE: 'value <out>: Gets the verdict in words.' } as const;

function checkVersionCommand(args: readonly Bytes[], cx: Context): void {
  const parsed = parseKeywords(CHECK_VERSION, args, 2);
  if (parsed.rest.length > 0) throw new FatalError(unknownArgument(parsed.rest[0], Object.keys(CHECK_VERSION)).message);
  const name = cx.get('CMAKE_FIND_PACKAGE_NAME');
  if (!name) throw new FatalError('find_package_check_version() works only in a Find module.');
  if (!parsed.HANDLE_VERSION_RANGE) warnOfIgnoredRange(cx, name);
  const { suits, message } = checkVersion(cx, name, args[0], parsed.HANDLE_VERSION_RANGE);
  cx.set(args[1], truth(suits));
  if (parsed.RESULT_MESSAGE_VARIABLE) cx.set(parsed.RESULT_MESSAGE_VARIABLE, message);
}

const standardArgs = overloaded(
  'Ends a Find module: sets <package>_FOUND, and reports.',
  [
    form('<package> REQUIRED_VARS [<variable>...]', 'With keywords.', STANDARD_ARGS),
    form('<package> <message> [<variable>...]', 'The message may be DEFAULT_MSG.'),
  ],
  handleStandardArgs,
);

const packageMessage = command<Context>(
  '<package> <text> <details> [...]',
  'Prints a status line when its details are new.',
  (args, cx) => announce(cx, args[0], args[1], args[2]),
);

export const findPackageMessage: NativeModule = (cx) => cx.runtime.define('find_package_message', packageMessage);

export const findPackageHandleStandardArgs: NativeModule = (cx) => {
  findPackageMessage(cx);
  cx.runtime.define('find_package_handle_standard_args', standardArgs);
  cx.runtime.define(
    'find_package_check_version',
    command('<version> <out>', 'Whether a version meets the request.', CHECK_VERSION, checkVersionCommand),
  );
};
