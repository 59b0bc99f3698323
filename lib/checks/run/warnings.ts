// Several checks of warning flags in one run. If the empty program builds in silence with all of them, it does with any few.

import { refusedWords } from '../../../toolchains/driver-output';
import type { Bytes } from '../../base/bytes';
import type { Probe, ProbeStep } from './probe';

/** A flag that can only add diagnostics. */
const WARNING = /^-pedantic(?:-errors)?$|^-W(?:error=)?(?!no-|abi|.*(?:larger-than|usage))[a-z][a-z\d+-]+(?:=[1-5])?$/;
/** Silences a warning about code of a kind that the empty program does not have, so it can hide nothing. */
const IDLE_SILENCER =
  /^-Wno-(?:error=)?(?:unused-(?:parameter|function|(?:const-|but-set-)?variable|result|value|label|local-typedefs?)|missing-(?:field-initializers|braces)|(?:sign|cast|switch|documentation|stringop)[a-z-]*|implicit-fallthrough|(?:maybe-)?uninitialized|deprecated-declarations|strict-aliasing|array-bounds|long-long|multichar|conversion|shadow|psabi)$/;
const UNUSED_MACRO = /^-D(?!(?:int|main|void|return)$)[A-Za-z]\w*$/;
/** Meant for Microsoft's compiler. Any other looks for a file of that name, and says so. */
const SLASH_OPTION = /^\/[A-Za-z][\w:+-]*$/;
/** GCC complains of -Wformat-security and its kin unless one of these is given too. */
const FORMAT_FAMILY = /^-W(?:error=)?(?:all|format)/;
const FORMAT_DETAIL = /-W(?:error=)?format-/;
/** Its words are not split at spaces, or one is the value of another. */
const OPAQUE_LINE = /["'\\]| -(?:X|[DUILl] |i[a-z]+ \/[^/ ]+ |target |-sysroot )/;

function splitWords({ line }: ProbeStep): { additive: Bytes[]; fixed: Bytes[] } {
  const hasFormatDetail = FORMAT_DETAIL.test(line);
  const isWarning = (word: Bytes): boolean =>
    IDLE_SILENCER.test(word) || (WARNING.test(word) && !(hasFormatDetail && FORMAT_FAMILY.test(word)));
  const words = line.split(/ +/);
  const isAdditive = (word: Bytes, at: number): boolean =>
    isWarning(word) || UNUSED_MACRO.test(word) || (SLASH_OPTION.test(word) && UNUSED_MACRO.test(words[at - 1]));
  return { additive: words.filter(isAdditive), fixed: words.filter((word, at) => !isAdditive(word, at)) };
}

/** What builds of the empty program must share to be tried as one. Undefined if this one cannot be. */
export function withoutWarnings(steps: readonly ProbeStep[]): Bytes | undefined {
  const isPlain = steps.every(({ kind, line }) => kind !== 'other' && line.includes(' -o ') && !OPAQUE_LINE.test(line));
  return isPlain ? steps.map((step) => splitWords(step).fixed.join(' ')).join('\n') : undefined;
}

/** The flags go last, where no -Wno- option undoes them. */
export function joinWarnings(probes: readonly Probe[]): Probe {
  const steps = probes[0].steps.map((step, at) => {
    const all = new Set(probes.flatMap((probe) => splitWords(probe.steps[at]).additive));
    const { fixed } = splitWords(step);
    return { ...step, line: fixed.toSpliced(fixed.lastIndexOf('-o'), 0, ...all).join(' ') };
  });
  return { ...probes[0], steps };
}

/** Whether `complaints` name one of the probe's flags. */
export function namesWarningOf({ steps }: Probe, complaints: Bytes): boolean {
  return splitWords(steps[0]).additive.some((flag) => complaints.includes(`'${flag}'`));
}

/** The lines in which the driver refuses words of the probe's own. It would refuse them in any company. */
export function refusalsOf({ steps }: Probe, complaints: Bytes): Bytes {
  const { additive } = splitWords(steps[0]);
  return [...refusedWords(complaints)].map(([word, line]) => (additive.includes(word) ? `${line}\n` : '')).join('');
}
