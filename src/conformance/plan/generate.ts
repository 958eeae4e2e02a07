import { localName } from '../../java/types.js';
import type { ParsedQuery } from '../../jpql/syntax/tree.js';
import type { EntityMapping, Repository } from '../../model/index.js';
import { columnId, membersOf } from '../../model/walks.js';
import type { Handlers } from '../../values/handlers.js';
import { timeZoneNamed } from '../../values/time-zone.js';
import { methodTwin } from '../../values/twins.js';
import { Builder } from './builder.js';
import { type Silenced, silencedCallbacks } from './callbacks.js';
import { BARE_INSERT, insertFull, writeBareInsert, writeEntitySteps } from './entity-scenario.js';
import type { ConformancePlan, Omission, Scenario } from './plan.js';
import { parsedOrReason, QueryBinder, rangeOf } from './query-calls.js';
import { entryColumns, NoSampleError, SampleModel } from './sample-model.js';
import { Sampler } from './sampler.js';
import { Script } from './script.js';
import { Shapes } from './shapes.js';
import { Stage } from './stage.js';
import { withConversions, withoutCodeOf } from './translations.js';

export const DEFAULT_SEED = 1;

export interface PlanOptions {
  readonly seed?: number;
  /** The JVM's; this process's by default. */
  readonly timeZone?: string;
  readonly handlers?: Handlers;
  /** The classes that OpenJPA gets without their code. */
  readonly standIns?: readonly string[];
}

interface NamedQuery {
  readonly name: string;
  readonly parsed: ParsedQuery;
}

/** The same repository, seed and zone always give the same plan. */
export function planFor(repository: Repository, options: PlanOptions = {}): ConformancePlan {
  const { seed = DEFAULT_SEED, timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone, handlers = {} } = options;
  const { standIns = [] } = options;
  const running = withoutCodeOf(repository, standIns);
  const silenced = silencedCallbacks(running, handlers, standIns);
  return new Planner(new SampleModel(running), withConversions(running, handlers, timeZone), seed, timeZone).plan(
    silenced,
  );
}

class Planner {
  private readonly shapes: Shapes;
  private readonly scenarios: Scenario[] = [];
  private readonly omissions: Omission[] = [];
  private readonly zone;

  constructor(
    private readonly mappings: SampleModel,
    handlers: Handlers,
    private readonly seed: number,
    private readonly timeZone: string,
  ) {
    this.shapes = new Shapes(mappings, handlers);
    this.zone = timeZoneNamed(timeZone);
  }

  plan(silenced: Silenced): ConformancePlan {
    const { entities, storage, javaCode } = this.mappings.repository;
    const sorted = entities.toSorted((left, right) => (left.name < right.name ? -1 : 1));
    const queries = this.namedQueries();
    for (const entity of sorted) {
      const skip = this.reasonToSkip(entity);
      if (skip) this.omissions.push({ entity: entity.name, ...skip });
      else this.scenario(entity, 'life cycle', undefined, (script) => writeEntitySteps(script, entity));
      // Without any code, a new object holds just what the insert with nulls gives it.
      if (!skip && javaCode)
        this.scenario(entity, 'new object', [BARE_INSERT], (script) => writeBareInsert(script, entity));
      for (const name of (!skip && Object.hasOwn(silenced, entity.name) && silenced[entity.name]) || []) {
        this.omissions.push({ entity: entity.name, subject: `callback ${name}`, reason: this.whySilenced(name) });
      }
      this.queryScenarios(entity, queries.get(entity.name) ?? []);
    }
    const stamped = entities.some(({ version }) => version?.kind === 'timestamp');
    return {
      seed: this.seed,
      timeZone: this.timeZone,
      pause: stamped ? Math.ceil(storage.datePrecision / 1e6) + 2 : 0,
      entities: sorted.map((entity) => this.shapes.entity(entity)),
      scenarios: this.scenarios,
      omissions: this.omissions,
      ...(Object.keys(silenced).length > 0 && { silenced }),
    };
  }

  private whySilenced(name: string): string {
    if (methodTwin(this.shapes.handlers, name))
      return 'a stand-in class lacks its code, so its twin was not run either';
    return 'it has no twin, so it was switched off. Until it is given or waived in --handlers, a service is refused these writes';
  }

