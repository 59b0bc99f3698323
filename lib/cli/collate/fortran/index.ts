// Collates a target's Fortran: says for each object file which module files it makes, and what it is made from.

import { type Provided, readJson, removeStale } from '../../../../generators/common/fortran-modules';
import { makeDyndepFiles } from '../../../../generators/make/dyndep';
import type { Bytes } from '../../../base/bytes';
import { groupBy } from '../../../base/collections';
import { depfileText } from '../../../base/depfile';
import { dirname } from '../../../base/paths';
import { UserError } from '../../../diagnostics/errors';
import type { Host } from '../../../host/host';
import { unique } from '../../../language/values/lists';
import type { FortranInfo, ModuleFolders } from '../../../plan/compile/fortran';
import { dyndepText, inModuleOrder } from '../dyndep';
import { readingOf } from './preprocess';
import { type SourceScan, scanSources } from './scan';

/** What the last run found. Both tables are by object file. */
interface Memory {
  readonly scans: Readonly<Record<Bytes, SourceScan>>;
  /** The files that each module's name stood for. */
  readonly origins: Readonly<Record<Bytes, Readonly<Record<Bytes, Bytes>>>>;
}

function fileName({ submodule: [separator, extension] }: FortranInfo, name: Bytes): Bytes {
  return name.includes(':') ? name.replace(':', separator) + extension : `${name}.mod`;
}

/** Two sources that define one module are an error with Ninja. With Make, CMake builds on, and the first counts. */
function ownModules(info: FortranInfo, scans: Memory['scans'], host: Host): Provided[] {
  const own = new Map<Bytes, Provided>();
  const definers = new Map<Bytes, Bytes>();
  for (const { object, source } of info.sources) {
    for (const name of unique(scans[object].provides)) {
      if (own.has(name)) {
        const problem = `The module "${name}" is provided by both ${definers.get(name)} and ${source}.`;
        if (info.format !== 'make') throw new UserError(problem);
        host.print('stderr', `Warning: ${problem} Its users get the one that is compiled last.\n`);
        continue;
      }
      const [file, copy] = [`${info.moduleFolder}/`, `${object}.`].map((start) => start + fileName(info, name));
      own.set(name, { name, file, copy: `${copy}.stamp`, object, objects: info.files.objects });
      definers.set(name, source);
    }
  }
  return [...own.values()];
}

export function collateFortran(info: FortranInfo, host: Host): void {
  const { files } = host;
  const isForMake = info.format === 'make';
  files.makeDirectory(info.moduleFolder);
  const memory = readJson<Memory>(files, info.files.scans, { scans: {}, origins: {} });
  const readings = info.flags.map((flags) => readingOf(flags, info.cwd));
  const scans = scanSources(info, readings, memory.scans, host);
  const units = info.sources.map(({ source, object, flags }) => {
    const scan = scans[object];
    const requires = unique([...scan.uses, ...scan.extends, ...(info.buildsIntrinsics ? scan.intrinsics : [])]);
    return { ...scan, source, object, requires, folders: [info.cwd, dirname(source), ...readings[flags].folders] };
  });
  inModuleOrder(units, 'uses');

  const own = ownModules(info, scans, host);
  const folders = readJson<ModuleFolders>(files, info.folders, {});
  removeStale(info, own, folders, files);
  const inherited = info.providers.flatMap((list) => readJson<Provided[]>(files, list, []));
  const all = [...new Map([...inherited, ...own].map((module) => [module.copy, module])).values()];
  const byName = new Map([inherited, own].flatMap((modules) => [...groupBy(modules, ({ name }) => name)]));
  const byObject = groupBy(own, ({ object }) => object);

  const watched = new Set(units.flatMap(({ stamps, source }) => Object.keys(stamps).filter((path) => path !== source)));
  const origins: Record<Bytes, Record<Bytes, Bytes>> = {};
  const steps = units.map((unit) => {
    const { object } = unit;
    const inputs = [...unit.included];
    origins[object] = {};
    for (const name of unit.requires) {
      const providers = byName.get(name) ?? [];
      for (const provider of providers) {
        // Ninja must have seen the other target's steps, to know that one of them makes the file.
        if (!isForMake && provider.objects !== info.files.objects) inputs.push(provider.objects);
        inputs.push(isForMake ? provider.copy : provider.file);
        // A submodule also sees what is private, and gfortran keeps that in a file that it does not always write.
        if (unit.extends.includes(name) && !provider.file.endsWith(info.submodule[1])) inputs.push(provider.object);
      }
      // Ninja refuses a file as an input if an unrelated step turns out to make it.
      const outside =
        providers.length === 0 &&
        [...unit.folders, info.moduleFolder]
          .filter((folder) => isForMake || !folders[folder])
          .map((folder) => `${folder}/${fileName(info, name)}`)
          .find((file) => files.isFile(file));
      if (outside) inputs.push(outside);
      if (outside) watched.add(outside);
      origins[object][name] = outside || unique(providers.map(({ file }) => file)).join(';');
    }
    // Losing an input, or trading it for an older one, would not rerun the step.
    const [before, mark] = [memory.origins[object] ?? {}, `${object}.moved`];
    if (unit.requires.some((name) => Object.hasOwn(before, name) && before[name] !== origins[object][name])) {
      files.makeDirectory(dirname(mark));
      files.replace(mark, '');
    }
    if (unit.requires.length > 0 && files.exists(mark)) inputs.push(mark);
    const made = byObject.get(object) ?? [];
    return {
      output: object,
      made,
      outputs: made.map(({ file }) => file),
      inputs: unique(inputs),
      restat: made.length > 0,
    };
  });

  const { dyndep } = info.files;
  const written = isForMake
    ? makeDyndepFiles(info.top, dyndep, steps)
    : [{ path: dyndep, content: dyndepText(info.top, steps) }];
  for (const { path, content } of written) files.replaceIfDifferent(path, content);
  files.replaceIfDifferent(info.files.modules, JSON.stringify(all));
  files.write(info.files.depfile, depfileText([...watched]));
  files.replace(info.files.scans, JSON.stringify({ scans, origins } satisfies Memory));
}
