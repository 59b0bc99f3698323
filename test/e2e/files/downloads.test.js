// file(DOWNLOAD), file(UPLOAD) and FetchContent against loopback servers.

const { spawn } = require('node:child_process');
const { createHash } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE, testNeeding } = require('../../support');

const test = testNeeding('curl', 'openssl');
const NO_PROXY = {
  http_proxy: '',
  https_proxy: '',
  HTTPS_PROXY: '',
  all_proxy: '',
  ALL_PROXY: '',
  no_proxy: '',
  NO_PROXY: '',
};
const sha256 = (content) => createHash('sha256').update(content).digest('hex');

test.before(async (site) => {
  site.home = new Sandbox({ 'dep-1/file.txt': 'content' });
  site.home.ok('tar', ['czf', 'dep.tar.gz', 'dep-1']);
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', 'key.pem'];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  site.home.ok('openssl', ['req', '-x509', ...key, ...subject, '-out', 'cert.pem']);
  site.process = spawn(process.execPath, [require.resolve('./servers.js')], { cwd: site.home.dir });
  const [plain, secure, proxy] = JSON.parse(await once(site.process.stdout, 'data'));
  site.proxy = `127.0.0.1:${proxy}`;
  site.prelude = `set(http http://127.0.0.1:${plain})
    set(https https://127.0.0.1:${secure})
    set(trusted TLS_CAINFO ${site.home.path('cert.pem')})
    function(get url)
      file(DOWNLOAD \${url} out/file STATUS status \${ARGN})
      list(GET status 0 code)
      if(EXISTS \${CMAKE_BINARY_DIR}/out/file)
        file(READ out/file content)
        file(REMOVE out/file)
      endif()
      message("\${code} \${content}")
    endfunction()
  `;
});
test.after((site) => site.process.kill());

function run(site, script, files = {}) {
  const box = new Sandbox({ ...files, 'script.cmake': site.prelude + script });
  const done = box.tsmake(['-P', 'script.cmake'], { env: NO_PROXY });
  return { ...done, box, lines: done.stderr.trimEnd().split(/ ?\n/) };
}

test('follows redirects, and reports failures with no file left', (site) => {
  const { lines, stdout, box } = run(
    site,
    `get(\${http}/moved SHOW_PROGRESS)
     get(\${http}/absent)
     get(\${http}/loop)
     get(\${http}/local)
     get(\${http}/cut)
     get(\${http}/stall INACTIVITY_TIMEOUT 0.2)
     get(file://\${CMAKE_BINARY_DIR}/absent)
     get(file://\${CMAKE_BINARY_DIR}/a%20b RANGE_START 1 RANGE_END 2)`,
    { 'a b': 'abcd' },
  );
  assert.equal(lines, ['0 hello', '22', '47', '1', '18', '28', '37', '0 bc']);
  assert.match(stdout, '-- [download 100% complete]');
  assert.equal(fs.readdirSync(box.path('out')), []);
});

test('verifies TLS unless told otherwise', (site) => {
  const { lines } = run(
    site,
    'get(${https}/hello)\nget(${https}/hello ${trusted})\nget(${https}/hello TLS_VERIFY OFF)',
  );
  assert.equal(lines, ['60', '0 hello', '0 hello']);
});

test('sends credentials only to the server that they are for', (site) => {
  const { lines } = run(
    site,
    `get(\${http}/who USERPWD a:b HTTPHEADER "X-Extra: 1" RANGE_START 2)
     get(\${http}/elsewhere USERPWD a:b HTTPHEADER "X-Extra: 1" \${trusted})
     get(\${http}/who NETRC REQUIRED NETRC_FILE netrc)`,
    { netrc: 'machine other login x password y\nmachine 127.0.0.1\n  login a password b\n' },
  );
  assert.equal(lines, ['0 Basic YTpi 1 bytes=2-', '0 undefined 1 undefined', '0 Basic YTpi undefined undefined']);
});

