// What a presets file may hold, and from which version of the format.

export const NEWEST_VERSION = 12;

export const KINDS = ['configure', 'build', 'test', 'package', 'workflow'] as const;
export type Kind = (typeof KINDS)[number];

export type Shape =
  | 'string'
  | 'boolean'
  | 'number'
  | 'null'
  | 'anything'
  | { readonly oneOf: readonly string[] }
  | { readonly either: readonly Shape[] }
  | { readonly listOf: Shape }
  | { readonly mapOf: Shape }
  | { readonly fields: Readonly<Record<string, Shape>>; readonly required?: readonly string[] }
  | { readonly since: number; readonly shape: Shape }
  | { readonly later: () => Shape };

const since = (version: number, shape: Shape): Shape => ({ since: version, shape });
const either = (...shapes: Shape[]): Shape => ({ either: shapes });
const oneOf = (names: string): Shape => ({ oneOf: names.split(' ') });
const all = (shape: Shape, names: string): Record<string, Shape> =>
  Object.fromEntries(names.split(' ').map((name) => [name, shape]));

const strings: Shape = { listOf: 'string' };
const stringOrStrings = either('string', strings);

const nestedCondition: Shape = { later: () => condition };
const condition: Shape = either('boolean', 'null', {
  required: ['type'],
  fields: {
    type: oneOf('const equals notEquals inList notInList matches notMatches anyOf allOf not'),
    value: 'boolean',
    ...all('string', 'lhs rhs string regex'),
    list: strings,
    conditions: { listOf: nestedCondition },
    condition: nestedCondition,
  },
});

const named = { ...all('string', 'name displayName description'), vendor: { mapOf: 'anything' } as Shape };
const inheriting = {
  ...named,
  hidden: 'boolean',
  inherits: stringOrStrings,
  condition: since(3, condition),
  environment: { mapOf: either('string', 'null') },
} as const;
const afterConfigure = { ...inheriting, configurePreset: 'string', inheritConfigureEnvironment: 'boolean' } as const;

const platform = either('string', { fields: { value: 'string', strategy: oneOf('set external') } });
const newCategories = all(since(12, 'boolean'), 'author experimental installAbsoluteDestination policy');

const configure = {
  ...inheriting,
  ...all('string', 'generator binaryDir cmakeExecutable'),
  ...all(since(3, 'string'), 'installDir toolchainFile'),
  ...all(platform, 'architecture toolset'),
  graphviz: since(10, 'string'),
  cacheVariables: {
    mapOf: either('string', 'boolean', 'null', {
      required: ['value'],
      fields: { type: 'string', value: either('string', 'boolean') },
    }),
  },
  warnings: { fields: { ...all('boolean', 'dev deprecated uninitialized unusedCli systemVars'), ...newCategories } },
  errors: {
    fields: {
      ...all('boolean', 'dev deprecated'),
      ...all(since(12, 'boolean'), 'uninitialized unusedCli'),
      ...newCategories,
    },
  },
  debug: { fields: all('boolean', 'output tryCompile find') },
  trace: since(7, {
    fields: {
      mode: oneOf('on off expand'),
      format: oneOf('human json-v1'),
      source: stringOrStrings,
      redirect: 'string',
    },
  }),
};

const build = {
  ...afterConfigure,
  ...all('boolean', 'cleanFirst verbose'),
  jobs: 'number',
  targets: stringOrStrings,
  configuration: 'string',
  resolvePackageReferences: since(4, oneOf('on off only')),
  nativeToolOptions: strings,
} as const;

const test: Record<string, Shape> = {
  ...afterConfigure,
  configuration: 'string',
  overwriteConfigurationFile: strings,
  output: {
    fields: {
      ...all('boolean', 'shortProgress debug outputOnFailure quiet labelSummary subprojectSummary'),
      ...all('number', 'maxPassedTestOutputSize maxFailedTestOutputSize maxTestNameWidth'),
      verbosity: oneOf('default verbose extra'),
      outputLogFile: 'string',
      outputJUnitFile: since(6, 'string'),
      testOutputTruncation: since(5, oneOf('tail middle head')),
    },
  },
  filter: {
    fields: {
      include: {
        fields: {
          ...all('string', 'name label'),
          useUnion: 'boolean',
          index: either('string', {
            fields: { ...all('number', 'start end stride'), specificTests: { listOf: 'number' } },
          }),
        },
      },
      exclude: { fields: { ...all('string', 'name label'), fixtures: { fields: all('string', 'any setup cleanup') } } },
    },
  },
  execution: {
    fields: {
      ...all('boolean', 'stopOnFailure enableFailover interactiveDebugging scheduleRandom'),
      ...all('number', 'testLoad timeout'),
      jobs: either('number', since(11, oneOf(''))),
      resourceSpecFile: 'string',
      showOnly: oneOf('human json-v1'),
      repeat: {
        required: ['mode', 'count'],
        fields: { mode: oneOf('until-fail until-pass after-timeout'), count: 'number' },
      },
      noTestsAction: oneOf('default error ignore'),
      testPassthroughArguments: since(12, strings),
    },
  },
};

const packaging = {
  ...afterConfigure,
  ...all(strings, 'generators configurations'),
  ...all('string', 'configFile packageName packageVersion packageDirectory vendorName'),
  variables: { mapOf: 'string' },
  output: { fields: all('boolean', 'debug verbose') },
} as const;

const step: Shape = {
  required: ['type', 'name'],
  fields: { type: oneOf('configure build test package'), name: 'string' },
};

const presets = (fields: Record<string, Shape>, ...required: string[]): Shape => ({
  listOf: { fields, required: ['name', ...required] },
});

export const PRESETS_FILE: Shape = {
  required: ['version'],
  fields: {
    $schema: since(8, 'string'),
    version: 'number',
    cmakeMinimumRequired: { fields: all('number', 'major minor patch') },
    vendor: { mapOf: 'anything' },
    include: since(4, strings),
    configurePresets: presets(configure),
    buildPresets: since(2, presets(build)),
    testPresets: since(2, presets(test)),
    packagePresets: since(6, presets(packaging)),
    workflowPresets: since(6, presets({ ...named, steps: { listOf: step } }, 'steps')),
  },
};
