// The MD5 for short texts agrees with OpenSSL's.

const { createHash } = require('node:crypto');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { md5 } = require('../../../lib/base/md5');

test('at every length around the ends of blocks', () => {
  const [bytes] = fc.sample(fc.uint8Array({ minLength: 300, maxLength: 300 }), { seed: 1, numRuns: 1 });
  for (let length = 0; length <= bytes.length; length++) {
    const part = Buffer.from(bytes.subarray(0, length));
    assert.is(md5(part.toString('latin1')), createHash('md5').update(part).digest('hex'));
  }
});

test.run();
