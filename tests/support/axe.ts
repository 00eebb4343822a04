import { readFileSync } from 'node:fs';

/** Axe is served, not injected, so that a tab compiles it once for all its pages. */
export const AXE_PATH = '/axe.js';

export function sendAxe(response) {
  response.writeHead(200, {
    'content-type': 'text/javascript; charset=utf-8',
    'cache-control': 'max-age=3600',
  });
  response.end(readFileSync(new URL(import.meta.resolve('axe-core/axe.min.js'))));
}

/**
 * Runs in the page. Contrast is most of axe's time, and follows from the paint of a text: its own colour and size,
 * and what its ancestors put behind it. So a paint that axe has passed is not asked about again.
 */
async function runAxe({ path, passedPaints }) {
  if (!window.axe)
    await new Promise((onload, onerror) =>
      document.head.append(Object.assign(document.createElement('script'), { src: path, onload, onerror })),
    );
  const { axe } = window;
  const { violations } = await axe.run({
    resultTypes: ['violations'],
    rules: { 'color-contrast': { enabled: false } },
  });

  const grounds = new Map([[null, '']]);
  const groundOf = (element) => {
    if (!grounds.has(element)) {
      const { backgroundColor, backgroundImage, opacity, mixBlendMode } = getComputedStyle(element);
      const layer = `${backgroundColor} ${backgroundImage} ${opacity} ${mixBlendMode};`;
      grounds.set(
        element,
        groundOf(element.parentElement) + layer.replace('rgba(0, 0, 0, 0) none 1 normal;', ''),
      );
    }
    return grounds.get(element);
  };
  const paintOf = (element) => {
    const { color, webkitTextFillColor, fontSize, fontWeight, textShadow } = getComputedStyle(element);
    return [color, webkitTextFillColor, fontSize, fontWeight, textShadow, groundOf(element)].join(' ');
  };
  const hasText = (element) =>
    element.matches('input, select, textarea') ||
    [...element.childNodes].some((node) => node instanceof Text && node.data.trim());
  const passed = new Set(passedPaints);
  const texts = [...document.body.querySelectorAll('*')].filter((it) => hasText(it) && it.checkVisibility());
  const unknown = new Set(texts.filter((it) => !passed.has(paintOf(it))));
  if (unknown.size > 0) {
    for (const element of texts) element.toggleAttribute('data-new-paint', unknown.has(element));
    axe.configure({ rules: [{ id: 'color-contrast', selector: '[data-new-paint]' }] });
    const contrast = await axe.run({ runOnly: ['color-contrast'], elementRef: true, selectors: false });
    violations.push(...contrast.violations);
    for (const { element } of contrast.passes[0]?.nodes ?? []) passed.add(paintOf(element));
  }

  const describe = ({ html, failureSummary }) => `${html.slice(0, 160)} ${failureSummary}`;
  return {
    violations: violations.map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map(describe).join(' | ')}`),
    newPaints: [...passed].slice(passedPaints.length),
  };
}

const passedPaints = new Set();

export async function axeViolations(page) {
  const { violations, newPaints } = await page.evaluate(runAxe, {
    path: AXE_PATH,
    passedPaints: [...passedPaints],
  });
  for (const paint of newPaints) passedPaints.add(paint);
  return violations;
}
