const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { maskCredentials, withoutCredentials } = require('../../../lib/base/credentials');

test('a password goes whatever bytes it has', () => {
  const passwords = fc.string({ unit: fc.constantFrom('a', '%20', ':', '@', '\xc3\xa0', '\xc2\x85'), minLength: 1 });
  const property = fc.property(passwords, (password) => {
    for (const clean of [maskCredentials, withoutCredentials])
      assert.is(clean(`get https://ann:${password}@host/a.tgz now`), 'get https://host/a.tgz now');
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.run();
