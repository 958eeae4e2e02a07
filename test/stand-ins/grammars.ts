import { PredictionMode } from 'antlr4ts/atn/PredictionMode.js';
import { antlr4tsSQL, SQLDialect } from 'antlr4ts-sql';
import type { Vendor } from './h2-modes.js';

const GRAMMARS = { oracle: new antlr4tsSQL(SQLDialect.PLSQL), sqlserver: new antlr4tsSQL(SQLDialect.TSQL) };

/** Documented syntax that a grammar lacks, and what it is given instead. docs/databases.md lists the same. */
const GAPS: Record<Vendor, [RegExp, string][]> = {
  oracle: [
    [/(?<=^ALTER SESSION SET TIME_ZONE = )'[^']*'/, 'any_zone'],
    [/ CASCADE CONSTRAINTS(?= PURGE$)/, ''],
  ],
  sqlserver: [
    [/^SELECT NEXT VALUE FOR /m, 'SELECT '],
    [/, NOWAIT\)/g, ')'],
  ],
};

function parse(vendor: Vendor, sql: string, mode: PredictionMode): string[] {
  const errors: string[] = [];
  const listeners = [{ syntaxError: (_recognizer, _symbol, _line, _column, message) => void errors.push(message) }];
  const grammar = GRAMMARS[vendor];
  const parser = grammar.getParser(grammar.getTokens(`${sql};`, listeners), listeners);
  parser.interpreter.setPredictionMode(mode);
  grammar.getParseTree(parser);
  return errors;
}

/** What the grammar of antlr4ts-sql has against a statement. Its quick mode accepts nothing that its full mode would not. */
export function syntaxErrors(vendor: Vendor, statement: string): string[] {
  const sql = GAPS[vendor].reduce((text, [pattern, instead]) => text.replace(pattern, instead), statement);
  return parse(vendor, sql, PredictionMode.SLL).length === 0 ? [] : parse(vendor, sql, PredictionMode.LL);
}

/** The statements that the grammar rejects, each with its first complaint. */
export function rejected(vendor: Vendor, statements: Iterable<string>): string[] {
  return [...new Set(statements)].flatMap((sql) =>
    syntaxErrors(vendor, sql)
      .slice(0, 1)
      .map((error) => `${error.slice(0, 120)} in: ${sql}`),
  );
}
