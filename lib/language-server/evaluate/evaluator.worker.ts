// The thread that evaluates, so that the server answers meanwhile and can end a run that will not end.

import { Host } from '../../host/host';
import { answerQuestions } from '../../host/worker/thread';
import type { Findings, Job } from '../findings';
import { evaluate } from '.';
import type { ToolAnswers } from './sandbox';

const host = Host.ofProcess(() => {});
const answers: ToolAnswers = new Map();
let configuredAt: number | undefined;

answerQuestions<Job, Findings | undefined>((job, isWithdrawn) => {
  // A configure may follow a change of the machine's tools.
  const time = host.files.stat(`${job.setup.binaryDir}/CMakeFiles`)?.mtimeMs;
  if (time !== configuredAt) answers.clear();
  configuredAt = time;
  return evaluate(job, host, answers, isWithdrawn);
});
