// Reads the files of a package in the Common Package Specification (CPS), and judges whether it suits a request.

import type { Bytes } from '../../../base/bytes';
import { basename, dirname, normalize, under } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import { isJsonArray, isJsonObject, type Json, type JsonObject, parseJson } from '../../../language/json/parse';
import { compareVersions } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import type { Candidate } from '../../../model/package-searches';
import type { PackageRequest } from '../package/request';
import { isInRange } from '../package/version-request';

const SIMPLE_VERSION = /^[0-9]+(?:\.[0-9]+)*(?=$|[-+])/;

export function objectAt(json: Json | undefined): JsonObject {
  return json !== undefined && isJsonObject(json) ? json : new Map();
}

export function textAt(json: Json | undefined): Bytes | undefined {
  return typeof json === 'string' ? json : undefined;
}

export function textsAt(json: Json | undefined): Bytes[] {
  return json !== undefined && isJsonArray(json) ? json.flatMap((each) => textAt(each) ?? []) : [];
}

/** The main file of a package, or an appendix to it. */
export interface CpsFile {
  readonly path: Bytes;
  readonly data: JsonObject;
  /** What @prefix@ stands for. */
  readonly prefix: Bytes;
}

export function readJson(cx: Context, path: Bytes): JsonObject | string {
  try {
    const json = parseJson(cx.files.read(path).replace(/^\xef\xbb\xbf/, ''));
    return isJsonObject(json) ? json : 'it does not hold a JSON object';
  } catch (error) {
    if (error instanceof UserError) return `it is not valid JSON: ${error.message}`;
    throw error;
  }
}

/** A file names its prefix, or says where under the prefix it lies. */
function prefixOf(cx: Context, path: Bytes, data: JsonObject): Bytes | undefined {
  const [prefix, place] = [textAt(data.get('prefix')), textAt(data.get('cps_path'))];
  const folders = [dirname(path), cx.files.realPath(dirname(path)) ?? ''];
  if (prefix !== undefined) return prefix.startsWith('/') ? normalize(prefix) : undefined;
  if (!place?.startsWith('@prefix@')) return undefined;
  const tail = normalize(`/${place.slice('@prefix@'.length)}`).replace(/\/$/, '');
  const folder = folders.find((each) => each.endsWith(tail));
  return folder?.slice(0, folder.length - tail.length);
}

/** The file, or why it cannot be used. */
export function readCps(cx: Context, path: Bytes, name: Bytes, parent?: CpsFile): CpsFile | string {
  const data = readJson(cx, path);
  if (typeof data === 'string') return data;
  const format = textAt(data.get('cps_version')) ?? '';
  if (!parent && !/^0\.1[3-9](?:\.|$)/.test(format)) return `its cps_version "${format}" is not one from 0.13 on`;
  if (textAt(data.get('name')) !== name) return `it describes the package "${textAt(data.get('name')) ?? ''}"`;
  const prefix = parent?.prefix ?? prefixOf(cx, path, data);
  return prefix === undefined
    ? 'neither its prefix nor its cps_path says where it is installed'
    : { path, data, prefix };
}

/** The files beside one whose names continue its own in a way that matches. */
export function siblings(cx: Context, path: Bytes, continuation: RegExp): Bytes[] {
  const stem = basename(path).slice(0, -'.cps'.length);
  const isSibling = (name: Bytes): boolean => name.startsWith(stem) && continuation.test(name.slice(stem.length));
  return cx.files
    .listIfReadable(dirname(path))
    .filter(isSibling)
    .sort()
    .map((name) => `${dirname(path)}/${name}`);
}

export function appendicesOf(cx: Context, main: CpsFile, name: Bytes): CpsFile[] {
  return siblings(cx, main.path, /^[-:][^@]*\.cps$/)
    .map((path) => readCps(cx, path, name, main))
    .filter((appendix) => typeof appendix !== 'string');
}

export function componentsOf({ data }: CpsFile): JsonObject {
  return objectAt(data.get('components'));
}

/** A relative path starts from the folder of the file. */
export function resolvePath({ path, prefix }: CpsFile, text: Bytes): Bytes {
  return text.startsWith('@prefix@') ? prefix + text.slice('@prefix@'.length) : under(dirname(path), text);
}

/** The numbers of the version, if it is of the simple kind. */
export function simpleVersion(data: JsonObject): Bytes | undefined {
  const isSimple = (textAt(data.get('version_schema')) ?? 'simple') === 'simple';
  return isSimple ? SIMPLE_VERSION.exec(textAt(data.get('version')) ?? '')?.[0] : undefined;
}

function versionFault(data: JsonObject, { version: wanted, exact }: PackageRequest): string | undefined {
  const version = textAt(data.get('version'));
  if (!wanted) return undefined;
  if (version === undefined) return 'it has no version';
  const own = simpleVersion(data);
  const oldest = exact ? undefined : SIMPLE_VERSION.exec(textAt(data.get('compat_version')) ?? '')?.[0];
  const suits =
    own === undefined
      ? version === wanted.min
      : oldest === undefined
        ? compareVersions(own, wanted.min) === 0
        : isInRange(own, wanted) && compareVersions(oldest, wanted.min) <= 0;
  return suits ? undefined : `it is not ${exact ? 'exactly' : 'compatible with'} version ${wanted.text}`;
}

export function judgeCps(cx: Context, request: PackageRequest, file: Bytes): Candidate {
  const main = readCps(cx, file, request.name);
  if (typeof main === 'string') return { file, version: undefined, rejection: main };
  const parts = [main, ...appendicesOf(cx, main, request.name)];
  const missing = request.components.find(
    ([name, isRequired]) => isRequired && !parts.some((part) => componentsOf(part).has(name)),
  );
  const rejection = versionFault(main.data, request) ?? (missing && `it has no component ${missing[0]}`);
  return { file, version: textAt(main.data.get('version')), rejection };
}
