import axe from 'axe-core';

/**
 * What axe finds serious or critical on the page as it is now, a line for each element. Expect it to equal `[]`.
 * It runs through the debugger, which the pages' security policy does not bind.
 */
export async function seriousFaults(page) {
  await page.evaluate(`window.axe ? undefined : (() => { ${axe.source} })()`);
  const { violations } = await page.evaluate(async () => {
    // A dialog that is still fading in has too little contrast.
    const ending = document.getAnimations().filter((each) => each.effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(ending.map((each) => each.finished));
    return window.axe.run({ resultTypes: ['violations'], iframes: false });
  });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    );
}
