import { stem } from './terms.ts';

/** The words of a line mean the same. */
const SAME = [
  'property member field attribute prop',
  'parameter argument param arg',
  'function fn func',
  'object obj',
  'dictionary dict hashmap associative',
  'extend inherit inheritance',
  'parent base superclass',
  'child subclass',
  'override overwrite redefine',
  'loop iterate',
  'empty blank',
  'all every',
  'null nullable',
  'hasown hasownproperty',
  'discriminated tagged',
  'environment env',
  'config configuration',
  'multiple several',
  'js javascript',
  'cast assertion',
  'refuse reject forbid disallow',
  'omit exclude remove',
  'index lookup',
];

/** The words of a line often stand for one another. */
const NEAR = [
  'key property',
  'function callback',
  'object shape',
  'interface shape',
  'array list',
  'dictionary record lookup',
  'extend derive',
  'override replace redeclare change',
  'merge combine join',
  'augment extend add',
  'omit remove delete drop',
  'pick select subset',
  'cast assert convert',
  'convert turn transform',
  'check test verify validate',
  'guard predicate',
  'loop enumerate foreach',
  'empty emptybraces',
  'create build construct initialise',
  'declare define',
  'copy clone',
  'nested deep recursive',
  'recursive circular',
  'readonly immutable frozen freeze',
  'required mandatory',
  'require demand enforce force',
  'refuse prevent',
  'extra excess additional',
  'unknown arbitrary dynamic',
  'discriminated discriminant tag',
  'nominal brand opaque',
  'structural duck',
  'getter accessor',
  'setter accessor',
  'package library module npm dependency',
  'config settings',
  'multiple many two',
  'difference differ compare comparison',
  'performance speed slow fast cost',
  'anonymous unnamed inline',
  'constraint constrain restrict limit',
  'conflict clash incompatible',
  'assignable fit compatible',
  'read access',
  'chosen specific certain',
  'prefix pattern',
  'widen become turn',
  'flatten prettify simplify expand',
  'xor exclusive',
  'mock stub fake',
];

const groups = [
  ...NEAR.map((line) => ({ terms: line.split(' ').map(stem), share: 0.7 })),
  ...SAME.map((line) => ({ terms: line.split(' ').map(stem), share: 0.92 })),
];

/** The terms that may stand for this one, each with how fully. */
export function synonymsOf(term: string): [string, number][] {
  return groups
    .filter(({ terms }) => terms.includes(term))
    .flatMap(({ terms, share }) => terms.map((other): [string, number] => [other, share]));
}
