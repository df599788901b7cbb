/* global document, window, innerWidth, innerHeight, performance, requestAnimationFrame, setTimeout, Event, MessageEvent */

// Runs inside the page, so that no timing includes the trip to the browser and back.

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(resolve));

/** From an action until the frame that shows its result has been painted. */
async function timed(action) {
  const start = performance.now();
  action();
  do await nextFrame();
  while (document.querySelector('.viewport').ariaBusy === 'true');
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

window.probe = {
  post: (data) => timed(() => window.dispatchEvent(new MessageEvent('message', { data }))),

  type(text) {
    const input = document.querySelector('[role=combobox]');
    input.value = text;
    return timed(() => input.dispatchEvent(new Event('input')));
  },

  choose(text) {
    const label = [...document.querySelectorAll('label')].find((each) => each.textContent === text);
    return timed(() => label.click());
  },

  beansOnScreen() {
    const boxes = [...document.querySelectorAll('[data-bean]')].map((bean) => bean.getBoundingClientRect());
    return boxes.filter((box) => box.right > 0 && box.bottom > 0 && box.left < innerWidth && box.top < innerHeight)
      .length;
  },

  /** Counts the frames in which the graph moved, from the first of them until the mouse button is released. */
  async framesPerSecond() {
    const style = window.getComputedStyle(document.querySelector('.sheet-of-graph'));
    const moves = [];
    let released = false;
    window.addEventListener('pointerup', () => (released = true), { capture: true, once: true });
    for (let last = style.transform; !released; last = style.transform) {
      await nextFrame();
      if (style.transform !== last) moves.push(performance.now());
    }
    return ((moves.length - 1) * 1000) / (moves.at(-1) - moves[0]);
  },
};
