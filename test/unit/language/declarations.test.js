// Declared commands: the notation, the choice of a form, and that every built-in command is fully described.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { describeBuiltins, installBuiltins } = require('../../../lib/commands');
const { declarationOf, form, overloaded, signatureOf } = require('../../../lib/language/declarations');
const { BINARY, UNARY } = require('../../../lib/language/eval/predicates');
const { Runtime } = require('../../../lib/language/eval/runtime');
const { parseKeywords } = require('../../../lib/language/keywords');
const { isDefinedBy, keywordsOf, parametersOf, sortsOf } = require('../../../lib/language/usage');
const { generatedModuleFiles, nativeModule } = require('../../../lib/modules');

const BUILTINS = describeBuiltins();
const builtin = (name) => BUILTINS.find((each) => each.name === name);

function commandNames(role) {
  const runtime = new Runtime();
  installBuiltins(runtime, role);
  return runtime.commandNames().filter((name) => !name.startsWith('_'));
}

test('every built-in command has a declaration, which says whether a script may call it', () => {
  const names = (builtins) => builtins.map(({ name }) => name);
  const usual = BUILTINS.filter(({ isForDashboards }) => !isForDashboards);
  assert.equal(names(usual), commandNames('project'));
  assert.equal(names(usual.filter(({ isForProjects }) => !isForProjects)), commandNames('script'));
});

const DECLARING_MODULES =
  /^(?:Check|TestBig|TestCXX|CMakePush|FetchContent|ExternalProject|CMakePackageConfig|FindPackage)/;

/** Runs the modules in a context that has only what defining commands needs. */
function moduleCommands() {
  const runtime = new Runtime();
  const ignored = () => '';
  const cx = { runtime, project: { part: (create) => create() }, setCache: ignored, invoke: ignored, text: ignored };
  const modules = generatedModuleFiles().map(([file]) => file.replace('.cmake', ''));
  for (const name of modules.filter((each) => DECLARING_MODULES.test(each))) nativeModule(name)(cx);
  const names = runtime.commandNames().filter((name) => !/^_|^generate_apple/.test(name));
  assert.ok(names.includes('fetchcontent_declare') && names.includes('check_symbol_exists'));
  return names.map((name) => ({ name, ...declarationOf(runtime.slot(name).run) }));
}

test('every command, form and keyword has a line of help, and every value a placeholder', () => {
  const isLine = (help) => /^\S.{3,100}\.$/.test(help);
  for (const { name, help, forms } of [...BUILTINS, ...moduleCommands()]) {
    assert.ok(isLine(help) && forms.length > 0, name);
    for (const each of forms) {
      const signature = signatureOf(name, each);
      assert.ok(isLine(each.help), signature);
      for (const keyword of keywordsOf(each.keywords)) {
        assert.ok(isLine(keyword.help), `${keyword.name} of ${signature}`);
        assert.is(parametersOf(keyword.usage).length === 0, keyword.kind === 'flag', `${keyword.name} of ${signature}`);
      }
      for (const { words, isOptional } of parametersOf(each.usage)) {
        if (isOptional && words?.length === 1) assert.ok(words[0] in each.keywords, `${words[0]} of ${signature}`);
      }
    }
  }
});

test('if() lists every operator', () => {
  const { keywords } = builtin('if').forms[0];
  assert.equal(Object.keys(keywords).sort(), [...UNARY.keys(), ...BINARY.keys(), 'AND', 'NOT', 'OR'].sort());
});

test('an editor learns what each argument is', () => {
  const describe = (usage) =>
    parametersOf(usage)
      .map(
        (each) =>
          `${isDefinedBy(each) ? 'new ' : ''}${each.words?.join('|') ?? sortsOf(each).join('/')}${each.isOptional ? '?' : ''}${each.repeats ? '*' : ''}`,
      )
      .join(', ');
  const usageOf = (name, word) => builtin(name).forms.find(({ usage }) => usage.includes(word)).usage;
  assert.is(describe(usageOf('get_target_property', '')), 'new variable, target, property');
  assert.is(describe(usageOf('add_library', 'ALIAS')), 'new target, ALIAS, target');
  assert.is(describe(usageOf('include', '')), 'module/file');
  assert.is(describe(usageOf('find_package', '')), 'package, version?');
  assert.is(describe(usageOf('cmake_policy', 'SET')), 'SET, policy, OLD|NEW');
  assert.is(describe('<file>... [<property> <bool>]... [A]'), 'file*, property?*, boolean?*, A?');
  const depends = keywordsOf(builtin('add_custom_target').forms[0].keywords).find(({ name }) => name === 'DEPENDS');
  assert.equal([depends.kind, describe(depends.usage)], ['list', 'file/target*']);
});

test('a call goes to the form whose fixed words it has, and is counted', () => {
  let chosen;
  const choice = (usage, keywords = {}) =>
    form(usage, 'Does it.', keywords, () => {
      chosen = usage;
    });
  const runtime = new Runtime();
  const toy = overloaded('A toy.', [
    choice('GET <name> [<default>]'),
    choice('GET <name> AS TEXT|NUMBER'),
    choice('PUT|ADD <name>', { TO: 'value <folder>: Where.' }),
    choice('SORT UP|DOWN'),
  ]);
  runtime.install({ toy });
  const outcome = (line) => {
    try {
      toy(line.split(' ').filter(Boolean), { runtime, site: { command: 'a_caller' } });
      return chosen;
    } catch (error) {
      return error.message;
    }
  };
  const expected = {
    'GET a': 'GET <name> [<default>]',
    'GET a AS': 'GET <name> [<default>]',
    'GET a AS NUMBER': 'GET <name> AS TEXT|NUMBER',
    'ADD a TO b c': 'PUT|ADD <name>',
    'GET a b c': 'Too many arguments. Expected:\n toy(GET <name> [<default>])',
    PUT: 'Too few arguments. Expected:\n toy(PUT|ADD <name> [TO <folder>])',
    'SROT UP': 'Unknown subcommand "SROT". Did you mean "SORT"?',
    'SORT AROUND': 'Unknown argument "AROUND". Expected one of UP, DOWN.',
    SORT: 'Expected one of UP, DOWN.',
    '': 'Expected one of GET, PUT, ADD, SORT.',
  };
  for (const [line, result] of Object.entries(expected)) assert.is(outcome(line), result, line);
});

test('keywords follow their quirks only when asked', () => {
  const schema = { ONE: 'value <text>: One.', MANY: 'list <text>: Many.', FLAG: 'flag: A flag.' };
  const parse = (quirks) => {
    const { ONE, MANY, rest, overfull } = parseKeywords(schema, 'ONE a b MANY c FLAG d'.split(' '), 0, quirks);
    return [ONE, MANY, rest, overfull].join(' / ');
  };
  assert.is(parse(), 'a / c / b,d / ');
  assert.is(parse({ valuesRunOn: true }), 'b / c / d / ONE');
  assert.is(parse({ flagsStandAside: true }), 'a / c,d / b / ');
});

test.run();
