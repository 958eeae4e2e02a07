import type { Reporter } from '../../../support/diagnostics/reporter.js';
import type { IdSource } from '../../ids.js';
import {
  applyProperties,
  field,
  flag,
  type PluginSetting,
  type PropertyReader,
  positiveNumber,
  unlessBlank,
} from '../../plugin-settings.js';

const BUILT_IN: readonly (readonly [RegExp, IdSource['kind'], string])[] = [
  [/^(table|db|.*\.kernel\.TableJDBCSeq)$/, 'table', 'OPENJPA_SEQUENCE_TABLE'],
  [/^(value-table|.*\.kernel\.ValueTableJDBCSeq)$/, 'value-table', 'OPENJPA_SEQUENCES_TABLE'],
  [/^(class-table|db-class|.*\.kernel\.ClassTableJDBCSeq)$/, 'class-table', 'OPENJPA_SEQUENCES_TABLE'],
  [/^(native|.*\.kernel\.NativeJDBCSeq)$/, 'native', 'OPENJPA_SEQUENCE'],
];

export function defaultIdSource(alias: string): IdSource {
  const [, kind = 'custom', name = alias] = BUILT_IN.find(([pattern]) => pattern.test(alias)) ?? [];
  return {
    kind,
    name,
    keyColumn: 'ID',
    valueColumn: 'SEQUENCE_VALUE',
    key: 'DEFAULT',
    initialValue: 1,
    allocationSize: 50,
    increment: 1,
    useAliases: false,
    ignoreUnmapped: false,
  };
}

function wholeNumber(text: string): number | undefined {
  return /^-?\d{1,10}$/.test(text) ? Number(text) : undefined;
}

/** For a table, `Increment` is an old name of `Allocate`. */
const increment: PropertyReader<IdSource> = (text, source) =>
  field<IdSource, number>(source.kind === 'native' ? 'increment' : 'allocationSize', positiveNumber)(text, source);

const READERS = new Map<string, PropertyReader<IdSource>>([
  ['Table', field('name', unlessBlank)],
  ['TableName', field('name', unlessBlank)],
  ['Sequence', field('name', unlessBlank)],
  ['SequenceName', field('name', unlessBlank)],
  ['Schema', field('schema', unlessBlank)],
  ['PrimaryKeyColumn', field('keyColumn', unlessBlank)],
  ['SequenceColumn', field('valueColumn', unlessBlank)],
  ['PrimaryKeyValue', field('key', unlessBlank)],
  ['InitialValue', field('initialValue', wholeNumber)],
  ['Allocate', field('allocationSize', positiveNumber)],
  ['Increment', increment],
  ['UseAliases', field('useAliases', flag)],
  ['IgnoreUnmapped', field('ignoreUnmapped', flag)],
  ['IgnoreVirtual', field('ignoreUnmapped', flag)],
]);

/** Reads `openjpa.Sequence`, or a `sequence-name` that is a plugin string. */
export function readIdSource(setting: PluginSetting | undefined, reporter: Reporter): IdSource {
  const source = defaultIdSource(setting?.name ?? 'table');
  if (source.kind === 'custom') return source;
  return applyProperties(source, setting, { readers: READERS, harmless: /^(Type|Format|Catalog)$/ }, reporter);
}
