// $<TARGET_FILE> and its kin: each kind of file that a target makes, times each part of that file's path.

import type { Bytes } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Target } from '../../model/target';
import { exportsSymbols, isDllPlatform } from '../../model/target-kinds';
import { type Bundle, type FileName, type GenexContext, linkUsageOf, outermostFrame } from '../context';
import { requireTarget } from '../lookup';
import type { GenexNode, NodeTable } from '../node';

/** Gives undefined when the target has no such file. */
type Kind = (target: Target, cx: GenexContext) => FileName | undefined;

function checkLinkable(target: Target): void {
  if (target.type === 'EXECUTABLE' && !exportsSymbols(target)) {
    throw new UserError(`Nothing can link to the executable "${target.name}" unless it has ENABLE_EXPORTS.`);
  }
}

function checkSoname(target: Target): void {
  if (isDllPlatform(target.directory)) throw new UserError('Files have no soname on a DLL platform.');
  if (target.type !== 'SHARED_LIBRARY') throw new UserError(`"${target.name}" is not a SHARED library.`);
}

const FILE_KINDS: Readonly<Record<string, Kind>> = {
  TARGET_FILE: (target, cx) => cx.queries.mainFile(target),
  TARGET_IMPORT_FILE: (target, cx) => cx.queries.importFile(target),
  TARGET_LINKER_FILE(target, cx) {
    checkLinkable(target);
    return cx.queries.importFile(target) ?? linkedFile(target, cx);
  },
  TARGET_LINKER_LIBRARY_FILE(target, cx) {
    if (target.type === 'EXECUTABLE') throw new UserError(`"${target.name}" is not a library.`);
    return cx.queries.importFile(target) ? undefined : linkedFile(target, cx);
  },
  TARGET_LINKER_IMPORT_FILE(target, cx) {
    checkLinkable(target);
    return cx.queries.importFile(target);
  },
};

/** The linker is given the name without a version. */
function linkedFile(target: Target, cx: GenexContext): FileName {
  const file = cx.queries.mainFile(target);
  if (target.imported || file.bundle?.kind === 'plugin') return file;
  if (file.bundle?.kind === 'framework') return { ...file, path: `${file.bundle.folder}/${basename(file.path)}` };
  return { ...file, path: `${dirname(file.path)}/${file.prefix}${file.base}${file.postfix}${file.suffix}` };
}

const SONAME_KINDS: Readonly<Record<string, Kind>> = {
  TARGET_SONAME_FILE(target, cx) {
    checkSoname(target);
    return { ...cx.queries.mainFile(target), path: cx.queries.sonameFile(target) };
  },
  TARGET_SONAME_IMPORT_FILE(target) {
    checkSoname(target);
    return undefined;
  },
};

function targetWithFile(name: Bytes, cx: GenexContext): Target {
  const target = requireTarget(name, cx.directory);
  if (target.type === 'OBJECT_LIBRARY' || target.type === 'INTERFACE_LIBRARY' || target.type === 'UTILITY') {
    throw new UserError(`"${name}" is of type ${target.type}, which makes no executable or library file.`);
  }
  const outermost = outermostFrame(cx);
  if (outermost?.target === target && (linkUsageOf(cx) || outermost.property === 'SOURCES')) {
    throw new UserError(`The file name of "${name}" depends on its sources and link libraries, so they cannot use it.`);
  }
  return target;
}

/** `needsFile` says whether a command that uses the result must wait for the target. */
function pathNode(kind: Kind, part: (path: Bytes) => Bytes, needsFile: (target: Target) => boolean): GenexNode {
  return {
    arity: [1, 1],
    evaluate([name], cx) {
      const target = targetWithFile(name, cx);
      if (needsFile(target)) cx.notes.usedTargets?.add(target);
      return part(kind(target, cx)?.path ?? '');
    },
  };
}

function affixNode(kind: Kind, affix: 'prefix' | 'suffix'): GenexNode {
  return { arity: [1, 1], evaluate: ([name], cx) => kind(targetWithFile(name, cx), cx)?.[affix] ?? '' };
}

function baseNameNode(kind: Kind): GenexNode {
  return {
    arity: [1, 2],
    evaluate([name, option = 'POSTFIX:INCLUDE'], cx) {
      if (option !== 'POSTFIX:INCLUDE' && option !== 'POSTFIX:EXCLUDE') {
        throw new UserError(`"${option}" is neither POSTFIX:INCLUDE nor POSTFIX:EXCLUDE.`);
      }
      const file = kind(targetWithFile(name, cx), cx);
      return file ? file.base + (option === 'POSTFIX:INCLUDE' ? file.postfix : '') : '';
    },
  };
}

const debugFile: Kind = (target, cx) => {
  const file = cx.queries.debugFile(target);
  if (file) return file;
  throw new UserError(`No linker writes a PDB file for "${target.name}".`);
};

function bundleNode(part: (bundle: Bundle) => Bytes): GenexNode {
  return {
    arity: [1, 1],
    evaluate([name], cx) {
      const target = targetWithFile(name, cx);
      const { bundle } = cx.queries.mainFile(target);
      if (!bundle) throw new UserError(`"${name}" is not a bundle that this project builds for an Apple system.`);
      if (!target.policies.isNew('CMP0112')) cx.notes.usedTargets?.add(target);
      return part(bundle);
    },
  };
}

export function artifactNodes(): NodeTable {
  const nodes: Record<string, GenexNode> = {};
  const beforeCMP0112 = (target: Target): boolean => !target.policies.isNew('CMP0112');
  for (const [name, kind] of Object.entries({ ...FILE_KINDS, ...SONAME_KINDS, TARGET_PDB_FILE: debugFile })) {
    nodes[name] = pathNode(
      kind,
      (path) => path,
      () => true,
    );
    nodes[`${name}_NAME`] = pathNode(kind, basename, beforeCMP0112);
    nodes[`${name}_DIR`] = pathNode(kind, dirname, beforeCMP0112);
  }
  for (const [name, kind] of Object.entries(FILE_KINDS)) {
    nodes[`${name}_BASE_NAME`] = baseNameNode(kind);
    nodes[`${name}_PREFIX`] = affixNode(kind, 'prefix');
    nodes[`${name}_SUFFIX`] = affixNode(kind, 'suffix');
  }
  nodes.TARGET_PDB_FILE_BASE_NAME = baseNameNode(debugFile);
  nodes.TARGET_BUNDLE_DIR = bundleNode(({ folder }) => folder);
  nodes.TARGET_BUNDLE_DIR_NAME = bundleNode(({ folder }) => basename(folder));
  nodes.TARGET_BUNDLE_CONTENT_DIR = bundleNode(({ kind, folder, contents }) =>
    kind === 'framework' ? folder : contents,
  );
  return nodes;
}
