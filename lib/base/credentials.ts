// The passwords and tokens that the URLs in a text may carry.

import type { Bytes } from './bytes';

const MASK = '***';

/** The user of an HTTP address is often a token. With ssh, FTP and CVS it may choose the home folder. */
const HTTP_LOGIN = /(https?:\/\/)[^ \t-\r/?#]*@/gi;
const PASSWORD = /((?::\/\/|:pserver:)[^ \t-\r/?#:@]*):[^ \t-\r/?#]*@/g;
/** Also one whose password is not encoded as it must be, since that is what an error is then about. */
const ANY_LOGIN = /(:\/\/|:pserver:)(?:[^ \t-\r/?#]*|[^ \t-\r/?#:@[]*:(?!\d*(?:[ \t-\r/?#'"]|$))[^\n@]{1,200})@/g;
const QUERY = /(:\/\/[^ \t-\r?#;"']{1,2000})\?([^ \t-\r#;"'|<>)]*)/g;

const CREDENTIAL = /^(?:(?:access|api|auth|deploy|job|oauth|private)[-_]?token|api[-_]?key|client_secret|password)=/i;
const SIGNATURE = /^(?:(?:x-amz-|x-goog-)?signature|sig)=/i;
/** What else a signed address of S3, CloudFront, Google or Azure has that changes with each signing. */
const SIGNING =
  /^(?:x-(?:amz|goog)-[\w-]+|(?:awsaccesskey|googleaccess|key-pair-)id|expires|policy|s[eptrv]|spr|sk(?:[estv]|[ot]id))=/i;
const MAYBE_SECRET = /^([^=]*(?:auth|credential|jwt|key|pass|pwd|secret|sig|token)[^=]*=).+/i;
const ARCHIVE_PATH = /\/\/[^/]*\/.*\.(?:7z|tar(?:\.\w+)?|t[gx]z|tbz2|zip)$/;

/** For messages, which end up in logs. It hides too much rather than too little. */
export function maskCredentials(text: Bytes): Bytes {
  const mask = (parameter: Bytes): Bytes => parameter.replace(MAYBE_SECRET, `$1${MASK}`);
  return text
    .replace(ANY_LOGIN, '$1')
    .replace(QUERY, (_, path: Bytes, query: Bytes) => `${path}?${query.split('&').map(mask).join('&')}`);
}

/**
 * For telling sources apart: drops only what cannot choose the content. A bare `token` may, as in `get.php?token=`,
 * unless the path names an archive or a hash pins the content.
 */
export function withoutCredentials(text: Bytes, isPinned = false): Bytes {
  return text
    .replace(HTTP_LOGIN, '$1')
    .replace(PASSWORD, '$1@')
    .replace(QUERY, (_, path: Bytes, query: Bytes) => {
      const parameters = query.split('&');
      const dropped = [
        CREDENTIAL,
        ...(parameters.some((each) => SIGNATURE.test(each)) ? [SIGNATURE, SIGNING] : []),
        ...(isPinned || ARCHIVE_PATH.test(path) ? [/^token=/i] : []),
      ];
      const kept = parameters.filter((each) => !dropped.some((pattern) => pattern.test(each)));
      return kept.length > 0 ? `${path}?${kept.join('&')}` : path;
    });
}

export function hasCredentials(text: Bytes): boolean {
  return withoutCredentials(text) !== text;
}
