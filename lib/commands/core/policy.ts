// cmake_minimum_required(), cmake_policy() and cmake_diagnostic().

import type { Bytes } from '../../base/bytes';
import {
  ACTIONS,
  CATEGORIES,
  type Category,
  type Change,
  changeAction,
  identifierOf,
} from '../../diagnostics/categories';
import { FatalError, UserError } from '../../diagnostics/errors';
import { command, type Form, form, overloaded } from '../../language/declarations';
import type { SettingStack } from '../../language/eval/setting-stack';
import { parseKeywords, parseWithoutStrays, unknownArgument } from '../../language/keywords';
import {
  hasOldBehavior,
  isOldDeprecated,
  isPolicy,
  Policies,
  type PolicyId,
  type PolicyStatus,
} from '../../language/policies';
import { oneOf } from '../../language/usage';
import { compareVersions } from '../../language/values/truth';
import { CMAKE_VERSION } from '../../language/version';
import type { Commands, Context } from '../../model/context';
import type { Part } from '../../model/project';

const OLDEST = '3.5';
const oldVersionWarning: Part<{ given: boolean }> = () => ({ given: false });

function checkedVersion(text: Bytes): Bytes {
  if (!/^\d+\.\d+/.test(text))
    throw new FatalError(`"${text}" is not a version. Expected major.minor[.patch[.tweak]].`);
  return text;
}

function splitRange(range: Bytes): [minimum: Bytes, maximum: Bytes] {
  const dots = range.indexOf('...');
  const [minimum, maximum] = (dots < 0 ? [range, range] : [range.slice(0, dots), range.slice(dots + 3)]).map(
    checkedVersion,
  );
  if (compareVersions(minimum, maximum) > 0) throw new FatalError(`The range ${range} ends before it starts.`);
  if (compareVersions(minimum, CMAKE_VERSION) > 0) {
    throw new FatalError(
      `CMake ${minimum} or higher is required. tsmake gives the behaviour of CMake ${CMAKE_VERSION}.`,
    );
  }
  return [minimum, maximum];
}

function defaultStatus(cx: Context, id: PolicyId): PolicyStatus {
  const value: string = cx.text(`CMAKE_POLICY_DEFAULT_${id}`);
  if (value === 'OLD' || value === 'NEW') return value;
  if (value === '') return 'UNSET';
  throw new FatalError(`CMAKE_POLICY_DEFAULT_${id} is "${value}". It must be OLD, NEW or empty.`);
}

/** CMP0198 takes effect at once in a directory's own file. */
function followParentFilePolicy(cx: Context): void {
  const file = cx.scope.get('CMAKE_CURRENT_LIST_FILE');
  if (file !== `${cx.sourceDir}/CMakeLists.txt` || cx.session.role === 'script') return;
  cx.set('CMAKE_PARENT_LIST_FILE', cx.policy('CMP0198') ? undefined : file);
}

function setPolicyVersion(cx: Context, wanted: Bytes): void {
  const floor = cx.text('CMAKE_POLICY_VERSION_MINIMUM');
  const version = floor !== '' && compareVersions(checkedVersion(floor), wanted) > 0 ? floor : wanted;
  const warning = cx.project.part(oldVersionWarning);
  if (compareVersions(version, OLDEST) < 0 && !warning.given) {
    warning.given = true;
    cx.warn(
      `CMake 4 refuses a project written for ${version}. tsmake goes on as if CMAKE_POLICY_VERSION_MINIMUM were ${OLDEST}.`,
    );
  }
  const policies = Policies.ofVersion(version, (id) => defaultStatus(cx, id));
  cx.policyStack.change(() => policies);
  followParentFilePolicy(cx);
}

const MINIMUM_REQUIRED = {
  VERSION: 'value <version>: The oldest CMake that will do; `min...max` also names the newest that was tried.',
  FATAL_ERROR: 'flag: Has no effect.',
} as const;

function minimumRequired(args: readonly Bytes[], cx: Context): void {
  const { VERSION, missing, rest } = parseKeywords(MINIMUM_REQUIRED, args);
  if (missing.length > 0) throw new UserError('VERSION needs a value.');
  const range = VERSION ? splitRange(VERSION) : undefined;
  // A range that reaches into the future may come with that future's options.
  const knowsAll = !range || compareVersions(range[1], CMAKE_VERSION) <= 0;
  if (knowsAll && rest.length > 0) throw unknownArgument(rest[0], Object.keys(MINIMUM_REQUIRED));
  if (!range) return;
  cx.set('CMAKE_MINIMUM_REQUIRED_VERSION', range[0]);
  setPolicyVersion(cx, range[1]);
}

