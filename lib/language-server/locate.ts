// Finds the project that a file belongs to, and its build folder.

import type { Bytes } from '../base/bytes';
import { absolute, dirname, isWithin } from '../base/paths';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import { loadCache } from '../driver/build-folder';
import { realLocation } from '../host/guarded-disk';
import type { Host } from '../host/host';
import { CACHE_FILE } from '../model/cache-file';
import { openCatalog, withConfigurePreset } from '../presets';
import type { Setup } from './findings';

/** What the user chose. A relative folder starts at the workspace. */
export interface Settings {
  buildDirectory?: Bytes;
  sourceDirectory?: Bytes;
  preset?: Bytes;
}

const LIST_FILE = 'CMakeLists.txt';

function foldersAbove(path: Bytes): Bytes[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

export class Locator {
  /** `workspace` holds real paths. `complain` hears of a setting that cannot be followed. */
  constructor(
    private readonly host: Host,
    private readonly settings: Settings,
    private readonly workspace: readonly Bytes[],
    private readonly complain: (message: Bytes) => void,
  ) {}

  /** `path` is real. Undefined for a file of no project. */
  setupOf(path: Bytes): Setup | undefined {
    const sourceDir = this.topFolderOf(path);
    try {
      const chosen = this.chosen(path, sourceDir);
      if (chosen) return chosen;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.complain(error.message);
    }
    for (const folder of foldersAbove(path)) {
      for (const setup of this.candidatesIn(folder)) if (setup?.isConfigured && this.holds(setup, path)) return setup;
    }
    return sourceDir === undefined ? undefined : this.unconfigured(sourceDir);
  }

  unconfigured(sourceDir: Bytes, binaryDir: Bytes = absolute('build', sourceDir)): Setup {
    return { sourceDir, binaryDir, isConfigured: false, entries: [], env: this.host.env };
  }

  private holds({ sourceDir, binaryDir }: Setup, path: Bytes): boolean {
    return [sourceDir, binaryDir].some((folder) => isWithin(path, realLocation(this.host.files, folder)));
  }

  private rootOf(path: Bytes): Bytes {
    return this.workspace.find((root) => isWithin(path, root)) ?? this.workspace[0] ?? this.host.cwd;
  }

  /** The highest with a list file. Above the workspace, and where there is none, it must not skip a folder. */
  private topFolderOf(path: Bytes): Bytes | undefined {
    const root = this.rootOf(path);
    if (this.settings.sourceDirectory) return absolute(this.settings.sourceDirectory, root);
    let top: Bytes | undefined;
    for (const folder of foldersAbove(path)) {
      if (path === absolute(LIST_FILE, folder) || this.host.files.isFile(`${folder}/${LIST_FILE}`)) top = folder;
      else if (!isWithin(folder, root) && (top !== undefined || folder !== dirname(path))) break;
    }
    return top;
  }

  private chosen(path: Bytes, sourceDir: Bytes | undefined): Setup | undefined {
    const { buildDirectory, preset } = this.settings;
    const binaryDir = buildDirectory && absolute(buildDirectory, this.rootOf(path));
    if (preset && sourceDir) return this.ofPreset(sourceDir, preset, binaryDir);
    if (!binaryDir) return undefined;
    const setup = this.configured(binaryDir);
    if (setup) return this.holds(setup, path) ? setup : undefined;
    this.complain(`The build folder ${binaryDir} has not been configured, or has been moved since.`);
    return sourceDir === undefined ? undefined : this.unconfigured(sourceDir, binaryDir);
  }

  private ofPreset(sourceDir: Bytes, name: Bytes, given?: Bytes): Setup {
    const host = this.host.fork(sourceDir);
    const { request } = withConfigurePreset(openCatalog({}, host, sourceDir), name, [], host);
    const plain = this.unconfigured(sourceDir, given || request.binaryDir);
    const entries = request.edits.filter((edit) => edit.kind === 'define');
    return { ...(this.configured(plain.binaryDir) ?? plain), entries, env: host.env };
  }

  /** Undefined unless tsmake could configure it again. */
  private configured(binaryDir: Bytes): Setup | undefined {
    const { files } = this.host;
    const cache = files.isFile(`${binaryDir}/${CACHE_FILE}`)
      ? ignoringUserErrors(() => loadCache(files, binaryDir))
      : undefined;
    const [sourceDir, home = binaryDir] = ['CMAKE_HOME_DIRECTORY', 'CMAKE_CACHEFILE_DIR'].map((name) =>
      cache?.get(name),
    );
    if (!sourceDir || files.realPath(home) !== files.realPath(binaryDir)) return undefined;
    return { ...this.unconfigured(sourceDir, home), isConfigured: true };
  }

  /** Those that clangd would take, then those of presets, then any other. Of several, the one configured last. */
  private *candidatesIn(folder: Bytes): Generator<Setup | undefined> {
    const { files } = this.host;
    const timeOf = (binaryDir: Bytes): number => files.stat(`${binaryDir}/CMakeFiles`)?.mtimeMs ?? 0;
    const isProject = files.isFile(`${folder}/${LIST_FILE}`);
    const names = isProject && ignoringUserErrors(() => openCatalog({}, this.host, folder).usable('configure'));
    const presets = (names || []).flatMap(({ name }) => ignoringUserErrors(() => this.ofPreset(folder, name)) ?? []);
    const database = files.realPath(`${folder}/compile_commands.json`);
    for (const binaryDir of [database ? dirname(database) : folder, absolute('build', folder)])
      yield presets.find((each) => each.binaryDir === binaryDir) ?? this.configured(binaryDir);
    yield* presets.sort((a, b) => timeOf(b.binaryDir) - timeOf(a.binaryDir));
    const others = (isProject ? [folder, `${folder}/build`, `${folder}/out`, `${folder}/out/build`] : [])
      .flatMap((parent) => files.listIfReadable(parent).map((name) => `${parent}/${name}`))
      .filter((each) => files.isFile(`${each}/${CACHE_FILE}`));
    for (const binaryDir of others.sort((a, b) => timeOf(b) - timeOf(a))) yield this.configured(binaryDir);
  }
}
