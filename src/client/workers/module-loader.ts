import type { RunnableModule } from '../../compile/facts.ts';
import { createModuleTable, type CommonJsBody } from '../../compile/run/runtime.ts';
import type { Link, ModuleOutline } from './module-functions.ts';

type Getter = () => unknown;

interface ModuleRecord {
  module: RunnableModule;
  outline: ModuleOutline;
  getters: Record<string, Getter>;
  /** Runs the module's own code. */
  resume(): unknown;
  namespace?: object;
  /** Set once evaluation has begun. `pending` is there while the module, or one that it imports, awaits. */
  evaluation?: { pending?: Promise<unknown> };
}

const NO_LINKS: ModuleOutline = { requests: [], imports: {}, reexports: {}, stars: [], hasAwait: false };

/** Links and runs what `toModuleFunction` made, in the order that the language gives ES modules. */
export async function runModuleFunctions(
  modules: RunnableModule[],
  evaluateSource: (source: string) => unknown,
): Promise<void> {
  const records = new Map<RunnableModule, ModuleRecord>();
  const instantiate = <Body>(module: RunnableModule, tools: object): Body =>
    (
      evaluateSource(`${module.code}\n//# sourceURL=sample:${encodeURI(module.name)}`) as (
        tools: object,
      ) => Body
    )({
      ...tools,
      meta: { url: `file:///${encodeURI(module.name)}` },
      import: async (specifier: string) => namespaceOf(await load(table.resolve(specifier, module))),
    });
  const table = createModuleTable(modules, (module) => instantiate<CommonJsBody>(module, {}));
  const dependency = ({ module }: ModuleRecord, specifier: string): ModuleRecord =>
    recordOf(table.resolve(specifier, module));

  function recordOf(module: RunnableModule): ModuleRecord {
    const known = records.get(module);
    if (known) return known;
    const record: ModuleRecord = {
      module,
      outline: NO_LINKS,
      getters: {},
      resume: () => table.require(module),
    };
    records.set(module, record);
    if (module.format === 'commonjs') {
      record.getters = Object.fromEntries(
        [...module.exports, 'default'].map((name) => [name, () => table.exportsOf(module)[name]]),
      );
      return record;
    }
    const imports = Object.create(null) as object;
    const declare = (outline: ModuleOutline, getters: ModuleRecord['getters']): unknown =>
      Object.assign(record, { outline, getters });
    const body = instantiate<() => Iterator<unknown> | AsyncIterator<unknown>>(module, {
      imports,
      declare,
    })();
    void body.next();
    record.resume = () => body.next();
    for (const specifier of record.outline.requests) dependency(record, specifier);
    for (const [name, link] of Object.entries(record.outline.imports)) {
      let get: Getter | undefined;
      Object.defineProperty(imports, name, { get: () => (get ??= follow(record, link))() });
    }
    return record;
  }

  function follow(record: ModuleRecord, [specifier, name]: Link): Getter {
    const target = dependency(record, specifier);
    const getter = name === undefined ? () => namespaceOf(target) : exportsOf(target).get(name);
    if (!getter)
      throw new SyntaxError(`The requested module '${specifier}' does not provide an export named '${name}'`);
    return getter;
  }

  function exportsOf(record: ModuleRecord, seen = new Set<ModuleRecord>()): Map<string, Getter> {
    const { stars, reexports } = record.outline;
    const starred = stars
      .map((specifier) => dependency(record, specifier))
      .flatMap((it) => (seen.add(record).has(it) ? [] : [...exportsOf(it, seen)]));
    return new Map([
      ...starred.filter(([name]) => name !== 'default'),
      ...Object.entries(reexports).map(([name, link]): [string, Getter] => [
        name,
        () => follow(record, link)(),
      ]),
      ...Object.entries(record.getters),
    ]);
  }

  function namespaceOf(record: ModuleRecord): object {
    return (record.namespace ??= createNamespace(exportsOf(record)));
  }

  function evaluate(record: ModuleRecord): Promise<unknown> | undefined {
    if (record.evaluation) return record.evaluation.pending;
    const evaluation: ModuleRecord['evaluation'] = (record.evaluation = {});
    const waits = record.outline.requests.flatMap(
      (specifier) => evaluate(dependency(record, specifier)) ?? [],
    );
    const result = waits.length > 0 ? Promise.all(waits).then(record.resume) : record.resume();
    if (waits.length > 0 || record.outline.hasAwait) evaluation.pending = result as Promise<unknown>;
    return evaluation.pending;
  }

  async function load(module: RunnableModule): Promise<ModuleRecord> {
    const record = recordOf(module);
    // An async generator needs these turns to reach its first pause.
    for (let turn = 0; turn < 3; turn++) await undefined;
    await evaluate(record);
    return record;
  }

  for (const module of modules) if (module.isEntry) await load(module);
}

/** As a real namespace: sealed, sorted, always current, and closed to writes. */
function createNamespace(getters: Map<string, Getter>): object {
  const target = Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }) as Record<
    string | symbol,
    unknown
  >;
  for (const name of [...getters.keys()].sort()) target[name] = undefined;
  const current = (name: string | symbol): typeof target => {
    const get = typeof name === 'string' && getters.get(name);
    if (get) target[name] = get();
    return target;
  };
  return new Proxy(Object.seal(target), {
    get: (_, name) => current(name)[name],
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(current(name), name),
    set: () => false,
  });
}
