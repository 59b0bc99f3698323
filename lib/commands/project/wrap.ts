// fltk_wrap_ui(), which runs fluid, and qt_wrap_cpp() and qt_wrap_ui(), which run the moc and uic of Qt 3. Qt 5.15 and
// later define their own.

import type { Bytes } from '../../base/bytes';
import { basename, withoutExtension } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import type { Commands, Context } from '../../model/context';
import { builtInCommand } from '../../model/custom-command';

function program(variable: Bytes, cx: Context): Bytes {
  const path = cx.get(variable);
  if (!path) throw new UserError(`Set ${variable} to the program first.`);
  return path;
}

/** Each file that is not marked WRAP_EXCLUDE, and its name without folder and extension. */
function inputsOf(names: readonly Bytes[], cx: Context): [path: Bytes, stem: Bytes][] {
  return names.flatMap((name) => {
    const properties = cx.directory.findSourceByName(name)?.properties;
    if (properties?.isOn('WRAP_EXCLUDE')) return [];
    const path = properties?.isOn('GENERATED') ? cx.binaryPath(name) : cx.sourcePath(name);
    return [[path, withoutExtension(basename(name))]];
  });
}

function addCommand(outputs: Bytes[], line: Bytes[], depends: Bytes[], cx: Context): void {
  cx.directory.customCommands.push(
    builtInCommand(cx.directory, cx.backtrace(), { outputs, depends, commandLines: [line] }),
  );
  for (const output of outputs) cx.directory.markGenerated(output);
}

/** `start` is the command line up to the output. Returns the output's path. */
function generate(name: Bytes, start: readonly Bytes[], input: Bytes, depends: Bytes[], cx: Context): Bytes {
  const output = cx.binaryPath(name);
  addCommand([output], [...start, '-o', output, input], [input, ...depends], cx);
  return output;
}

function append(variable: Bytes, items: readonly Bytes[], cx: Context): void {
  cx.set(variable, [cx.text(variable), ...items].filter(Boolean).join(';'));
}

function wrapCpp([, list, ...headers]: readonly Bytes[], cx: Context): void {
  const moc = program('QT_MOC_EXECUTABLE', cx);
  const outputs = inputsOf(headers, cx).map(([header, stem]) => generate(`moc_${stem}.cxx`, [moc], header, [moc], cx));
  append(list, outputs, cx);
}

function wrapUi([, headerList, sourceList, ...forms]: readonly Bytes[], cx: Context): void {
  const [uic, moc] = [program('QT_UIC_EXECUTABLE', cx), program('QT_MOC_EXECUTABLE', cx)];
  for (const [form, stem] of inputsOf(forms, cx)) {
    const header = generate(`${stem}.h`, [uic], form, [], cx);
    const source = generate(`${stem}.cxx`, [uic, '-impl', header], form, [header], cx);
    append(headerList, [header], cx);
    append(sourceList, [source, generate(`moc_${stem}.cxx`, [moc], header, [], cx)], cx);
  }
}

function wrapFltk([target, ...forms]: readonly Bytes[], cx: Context): void {
  const fluid = program('FLTK_FLUID_EXECUTABLE', cx);
  cx.invoke('include_directories', 'AFTER', cx.binaryDir);
  const sources = inputsOf(forms, cx).map(([form, stem]) => {
    const [source, header] = ['cxx', 'h'].map((extension) => cx.binaryPath(`${stem.split('.')[0]}.${extension}`));
    addCommand([source, header], [fluid, '-c', '-h', header, '-o', source, form], [form, fluid], cx);
    return source;
  });
  cx.set(`${target}_FLTK_UI_SRCS`, sources.join(';'));
}

export const wrapCommands: Commands = {
  fltk_wrap_ui: command(
    '<library> <form file>...',
    "Runs FLTK's fluid on forms, and lists the sources that it makes in <library>_FLTK_UI_SRCS.",
    wrapFltk,
  ),
  qt_wrap_cpp: command(
    '<library> <list> <header file>...',
    'Runs moc on headers, and appends its outputs to a list.',
    wrapCpp,
  ),
  qt_wrap_ui: command(
    '<library> <header list> <source list> <form file>...',
    "Runs Qt 3's uic and moc on forms, and appends their outputs to two lists.",
    wrapUi,
  ),
};
