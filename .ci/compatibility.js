// Fills the lists of docs/compatibility.md and docs/limits.md from the code's tables. Run it after adding to one of them.

const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const root = path.join(__dirname, '..');
const PAGES = ['docs/compatibility.md', 'docs/limits.md'].map((page) => path.join(root, page));

const TABLES = [
  'lib/commands',
  'lib/commands/project/refused',
  'lib/genex/nodes',
  'lib/language/policies',
  'lib/modules',
  'lib/plan/unsupported',
];

function loadTables() {
  const { outputFiles } = buildSync({
    stdin: { contents: TABLES.map((file) => `export * from './${file}';`).join('\n'), resolveDir: root },
    bundle: true,
    packages: 'external',
    platform: 'node',
    write: false,
  });
  const loaded = {};
  new Function('module', 'require', '__dirname', outputFiles[0].text)(loaded, require, root);
  return loaded.exports;
}

/** The names as code, on lines of at most 120 characters. */
function names(list) {
  const text = list.map((name) => `\`${name}\``).join(', ');
  return text.replace(/(.{1,120})(?: |$)/g, '$1\n').trimEnd();
}

/** A list item for each explanation, with the names that share it. */
function explained(table) {
  return [...new Set(Object.values(table))]
    .map(
      (reason) =>
        `- ${names(Object.keys(table).filter((name) => table[name] === reason)).replaceAll('\n', '\n  ')}: ${reason}`,
    )
    .join('\n');
}

function commands({ describeBuiltins, refusedCommands }) {
  return describeBuiltins().flatMap(({ name, isForDashboards }) =>
    isForDashboards || name in refusedCommands ? [] : name,
  );
}

function modules({ generatedModuleFiles }) {
  return [...generatedModuleFiles().map(([file]) => file), ...fs.readdirSync(path.join(root, 'lib/modules/cmake'))]
    .filter((file) => file.endsWith('.cmake') && !/^Find(?!Package)|\//.test(file))
    .map((file) => path.basename(file, '.cmake'))
    .sort();
}

function expressions({ nodeTable }) {
  const general = [...nodeTable().keys()].map((name) => name.replace(/^[A-Za-z]+(?=_COMPILER_)/, '<LANG>'));
  return [...new Set(general)].sort();
}

/** The policies that the source never asks about. */
function ignoredPolicies({ POLICY_IDS, hasOldBehavior }) {
  const source = ['lib', 'generators', 'toolchains']
    .flatMap((folder) => fs.readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => fs.readFileSync(path.join(entry.parentPath, entry.name), 'latin1'))
    .join('\n');
  const consulted = new Set(source.match(/(?<='|GET )CMP\d{4}/g));
  return POLICY_IDS.filter((id) => hasOldBehavior(id) && !consulted.has(id));
}

const LISTS = {
  commands: (tables) => names(commands(tables)),
  'unsupported commands': (tables) => explained(tables.UNSUPPORTED_COMMANDS),
  'unsupported properties': (tables) => explained(tables.UNSUPPORTED_PROPERTIES),
  'unsupported global properties': (tables) => explained(tables.UNSUPPORTED_GLOBAL_PROPERTIES),
  'unsupported variables': (tables) => explained(tables.UNSUPPORTED_VARIABLES),
  modules: (tables) => names(modules(tables)),
  expressions: (tables) => names(expressions(tables)),
  'ignored policies': (tables) => names(ignoredPolicies(tables)),
};

/** The page as it should be. */
function currentPage(page) {
  const tables = loadTables();
  return fs
    .readFileSync(page, 'utf8')
    .replace(
      /(<!-- list: (.+) -->\n)[\s\S]*?(?=<!-- end -->)/g,
      (_, start, name) => `${start}\n${LISTS[name](tables)}\n\n`,
    );
}

if (require.main === module) for (const page of PAGES) fs.writeFileSync(page, currentPage(page));

module.exports = { PAGES, currentPage };
