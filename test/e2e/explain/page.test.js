const { chromium } = require('playwright-core');
const assert = require('uvu/assert');
const { ask, configureDemo, project } = require('./demo');
const { testNeeding } = require('../../support');

const test = testNeeding('chromium');

const MARKUP = '</script><img src=x onerror=alert(1)><!-- \u00e9';

let browser;
test.before(async () => {
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});
test.after(() => browser.close());

async function open(box) {
  ask(box, '--html', 'report.html');
  const page = await browser.newPage();
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('request', (request) => request.isNavigationRequest() || troubles.push(request.url()));
  await page.goto(`file://${box.path('report.html')}`);
  const row = async (text) => (await page.locator('tr', { hasText: text }).first().innerText()).replace(/\s+/g, ' ');
  return { page, row, troubles };
}

test("the page shows flags, options, checks and times, and a project's text as text", async () => {
  const { page, row, troubles } = await open(configureDemo([`-DNOTE=${MARKUP}`]));
  await page.click('svg >> text=app');
  await page.waitForSelector('h2:text-is("app")');
  assert.is(await row('LEVEL=3'), 'LEVEL=3 net \u2192 core PUBLIC core/CMakeLists.txt:4');
  await page.click('nav >> text=Options');
  assert.match(await row('WITH_TLS'), 'ON default: OFF Encrypt CMakeLists.txt:3');
  assert.match(await row('NOTE'), MARKUP);
  await page.click('nav >> text=Checks');
  await page.click('summary >> text=HAVE_STRLCPY2');
  assert.match(await row('HAVE_STRLCPY2'), /#include <string.h>.*error.*failed/);
  await page.click('nav >> text=Time');
  assert.match(await row('CMakeLists.txt:12 execute_process()'), / ms/);
  assert.equal([await page.locator('img').count(), troubles], [0, []]);
});

test('among 2,000 targets one can be found, and only its neighbours are drawn', async () => {
  const box = project(
    `add_library(lib0 INTERFACE)
target_compile_definitions(lib0 INTERFACE BASE)
foreach(n RANGE 1 1999)
  math(EXPR parent "\${n} / 3")
  add_library(lib\${n} a.c)
  target_link_libraries(lib\${n} PUBLIC lib\${parent} lib0)
endforeach()`,
    { 'a.c': '' },
    'C',
  );
  box.configure();
  const { page, row, troubles } = await open(box);
  await page.fill('[placeholder="Search targets"]', 'b1234');
  await page.click('#target-list a');
  await page.waitForSelector('h2:text-is("lib1234")');
  assert.match(await row('BASE'), 'lib0 INTERFACE');
  await page.click('svg >> text="lib0"');
  await page.waitForSelector('summary >> text=Used by (1999)');
  assert.ok((await page.locator('svg rect').count()) <= 41);
  assert.equal(troubles, []);
});

test.run();