test('honours the proxy variables', (site) => {
  const { lines } = run(
    site,
    `set(ENV{all_proxy} ${site.proxy})
     get(\${http}/hello)
     get(\${https}/hello \${trusted})
     set(ENV{no_proxy} "other, 127.0.0.1")
     get(\${http}/hello)`,
  );
  assert.equal(lines, ['0 proxied /hello', '0 hello', '0 hello']);
  assert.ok(site.home.exists('tunnelled'));
});

test('keeps a file with the expected hash, and refuses one with another', (site) => {
  const { status, stderr, box } = run(
    site,
    `file(DOWNLOAD \${http}/absent kept EXPECTED_HASH SHA256=${sha256('old')})
     file(DOWNLOAD \${http}/hello kept EXPECTED_HASH SHA256=${sha256('other')})`,
    { kept: 'old' },
  );
  assert.is(status, 1);
  assert.match(stderr, `actual: ${sha256('hello')}`);
  assert.is(box.read('kept'), 'old');
});

test('uploads', (site) => {
  assert.equal(run(site, 'file(UPLOAD letter ${http}/inbox STATUS s)\nmessage("${s}")', { letter: 'text' }).lines, [
    '0;"No error"',
  ]);
  assert.is(site.home.read('inbox'), 'text');
});

test('FetchContent tries each URL until one has the right content', (site) => {
  const populate = (urls) => `include(FetchContent)
    FetchContent_Populate(dep URL ${urls} URL_HASH SHA256=${sha256(fs.readFileSync(site.home.path('dep.tar.gz')))})`;
  assert.is(
    run(site, populate('${http}/absent ${http}/hello ${http}/dep.tar.gz')).box.read('dep-src/file.txt'),
    'content',
  );
  assert.match(run(site, populate('${http}/absent')).stderr, '404');
});

test('keeps secrets off the command line of curl, and ignores ~/.curlrc', (site) => {
  const box = new Sandbox({
    'bin/curl': '#!/bin/sh\necho "$@" >"$HOME/arguments"\nexec /usr/bin/curl "$@"\n',
    '.curlrc': 'header "X-Extra: from curlrc"\n',
    'script.cmake': `${site.prelude} get(\${http}/who USERPWD [[a:"\\b]] HTTPHEADER "Token: secret")`,
  });
  fs.chmodSync(box.path('bin/curl'), 0o755);
  const env = { ...NO_PROXY, HOME: box.dir, PATH: `${box.path('bin')}:${process.env.PATH}` };
  const { stderr } = box.tsmake(['-P', 'script.cmake'], { env });
  assert.is(stderr, `0 Basic ${btoa('a:"\\b')} undefined undefined\n`);
  assert.is(box.read('arguments'), '-q --config -\n');
});

test('writes through a link, keeps permissions, and names no password in a message', (site) => {
  const { box, stderr } = run(
    site,
    `file(CREATE_LINK tool link SYMBOLIC)
     file(CHMOD tool PERMISSIONS OWNER_READ OWNER_EXECUTE)
     file(DOWNLOAD \${http}/hello link)
     string(REPLACE // //ann:secret@ login \${http})
     file(DOWNLOAD \${login}/absent link)`,
    { tool: 'old' },
  );
  assert.is(box.read('tool'), 'hello');
  assert.is(fs.statSync(box.path('tool')).mode & 0o777, 0o500);
  assert.match(stderr, '404');
  assert.not.match(stderr, 'secret');
});

test('downloads to the standard output, and clears away what a killed run left', (site) => {
  const scratch = `out/.tsmake-partial-${process.getuid()}`;
  const box = new Sandbox({
    [`${scratch}/99999999-x@${require('node:os').hostname()}/file`]: 'part',
    'script.cmake': `${site.prelude} file(DOWNLOAD \${http}/hello /dev/stdout)\nget(\${http}/hello)`,
  });
  box.ok('sh', ['-c', '"$0" -P script.cmake >printed', TSMAKE], { env: NO_PROXY });
  assert.equal([box.read('printed'), fs.readdirSync(box.path('out'))], ['hello', []]);
});

test('uploads to a URL that ends with a slash', (site) => {
  run(site, 'file(UPLOAD letter ${http}/folder/ SHOW_PROGRESS)', { letter: 'other' });
  assert.is(site.home.read('inbox'), 'other');
});

test.run();
