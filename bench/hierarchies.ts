export const FORMS = ['extends', 'intersection'] as const;
export type Form = (typeof FORMS)[number];

/** One named object type, described without saying which form writes it. */
export interface Shape {
  name: string;
  parents: Shape[];
}

export const MEMBERS_PER_TYPE = 4;
export const CHAINED_TYPES = 480;
export const BASES = 20;
export const PARENTS_PER_MODEL = 3;

const MEMBER_TYPES = ['string', 'number', 'boolean', 'string[]'];

const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** The number of types stays the same at every depth, so that a deeper program is not a bigger one. */
export function buildChains(depth: number): Shape[] {
  if (CHAINED_TYPES % depth !== 0)
    throw new Error(`Expected a depth that divides ${CHAINED_TYPES}, got ${depth}.`);
  return times(CHAINED_TYPES / depth, (chain) => {
    const levels: Shape[] = [];
    for (let level = 0; level < depth; level++) {
      levels.push({ name: `Chain${chain}Level${level}`, parents: levels.slice(-1) });
    }
    return levels;
  }).flat();
}

/** Many models, each one step from a few of the same small bases. */
export function buildModels(count: number): Shape[] {
  const bases = times(BASES, (index): Shape => ({ name: `Base${index}`, parents: [] }));
  const models = times(count, (index): Shape => {
    // The stride varies the combinations, and is too short to come round to the same base twice.
    const stride = 1 + (Math.floor(index / BASES) % Math.floor(BASES / PARENTS_PER_MODEL));
    const parents = times(PARENTS_PER_MODEL, (step) => bases[(index + step * stride) % BASES]!);
    return { name: `Model${index}`, parents };
  });
  return [...bases, ...models];
}

function memberName({ name }: Shape, index: number): string {
  return `${name.charAt(0).toLowerCase()}${name.slice(1)}_${index}`;
}

function writeDeclaration(shape: Shape, form: Form): string {
  const members = times(
    MEMBERS_PER_TYPE,
    (index) => `${memberName(shape, index)}: ${MEMBER_TYPES[index % MEMBER_TYPES.length]}`,
  );
  const body = `{ ${members.join('; ')} }`;
  const parents = shape.parents.map(({ name }) => name);
  if (form === 'intersection') return `type ${shape.name} = ${[...parents, body].join(' & ')};`;
  return `interface ${shape.name}${parents.length > 0 ? ` extends ${parents.join(', ')}` : ''} ${body}`;
}

function ancestorsOf({ parents }: Shape): Shape[] {
  return parents.flatMap((parent) => [parent, ...ancestorsOf(parent)]);
}

/** Uses the nearest, middle and furthest ancestor. Using all would make the program grow with its depth. */
function writeUse(shape: Shape): string[] {
  const all = ancestorsOf(shape);
  if (all.length === 0) return [];
  const used = [0, Math.floor(all.length / 2), all.length - 1].map((index) => all[index]!);
  return [
    `function use${shape.name}(value: ${shape.name}) {`,
    ...used.map(({ name }, index) => `  const ancestor${index}: ${name} = value;`),
    ...[shape, ...used].map(
      (owner, index) => `  const member${index}: string = value.${memberName(owner, 0)};`,
    ),
    '}',
  ];
}

/** Only the declarations depend on the form. */
export function writeProgram(shapes: Shape[], form: Form, isUsed: boolean): string {
  const declarations = shapes.map((shape) => writeDeclaration(shape, form));
  const uses = isUsed ? shapes.flatMap(writeUse) : [];
  return [...declarations, ...uses, 'export {};', ''].join('\n');
}
