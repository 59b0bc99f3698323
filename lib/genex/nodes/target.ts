// Whether targets exist, and their properties, policies and object files.

import type { Bytes } from '../../base/bytes';
import { dirname, isAbsolute, normalize } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { hasOldBehavior, isPolicy } from '../../language/policies';
import { splitList } from '../../language/values/lists';
import { truth } from '../../language/values/truth';
import type { Target, TargetType } from '../../model/target';
import { type GenexContext, headOf } from '../context';
import { checkTargetName, requireHead, requireTarget } from '../lookup';
import { flag, type GenexNode, type NodeTable } from '../node';

/** The policies with an OLD behaviour that a target records, by number. */
const TARGET_POLICIES = [
  68, 69, 73, 76, 81, 83, 95, 99, 104, 105, 108, 112, 113, 119, 131, 142, 154, 155, 156, 157, 160, 162, 179, 181, 182,
  195, 199, 200, 202, 203, 204, 209, 210, 211, 214, 215, 216,
];
const REMOVED_TARGET_POLICIES = [3, 4, 8, 20, 21, 22, 27, 37, 38, 41, 42, 46, 52, 60, 63, 65];

function targetProperty(args: Bytes[], cx: GenexContext): Bytes {
  const property = args[args.length - 1];
  // In a usage requirement, a name means what it meant where the requirement was given.
  const directory = cx.current?.directory ?? cx.directory;
  const target = args.length === 1 ? requireHead(cx) : requireTarget(args[0], directory);
  if (!/^[A-Za-z0-9_]+$/.test(property)) throw new UserError(`"${property}" is not a valid property name.`);
  if (args.length === 2) {
    const isAlias = args[0] !== target.name;
    if (property === 'ALIASED_TARGET') return isAlias ? target.name : '';
    if (property === 'ALIAS_GLOBAL') return isAlias ? truth(directory.project.targets.has(args[0])) : '';
  }
  return cx.queries.property(target, property, cx);
}

function targetOfType(name: Bytes, types: readonly TargetType[], cx: GenexContext): Target {
  const target = requireTarget(name, cx.directory);
  if (types.includes(target.type)) return target;
  throw new UserError(`"${name}" is of type ${target.type}, but it must be one of ${types.join(', ')}.`);
}

const LINKED: readonly TargetType[] = ['EXECUTABLE', 'SHARED_LIBRARY', 'MODULE_LIBRARY'];
const COMPILED: readonly TargetType[] = [...LINKED, 'STATIC_LIBRARY', 'OBJECT_LIBRARY'];

function targetObjects([name, ...options]: Bytes[], cx: GenexContext): Bytes {
  const target = targetOfType(name, COMPILED, cx);
  const sources = options.flatMap((option) => {
    if (!option.startsWith('SOURCE_FILES:')) throw new UserError(`"${option}" is not SOURCE_FILES:<list>.`);
    return splitList(option.slice('SOURCE_FILES:'.length)).map(normalize);
  });
  const relative = sources.find((source) => !isAbsolute(source));
  if (relative) throw new UserError(`The source "${relative}" must be an absolute path.`);
  cx.notes.usedTargets?.add(target);
  const objects = cx.queries.objects(target, options.length > 0 ? sources : undefined);
  if (target.imported || !cx.directory.project.traits.namesConfigFolder) return objects.join(';');
  const folder = cx.queries.objectDirectory(target);
  return objects.map((object) => `${folder}/.${object.slice(folder.length)}`).join(';');
}

function runtimeDlls(present: (dlls: readonly Bytes[]) => Iterable<Bytes>): GenexNode {
  return {
    arity: [1, 1],
    evaluate: ([name], cx) => [...present(cx.queries.runtimeDlls(targetOfType(name, LINKED, cx)))].join(';'),
  };
}

function findTarget(name: Bytes, cx: GenexContext): Target | undefined {
  checkTargetName(name);
  // Each consumer's directory sees its own imported targets.
  headOf(cx);
  return cx.directory.findTarget(name);
}

export const TARGET_NODES: NodeTable = {
  TARGET_EXISTS: { arity: [1, 1], evaluate: ([name], cx) => flag(findTarget(name, cx) !== undefined) },
  TARGET_NAME_IF_EXISTS: { arity: [1, 1], evaluate: ([name], cx) => (findTarget(name, cx) ? name : '') },
  TARGET_NAME: {
    arity: [1, 1],
    keepsCommas: true,
    evaluateLazily([parameter]) {
      if (parameter.every((piece) => typeof piece === 'string')) return parameter.join('');
      throw new UserError('The name must be plain text, without generator expressions.');
    },
  },
  TARGET_POLICY: {
    arity: [1, 1],
    evaluate([id], cx) {
      const head = requireHead(cx);
      if (!isPolicy(id) || !(hasOldBehavior(id) ? TARGET_POLICIES : REMOVED_TARGET_POLICIES).includes(+id.slice(3))) {
        throw new UserError(`"${id}" is not a policy that targets record.`);
      }
      if (head.policies.status(id) === 'UNSET') {
        cx.reporter.advise('policy', `Policy ${id} is not set for target "${head.name}".`, cx.backtrace);
      }
      return flag(head.policies.isNew(id));
    },
  },
  TARGET_PROPERTY: { arity: [1, 2], evaluate: targetProperty },
  TARGET_OBJECTS: { arity: [1, Infinity], evaluate: targetObjects },
  TARGET_INTERMEDIATE_DIR: {
    arity: [1, 1],
    evaluate: ([name], cx) => cx.queries.objectDirectory(requireTarget(name, cx.directory)),
  },
  TARGET_RUNTIME_DLLS: runtimeDlls((dlls) => dlls),
  TARGET_RUNTIME_DLL_DIRS: runtimeDlls((dlls) => new Set(dlls.map(dirname))),
};
