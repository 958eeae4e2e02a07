import { readdirSync, readFileSync } from 'node:fs';
import { packagePath } from '../../src/support/package-path.js';

export const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(packagePath('docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

export const textOf = (page: string) => readFileSync(packagePath(page), 'utf8');

/** A page's fenced blocks. `notes` are the comments on the lines before one, such as `unit: depot`. */
export function blocksOf(page: string) {
  const text = textOf(page);
  return [...text.matchAll(/((?:^ *<!--.*-->\n+)*)^( *)```(\w*)\n([\s\S]*?)^\2```$/gm)].map((match) => {
    const notes = [...match[1].matchAll(/<!-- *(.*?) *-->/g)].map(([, note]) => note);
    return {
      language: match[3],
      code: match[4].replace(new RegExp(`^${match[2]}`, 'gm'), ''),
      line: text.slice(0, match.index + match[1].length).split('\n').length,
      has: (note: string) => notes.includes(note),
      valueOf: (key: string) => notes.find((note) => note.startsWith(`${key}: `))?.slice(key.length + 2),
    };
  });
}

/** The commands of a `console` block. Each is to exit with 0, unless `$ echo $?` after it shows another status. */
export function commandsOf(code: string) {
  const commands = [];
  for (const [, command, shown] of code.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    if (command === 'echo $?') commands.at(-1).status = Number.parseInt(shown, 10);
    else commands.push({ command, shown, status: 0 });
  }
  return commands;
}
