// Neovim without a screen, set up with the very lines of docs/editors.md.

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox, TSMAKE } = require('../../support');
const { skipping } = require('../../support/needs');
const { FILES, TOP } = require('./project');

/** .ci/packages installs it. */
const NVIM = `${os.homedir()}/.cache/tsmake-tests/nvim/bin/nvim`;

const SESSION = `
local function await(what, find)
  assert(vim.wait(60000, function() return find() and true or false end, 20), 'no ' .. what)
  return find()
end
vim.cmd.edit('${TOP}')
await('server', function() return vim.lsp.get_clients({ bufnr = 0 })[1] end)

vim.fn.search('TITLE}')
vim.lsp.buf.hover()
local window = await('hover', function() return vim.b.lsp_floating_preview end)
io.write(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, true)[1], '\\n')

vim.fn.search('stones::upper')
vim.lsp.buf.definition()
await('jump', function() return vim.fn.expand('%:.') ~= '${TOP}' end)
io.write(vim.fn.expand('%:.'), ':', vim.fn.line('.'), '\\n')

vim.cmd('normal! Goadd_librray(extra INTERFACE)')
local found = await('diagnostic', function() return vim.diagnostic.get(0, { severity = 1 })[1] end)
io.write(found.lnum + 1, ' ', found.message, '\\n')
vim.lsp.buf.code_action({ apply = true })
await('fix', function() return #vim.diagnostic.get(0) == 0 end)
io.write(vim.fn.getline('$'), '\\n')
`;

(fs.existsSync(NVIM) ? test : skipping('needs Neovim'))('hover, a jump, a diagnostic and its fix', () => {
  const [, setUp] = /```lua\n(.*?)```/s.exec(fs.readFileSync(`${ROOT}/docs/editors.md`, 'utf8'));
  const box = new Sandbox({ ...FILES, 'init.lua': setUp, 'session.lua': SESSION, '.git/HEAD': '' });
  box.configure();
  const env = { HOME: box.path('home'), PATH: `${path.dirname(TSMAKE)}:${process.env.PATH}` };
  const { stdout } = box.ok(NVIM, ['--headless', '-n', '-u', 'init.lua', '-l', 'session.lua'], { env });
  const [hover, ...rest] = stdout.trimEnd().split('\n');
  assert.match(hover, '`«mill» 😀 2.5`');
  assert.equal(rest, [
    'stones/CMakeLists.txt:6',
    '8 Unknown CMake command "add_librray". Did you mean "add_library"?',
    'add_library(extra INTERFACE)',
  ]);
});

test.run();
