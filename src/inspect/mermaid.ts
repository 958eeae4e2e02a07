import type { AttributeOverview } from './attributes.js';
import type { EntityOverview, Overview } from './overview.js';
import { columnList, shortType } from './phrases.js';
import { ownAttributes, relationsOf, type ShownRelation } from './relations.js';

const LINES: Readonly<Record<ShownRelation['kind'], string>> = {
  extends: '|o..||',
  'many-to-one': '}o--o|',
  'one-to-one': '|o--o|',
  'one-to-many': '|o--o{',
  'many-to-many': '}o--o{',
};

/** Mermaid's default `maxTextSize`, which a diagram cannot raise for itself. */
const LONGEST_DIAGRAM = 50_000;

/** An entity-relationship diagram. Names reach it only through `word` and `quoted`, so none can become syntax. */
export function renderMermaid({ entities }: Overview): string {
  const named = new Map(entities.map((entity) => [entity.name, entity]));
  const ids = new Map(entities.map((entity, index) => [entity, `e${index + 1}`]));
  const title = (entity: EntityOverview) => `  ${ids.get(entity)}[${quoted(entity.name)}]`;
  const boxes = entities.flatMap((entity) => [
    `${title(entity)} {`,
    ...ownAttributes(entity, entity.parent === undefined ? undefined : named.get(entity.parent))
      .filter(({ mappedBy, many, target }) => !mappedBy && !(many && target))
      .map((attribute) => `    ${row(attribute, entity)}`),
    '  }',
  ]);
  const lines = relationsOf(entities).map(({ from, to, kind, label, inverse, optional }) => {
    const line = optional ? LINES[kind] : LINES[kind].replace(/o\|$/, '||');
    return `  ${ids.get(from)} ${line} ${ids.get(to)} : ${quoted(inverse ? `${label} / ${inverse}` : label)}`;
  });
  const full = ['erDiagram', ...boxes, ...lines, ''].join('\n');
  if (full.length <= LONGEST_DIAGRAM) return full;
  const note = '  %% Attributes are left out, to keep within the size that Mermaid draws.';
  return ['erDiagram', note, ...entities.map(title), ...lines, ''].join('\n');
}

function row(attribute: AttributeOverview, entity: EntityOverview): string {
  const { javaType, name, id, target, columns, inferred } = attribute;
  const keys = [...(id ? ['PK'] : []), ...(target ? ['FK'] : [])].join(', ');
  const comment = [columnList(columns, entity), inferred ? '(type inferred)' : ''].filter(Boolean).join(' ');
  const type = shortType(javaType).replaceAll('<', '(').replaceAll('>', ')');
  return [word(type), word(name), keys, comment && quoted(comment)].filter(Boolean).join(' ');
}

/** Mermaid has no quoting for an attribute's type or name, and reads a leading PK, FK or UK as a keyword. */
function word(text: string): string {
  const plain = text
    .replace(/\[\]|[^\p{L}\d_()]/gu, (part) => (part === '[]' ? part : '_'))
    .replace(/[^ -~\u00C0-\uFFFF]/gu, '_');
  return /^(?:[^\p{L}_]|[PFU]K\b|$)/iu.test(plain) ? `_${plain}` : plain;
}

/** Anything that Mermaid, Markdown or HTML could act on becomes one of Mermaid's entity codes. */
function quoted(text: string): string {
  const coded = text.replace(
    /[^\p{L}\d .,()/_-]|(?<![\p{L}\d])_|_(?![\p{L}\d])|(?<=direction) |(?<=^\d+)[.)]|^-/giu,
    (character) => `#${character.codePointAt(0)};`,
  );
  return `"${coded || ' '}"`;
}
