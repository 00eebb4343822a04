/** Words that say nothing about the topic. Those that are also keywords count where a page writes them as code. */
export const FILLER = new Set(
  `a about actually after again all also am an and another are aren as at be because been being best between both but by
  can cannot cant could did didn do does doesn doesnt doing don done dont each either else even example examples for from
  get gets getting got give given gives had has have having he help her here his how however i if im in into is isn it its
  itself just let lets like ll make makes making may me mean means might more most much must my need needs no nor not now of
  off on once only onto or other our out own please possible proper properly rather re really s say says shall she should
  so some something still such t than that the their them then there these they thing things this those through to too try
  trying ts turn tutorial typescript up us use used uses using ve versus very via vs want was way ways we were what whats when
  where whether which while who whose why will with within without won would yet you your`.split(/\s+/),
);

export const KEYWORDS = new Set(['this', 'in', 'is', 'as', 'get', 'out', 'let']);

/** Spellings and signs, each with the one word that stands for it in pages and in queries alike. */
export const SPELLINGS: [RegExp, string][] = [
  [/\brun[- ]time\b/gi, 'runtime'],
  [/\bread[- ]only\b/gi, 'readonly'],
  [/\b(sub|super)[- ](class|type)/gi, '$1$2'],
  [/\bhash[- ](map|table)/gi, 'hashmap'],
  [/\btype ?guard/gi, 'type guard'],
  [/\.?\bd\.ts\b/gi, ' dts '],
  [/\bnode\.js\b/gi, 'node'],
  [/\bquestion mark|\?(?=:)/gi, ' optional '],
  [/\bexclamation (mark|point)|\bbang\b|\bnon-null\b/gi, ' nonnull '],
  [/(?<=^|[\s`])&(?=$|[\s`?,])|\bampersand/gi, ' intersection '],
  [/(?<=^|[\s`'])\{ ?\}(?=$|[\s`',;?.])/g, ' emptybraces '],
  [/(?<=\w)\[\]/g, ' array '],
  [/(?<=[a-z]{3})iz(?=e|ing|ation|er)/g, 'is'],
];

/** The stemmer would merge these with "general", "option" and the like. */
export const UNSTEMMED =
  /^(generic|optional|accessor|conditional|literal|excess|alias|constructor|readonly)(?:e?s)?$/;

/** Words that people use for one another. A query's word also finds the rest of its line, at a discount. */
export const SYNONYMS = [
  'property member field attribute prop',
  'key property',
  'parameter argument param arg',
  'function fn func callback',
  'object obj shape',
  'array list',
  'dictionary dict hashmap lookup associative',
  'dictionary record',
  'extend inherit inheritance derive',
  'parent base superclass',
  'child subclass derived',
  'override overwrite replace redefine redeclare change',
  'merge combine join',
  'augment extend add',
  'omit remove exclude delete drop',
  'pick select subset',
  'cast assertion assert convert',
  'convert turn transform',
  'check test verify validate',
  'guard predicate',
  'loop iterate enumerate foreach',
  'empty blank emptybraces',
  'create build construct initialise',
  'declare define',
  'copy clone',
  'nested deep recursive',
  'recursive circular',
  'readonly immutable frozen freeze',
  'required mandatory',
  'require demand enforce force',
  'refuse reject forbid disallow prevent',
  'extra excess additional',
  'unknown arbitrary dynamic',
  'discriminated tagged discriminant tag',
  'nominal brand opaque',
  'structural duck',
  'getter accessor',
  'setter accessor',
  'package library module npm dependency',
  'environment env',
  'config configuration settings',
  'multiple several many two',
  'difference differ compare comparison',
  'performance speed slow fast cost',
  'anonymous unnamed inline',
  'constraint constrain restrict limit',
  'conflict clash incompatible',
  'ignored unseen',
  'assignable fit compatible',
  'read access',
  'chosen specific certain',
  'flatten prettify simplify expand',
  'xor exclusive',
  'mock stub fake',
  'js javascript',
].map((line) => line.split(' '));
