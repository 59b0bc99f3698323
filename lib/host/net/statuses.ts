// How a transfer ends, in the numbers and words of libcurl, which projects test for.

export const STATUS_WORDS: Readonly<Record<number, string>> = {
  0: 'No error',
  1: 'Unsupported protocol',
  3: 'URL using bad/illegal format or missing URL',
  5: 'Could not resolve proxy name',
  6: 'Could not resolve hostname',
  7: 'Could not connect to server',
  8: 'Weird server reply',
  18: 'Transferred a partial file',
  22: 'HTTP response code said error',
  23: 'Failed writing received data to disk/application',
  28: 'Timeout was reached',
  35: 'SSL connect error',
  37: 'Could not read a file:// file',
  47: 'Number of redirects hit maximum amount',
  52: 'Server returned nothing (no headers, no data)',
  56: 'Failure when receiving data from the peer',
  60: 'SSL peer certificate or SSH remote key was not OK',
  77: 'Problem with the SSL CA cert (path? access rights?)',
  78: 'Remote file not found',
};

export const BAD_URL = 3;
export const CANNOT_READ = 37;

/** Failures of the network, which may be over a little later. */
export const PASSING_FAILURES: readonly number[] = [6, 7, 8, 18, 28, 35, 52, 56];
