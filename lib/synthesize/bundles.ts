// Lays out Apple's bundles: their Info.plist, the links in a framework, and where sources are copied to.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { fillTemplate } from '../language/eval/substitute';
import type { BundledFile } from '../model/additions';
import { bundleKind } from '../model/bundles';
import type { Target } from '../model/target';
import type { Bundle, ResolvedSource, Resolver } from '../resolve/resolver';

/** The keys of Info.plist, each with the end of the property that fills it in. */
const FIELDS = {
  BUNDLE: {
    CFBundleExecutable: 'EXECUTABLE_NAME',
    CFBundleGetInfoString: 'INFO_STRING',
    CFBundleIconFile: 'ICON_FILE',
    CFBundleIdentifier: 'GUI_IDENTIFIER',
    CFBundleLongVersionString: 'LONG_VERSION_STRING',
    CFBundleName: 'BUNDLE_NAME',
    CFBundleShortVersionString: 'SHORT_VERSION_STRING',
    CFBundleVersion: 'BUNDLE_VERSION',
    NSHumanReadableCopyright: 'COPYRIGHT',
  },
  FRAMEWORK: {
    CFBundleExecutable: 'NAME',
    CFBundleIconFile: 'ICON_FILE',
    CFBundleIdentifier: 'IDENTIFIER',
    CFBundleName: 'BUNDLE_NAME',
    CFBundleShortVersionString: 'SHORT_VERSION_STRING',
    CFBundleVersion: 'BUNDLE_VERSION',
  },
} as const;

/** The target properties that list files, each with its folder in a bundle. */
const FOLDERS = { PUBLIC_HEADER: 'Headers', PRIVATE_HEADER: 'PrivateHeaders', RESOURCE: 'Resources' };

/** Leaves alone an entity that a project has written for CMake, which escapes nothing. */
function escapeXml(text: Bytes): Bytes {
  return text.replace(/&(?!#?\w+;)/g, '&amp;').replaceAll('<', '&lt;');
}

function propertyList(entries: Readonly<Record<string, Bytes>>): Bytes {
  const lines = Object.keys(entries)
    .sort()
    .map((key) => `\t<key>${key}</key>\n\t<string>${escapeXml(entries[key])}</string>\n`);
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">\n' +
    `<plist version="1.0">\n<dict>\n${lines.join('')}\t<key>CSResourcesFileMapped</key>\n\t<true/>\n</dict>\n</plist>\n`
  );
}

function findTemplate({ host }: Resolver, target: Target, property: Bytes, name: Bytes): Bytes {
  const { directory } = target;
  const path = [...directory.list('CMAKE_MODULE_PATH'), '.']
    .map((folder) => absolute(name, absolute(folder, directory.sourceDir)))
    .find((each) => host.files.isFile(each));
  if (path) return path;
  throw new UserError(`${property} of target "${target.name}" is "${name}", which is not a file.`, target.backtrace);
}

function infoText(resolver: Resolver, target: Target, { kind }: Bundle): Bytes {
  const { directory, properties } = target;
  const family = kind === 'framework' ? 'FRAMEWORK' : 'BUNDLE';
  const start = `MACOSX_${family}_`;
  const fields: Readonly<Record<string, Bytes>> = FIELDS[family];
  const variable = (name: Bytes): Bytes => {
    if (name === start + fields.CFBundleExecutable) return basename(resolver.artifacts(target).namelink);
    return (name.startsWith(start) ? properties.get(name) : undefined) ?? directory.text(name);
  };
  const own = properties.get(`${start}INFO_PLIST`);
  if (own) {
    const template = findTemplate(resolver, target, `${start}INFO_PLIST`, own);
    resolver.project.configureInputs.add(template);
    return fillTemplate(resolver.host.files.read(template), false, (name, domain) =>
      domain === 'ENV' ? (resolver.host.variable(name) ?? '') : variable(name),
    );
  }
  return propertyList({
    ...Object.fromEntries(Object.entries(fields).map(([key, end]) => [key, variable(start + end)])),
    CFBundleDevelopmentRegion: 'English',
    CFBundleInfoDictionaryVersion: '6.0',
    CFBundlePackageType: kind === 'framework' ? 'FMWK' : 'APPL',
    CFBundleSignature: '????',
  });
}

function bundledFiles(resolver: Resolver, target: Target, { kind, contents }: Bundle): BundledFile[] {
  const { directory, backtrace } = target;
  const folders = new Map<Bytes, Bytes>();
  for (const [property, folder] of Object.entries(FOLDERS)) {
    if (kind !== 'framework' && property !== 'RESOURCE') continue;
    for (const name of target.properties.list(property)) {
      const file = resolver.evaluate(name, { directory, backtrace, head: target });
      for (const base of [directory.sourceDir, directory.binaryDir]) folders.set(absolute(file, base), folder);
    }
  }
  const isCopied = ({ kind: role }: ResolvedSource): boolean => role === 'header' || role === 'other';
  return resolver
    .sources(target)
    .filter(isCopied)
    .flatMap(({ path, properties, generated }) => {
      const folder = folders.get(path) ?? properties.get('MACOSX_PACKAGE_LOCATION');
      if (folder === undefined) return [];
      return { source: path, copy: absolute(`./${folder}/${basename(path)}`, contents), generated };
    });
}

function addBundle(resolver: Resolver, target: Target): void {
  const { additions } = resolver;
  const { bundle, file } = resolver.artifacts(target);
  if (!bundle) return;
  const { kind, folder, contents } = bundle;
  const files = bundledFiles(resolver, target, bundle);
  if (files.length > 0) additions.bundledFiles.set(target, files);
  const path = `${contents}/${kind === 'framework' ? 'Resources/' : ''}Info.plist`;
  additions.files.push({ path, content: infoText(resolver, target, bundle) });
  if (kind !== 'framework') return;
  additions.links.set(`${dirname(contents)}/Current`, basename(contents));
  const filled = Object.values(FOLDERS).filter((name) =>
    files.some(({ copy }) => copy.startsWith(`${contents}/${name}/`)),
  );
  for (const name of [basename(file), 'Resources', ...filled]) {
    additions.links.set(`${folder}/${name}`, `Versions/Current/${name}`);
  }
}

export function addBundles(resolver: Resolver): void {
  for (const { targets } of resolver.project.directories) {
    for (const target of targets) if (bundleKind(target)) addBundle(resolver, target);
  }
}