  private scenario(
    entity: EntityMapping,
    title: string,
    subjects: string[] | undefined,
    write: (script: Script) => void,
  ) {
    const { mappings, shapes } = this;
    const sampler = new Sampler(mappings, shapes, this.seed, this.zone);
    const builder = new Builder(new Stage(mappings), mappings, shapes, sampler);
    const script = new Script(builder, entity.name);
    try {
      write(script);
      this.scenarios.push({ entity: entity.name, title, steps: script.steps });
      this.omissions.push(...script.omissions.filter(({ subject }) => !subjects || subjects.includes(subject ?? '')));
    } catch (error) {
      if (!(error instanceof NoSampleError)) throw error;
      for (const subject of subjects ?? [undefined])
        this.omissions.push({ entity: entity.name, subject, reason: error.message });
    }
  }

  /** Selects share their sample objects. An update or a delete gets its own. */
  private queryScenarios(entity: EntityMapping, queries: readonly NamedQuery[]): void {
    const selects = queries.filter(({ parsed }) => parsed.statement.kind === 'select');
    const groups = [selects, ...queries.filter((query) => !selects.includes(query)).map((query) => [query])];
    for (const group of groups.filter(({ length }) => length > 0)) {
      const subjects = group.map(({ name }) => `query ${name}`);
      this.scenario(entity, group === selects ? 'named queries' : subjects.join(), subjects, (script) => {
        const candidates = this.mappings.concrete(entity.name).filter((each) => !this.reasonToSkip(each));
        const [first, last] = [candidates[0], candidates.at(-1)];
        if (!first || !last) throw new NoSampleError(`no ${entity.name} can be inserted`);
        insertFull(script, first, 'insert objects to query');
        insertFull(script, last, 'insert more objects to query');
        for (const { name, parsed } of group) {
          script.attempt(`query ${name}`, () => {
            const query = new QueryBinder(script, parsed).call(name);
            script.steps.push({ title: `query ${name}`, operations: [], query, read: [] });
          });
        }
      });
    }
  }

  /** By the entity that each starts from. */
  private namedQueries(): Map<string, NamedQuery[]> {
    const { namedQueries, entities } = this.mappings.repository;
    const queries = new Map<string, NamedQuery[]>();
    for (const declaration of namedQueries) {
      const { name, origin: at } = declaration;
      const parsed = parsedOrReason(declaration);
      const range = typeof parsed === 'string' ? undefined : rangeOf(parsed.statement);
      const entity = entities.find((each) => each.name === range || each.className === range);
      if (entity && typeof parsed !== 'string') {
        queries.set(entity.name, [...(queries.get(entity.name) ?? []), { name, parsed }]);
        continue;
      }
      const home = entities.find(({ origin }) => origin.file === at.file) ?? entities[0];
      const reason = typeof parsed === 'string' ? parsed : `${range} is not an entity of the unit`;
      if (home) this.omissions.push({ entity: home.name, subject: `query ${name}`, reason });
    }
    return queries;
  }

  private reasonToSkip(entity: EntityMapping): Omit<Omission, 'entity'> | undefined {
    const concrete = this.mappings.concrete(entity.name);
    if (concrete[0] !== entity) {
      const names = concrete.map(({ name }) => name).join(', ');
      if (!names) return { reason: 'it is abstract, with no concrete subclass' };
      return { reason: `it is abstract, and is checked through ${names}`, covered: true };
    }
    const shadow = entity.attributes.find(({ name, declaredBy }) => name.startsWith(`${localName(declaredBy)}$`));
    if (shadow)
      return { reason: `it has two attributes of one name (${shadow.name}), and scenarios cannot tell them apart` };
    const owner = this.soleOwnerOf(entity);
    return owner
      ? { reason: `it cannot exist outside ${owner}, and is checked through that`, covered: true }
      : undefined;
  }

  /** The collection that alone fills a column which the entity's rows cannot leave null. */
  private soleOwnerOf(entity: EntityMapping): string | undefined {
    const { mappings } = this;
    for (const owner of mappings.repository.entities) {
      for (const { path, attribute } of membersOf(owner.attributes)) {
        if (attribute.kind !== 'collection' || attribute.storage !== 'element') continue;
        if (!entity.tables.some(({ table }) => table === attribute.table)) continue;
        const keys = entity.identity.parts.map(({ value }) => columnId(value.column));
        const needed = entryColumns(attribute).filter(
          (column) => column.insertable && !mappings.column(column).nullable && !keys.includes(columnId(column)),
        );
        if (needed.length > 0) return `${owner.name}.${path.join('.')}`;
      }
    }
    return undefined;
  }
}
