import type { SqlModel } from '../../sql/model.js';
import { pointingInto } from '../error.js';
import type { BulkPlan, QueryPlan, SelectPlan, Variant } from '../plan.js';
import type { JpqlStatement, ParsedQuery } from '../syntax/tree.js';
import { deletePlan, updatePlan } from './bulk.js';
import { selectPlan } from './select.js';
import { Translation } from './translation.js';

/** Syntax tree to SQL trees. Needs no connection and no values. Without a variant, any parameter is taken as not null. */
export function translate(query: ParsedQuery, model: SqlModel, variant: Variant = { shapes: new Map() }): QueryPlan {
  return pointingInto(query.text, () => {
    const translation = new Translation(model, variant);
    const plan = planOf(query.statement, translation);
    return { ...plan, slots: translation.slots, uses: translation.uses, written: translation.written };
  });
}

function planOf(statement: JpqlStatement, translation: Translation): SelectPlan | BulkPlan {
  switch (statement.kind) {
    case 'select':
      return selectPlan(statement, translation);
    case 'update':
      return updatePlan(statement, translation);
    case 'delete':
      return deletePlan(statement, translation);
  }
}