function knownPolicy(name: Bytes): PolicyId {
  if (!isPolicy(name)) throw new UserError(`CMake ${CMAKE_VERSION} has no policy "${name}".`);
  return name;
}

function stackForms(name: string, stackOf: (cx: Context) => SettingStack<unknown>): Form<Context>[] {
  return [
    form('PUSH', 'Saves the settings.', (_, cx) => stackOf(cx).push()),
    form('POP', 'Restores the settings that were saved last.', (_, cx) => {
      const stack = stackOf(cx);
      if (stack.depth <= stack.floor) throw new UserError(`This ${name}(POP) has no matching PUSH.`);
      stack.popTo(stack.depth - 1);
    }),
  ];
}

const GET_POLICY = { PARENT_SCOPE: 'flag: Gives the setting of the caller, or of the scope around this one.' } as const;

const policy = overloaded<Context>('Chooses between old and new behaviours of CMake.', [
  form('VERSION <version>', 'Takes the behaviours of a version, or of the end of `min...max`.', (args, cx) =>
    setPolicyVersion(cx, splitRange(args[1])[1]),
  ),
  form('SET <policy> OLD|NEW', 'Chooses one behaviour.', (args, cx) => {
    const status = args[2] as PolicyStatus;
    const id = knownPolicy(args[1]);
    if (status === 'OLD' && !hasOldBehavior(id))
      throw new UserError(`The OLD behaviour of ${id} was removed in CMake 4.0.`);
    if (status === 'OLD' && isOldDeprecated(id))
      cx.advise('deprecated', `A later CMake will drop the OLD behaviour of ${id}.`);
    cx.policyStack.change((policies) => policies.with(id, status));
    if (id === 'CMP0198') followParentFilePolicy(cx);
  }),
  form(
    'GET <policy> <out> [PARENT_SCOPE]',
    'Gives OLD, NEW, or nothing if the policy is not set.',
    GET_POLICY,
    (args, cx) => {
      const id = knownPolicy(args[1]);
      const { PARENT_SCOPE } = parseWithoutStrays(GET_POLICY, args, 3);
      const policies = PARENT_SCOPE ? (cx.policyStack.enclosing ?? cx.parent?.policies) : cx.policies;
      const status = policies?.status(id) ?? 'UNSET';
      cx.set(args[2], status === 'UNSET' ? '' : status);
    },
  ),
  form('GET_WARNING <policy> <out>', 'Gives the warning for a policy that is not set.', (args, cx) =>
    cx.set(args[2], `Policy ${knownPolicy(args[1])} is not set. Choose its behaviour with cmake_policy().`),
  ),
  ...stackForms('cmake_policy', (cx) => cx.policyStack as SettingStack<unknown>),
]);

const DEPTH = {
  RECURSE: 'flag: Also changes the categories under it.',
  NO_RECURSE: 'flag: Changes only this category.',
} as const;

const CATEGORY = oneOf(CATEGORIES.map(identifierOf));

const categoryNamed = (name: Bytes): Category => CATEGORIES.find((each) => identifierOf(each) === name) as Category;

function changeDiagnostic(change: Change, help: string): Form<Context> {
  return form(`${change} ${CATEGORY} ${oneOf(ACTIONS)} [RECURSE|NO_RECURSE]`, help, DEPTH, (args, cx) => {
    const { RECURSE, NO_RECURSE } = parseWithoutStrays(DEPTH, args, 3);
    const recurses = RECURSE || (change !== 'SET' && !NO_RECURSE);
    const action = args[2] as (typeof ACTIONS)[number];
    cx.actionStack.change((actions) => changeAction(actions, change, categoryNamed(args[1]), action, recurses));
  });
}

const diagnostic = overloaded<Context>('Chooses what each category of warning does.', [
  changeDiagnostic('SET', 'Gives a category an action.'),
  changeDiagnostic('PROMOTE', 'Makes a category at least this severe.'),
  changeDiagnostic('DEMOTE', 'Makes a category at most this severe.'),
  form(`GET ${CATEGORY} <out>`, "Gives a category's action.", (args, cx) =>
    cx.set(args[2], cx.actionStack.current[categoryNamed(args[1])]),
  ),
  ...stackForms('cmake_diagnostic', (cx) => cx.actionStack as SettingStack<unknown>),
]);

export const policyCommands: Commands = {
  cmake_minimum_required: command(
    '',
    'Names the CMake that the project was written for.',
    MINIMUM_REQUIRED,
    minimumRequired,
  ),
  cmake_policy: policy,
  cmake_diagnostic: diagnostic,
};
