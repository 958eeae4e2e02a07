import type { Connection, Driver } from '../../databases/driver/driver.js';
import type { Generator, Repository } from '../../model/index.js';
import { RefusedError } from '../../support/errors.js';
import type { Handlers } from '../../values/handlers.js';
import { methodTwin, missingTwin } from '../../values/twins.js';
import { type BlockSource, Blocks } from './blocks.js';
import { sequenceSource } from './sequence.js';
import { tableSource } from './table.js';
import { nextUuid } from './uuid.js';

/** Hands out generated values by the provider's protocols, so that Java and any number of Node processes can allocate. */
export class IdAllocator {
  readonly #repository: Repository;
  readonly #driver: Driver;
  readonly #handlers: Handlers;
  readonly #warn: (message: string) => void;
  readonly #generators: ReadonlyMap<string, Generator>;
  readonly #blocks = new Map<string, Blocks>();

  constructor(
    repository: Repository,
    driver: Driver,
    handlers: Handlers = {},
    warn: (message: string) => void = () => {},
  ) {
    this.#warn = warn;
    this.#repository = repository;
    this.#driver = driver;
    this.#handlers = handlers;
    this.#generators = new Map(repository.generators.map((generator) => [generator.name, generator]));
  }

  /** Whether the database gives the value when the row is inserted, so that there is nothing to allocate. */
  isIdentity(generatorName: string): boolean {
    return this.#generator(generatorName).kind === 'identity';
  }

  /**
   * `count` values in ascending order: bigints, or strings for a uuid. A provider may take blocks from an id table for each
   * `owner` apart: the entity that defines the generated attribute, or for a datastore id the instance's own entity.
   */
  async allocate(generatorName: string, owner: string, count: number, connection: Connection): Promise<unknown[]> {
    const generator = this.#generator(generatorName);
    switch (generator.kind) {
      case 'uuid':
        return Array.from({ length: count }, () => nextUuid(generator.format));
      case 'sequence':
        return this.#blocksOf(generatorName, () => sequenceSource(generator, this.#repository, this.#warn)).take(
          count,
          connection,
        );
      case 'table': {
        const source = () => tableSource(generator, this.#repository, this.#driver);
        const key = this.#repository.provider.rules.blocksPerEntity ? `${generatorName}\0${owner}` : generatorName;
        return this.#blocksOf(key, source).take(count, connection);
      }
      case 'custom':
        return this.#fromTwin(generator.className, owner, count);
      case 'identity':
        throw new RefusedError('identity-generator', `The database itself gives the values of "${generatorName}".`);
    }
  }

  #generator(name: string): Generator {
    const generator = this.#generators.get(name);
    if (!generator) throw new RefusedError('unknown-generator', `The mappings have no generator "${name}".`);
    return generator;
  }

  #blocksOf(key: string, source: () => BlockSource): Blocks {
    const blocks = this.#blocks.get(key) ?? new Blocks(source());
    this.#blocks.set(key, blocks);
    return blocks;
  }

  async #fromTwin(className: string, owner: string, count: number): Promise<unknown[]> {
    const next = methodTwin(this.#handlers, `${className}.next`);
    if (!next) throw missingTwin(`The id of ${owner}`, `${className}.next`);
    const values: unknown[] = [];
    while (values.length < count) values.push(await next(owner));
    return values;
  }
}
