import type { Element, ElementContent } from 'hast';
import {
  bundledLanguages,
  createHighlighter,
  type BundledLanguage,
  type BundledTheme,
  type Highlighter,
  type ShikiTransformer,
} from 'shiki';
import type { Token } from '../protocol/page-data.ts';

/** Scopes by the class that colours them. The stylesheet holds the colours, for light and for dark. */
const SCOPES: Record<string, string[]> = {
  'sb-comment': ['comment', 'punctuation.definition.comment', 'markup.quote'],
  'sb-keyword': ['keyword', 'storage', 'variable.language', 'markup.heading', 'markup.deleted'],
  'sb-string': ['string', 'markup.inline.raw', 'markup.inserted'],
  'sb-constant': ['constant.numeric', 'constant.language', 'constant.character'],
  'sb-type': [
    'entity.name.type',
    'entity.other.inherited-class',
    'support.type',
    'support.class',
    'entity.name.tag',
  ],
  'sb-function': ['entity.name.function', 'support.function', 'entity.other.attribute-name'],
  '': ['keyword.operator', 'storage.type.function.arrow', 'meta.template.expression'],
};
const WORD_OPERATORS = ['keyword.operator.expression', 'keyword.operator.new'];

const CLASSES = Object.keys(SCOPES);
/** Shiki deals in colours, so each class goes by a stand-in colour. */
const colourOf = (className: string): string => `#00000${CLASSES.indexOf(className)}`;
const classOf = (colour = ''): string => CLASSES[Number(colour.slice(1))] ?? '';

const THEME = {
  name: 'shapebook',
  fg: colourOf(''),
  settings: [
    ...Object.entries(SCOPES).map(([name, scope]) => ({ scope, settings: { foreground: colourOf(name) } })),
    { scope: WORD_OPERATORS, settings: { foreground: colourOf('sb-keyword') } },
  ],
};

const useClasses: ShikiTransformer = {
  span(node, _line, _column, _parent, token) {
    const className = classOf(token.color);
    node.properties = className ? { class: className } : {};
  },
};

export class CodeHighlighter {
  readonly #shiki: Highlighter;
  readonly #types = new Map<string, Token[]>();

  private constructor(shiki: Highlighter) {
    this.#shiki = shiki;
  }

  static async create(): Promise<CodeHighlighter> {
    return new CodeHighlighter(
      await createHighlighter({ themes: [THEME], langs: ['ts', 'tsx', 'js', 'jsx', 'json'] }),
    );
  }

  /** Loads a fence's language, and returns the name to highlight it by. */
  async load(language: string): Promise<string> {
    if (!Object.hasOwn(bundledLanguages, language)) return 'text';
    await this.#shiki.loadLanguage(language as BundledLanguage);
    return language;
  }

  /** The lines of the code, and whatever the transformer puts between them. */
  toLines(code: string, lang: string, transformer?: ShikiTransformer): Element[] {
    const transformers = [useClasses, ...(transformer ? [transformer] : [])];
    const root = this.#shiki.codeToHast(code, {
      lang,
      theme: THEME.name,
      transformers,
      mergeWhitespaces: false,
      tokenizeTimeLimit: 0,
    });
    const [pre] = root.children as Element[];
    const [codeElement] = (pre?.children ?? []) as Element[];
    return (codeElement?.children ?? []).filter((node) => node.type === 'element').map(unwrapPlainSpans);
  }

  toTokens(code: string, lang: string, context?: string): Token[][] {
    const options = {
      lang: lang as BundledLanguage,
      theme: THEME.name as BundledTheme,
      grammarContextCode: context,
      tokenizeTimeLimit: 0,
    };
    return this.#shiki
      .codeToTokensBase(code, options)
      .map((line) =>
        line.map(({ content, color }): Token => (classOf(color) ? [content, classOf(color)] : content)),
      );
  }

  /** A hover's text. After a label such as `(property)` it reads as a member of an object type. */
  typeTokens(text: string): Token[] {
    let tokens = this.#types.get(text);
    if (!tokens) {
      const label = /^\((?!alias)[a-z ]+\) /.exec(text)?.[0] ?? '';
      const lines = this.toTokens(text.slice(label.length), 'ts', label ? 'type T = { ' : undefined);
      tokens = [
        ...(label ? [[label, 'sb-comment'] satisfies Token] : []),
        ...lines.flatMap((line, index) => (index > 0 ? ['\n', ...line] : line)),
      ];
      this.#types.set(text, tokens);
    }
    return tokens;
  }
}

/** Most tokens have no colour of their own, and need no element. */
function unwrapPlainSpans(element: Element): Element {
  const children = element.children.flatMap((child): ElementContent[] => {
    if (child.type !== 'element') return [child];
    const unwrapped = unwrapPlainSpans(child);
    return child.tagName === 'span' && Object.keys(child.properties).length === 0
      ? unwrapped.children
      : [unwrapped];
  });
  return { ...element, children };
}
