/** Runs in the page: resolves once it has painted some content. */
function firstPaint() {
  return new Promise((resolve) =>
    new PerformanceObserver(
      (entries) => entries.getEntriesByName('first-contentful-paint').length > 0 && resolve(),
    ).observe({ type: 'paint', buffered: true }),
  );
}

/** Loads a page as a slow link does. A script that arrives before the first paint would move things unseen. */
export async function paintBeforeScripts(page, path) {
  const painted = Promise.withResolvers();
  const hold = (route) => painted.promise.then(() => route.continue());
  await page.route('**/*.js', hold);
  await page.goto(path, { waitUntil: 'commit' });
  await page.evaluate(firstPaint);
  painted.resolve();
  await page.waitForLoadState();
  await page.unrouteAll({ behavior: 'wait' });
}

/** Runs in the page: lists what has moved in its content since it began to load. */
export async function shiftedNodes() {
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const observer = new PerformanceObserver(() => {});
  observer.observe({ type: 'layout-shift', buffered: true });
  return observer
    .takeRecords()
    .flatMap(({ sources }) => sources.map(({ node }) => (node?.closest ? node : node?.parentElement)))
    .filter((element) => element?.closest('main'))
    .map((element) => element.outerHTML.slice(0, 80));
}
