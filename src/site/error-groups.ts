/** The errors that people meet most, commonest first by our own estimate. */
const COMMON = [2322, 2339, 2345, 7053, 18048, 2741, 2353, 2304, 2307, 7006, 2769, 2564];

/** The rest go to the first topic whose words are in their title or message, so a new page needs no entry here. */
const TOPICS: [string, RegExp][] = [
  ['Null, undefined and unknown', /\b(null|undefined|unknown value)|of type 'unknown'|no value yet/i],
  ['Classes', /class|constructor|\b(super|override|abstract|private|protected|static\b|accessor|mixin)/i],
  ['Keys, arrays and index signatures', /\bindex|mapped type|array|tuple|iterat/i],
  [
    'Names, modules and declarations',
    /module|namespace|import|export|global|declar|scope|used as a|\blib\b|find name/i,
  ],
  ['Generics', /generic|type (parameter|argument)|constraint/i],
  ['Extending and recursive types', /extend|circular|itself/i],
  ['Functions and calls', /function|call|argument|parameter|overload|guard/i],
  ['Values that do not fit their type', /propert|assign|satisf|literal|overlap|arithmetic|spread/i],
];

interface Described {
  code: number;
  title: string;
  template: string;
}

/** Each error once, the common ones first. Groups with nothing in them are left out. */
export function groupErrors<Page extends Described>(pages: Page[]): { name: string; pages: Page[] }[] {
  const topics = Map.groupBy(
    pages.filter(({ code }) => !COMMON.includes(code)),
    ({ title, template }) => TOPICS.find(([, words]) => words.test(`${title} ${template}`))?.[0] ?? 'Others',
  );
  return [
    { name: 'Most common', pages: COMMON.flatMap((code) => pages.filter((page) => page.code === code)) },
    ...[...TOPICS.map(([name]) => name).toReversed(), 'Others'].map((name) => ({
      name,
      pages: topics.get(name) ?? [],
    })),
  ].filter((group) => group.pages.length > 0);
}
