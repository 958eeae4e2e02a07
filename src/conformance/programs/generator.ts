import type { Attribute, EntityMapping, Repository } from '../../model/index.js';
import { membersOf } from '../../model/walks.js';
import { range } from '../../support/collections.js';
import type { Handlers } from '../../values/handlers.js';
import { timeZoneNamed } from '../../values/time-zone.js';
import { Builder } from '../plan/builder.js';
import type { ConformancePlan } from '../plan/plan.js';
import { SampleModel } from '../plan/sample-model.js';
import { Sampler } from '../plan/sampler.js';
import { Shapes } from '../plan/shapes.js';
import { Stage } from '../plan/stage.js';
import { withConversions } from '../plan/translations.js';
import type { Focus } from './composer.js';
import { Composer } from './composer.js';
import { Dice } from './dice.js';
import { withImpliedInverses } from './inverse-sides.js';
import * as edits from './moves/edits.js';
import * as lifeCycle from './moves/life-cycle.js';
import * as rivals from './moves/rivals.js';
import * as session from './moves/session.js';
import type { Program } from './program.js';
import { isCollection, need } from './spots.js';

type Play = (composer: Composer, dice: Dice) => void;

/** Each kind of move, and how often it is drawn. */
const MOVES = {
  persist: [2, lifeCycle.persist],
  remove: [3, lifeCycle.remove],
  revive: [2, lifeCycle.revive],
  reuseId: [1, lifeCycle.reuseId],
  move: [4, lifeCycle.move],
  succeed: [3, lifeCycle.succeed],
  rescue: [2, lifeCycle.rescue],
  edit: [3, edits.edit],
  replace: [3, edits.replace],
  add: [3, edits.add],
  rework: [4, edits.rework],
  fleeting: [3, edits.fleeting],
  share: [2, edits.share],
  blank: [1, edits.blank],
  flush: [4, (composer) => composer.flush()],
  commit: [1, (composer, dice) => composer.end('commit', dice.chance(0.4))],
  rollback: [1, (composer, dice) => composer.end('rollback', dice.chance(0.4))],
  clear: [1, session.clear],
  detach: [1, session.detach],
  refresh: [1, session.refresh],
  lock: [1, session.lock],
  query: [2, session.query],
  bulkUpdate: [1, session.bulkUpdate],
  stale: [1, rivals.stale],
  staleDrop: [1, rivals.staleDrop],
  mergeDetached: [3, rivals.mergeDetached],
  mergeNew: [1, rivals.mergeNew],
  mergeOver: [1, rivals.mergeOver],
  // These make the rows that a program starts from.
  first: [0, (composer, dice) => lifeCycle.persist(composer, dice, composer.focus.entity)],
  fill: [0, fill],
  begin: [0, (composer) => composer.end('commit', true)],
} satisfies Record<string, readonly [number, Play]>;

export type MoveKind = keyof typeof MOVES;

/** A move makes its own choices, from whatever objects there are. So any of a program's moves make a program too. */
export interface Move {
  readonly kind: MoveKind;
  readonly seed: string;
}

export interface Sketch {
  readonly number: number;
  readonly focus: Focus;
  readonly moves: readonly Move[];
}

export interface ProgramPlan extends ConformancePlan {
  /** The entities of which no program makes an object. */
  readonly avoided?: readonly string[];
}

const DRAWN = (Object.keys(MOVES) as MoveKind[]).filter((kind) => MOVES[kind][0] > 0);

function fill(composer: Composer, dice: Dice): void {
  const spot = composer.pickSpot(
    dice,
    composer.spots().filter(({ attribute }) => hasParts(attribute)),
  );
  if (isCollection(spot)) edits.add(composer, dice, spot);
  else edits.replace(composer, dice, spot);
}

function hasParts(attribute: Attribute): boolean {
  return attribute.kind === 'collection' || attribute.value.kind === 'entity' || attribute.value.kind === 'embedded';
}

/** Makes programs for the entities that a plan has a life cycle for. The same seed and number give the same program. */
export class ProgramGenerator {
  private readonly mappings: SampleModel;
  private readonly shapes: Shapes;
  private readonly creatable: readonly EntityMapping[];
  private readonly foci: readonly Focus[];

  constructor(
    repository: Repository,
    handlers: Handlers,
    private readonly plan: ProgramPlan,
  ) {
    this.mappings = new SampleModel(withImpliedInverses(repository));
    this.shapes = new Shapes(this.mappings, withConversions(repository, handlers, plan.timeZone));
    const played = plan.scenarios.filter(({ title, steps }) => title === 'life cycle' && steps.length > 0);
    this.creatable = played
      .filter(({ entity }) => !plan.avoided?.includes(entity))
      .map(({ entity }) => this.mappings.entity(entity));
    this.foci = this.creatable.flatMap((entity) => [
      { entity },
      ...membersOf(entity.attributes).flatMap(({ attribute }) => (hasParts(attribute) ? { entity, attribute } : [])),
    ]);
  }

  get isEmpty(): boolean {
    return this.foci.length === 0;
  }

  sketch(number: number): Sketch {
    const seed = `${this.plan.seed} ${number}`;
    const dice = new Dice(`${seed} ${this.creatable[0]?.className}`);
    const weightOf = ({ attribute }: Focus) => (attribute?.kind === 'collection' ? 4 : attribute ? 2 : 1);
    const focus = dice.pick(this.foci, ({ entity, attribute }) => `${entity.name} ${attribute?.name}`, weightOf);
    const composer = this.composer(focus);
    const moves: Move[] = [];
    const attempt = (kind: MoveKind, index: number) => {
      const move = { kind, seed: `${seed} ${focus.entity.className} ${index}` };
      return this.play(composer, move) && moves.push(move) > 0;
    };
    const opening: MoveKind[] = ['first', 'first', ...range(dice.between(2, 5)).map(() => 'fill' as const), 'begin'];
    opening.forEach(attempt);
    for (let left = dice.between(2, 7), index = opening.length; left > 0 && index < 60; index++) {
      if (
        attempt(
          dice.pick(DRAWN, String, (kind) => MOVES[kind][0]),
          index,
        )
      )
        left--;
    }
    return { number, focus, moves: composer.builder.stage.all().length > 0 ? moves : [] };
  }

  program({ number, focus, moves }: Sketch): Program {
    const composer = this.composer(focus);
    for (const move of moves) this.play(composer, move);
    return composer.program(number);
  }

  private play(composer: Composer, { kind, seed }: Move): boolean {
    composer.move = seed;
    return composer.attempt(() => {
      MOVES[kind][1](composer, new Dice(seed));
      need(composer.builder.stage.all().every(({ entity }) => !this.plan.avoided?.includes(entity.name)));
    });
  }

  private composer(focus: Focus): Composer {
    const { mappings, shapes, plan } = this;
    const sampler = new Sampler(mappings, shapes, plan.seed, timeZoneNamed(plan.timeZone));
    return new Composer(new Builder(new Stage(mappings), mappings, shapes, sampler), focus, this.creatable);
  }
}

/** Leaves out moves for as long as the rest still has the property. No single move of the result can be spared. */
export async function shrink(sketch: Sketch, holds: (sketch: Sketch) => Promise<boolean>): Promise<Sketch> {
  let best = sketch;
  for (let shrunk = true; shrunk; ) {
    shrunk = false;
    for (const move of best.moves.toReversed()) {
      const candidate = { ...best, moves: best.moves.filter((each) => each !== move) };
      if (await holds(candidate)) [best, shrunk] = [candidate, true];
    }
  }
  return best;
}
