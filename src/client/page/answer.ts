import { element } from '../dom.ts';
import { labels } from '../labels.ts';

/** One group for each of `CLASSES`. It is rough, since a real highlighter would outweigh the rest of the page's script. */
const TOKENS =
  /(\/\/.*|\/\*[^]*?\*\/)|("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`)|\b(?:(abstract|as|async|await|case|class|const|declare|else|enum|export|extends|for|from|function|if|implements|import|in|infer|interface|keyof|let|namespace|new|of|private|protected|readonly|return|satisfies|static|switch|this|throw|type|typeof)\b(?!\??:)|(\d[\d._]*|true|false|null)\b|([A-Z]\w*|boolean|never|number|string|undefined|unknown|void)\b)|\w+|[^]/g;
const CLASSES = ['comment', 'string', 'keyword', 'constant', 'type'];

/** A learner's own answer, to stand where the starter was. */
export function answerBlock(text: string): HTMLElement {
  const tokens = [...text.matchAll(TOKENS)].map(([token, ...groups]) => {
    const name = CLASSES[groups.findIndex(Boolean)];
    return name ? element('span', { class: `sb-${name}` }, token) : token;
  });
  const code = element('code');
  for (const token of tokens) code.append(token);
  return element(
    'pre',
    { class: 'sb-answer', role: 'group', 'aria-label': labels.yourAnswer, dir: 'ltr' },
    code,
  );
}
