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
import type { Command } from '../../language/eval/runtime';
import type { SettingStack } from '../../language/eval/setting-stack';
import { expectArguments, parseKeywords, subcommands, unknownArgument } from '../../language/keywords';
import {
  hasOldBehavior,
  isOldDeprecated,
  isPolicy,
  Policies,
  type PolicyId,
  type PolicyStatus,
} from '../../language/policies';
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

function minimumRequired(args: readonly Bytes[], cx: Context): void {
  const { VERSION, missing, rest } = parseKeywords({ VERSION: 'value', FATAL_ERROR: 'flag' }, args);
  if (missing.length > 0) throw new UserError('VERSION needs a value.');
  const range = VERSION ? splitRange(VERSION) : undefined;
  // A range that reaches into the future may come with that future's options.
  const knowsAll = !range || compareVersions(range[1], CMAKE_VERSION) <= 0;
  if (knowsAll && rest.length > 0) throw unknownArgument(rest[0], ['VERSION', 'FATAL_ERROR']);
  if (!range) return;
  cx.set('CMAKE_MINIMUM_REQUIRED_VERSION', range[0]);
  setPolicyVersion(cx, range[1]);
}

function knownPolicy(name: Bytes): PolicyId {
  if (!isPolicy(name)) throw new UserError(`CMake ${CMAKE_VERSION} has no policy "${name}".`);
  return name;
}

function stackCommands(name: string, stackOf: (cx: Context) => SettingStack<unknown>): Commands {
  return {
    PUSH(args, cx) {
      expectArguments(args, 1, 1, `${name}(PUSH)`);
      stackOf(cx).push();
    },
    POP(args, cx) {
      expectArguments(args, 1, 1, `${name}(POP)`);
      const stack = stackOf(cx);
      if (stack.depth <= stack.floor) throw new UserError(`This ${name}(POP) has no matching PUSH.`);
      stack.popTo(stack.depth - 1);
    },
  };
}

const policy = subcommands<Context>({
  ...stackCommands('cmake_policy', (cx) => cx.policyStack as SettingStack<unknown>),
  VERSION(args, cx) {
    expectArguments(args, 2, 2, 'cmake_policy(VERSION <min>[...<max>])');
    setPolicyVersion(cx, splitRange(args[1])[1]);
  },
  SET(args, cx) {
    expectArguments(args, 3, 3, 'cmake_policy(SET <policy> OLD | NEW)');
    const status: string = args[2];
    if (status !== 'OLD' && status !== 'NEW') throw unknownArgument(status, ['OLD', 'NEW']);
    const id = knownPolicy(args[1]);
    if (status === 'OLD' && !hasOldBehavior(id))
      throw new UserError(`The OLD behaviour of ${id} was removed in CMake 4.0.`);
    if (status === 'OLD' && isOldDeprecated(id))
      cx.advise('deprecated', `A later CMake will drop the OLD behaviour of ${id}.`);
    cx.policyStack.change((policies) => policies.with(id, status));
    if (id === 'CMP0198') followParentFilePolicy(cx);
  },
  GET(args, cx) {
    expectArguments(args, 3, args[3] === 'PARENT_SCOPE' ? 4 : 3, 'cmake_policy(GET <policy> <out>)');
    const status = cx.policies.status(knownPolicy(args[1]));
    cx.set(args[2], status === 'UNSET' ? '' : status);
  },
  GET_WARNING(args, cx) {
    expectArguments(args, 3, 3, 'cmake_policy(GET_WARNING <policy> <out>)');
    cx.set(args[2], `Policy ${knownPolicy(args[1])} is not set. Choose its behaviour with cmake_policy().`);
  },
});

function knownCategory(name: Bytes): Category {
  const category = CATEGORIES.find((each) => identifierOf(each) === name);
  if (!category) throw unknownArgument(name, CATEGORIES.map(identifierOf));
  return category;
}

function changeDiagnostic(change: Change): Command<Context> {
  return (args, cx) => {
    expectArguments(args, 3, 4, `cmake_diagnostic(${change} <category> <action> [RECURSE | NO_RECURSE])`);
    const category = knownCategory(args[1]);
    const action = ACTIONS.find((each) => each === args[2]);
    if (!action) throw unknownArgument(args[2], ACTIONS);
    const depth = args[3] ?? (change === 'SET' ? 'NO_RECURSE' : 'RECURSE');
    if (depth !== 'RECURSE' && depth !== 'NO_RECURSE') throw unknownArgument(depth, ['RECURSE', 'NO_RECURSE']);
    cx.actionStack.change((actions) => changeAction(actions, change, category, action, depth === 'RECURSE'));
  };
}

const diagnostic = subcommands<Context>({
  ...stackCommands('cmake_diagnostic', (cx) => cx.actionStack as SettingStack<unknown>),
  SET: changeDiagnostic('SET'),
  PROMOTE: changeDiagnostic('PROMOTE'),
  DEMOTE: changeDiagnostic('DEMOTE'),
  GET(args, cx) {
    expectArguments(args, 3, 3, 'cmake_diagnostic(GET <category> <out>)');
    cx.set(args[2], cx.actionStack.current[knownCategory(args[1])]);
  },
});

export const policyCommands: Commands = {
  cmake_minimum_required: minimumRequired,
  cmake_policy: policy,
  cmake_diagnostic: diagnostic,
};
