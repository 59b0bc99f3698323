const { chromium } = require('playwright-core');
const assert = require('uvu/assert');
const { ask, configureDemo, project } = require('./demo');
const { TSCTEST, testNeeding } = require('../../support');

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
  await page.click('nav >> text=Configure time');
  assert.match(await row('CMakeLists.txt:12 execute_process()'), / ms/);
  assert.equal([await page.locator('img').count(), troubles], [0, []]);
});

test('the page groups by project, and has packages, tests and the time of the build', async () => {
  const box = project(
    `include(CTest)
add_subdirectory(inner)
find_package(Threads)
find_package(Absent QUIET)
add_custom_command(OUTPUT slow.h COMMAND sleep 0.2 COMMAND touch slow.h)
add_executable(app main.c slow.h)
target_link_libraries(app PRIVATE a_library_with_a_long_name x y Threads::Threads)
add_test(NAME runs COMMAND app)
add_test(NAME breaks COMMAND false)`,
    {
      'inner/CMakeLists.txt': `project(Inner C)
option(INNER_FAST "" ON)
find_package(Threads)
foreach(name a_library_with_a_long_name x y z)
  add_library(\${name} INTERFACE)
  target_link_libraries(\${name} INTERFACE Threads::Threads)
endforeach()
target_link_libraries(x INTERFACE z)`,
      'main.c': '#include "shared.h"\nint main(void) { return 0; }',
      'shared.h': '',
    },
    'C',
  );
  box.configure();
  box.build();
  box.run(TSCTEST, ['--test-dir', 'build']);
  const { page, row, troubles } = await open(box);
  const textOf = async (selector) => (await page.locator(selector).innerText()).replace(/\s+/g, ' ');
  assert.match(await textOf('#target-list'), /^\w+ \(1\) app Inner \(4\) \w+ x y z Imported \(1\) Threads::Threads$/);
  assert.match(await textOf('.key'), /program library .* imported PUBLIC PRIVATE/);
  const hidden = await page.$$eval('.graph .edge', (edges) => {
    const boxes = [...document.querySelectorAll('.graph rect')].map((rect) => rect.getBBox());
    const isInBox = ({ x, y }) =>
      boxes.some((b) => x > b.x + 1 && x < b.x + b.width - 1 && y > b.y && y < b.y + b.height);
    return edges.map((edge) =>
      Array.from({ length: edge.getTotalLength() / 4 }, (_, at) => edge.getPointAtLength(at * 4)).some(isInBox),
    );
  });
  assert.equal(hidden, Array(9).fill(false));
  await page.click('nav >> text=Options');
  assert.match(await textOf('details:has-text("INNER_FAST")'), /^Inner \(1\)/);
  await page.click('nav >> text=Packages');
  assert.match(await row('Threads::Threads'), /^Threads found .*inner\/CMakeLists.txt:3 CMakeLists.txt:\d/);
  assert.match(await row('Absent'), 'not found');
  await page.click('nav >> text=Tests');
  assert.match(await row('runs'), /^runs app [\d.]+ m?s /);
  assert.match(await row('breaks'), 'failed');
  await page.click('nav >> text=Build time');
  assert.match(await row('shared.h'), 'read by 1');
  assert.match(await textOf('h3:has-text("critical") + div'), /make slow.h .* compile main.c .* link app /);
  assert.equal(troubles, []);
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
