// Ways to find, scroll and measure a message list.

export const topicRoute = (topic) => `#narrow/channel/7-design/topic/${topic}`;

export const row = (page, id) => page.locator(`article[data-message-id="${id}"]`);

export function topOf(locator) {
  return locator.evaluate((element) => element.getBoundingClientRect().top);
}

/** Scrolls the list, and waits until it has taken note. */
export function scrollBy(page, pixels) {
  return page.locator(".message-scroller").evaluate(async (scroller, by) => {
    scroller.scrollTop += by;
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }, pixels);
}

/** The id of the first message that lies wholly on screen, clear of the sticky header. */
export function firstShownId(page) {
  return page.locator(".message-scroller").evaluate((scroller) => {
    const top = scroller.getBoundingClientRect().top + 50;
    const rows = [...scroller.querySelectorAll("article")];
    return Number(rows.find((each) => each.getBoundingClientRect().top >= top).dataset.messageId);
  });
}

/** Watches a message at every painted frame. The function that it gives tells how far it strayed. */
export async function watchDrift(page, id) {
  const watch = await page.evaluateHandle((messageId) => {
    const top = () =>
      document.querySelector(`[data-message-id="${messageId}"]`)?.getBoundingClientRect().top ??
      1e6;
    const start = top();
    const result = { drift: 0, isOver: false };
    // An observer made now runs after the list's own, and so sees what is about to be painted.
    const observer = new ResizeObserver(
      () => (result.drift = Math.max(result.drift, Math.abs(top() - start))),
    );
    const sample = () => {
      observer.disconnect();
      if (result.isOver) return;
      observer.observe(document.querySelector(".message-column"));
      requestAnimationFrame(sample);
    };
    sample();
    return result;
  }, id);
  return () =>
    watch.evaluate(async (result) => {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      result.isOver = true;
      return result.drift;
    });
}

/** The ids that the server holds as unread for the member. */
export async function unreadOnServer(demo, narrow = {}) {
  return (await demo.member.messages({ ...narrow, is: "unread" }, 5000)).map(({ id }) => id);
}
