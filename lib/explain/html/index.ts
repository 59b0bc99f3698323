// --html: one page that holds the report, its script and its style, and loads nothing.

import { type Bytes, toValidUtf8 } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Files } from '../../host/files';
import type { BuildFolder } from '../../record/replay';
import type { Answer } from '../answer';
import { compileReport, type Report } from '../report';
import { STYLE } from './style';

/** With no `<` in it, a project's text cannot end the element. The script only ever shows it as text. */
function asData(report: Report): Bytes {
  return toValidUtf8(JSON.stringify(report)).replaceAll('<', '\\u003c');
}

function page(report: Report, script: Bytes): Bytes {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>tsmake</title>
<style>${STYLE}</style>
</head>
<body>
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="report">${asData(report)}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The name may be a slip, as in `--html CMakeLists.txt`. It is the file at the end of a link that would be lost. */
function mayReplace(files: Files, path: Bytes): boolean {
  if (!files.isFile(path) || /\.html?$/i.test(files.realPath(path) ?? path)) return true;
  const [start = ''] = files.parts(path);
  return /^(?:$|<!doctype html>\n[\s\S]*?\n<title>tsmake<\/title>\n)/.test(start.toString('latin1'));
}

/** `root` is the installation's, where the build puts the bundle of browser/. */
export function writeReport(folder: BuildFolder, path: Bytes, root: Bytes): Answer {
  const { files } = folder.host;
  if (!mayReplace(files, path))
    throw new UserError(
      `--html would replace a file that is not a page:\n ${path}\nName another, such as report.html.`,
    );
  const report = compileReport(folder);
  files.write(path, page(report, files.read(`${root}/report.js`)));
  return { data: { file: path, ...report }, lines: () => [`Wrote ${path}`], caveats: report.caveats };
}
