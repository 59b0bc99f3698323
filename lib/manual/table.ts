// The notation of the manual's tables: a line is `NAME OTHER_NAME: What they are.`
// `NAME[_<CONFIG>]` stands for two names, and a word in angle brackets for whatever is put there.

const PER_CONFIGURATION = '[_<CONFIG>]';

export function rowsOf(table: string): (readonly [name: string, help: string])[] {
  return [...table.matchAll(/^(.+?): (.+)$/gm)].flatMap(([, names, help]) =>
    names.split(' ').flatMap((name): [string, string][] => {
      const plain = name.replace(PER_CONFIGURATION, '');
      if (plain === name) return [[name, help]];
      return [
        [plain, help],
        [`${plain}_<CONFIG>`, `${help} For that configuration alone.`],
      ];
    }),
  );
}

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  '<LANG>': '(?:ASM_[A-Z]+|ASM-ATT|[A-Z][A-Za-z]*)',
  '<CONFIG>': '[A-Z0-9]+',
  '<n>': '\\d',
  '<NNNN>': '\\d{4}',
};

/** Matches the names that one with placeholders stands for. */
export function patternOf(name: string): RegExp {
  return new RegExp(`^${name.replace(/<[^>]+>/g, (placeholder) => PLACEHOLDERS[placeholder] ?? '.+')}$`);
}
