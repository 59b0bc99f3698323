// The C++ modules of a CPS component, which a file of module metadata (P3286) lists.

import { type Bytes, upper } from '../../../base/bytes';
import { absolute, dirname } from '../../../base/paths';
import { isJsonArray, type Json, type JsonObject } from '../../../language/json/parse';
import { unique } from '../../../language/values/lists';
import type { Context } from '../../../model/context';
import { objectAt, readJson, textAt, textsAt } from './file';

const objectsAt = (json: Json | undefined): JsonObject[] =>
  json !== undefined && isJsonArray(json) ? json.map(objectAt) : [];

function definitionText(definition: JsonObject): Bytes[] {
  const [name, value] = [textAt(definition.get('name')), textAt(definition.get('value'))];
  if (!name || definition.get('undef') === true) return [];
  return [value === undefined ? name : `${name}=${value}`];
}

interface Module {
  readonly name: Bytes;
  readonly source: Bytes;
  readonly isInterface: boolean;
  readonly local: JsonObject;
}

/** The modules, or why the file cannot be used. */
function readModules(cx: Context, path: Bytes): Module[] | string {
  if (!cx.files.isFile(path)) return 'it does not exist. If it belongs to a build folder, build there first';
  const data = readJson(cx, path);
  if (typeof data === 'string') return data;
  const modules: Module[] = [];
  for (const module of objectsAt(data.get('modules'))) {
    const [name, source] = [textAt(module.get('logical-name')), textAt(module.get('source-path'))];
    if (!name || !source) return 'a module lacks its logical-name or its source-path';
    const [isInterface, local] = [module.get('is-interface') !== false, objectAt(module.get('local-arguments'))];
    modules.push({ name, source: absolute(source, dirname(path)), isInterface, local });
  }
  return modules;
}

export function importModules(cx: Context, target: Bytes, path: Bytes, configuration: Bytes): void {
  const modules = readModules(cx, path);
  if (typeof modules === 'string') {
    cx.warn(`The C++ modules of ${target} are left out. Cannot use "${path}": ${modules}.`);
    return;
  }
  const place = (folder: Bytes): Bytes => absolute(folder, dirname(path));
  if (modules.length === 0) return;
  const sources = modules.map(({ source }) => source);
  cx.invoke('target_sources', target, 'INTERFACE', 'FILE_SET', 'CXX_MODULES', 'BASE_DIRS', '/', 'FILES', ...sources);
  const properties = {
    [upper(configuration)]: modules.filter((each) => each.isInterface).map(({ name, source }) => `${name}=${source}`),
    COMPILE_DEFINITIONS: modules.flatMap(({ local }) => objectsAt(local.get('definitions')).flatMap(definitionText)),
    INCLUDE_DIRECTORIES: modules.flatMap(({ local }) =>
      ['include-directories', 'system-include-directories'].flatMap((key) => textsAt(local.get(key)).map(place)),
    ),
  };
  for (const [name, values] of Object.entries(properties)) {
    if (values.length > 0)
      cx.invoke(
        'set_property',
        'TARGET',
        target,
        'APPEND',
        'PROPERTY',
        `IMPORTED_CXX_MODULES_${name}`,
        ...unique(values),
      );
  }
}
