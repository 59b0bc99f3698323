// The options that ask a configured build folder a question.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Option } from '../driver/option-parser';

const QUESTIONS = [
  '--why',
  '--why-rebuild',
  '--diff',
  '--verify',
  '--command',
  '--changed',
  '--variables',
  '--html',
] as const;

export interface ExplainLine {
  question?: (typeof QUESTIONS)[number];
  subject?: Bytes;
  buildFolder?: Bytes;
  preset?: Bytes;
  target?: Bytes;
  folder?: Bytes;
  config?: Bytes;
  json?: boolean;
  all?: boolean;
  runPrograms?: boolean;
}

export function asksQuestion(args: readonly Bytes[]): boolean {
  const own = args.includes('-P') ? args.slice(0, args.indexOf('-P')) : args;
  return own.some((argument) =>
    QUESTIONS.some((question) => argument === question || argument.startsWith(`${question}=`)),
  );
}

type Apply = Option<ExplainLine>['apply'];

function ask(question: ExplainLine['question']): Apply {
  return (line, subject, rest) => {
    if (line.question) throw new UserError(`Ask one question at a time, not both ${line.question} and ${question}.`);
    const takesNext = question === '--variables' && !subject && /^[^-]/.test(rest[0] ?? '');
    Object.assign(line, { question, subject: takesNext ? rest.shift() : subject || undefined });
  };
}

function set(field: keyof ExplainLine): Apply {
  return (line, value) =>
    Object.assign(line, { [field]: ['json', 'all', 'runPrograms'].includes(field) ? true : value });
}

// biome-ignore format: one option a line
export const EXPLAIN_OPTIONS: readonly Option<ExplainLine>[] = [
  { names: ['--why'], value: '<text>', help: 'Explain a flag, library, variable, check, package, target, source or test.', apply: ask('--why') },
  { names: ['--why-rebuild'], help: 'Say what the next build would run, and for what reason.', apply: ask('--why-rebuild') },
  { names: ['--diff'], value: '<build>', help: "Compare this build folder with a second one. Either may be CMake's.", apply: ask('--diff') },
  { names: ['--verify'], value: '[=<cmake>]', help: 'Configure the same settings with CMake, and compare.', apply: ask('--verify') },
  { names: ['--command'], value: '<file or target>', help: 'Print the command that compiles the file or links the target.', apply: ask('--command') },
  { names: ['--changed'], help: 'Print the settings that differ from the defaults, as -D options.', apply: ask('--changed') },
  { names: ['--variables'], value: '[=<regex>]', help: 'List variables with their origins.', apply: ask('--variables') },
  { names: ['--html'], value: '<file>', help: 'Write a page with the targets, options, packages, tests and times.', apply: ask('--html') },
  { names: ['--target'], value: '<name>', help: 'The target that --why, --why-rebuild or --command is about.', apply: set('target') },
  { names: ['--config'], value: '<name>', help: 'The configuration that the question is about, if the folder has several.', apply: set('config') },
  { names: ['--folder'], value: '<folder>', help: 'The source folder that --variables is about.', apply: set('folder') },
  { names: ['--all'], help: 'Cut nothing short.', apply: set('all') },
  { names: ['--run-programs'], help: 'Run again the programs whose output the project uses.', apply: set('runPrograms') },
  { names: ['--json'], help: 'Answer in JSON.', apply: set('json') },
  { names: ['-B'], value: '<folder>', apply: set('buildFolder') },
  { names: ['--preset'], value: '<name>', apply: set('preset') },
  // The cache names the source folder.
  { names: ['-S'], value: '<folder>', apply: () => {} },
  { names: ['-D'], value: '<setting>', apply: () => { throw new UserError('A question changes nothing. Configure with the -D first, and then ask.'); } },
];
